"""One call: its temporary folder, its keywords, and the tables that come back."""

import json
import os
import re
import shutil
import tempfile
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._child import GraphloupeError, Progress, run_child
from ._names import Names, array_of
from ._tables import index_of, read_cells, read_table

VERTEX_COLUMNS = ("vertex", "source", "target", "similar_to")
INPUT_COLUMNS = ("file", "name", "graph", "Network A", "Network B")
LONGEST_FILE_NAME = 60


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


class Job:
    """Use it in a `with` block, which removes its files."""

    def __init__(self, command: str, keywords: Mapping[str, Any]) -> None:
        self.command = command
        self.keywords = {name: value for name, value in keywords.items() if value is not None}
        self.vertices = Names()
        #: Those of each of several graphs, by its key, since one's 1 may be another's "1".
        self.vertices_of: dict[Any, Names] = {}
        #: What the caller calls each input, by the name of its file.
        self.inputs: dict[str, Any] = {}
        #: The keyword `num_nodes`, once an `edge_index` has taken it.
        self.node_count: int | None = None
        #: Whether a graph may go as a matrix, which is quicker, since no output or message will name a vertex.
        self.needs_no_names = False
        #: The nodes of a graph that went so. The result has a row for each, in turn.
        self.row_nodes: Sequence[Any] | None = None
        self.progress = Progress(bool(self.keywords.get("quiet")))
        self._stems: set[str] = set()
        self._folder = Path(tempfile.mkdtemp(prefix="graphloupe-python-"))
        self._prefix = f"{self._folder}{os.sep}"

    def __enter__(self) -> "Job":
        return self

    def __exit__(self, *_: object) -> None:
        self.progress.clear()
        shutil.rmtree(self._folder, ignore_errors=True)

    def path(self, key: object, extension: str = "") -> Path:
        """A new file's, named after `key`, since messages and reports call an input by its file."""
        stem = re.sub(r"[^\w-]+", "_", unicodedata.normalize("NFC", str(key)))[:LONGEST_FILE_NAME] or "_"
        while stem.casefold() in self._stems:
            stem += "_"
        self._stems.add(stem.casefold())
        self.inputs[stem] = self.inputs[stem + extension] = key
        return self._folder / (stem + extension)

    def each(self, things: Any) -> Iterator[tuple[Any, Any]]:
        """Several inputs with their keys. Each names its vertices afresh."""
        for key, thing in things.items() if isinstance(things, Mapping) else enumerate(things):
            self.vertices = self.vertices_of[key] = Names()
            yield key, thing

    def files(self, things: Any, write: Callable[["Job", Any, Any], Any]) -> list[Any]:
        """One for each of several inputs."""
        files = [write(self, thing, key) for key, thing in self.each(things)]
        if isinstance(things, Mapping):
            self.inputs.update(zip(map(_text, files), things))
        return files

    def refuse(self, *names: str) -> None:
        for name in names:
            if name in self.keywords:
                raise GraphloupeError(f"{name} is not needed, since the result is a DataFrame. Save that with to_csv")

    def run(self, *operands: object, **keywords: Any) -> Path:
        """Returns the file of its standard output."""
        request, output = self._folder / "request.json", self._folder / "output.tsv"
        given = {name: _spelled(value) for name, value in {**self.keywords, **keywords}.items()}
        call = {"command": self.command, "operands": [_text(operand) for operand in operands], "keywords": given}
        request.write_text(json.dumps(call), encoding="utf-8")
        run_child(request, output, self.progress)
        return output

    def table(
        self, *operands: object, side_tables: Iterable[str] = (), vertices: Iterable[str] = (), **keywords: Any
    ) -> pd.DataFrame:
        """What the command prints; or, if one of `side_tables` is True, what that option writes."""
        self.refuse("output")
        asked = [name for name in side_tables if self.keywords.get(name) is True]
        if len(asked) > 1:
            raise GraphloupeError(f"Only one table is returned, so give a file's name to {' or '.join(asked)}")
        side = {name: self._folder / "side.tsv" for name in asked}
        printed = self.run(*operands, **{**keywords, **side})
        return self.read(side[asked[0]] if asked else printed, vertices)

    def read(self, path: Path, vertices: Iterable[str] = ()) -> pd.DataFrame:
        vertices = (*VERTEX_COLUMNS, *vertices)
        return self._restored(read_table(path, (*vertices, *INPUT_COLUMNS), self._prefix), vertices)

    def matrix(self, *operands: object, **keywords: Any) -> pd.DataFrame:
        """Numbers that travel as .npy, under an index of the command's leading columns."""
        self.refuse("output", "labels", "format")
        numbers, labels = self._folder / "numbers.npy", self._folder / "labels.tsv"
        self.run(*operands, **keywords, output=numbers, labels=labels)
        values = np.load(numbers)
        headings, cells = read_cells(labels, self._prefix, values.shape[1])
        keys = self._restored(pd.DataFrame(dict(zip(headings, cells)), dtype=object), VERTEX_COLUMNS)
        return pd.DataFrame(values, index=index_of(keys), columns=headings[len(cells) :], copy=False)

    def counts(self, *operands: object, as_text: Mapping[str, Any], **keywords: Any) -> pd.DataFrame:
        """A `matrix` of counts. Where int64 cannot hold them, they come as text with the options `as_text`."""
        try:
            matrix = self.matrix(*operands, **keywords)
            return matrix.iloc[:, 1:] if matrix.columns[0] == "position" else matrix
        except GraphloupeError as error:
            if "past what int64 holds" not in str(error):
                raise
        table = self.table(*operands, **keywords, **as_text, quiet=True)
        keys = [name for name in table if name in (*VERTEX_COLUMNS, *INPUT_COLUMNS)]
        return table.drop(columns=keys).set_axis(index_of(table[keys]), axis=0)

    def _restored(self, table: pd.DataFrame, vertices: Iterable[str]) -> pd.DataFrame:
        """Puts the caller's own vertices and keys back."""
        if self.row_nodes is not None:
            return _assign(table, ["vertex"], array_of(self.row_nodes)[None])
        inputs = [name for name in table if name in INPUT_COLUMNS]
        parts: list[tuple[Names, Any]] = [(self.vertices, slice(None))]
        if len(self.vertices_of) > 1 and inputs:
            rows_of = table.groupby(inputs[0]).indices.items()
            parts = [(self.vertices_of.get(self.inputs.get(str(file)), Names()), rows) for file, rows in rows_of]
        _restore(table, [name for name in table if name in vertices], parts)
        _restore(table, inputs, [(Names(self.inputs), slice(None))])
        return table


def _restore(table: pd.DataFrame, columns: list[str], parts: list[tuple[Names, Any]]) -> None:
    cells = table[columns].to_numpy(object, copy=True).T
    for names, rows in parts if cells.size else ():
        cells[:, rows] = names.objects_in(cells[:, rows])
    _assign(table, columns, cells)


def _assign(table: pd.DataFrame, columns: list[str], cells: Any) -> pd.DataFrame:
    # Among other kinds, pandas would turn 1 into 1.0 and None into NaN.
    is_plain = pd.api.types.infer_dtype(cells.ravel("K"), skipna=False) in ("integer", "floating", "string")
    for column, objects in zip(columns, cells):
        values = pd.Series(objects, index=table.index, dtype=object)
        table[column] = values.infer_objects() if is_plain else values
    return table


def _spelled(value: Any) -> bool | str | list[str]:
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if isinstance(value, slice):
        return ":".join("" if part is None else str(part) for part in (value.start, value.stop, value.step))
    if isinstance(value, Mapping):
        return [f"{'-'.join(map(str, key)) if isinstance(key, tuple) else key}={item}" for key, item in value.items()]
    if isinstance(value, Iterable) and not is_path(value):
        return [_text(item) for item in np.asarray(list(value), dtype=object).ravel()]
    return _text(value)


def _text(value: object) -> str:
    return str(os.path.expanduser(value)) if isinstance(value, os.PathLike) else str(value)
