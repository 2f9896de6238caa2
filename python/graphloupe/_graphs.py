"""Python's graphs as files. No library is imported: an object is known by its methods."""

import os
import shutil
from collections.abc import Collection, Hashable, Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._child import GraphloupeError, warn
from ._job import Job, is_path
from ._names import Names, array_of
from ._tables import ENCODING, cells_of, quoted, write_table

#: The keywords that name an attribute of the edges.
COLUMN_KEYWORDS = ("where", "relation", "time", "weight")
#: A square table with no labels and more columns than `source target weight` is a matrix.
MOST_EDGE_COLUMNS = 3
#: Computed correlations are symmetric only so nearly.
ROUNDING = 1e-9


def is_directed(graph: Any) -> bool:
    return is_graph_object(graph) and bool(graph.is_directed())


def is_many(graphs: Any) -> bool:
    if is_path(graphs) or is_array(graphs) or is_graph_object(graphs) or hasattr(graphs, "num_nodes"):
        return False
    return isinstance(graphs, Iterable) and not _is_list_of_edges(graphs)


def graph_file(job: Job, graph: Any, name: object = "graph") -> str | Path:
    return graph if is_path(graph) else write_graph(job, graph, job.path(name))


def collection_folder(job: Job, graphs: Any, name: str) -> str | Path:
    """The files are numbered, since that is the order in which they are read."""
    if not is_many(graphs):
        return graph_file(job, graphs, name)
    folder = job.path(name)
    folder.mkdir()
    for i, (key, graph) in enumerate(job.each(graphs)):
        if is_path(graph):
            copy_graph(graph, folder / str(i))
        else:
            write_graph(job, graph, folder / str(i))
        job.inputs[str(i)] = key
    return folder


def copy_graph(source: str | os.PathLike[str], stem: Path) -> Path:
    """Under another name, but with the extensions that tell its format."""
    extensions = Path(source).suffixes
    is_packed = Path(source).suffix.lower() in (".gz", ".bz2", ".xz", ".zst")
    try:
        return shutil.copyfile(source, stem.with_name(stem.name + "".join(extensions[-2 if is_packed else -1 :])))
    except OSError as error:
        raise GraphloupeError(f"{source}: {error.strerror}") from None


def write_graph(job: Job, graph: Any, path: Path) -> Path:
    if _is_list_of_edges(graph):
        edges = pd.DataFrame(list(graph), dtype=object).rename(columns={0: "source", 1: "target", 2: "weight"})
        return write_frame(edges, path, job.vertices, ["source", "target"])
    if is_adjacency(job, graph):
        return _write_adjacency(job, graph, path)
    if isinstance(graph, pd.DataFrame):
        return _write_edge_frame(job, graph, path)
    if is_graph_object(graph):
        return _write_graph_object(job, graph, path)
    if hasattr(graph, "edge_index"):
        return _write_edge_index(as_array(graph.edge_index), graph.num_nodes, path)
    if hasattr(graph, "tocoo"):
        return write_sparse(graph, path)
    if not is_array(graph) or len(graph.shape) < 2:
        raise GraphloupeError(
            f"An object of type {type(graph).__name__} is no graph. Edges go in a list of tuples, and several graphs "
            "in a list or dictionary. See help(graphloupe)"
        )
    array = as_array(graph)
    if array.ndim == 2 and len(array) == 2 and array.dtype.kind in "iu" and not job.keywords.get("bipartite"):
        job.node_count = job.keywords.pop("num_nodes", job.node_count)
        if job.node_count is not None or array.shape[1] != 2:
            return _write_edge_index(array, job.node_count, path)
        if array.max() > 1:
            raise GraphloupeError("A 2 × 2 array is ambiguous. For edges, pass num_nodes; for a matrix, use floats")
    return write_dense(array, path)


def _write_graph_object(job: Job, graph: Any, path: Path) -> Path:
    nodes, ends = _networkx_edges(graph) if hasattr(graph, "adjacency") else _igraph_edges(graph)
    if not nodes:
        path.touch()
        return path
    if job.needs_no_names:
        job.row_nodes = nodes
        sources, targets = ends.T
        has_twin = slice(0) if graph.is_directed() else sources != targets
        return _write_edge_index(
            np.hstack([[sources, targets], [targets[has_twin], sources[has_twin]]]), len(nodes), path
        )
    values = pd.DataFrame()
    # motifs looks among them for signs.
    if job.command == "motifs" or job.keywords.keys() & COLUMN_KEYWORDS:
        if hasattr(graph, "adjacency"):
            values = pd.DataFrame([data for *_, data in graph.edges(data=True)])
        else:
            values = pd.DataFrame({name: graph.es[name] for name in graph.es.attributes()})
    return _write_whole_graph(job, nodes, ends, values, graph.is_directed(), path)


def _write_adjacency(job: Job, table: pd.DataFrame, path: Path) -> Path:
    """By its labels, so that files of pairs, explanations and reports mean the same vertices as it does."""
    if isinstance(table.columns, pd.RangeIndex) and len(table) <= MOST_EDGE_COLUMNS:
        raise GraphloupeError("This small table is ambiguous. For edges, pass columns=[0, 1]; else .to_numpy(float)")
    if not (table.index.is_unique and table.notna().to_numpy().all()):
        raise GraphloupeError("A matrix needs a label of its own for each row, and no gaps. See fillna(0)")
    weights = table.loc[:, table.index].to_numpy(np.float32 if (table.dtypes == "float32").all() else float)
    ends, is_symmetric = np.argwhere(weights), np.allclose(weights, weights.T, rtol=ROUNDING, atol=0)
    between = weights[tuple(ends[ends[:, 0] != ends[:, 1]].T)]
    if "where" not in job.keywords and 2 * len(between) > weights.size - len(weights) and np.ptp(between):
        warn('Most pairs have a weight, so are edges. To keep some, pass where="weight>0.3"; all, where="weight!=0"')
    ends = ends[ends[:, 0] <= ends[:, 1]] if is_symmetric else ends
    values = pd.DataFrame({"weight": weights[tuple(ends.T)]})
    return _write_whole_graph(job, list(table.index), ends, values, not is_symmetric, path)


def _write_whole_graph(
    job: Job, nodes: Sequence[Hashable], ends: Any, values: pd.DataFrame, has_arcs: bool, path: Path
) -> Path:
    names = array_of(quoted(job.vertices.names_of_nodes(nodes)))
    declared = [names.tolist(), [""] * len(names)]
    edges = [names[ends[:, 0]].tolist(), names[ends[:, 1]].tolist(), *(cells_of(cells) for _, cells in values.items())]
    # An edge may well have an attribute "source".
    headings = ["first end", "second end", *values]
    return write_table(path, "directed" if has_arcs else "undirected", headings, declared, edges)


def _networkx_edges(graph: Any) -> tuple[Sequence[Hashable], npt.NDArray[Any]]:
    """In the order of `graph.edges`, but from its dictionaries, which is several times faster."""
    nodes, lists = list(graph), dict(graph.adjacency())
    if graph.is_multigraph():
        return nodes, _places(nodes, chain.from_iterable(graph.edges())).reshape(-1, 2)
    turns = _places(nodes, lists)
    sources = np.repeat(turns, list(map(len, lists.values())))
    targets = _places(nodes, chain.from_iterable(lists.values()))
    turn_of = np.argsort(turns).astype(np.int32)
    is_first = slice(None) if graph.is_directed() else turn_of[sources] <= turn_of[targets]
    return nodes, np.column_stack([sources[is_first], targets[is_first]])


def _places(nodes: Sequence[Any], items: Iterable[Hashable]) -> npt.NDArray[Any]:
    is_small = set(map(type, nodes)) == {int} and -(2**63) <= min(nodes) and max(nodes) < 2**63
    kind = np.int64 if is_small else object
    index, wanted = pd.Index(np.fromiter(nodes, kind), kind), pd.Index(np.fromiter(items, kind), kind)
    # pandas is faster than a dictionary, but has its own view of which are equal among True, 1 and NaN.
    if index.is_unique and (places := np.asarray(index.get_indexer(wanted))).min(initial=0) >= 0:
        return places.astype(np.int32)
    return np.array(list(map(dict(zip(nodes, range(len(nodes)))).get, wanted)), np.int64)


def _igraph_edges(graph: Any) -> tuple[Sequence[Hashable], npt.NDArray[Any]]:
    nodes = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    return nodes, np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int64).reshape(-1, 2)


def write_frame(table: pd.DataFrame, path: Path, names: Names, ends: Collection[Any] = ()) -> Path:
    """Where the `ends` are not known, any column may hold vertices."""
    if all(name is not None and name not in table for name in table.index.names):
        table = table.reset_index()
    are_known = len(ends) > 0 and all(end in table for end in ends)
    columns = []
    for heading, column in table.items():
        try:
            columns.append(cells_of(column, None if are_known and heading not in ends else names))
        except TypeError:
            columns.append(cells_of(column))
    return write_table(path, "table", [_heading(heading, table) for heading in table], columns)


def _write_edge_frame(job: Job, table: pd.DataFrame, path: Path) -> Path:
    is_labelled = table.index.nlevels == 1 and (table.index.name is not None or table.index.dtype.kind not in "iu")
    if _may_be_matrix(job, table):
        # These may be matrices of two sides, as from crosstab, which the program knows how to tell.
        if is_labelled or table.columns.name is not None:
            # With numbers for labels it could pass for edges. from_ holds for every input, so not among several.
            if table.columns.name is not None and "source" not in table and not job.vertices_of:
                job.keywords.setdefault("from_", "matrix")
            named = table.rename(index=job.vertices.name_of, columns=job.vertices.name_of)
            (named * 1).to_csv(
                path, sep="\t", encoding=ENCODING, index_label=None if table.columns.name is None else ""
            )
            return path
        if isinstance(table.columns, pd.RangeIndex) and table.shape[1] > MOST_EDGE_COLUMNS:
            return write_dense(table, path)
    ends = job.keywords.get("columns", ("source", "target"))
    for keyword in {"columns", *COLUMN_KEYWORDS} & job.keywords.keys():
        given = job.keywords[keyword]
        is_several = isinstance(given, (list, tuple))
        job.keywords[keyword] = [_heading(one, table) for one in given] if is_several else _heading(given, table)
    return write_frame(table, path, job.vertices, ends.split(",") if isinstance(ends, str) else ends)


def _heading(heading: Any, table: pd.DataFrame) -> Any:
    """pandas' headings count from 0, but to the program a number is a column's place from 1."""
    return f"column_{heading}" if type(heading) is int and heading in table else heading


def _write_edge_index(ends: npt.NDArray[Any], node_count: int | None, path: Path) -> Path:
    if ends.ndim != 2 or len(ends) != 2:
        raise GraphloupeError(f"edge_index must be 2 × m, not {ends.shape}")
    least, most = (int(ends.min()), int(ends.max())) if ends.size else (0, -1)
    count = most + 1 if node_count is None else int(node_count)
    if least < 0 or most >= count:
        raise GraphloupeError(f"edge_index has the node {least if least < 0 else most}, outside 0 to {count - 1}")
    return _write_coordinates(path, (count, count), ends[0], ends[1], np.ones(ends.shape[1], np.int8))


def write_sparse(matrix: Any, path: Path) -> Path:
    # By way of rows, which adds up an entry that is listed twice.
    entries = matrix.tocoo().tocsr().tocoo()
    return _write_coordinates(path, entries.shape, entries.row, entries.col, entries.data)


def _write_coordinates(path: Path, shape: tuple[int, int], rows: Any, columns: Any, values: Any) -> Path:
    with path.open("wb") as file:
        np.savez(file, format="coo", shape=shape, row=rows, col=columns, data=values)
    return path


def write_dense(array: Any, path: Path) -> Path:
    with path.open("wb") as file:
        np.save(file, as_array(array))
    return path


def as_array(value: Any) -> npt.NDArray[Any]:
    if isinstance(value, np.ma.MaskedArray) and value.mask.any():
        raise GraphloupeError("Some entries are masked. If they mean no edge, pass the array's .filled(0)")
    return np.asarray(value.detach().cpu() if hasattr(value, "detach") and hasattr(value, "cpu") else value)


def is_array(value: Any) -> bool:
    return hasattr(value, "shape")


def is_graph_object(value: Any) -> bool:
    return hasattr(type(value), "adjacency") or hasattr(type(value), "get_edgelist")


def is_adjacency(job: Job, table: Any) -> bool:
    is_square = _may_be_matrix(job, table) and len(table) == table.shape[1]
    return is_square and set(table.index) == set(table.columns) and not job.keywords.get("bipartite")


def _may_be_matrix(job: Job, table: Any) -> bool:
    is_frame = isinstance(table, pd.DataFrame) and "columns" not in job.keywords
    return is_frame and all(dtype.kind in "biuf" for dtype in table.dtypes)


def _is_list_of_edges(value: Any) -> bool:
    return isinstance(value, (list, tuple)) and len(value) > 0 and isinstance(value[0], tuple)
