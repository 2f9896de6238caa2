"""The commands for graphs."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ._graphs import collection_folder, copy_graph, graph_file, is_directed, is_many
from ._job import Job, is_path
from ._names import Names
from ._vertex_data import attributes_file, pairs_file


def orbits(graph: Any, **options: Any) -> pd.DataFrame:
    """Count the 73 graphlet orbits of each node, or the first 15 with `size=4`.

    The index holds the graph's own nodes. With `edges=True` it is `source` and `target`. A list or dictionary of graphs
    adds the level `graph`, and `per_graph=True` sums over each.

    >>> orbits([("Ada", "Bo"), ("Bo", "Cy"), ("Cy", "Ada"), ("Cy", "Di")], size=4).loc["Cy", "o0":"o3"].tolist()
    [3, 0, 2, 1]
    """
    with Job("orbits", options) as job:
        job.needs_no_names = not is_many(graph) and job.keywords.keys() <= {"size", "threads", "quiet", "gpu"}
        path = collection_folder(job, graph, "graph")
        if "similar_to" not in job.keywords:
            return job.counts(path, as_text={"format": "tsv"})
        _name_vertices(job, "similar_to")
        if "in_" in job.keywords:
            job.keywords["in_"] = graph_file(job, job.keywords["in_"], "in_")
        return job.table(path)


def similarity(graph: Any, other: Any = None, **options: Any) -> pd.DataFrame:
    """The signature similarity, from 0 to 1, of each node of `graph` with each node of `other`, or of itself.

    For SciPy, `linkage(squareform(1 - similarity(G)))` clusters the nodes, and
    `linear_sum_assignment(similarity(G, H), maximize=True)` matches them.

    >>> similarity([("a", "b"), ("b", "c")]).loc["a"].round(2).to_dict()
    {'a': 1.0, 'b': 0.97, 'c': 1.0}
    """
    with Job("orbits", options) as job:
        path, row_names, second = graph_file(job, graph), job.vertices, {}
        if other is not None:
            job.vertices = Names()
            second["in_"] = graph_file(job, other, "other")
        column_names, job.vertices = job.vertices, row_names
        matrix = job.matrix(path, similarity=True, **second)
        return matrix.set_axis(pd.Index(column_names.objects_of(list(matrix)), tupleize_cols=False), axis=1)


def vcp(graph: Any, pairs: Any, n: int = 4, r: int = 1, directed: bool | None = None, **options: Any) -> pd.DataFrame:
    """The vertex collocation profile of each pair, over subgraphs of `n` nodes with `r` relations.

    It is directed if a NetworkX or igraph graph is. The index is `source` and `target`. A column is named by its edges,
    among the pair s and t and the other nodes a, b, …. `sparse=True` gives a row for each count that is not 0.

    >>> vcp([(1, 2), (2, 3), (3, 4)], [(1, 3)], n=3)[["s-a t-a", "t-a"]].to_numpy().tolist()
    [[1, 1]]
    """
    with Job("vcp_generate", options) as job:
        shape = (n, r, int(is_directed(graph) if directed is None else directed), graph_file(job, graph))
        job.keywords["pairs"] = pairs_file(job, pairs, "pairs")
        if job.keywords.get("sparse"):
            return job.table(*shape, table=True)
        return job.counts(*shape, as_text={"table": True, "dense": True})


def ell_2_pairs(graph: Any, **options: Any) -> pd.DataFrame:
    """The pairs of nodes at distance exactly 2, which are the usual candidates for a missing edge.

    >>> ell_2_pairs([("a", "b"), ("b", "c")])
      source target
    0      a      c
    """
    with Job("ell_2_pairs", options) as job:
        return job.table(graph_file(job, graph), table=True)


def predict(graph: Any, **options: Any) -> pd.DataFrame:
    """The likeliest missing edges, as `source`, `target` and `score`. They are arcs if the graph is directed.

    `for_` is a node or a list of them, and `pairs` are pairs to score. `attributes` is a DataFrame whose named index or
    first column holds the nodes, a dictionary, or a matrix with a row for each node in turn. `weight`, `time` and
    `relation` name an attribute of the edges.

    >>> predict([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("b", "d")], top=1, quiet=True)[["source", "target"]]
      source target
    0      a      c
    """
    with Job("predict", options) as job:
        path = _directed_graph_file(job, graph)
        _name_vertices(job, "for_")
        for name in {"pairs", "test"} & job.keywords.keys():
            job.keywords[name] = pairs_file(job, job.keywords[name], name)
        if "later" in job.keywords:
            job.keywords["later"] = graph_file(job, job.keywords["later"], "later")
        if "attributes" in job.keywords:
            job.keywords["attributes"] = attributes_file(job, job.keywords["attributes"], graph)
        return job.table(path)


def evaluate(graph: Any, **options: Any) -> pd.DataFrame:
    """Hide some edges, and say how well `predict` and the usual baselines find them: a row for each method.

    It takes the keywords of `predict`. `later` is a later graph, and `test` has rows of two nodes and a 1 or a 0.

    >>> import networkx as nx
    >>> scores = evaluate(nx.random_geometric_graph(100, 0.2, seed=1), repeats=1, quiet=True)
    >>> bool(scores.set_index("method").loc["graphloupe", "auc"] > 0.9)
    True
    """
    return predict(graph, **options, evaluate=True)


def motifs(graph: Any, **options: Any) -> pd.DataFrame:
    """Count the patterns of `size` nodes, and test them against `random` networks with the same degrees.

    They are directed if the graph is. A list or dictionary of graphs adds the column `file`. `roles=True` returns each
    node's count at each position instead, and `members=True` the nodes of each occurrence.

    >>> import networkx as nx
    >>> motifs(nx.DiGraph([(1, 2), (2, 3), (1, 3)]), random=0)[["id", "name", "count"]]
       id               name  count
    0  38  feed-forward loop      1
    """
    with Job("motifs", options) as job:
        paths = job.files(graph, _directed_graph_file) if is_many(graph) else [_directed_graph_file(job, graph)]
        return job.table(*paths, side_tables=["roles", "members"], vertices="abcdefg")


def crunch(graph: Any, **options: Any) -> pd.DataFrame:
    """Compare a network with random `models`: a row for each network drawn, then their `AVG` and `STDDEV`.

    Nothing is stored unless you give `data_dir`.

    >>> import networkx as nx
    >>> fit = crunch(nx.karate_club_graph(), models=["er", "sf"], networks=2, seed=1, quiet=True)
    >>> fit[fit["Random Networks/Stats"] == "AVG"]["Model Networks"].tolist()
    ['er', 'sf']
    """
    with Job("crunch", options) as job:
        job.keywords.setdefault("data_dir", job.path("data"))
        return job.table(file=graph_file(job, graph))


def compare(graphs: Any, **options: Any) -> pd.DataFrame:
    """Compare each two of a list or dictionary of graphs. `matrix=True` gives one comparison as a square.

    >>> import networkx as nx
    >>> shapes = {"ring": nx.cycle_graph(9), "same": nx.cycle_graph(9), "wheel": nx.wheel_graph(9)}
    >>> compare(shapes, comparisons="gdd-agreement:amean", matrix=True).loc["ring", "same"].item()
    1.0
    """
    with Job("compare", options) as job:
        write = _file_named_by_key if isinstance(graphs, Mapping) else graph_file
        paths = job.files(graphs, write) if is_many(graphs) else [graph_file(job, graphs)]
        if not job.keywords.get("matrix"):
            return job.table(*paths)
        matrix = job.matrix(*paths)
        names = pd.Index(Names(job.inputs).objects_of(list(matrix)), tupleize_cols=False)
        return matrix.set_axis(names, axis=0).set_axis(names, axis=1)


def mmd(real: Any, generated: Any, **options: Any) -> pd.DataFrame:
    """Score one set of graphs against another by maximum mean discrepancy, which is 0 where they agree.

    >>> import networkx as nx
    >>> paths, cycles = [nx.path_graph(n) for n in (5, 6)], [nx.cycle_graph(n) for n in (5, 6)]
    >>> mmd(paths, cycles, statistics="degree")[["statistic", "mmd2"]].round(3)
      statistic  mmd2
    0    degree  0.13
    """
    with Job("mmd", options) as job:
        return job.table(collection_folder(job, real, "real"), collection_folder(job, generated, "generated"))


def _directed_graph_file(job: Job, graph: Any, name: object = "graph") -> Any:
    if is_directed(graph) and not job.keywords.get("undirected"):
        job.keywords.setdefault("directed", True)
    return graph_file(job, graph, name)


def _file_named_by_key(job: Job, graph: Any, name: object = "graph") -> Any:
    return copy_graph(graph, job.path(name)) if is_path(graph) else graph_file(job, graph, name)


def _name_vertices(job: Job, keyword: str) -> None:
    """A tuple may be a node, so only a list or the like is several."""
    if keyword in job.keywords:
        asked = job.keywords[keyword]
        is_one = isinstance(asked, (str, bytes, tuple, frozenset)) or not hasattr(asked, "__iter__")
        job.keywords[keyword] = [job.vertices.name_of(node) for node in ([asked] if is_one else asked)]
