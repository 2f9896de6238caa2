"""Tables to and from the program."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._names import BLANKS, WHOLE_NUMBER, Names, array_of

Cells = npt.NDArray[Any]

LISTS = (list, tuple, set, frozenset, np.ndarray)
#: Its byte-order mark outranks the keyword `encoding`, which is for the caller's own files.
ENCODING = "utf-8-sig"
ROWS_AT_ONCE = 1 << 16
LARGEST_EXACT_FLOAT = 2**53
#: They stay text, even where a cell looks like a number.
TEXT_COLUMNS = ("labels", "edges", "why", "species", "element", "description", "sequence", "symbol")
#: The program puts it before text that a spreadsheet would run.
APOSTROPHE = re.compile(r"^'(?='*[=+\-@])")
LINE_BREAKS = re.compile(r"[\x00-\x1f\ud800-\udfff]")
NEEDS_QUOTES = re.compile(r'^[#%]|"')


def write_table(path: Path, kind: str, headings: Iterable[object], *parts: Sequence[Sequence[str]]) -> Path:
    """Each part is some columns of cells. The first line tells the program to guess nothing of the layout."""
    with path.open("w", encoding=ENCODING, newline="\n") as file:
        file.write(f"#graphloupe {kind}\n")
        file.write("\t".join(quoted([BLANKS.sub(" ", str(heading)) for heading in headings])) + "\n")
        for columns in parts:
            rows = map("\t".join, zip(*columns))
            while batch := list(islice(rows, ROWS_AT_ONCE)):
                file.write("\n".join(batch) + "\n")
    return path


def quoted(cells: list[str]) -> list[str]:
    if not any(char in "".join(cells) for char in '#%"'):
        return cells
    return ['"' + cell.replace('"', '""') + '"' if NEEDS_QUOTES.search(cell) else cell for cell in cells]


def cells_of(column: "pd.Series[Any]", names: Names | None = None) -> list[str]:
    """A missing value is an empty cell. With no `names` it holds no vertices, and a list becomes `a;b`."""
    if names is None and column.dtype == object:
        column = column.map(_plain)
    codes, values = pd.factorize(column.to_numpy() if column.dtype == object else column)
    items = values.tolist()
    if column.dtype.kind in "iub":
        texts = list(map(str, items))
    elif column.dtype.kind == "f":
        # As a Python float, float32's 0.7 would be 0.699999988.
        floats = np.array(items, np.float32) if "float32" in str(column.dtype).lower() else items
        # A gap turns a column of whole numbers into floats.
        texts = [str(int(item)) if item.is_integer() else str(item) for item in floats]
    elif column.dtype.kind == "M":
        texts = [item.isoformat() for item in items]
    else:
        texts = quoted([names.name_of(item) if names else LINE_BREAKS.sub(" ", str(item)) for item in items])
    cells: list[str] = array_of([*texts, ""])[codes].tolist()
    return cells


def _plain(value: Any) -> Any:
    if isinstance(value, LISTS):
        return ";".join(sorted(map(str, value)))
    return value if pd.isna(value) else str(value)


def read_table(path: Path, names: Collection[str], folder: str) -> pd.DataFrame:
    """The columns in `names` stay text. `folder` is left out of any path."""
    headings, cells = read_cells(path, folder)
    columns = [_column(heading, texts, heading in names) for heading, texts in zip(headings, cells)]
    return pd.DataFrame(dict(enumerate(columns))).set_axis(headings, axis=1)


def read_cells(path: Path, folder: str, headings_without_cells: int = 0) -> tuple[list[str], list[Cells]]:
    def tidy(text: str) -> str:
        return APOSTROPHE.sub("", text).replace(folder, "")

    text = path.read_bytes().decode("utf-8")
    first, _, body = text.partition("\n")
    headings = [tidy(heading) for heading in next(csv.reader([first], delimiter="\t"))]
    places = range(len(headings) - headings_without_cells)
    table = pd.read_csv(io.StringIO(body), sep="\t", names=places, dtype=object, na_filter=False)
    columns = [table[place].to_numpy(object) for place in places]
    is_tidy = "'" not in body and folder not in body
    return headings, columns if is_tidy else [array_of([tidy(cell) for cell in cells]) for cells in columns]


def _column(heading: str, texts: Cells, is_name: bool) -> Cells:
    if is_name or heading in TEXT_COLUMNS:
        return texts
    if heading == "value":
        # Some measures have numbers, and others words.
        return array_of([int(text) if WHOLE_NUMBER.fullmatch(text) else text for text in texts])
    try:
        return texts.astype(np.int64)
    except (OverflowError, ValueError):
        filled = texts[texts != ""]
    if all(map(WHOLE_NUMBER.fullmatch, filled)) and any(abs(int(text)) > LARGEST_EXACT_FLOAT for text in filled):
        return array_of([int(text) if text else None for text in texts])
    try:
        return np.where(texts == "", "nan", texts).astype(np.float64)
    except ValueError:
        return texts


def index_of(keys: pd.DataFrame) -> "pd.Index[Any]":
    levels = [pd.Index(keys[name], keys[name].dtype, name=name, tupleize_cols=False) for name in keys]
    if len(levels) == 1:
        return levels[0]
    # Nodes need not be sortable, which pandas' own ways ask of them.
    codes, values = zip(*(level.factorize() for level in levels))
    return pd.MultiIndex(levels=values, codes=codes, names=list(keys))
