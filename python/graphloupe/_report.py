"""A report in a notebook."""

import html
import os
from pathlib import Path


class Report:
    """The page that `report=` wrote. As the last value of a Jupyter cell, it is shown, `height` pixels tall.

    >>> import tempfile
    >>> from graphloupe import motifs
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     table = motifs([(1, 2), (2, 3)], directed=False, random=0, report=f"{folder}/motifs.html")
    ...     page = Report(f"{folder}/motifs.html")
    >>> page._repr_html_()[:7]
    '<iframe'
    """

    __module__ = "graphloupe"

    def __init__(self, path: str | os.PathLike[str], height: int = 700) -> None:
        self._page = Path(path).read_text(encoding="utf-8")
        self._height = int(height)

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts away from the notebook's, and is saved with it.
        return (
            f'<iframe sandbox="allow-scripts allow-downloads" srcdoc="{html.escape(self._page)}" '
            f'style="width: 100%; height: {self._height}px; border: 0"></iframe>'
        )
