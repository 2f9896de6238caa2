"""Finds the program that does the work."""

import csv
import os
import shutil
from pathlib import Path

HOW_TO_GET: str = (
    "The graphloupe program was not found: it is not in this installation of the package, nor on the PATH. "
    "Install a release's wheel for this platform, which holds it, with `pip install --force-reinstall --no-deps "
    "FILE.whl`. Or, in a clone of the repository, run `npx -y deno@2.9.6 task install`, which builds it into "
    "~/.local/bin. If you have it in a folder that is not on the PATH, set the variable GRAPHLOUPE_BIN to its path."
)


def find_executable() -> str | None:
    """What GRAPHLOUPE_BIN names, or else the wheel's own program, or else the one on the PATH."""
    if named := os.environ.get("GRAPHLOUPE_BIN"):
        # A wrong name is not passed over, or another version could run unnoticed.
        found: str | None = shutil.which(os.path.expanduser(named)) or named
    else:
        found = _installed_by_wheel() or shutil.which("graphloupe")
    return os.path.abspath(found) if found else None


def _installed_by_wheel() -> str | None:
    """The installer's list of files says where the program went, whatever the layout of the environment."""
    site = Path(__file__).parent.parent
    for record in site.glob("graphloupe-*.dist-info/RECORD"):
        for row in csv.reader(record.read_text(encoding="utf-8").splitlines()):
            if row and (listed := Path(row[0])).name in ("graphloupe", "graphloupe.exe"):
                # pip's --target moves the scripts' folder beside the package, after it has written the list.
                for path in (site / listed.parent.name / listed.name, site / listed):
                    if os.path.isfile(normal := os.path.normpath(path)):
                        return normal
    return None
