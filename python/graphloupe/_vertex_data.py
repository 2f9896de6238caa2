"""Pairs of vertices, and their attributes, as files. The graph is written first, and settles their names."""

from collections.abc import Mapping, Sized
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._child import GraphloupeError
from ._graphs import as_array, is_adjacency, is_array, is_graph_object, write_dense, write_frame, write_sparse
from ._job import Job, is_path
from ._names import array_of
from ._tables import LISTS, cells_of, write_table


def pairs_file(job: Job, pairs: Any, name: str) -> str | Path:
    """Rows of two vertices, and perhaps a label; or an array of 2 × m."""
    if is_path(pairs):
        return Path(pairs)
    if not isinstance(pairs, pd.DataFrame):
        width = 3 if name == "test" else 2
        rows: Any = as_array(pairs) if len(getattr(pairs, "shape", ())) == 2 else list(pairs)
        if is_array(rows) and rows.shape[1] != width:
            rows = rows.T
        if any(isinstance(row, str) or not isinstance(row, Sized) or len(row) != width for row in rows):
            raise GraphloupeError(f"Each row of {name} needs two vertices{' and a label' if name == 'test' else ''}")
        pairs = pd.DataFrame(rows if is_array(rows) else map(tuple, rows), columns=range(width), dtype=object)
        pairs = pairs.rename(columns={0: "pair_1", 1: "pair_2", 2: "label"})
    # As objects, since a pair's 1 must not be taken for the graph's "1".
    ends = [heading for heading in pairs if heading != "label"]
    return write_frame(pairs.astype(dict.fromkeys(ends, object)), job.path(name), job.vertices)


def attributes_file(job: Job, attributes: Any, graph: Any) -> str | Path:
    if is_path(attributes):
        return Path(attributes)
    path = job.path("attributes")
    if isinstance(attributes, Mapping):
        attributes = pd.Series(array_of(list(attributes.values())), pd.Index(list(attributes), tupleize_cols=False))
        is_nested = all(isinstance(value, Mapping) for value in attributes)
        attributes = (pd.DataFrame(list(attributes), attributes.index) if is_nested else attributes).infer_objects()
        attributes = attributes.rename_axis("vertex")
    if isinstance(attributes, pd.Series):
        attributes = attributes.rename_axis("vertex").to_frame(attributes.name or "value")
    if not isinstance(attributes, pd.DataFrame):
        if is_graph_object(graph) or is_adjacency(job, graph):
            job.keywords.setdefault("attribute_rows", "in-order")
        return (write_sparse if hasattr(attributes, "tocoo") else write_dense)(attributes, path)
    index, first = attributes.index, attributes.iloc[:, :1].squeeze(axis=1)
    if index.name is not None or index.dtype.kind not in "iu" or attributes.empty or first.dtype.kind == "f":
        vertices = pd.Series(array_of(index.tolist()), dtype=object)
    elif first.dtype.kind in "iub" and first.tolist() != index.tolist():
        raise GraphloupeError(
            f"attributes: If the column {first.name!r} holds the nodes, pass the table's .set_index({first.name!r}); "
            'if the index does, its .rename_axis("node")'
        )
    else:
        # The index only counts the rows, so the first column names the vertex, as in a file.
        vertices, attributes = first, attributes.iloc[:, 1:]
    columns = [cells_of(vertices.astype(object), job.vertices)]
    for name, column in attributes.items():
        if any(isinstance(part, (float, np.floating)) for cell in column if isinstance(cell, LISTS) for part in cell):
            raise GraphloupeError(f"attributes: {name!r} holds vectors. Give each number a column, or pass a matrix")
        columns.append(cells_of(column))
    return write_table(path, "table", ["vertex", *attributes], columns)
