"""Each kind of graph goes in whole, and its own nodes come back."""

import datetime
import math
import types

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import graphloupe as gl

pytestmark = pytest.mark.filterwarnings("error::graphloupe.GraphloupeWarning")


class Alike:
    def __str__(self):
        return "alike"


ODD_NODES = [
    *[1, "1", "1.0", "1e+00", 2.5, -3, "-3", 10**30, "007", "", " ", " a", "a", "a ", "a\tb", "a\nb", "a b", '"a"'],
    *["#a", "%a", "=1+1", "'=1+1", "'", "NA", "nan", "None", "source", "target", "a,b", "a;b", "{'x': 1}", "\\"],
    *["é", "e\u0301", "\ufeffa", "李", "\udc80", "--top", b"a", (0, 1), (0, (1, "x")), (), frozenset({1})],
    *[datetime.date(2020, 1, 1), Alike(), Alike(), Alike()],
]


def odd_graph(seed=1):
    return nx.relabel_nodes(nx.gnp_random_graph(len(ODD_NODES), 0.15, seed=seed), dict(enumerate(ODD_NODES)))


def with_isolated(seed=2):
    graph = nx.Graph()
    graph.add_nodes_from(range(30))
    graph.add_edges_from(nx.gnp_random_graph(28, 0.2, seed=seed).edges)
    graph.remove_edges_from(list(graph.edges(3)))
    return graph


def assert_orbits(table, graph):
    assert table["o0"].to_dict() == dict(graph.degree)
    assert table["o3"].to_dict() == nx.triangles(graph)


@pytest.mark.parametrize("options", [{}, {"order": "file"}], ids=["as a matrix", "by name"])
def test_any_hashable_node_keeps_its_row(capsys, options):
    graph = odd_graph()
    graph.add_node("alone")
    graph.add_edge("a", True)
    table = gl.orbits(graph, **options)
    assert all(ours is theirs for ours, theirs in zip(table.index, graph, strict=True))
    assert list(table) == [f"o{i}" for i in range(73)]
    assert_orbits(table, graph)
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("nodes", [[(0, 0), (0, 1), (1, 1)], ["1", "1.0", "2"], [3, 1, 2], ["source", "target", "x"]])
def test_nodes_of_one_kind(nodes):
    graph = nx.path_graph(nodes)
    assert list(gl.orbits(graph, order="file").index) == nodes
    assert gl.orbits(graph, size=4, edges=True).index.tolist() == list(graph.edges)


def test_nodes_that_pandas_takes_for_missing():
    graph = nx.star_graph([0.5, float("nan"), float("nan"), 1])
    assert gl.orbits(graph)["o0"].tolist() == [3, 1, 1, 1]


def test_odd_nodes_as_a_table_and_as_pairs():
    graph = odd_graph()
    edges = pd.DataFrame([(u, v) for u, v in graph.edges], columns=["source", "target"], dtype=object)
    assert_orbits(gl.orbits(edges, missing=""), graph)
    pairs = list(nx.non_edges(graph))
    profiles = gl.vcp(graph, pairs, n=3)
    assert profiles.index.tolist() == pairs
    assert profiles["s-a t-a"].tolist() == [len(set(graph[u]) & set(graph[v])) for u, v in pairs]
    assert list(gl.predict(graph, pairs=pairs)[["source", "target"]].itertuples(index=False, name=None)) == pairs


def edge_index(graph):
    return np.array(list(graph.to_directed().edges)).T


KINDS = {
    "igraph": lambda graph: (igraph.Graph(len(graph), list(graph.edges)), {}),
    "multigraph": lambda graph: (nx.MultiGraph([*graph.edges, *graph.edges]), {"add": True}),
    "dense": lambda graph: (nx.to_numpy_array(graph), {}),
    "booleans": lambda graph: (nx.to_numpy_array(graph) > 0, {}),
    "sparse array": lambda graph: (nx.to_scipy_sparse_array(graph), {}),
    "sparse lists": lambda graph: (scipy.sparse.lil_matrix(nx.to_numpy_array(graph)), {}),
    "adjacency frame": lambda graph: (nx.to_pandas_adjacency(graph), {}),
    "nullable frame": lambda graph: (nx.to_pandas_adjacency(graph).astype("Int64"), {}),
    "unsigned": lambda graph: (edge_index(graph).astype(np.uint8), {"num_nodes": len(graph)}),
    "edge_index": lambda graph: (edge_index(graph), {"num_nodes": len(graph)}),
    "one way": lambda graph: (np.array(list(graph.edges)).T, {"num_nodes": len(graph)}),
    "data": lambda graph: (types.SimpleNamespace(edge_index=edge_index(graph), num_nodes=len(graph)), {}),
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_gives_the_same_rows(kind):
    graph = with_isolated()
    other, options = KINDS[kind](graph)
    if options.pop("add", False):
        other.add_nodes_from(graph)
    table = gl.orbits(other, size=4, **options)
    assert_orbits(table, graph)
    assert kind == "multigraph" or list(table.index) == list(range(30))
    if kind != "one way":
        assert gl.vcp(other, [(0, 29)], **options).to_numpy().sum() == math.comb(28, 2)


def test_a_labelled_matrix_keeps_its_labels_and_takes_where():
    graph = nx.les_miserables_graph()
    strong = nx.restricted_view(graph, [], [(u, v) for u, v, weight in graph.edges(data="weight") if weight <= 2])
    matrix = nx.to_pandas_adjacency(graph)
    assert_orbits(gl.orbits(matrix[matrix.columns[::-1]], where="weight>2"), strong)
    assert_orbits(gl.orbits(graph, where="weight>2"), strong)


def test_a_labelled_matrix_agrees_with_what_names_its_nodes(tmp_path):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: node + 1)
    matrix = nx.to_pandas_adjacency(graph)
    (tmp_path / "pairs.txt").write_text("1 33\n")
    assert gl.vcp(matrix, tmp_path / "pairs.txt").equals(gl.vcp(graph, [(1, 33)]))
    options = {"top": 3, "explain": True, "attributes": np.arange(68.0).reshape(34, 2)}
    assert gl.predict(matrix, **options).equals(gl.predict(graph, **options))
    arcs = nx.DiGraph([("a", "b"), ("b", "c"), ("c", "d"), ("b", "a")])
    assert gl.vcp(nx.to_pandas_adjacency(arcs), [("a", "c")], directed=True).equals(gl.vcp(arcs, [("a", "c")]))


def test_correlations_need_a_cut():
    matrix = pd.DataFrame(np.random.default_rng(1).normal(size=(5, 6)), columns=list("abcdef")).corr()
    with pytest.warns(gl.GraphloupeWarning, match='where="weight>0.3"'):
        gl.orbits(matrix)
    assert gl.orbits(matrix, where="weight>0.3")["o0"].to_dict() == ((matrix > 0.3).sum() - 1).to_dict()
    assert set(gl.orbits(matrix, where="weight!=0")["o0"]) == {5}


def test_each_of_several_graphs_has_its_own_nodes():
    graphs = [nx.to_pandas_adjacency(nx.path_graph("cab")), nx.path_graph("210"), nx.to_numpy_array(nx.path_graph(3))]
    expected = [(i, node) for i, nodes in enumerate(["cab", "210", range(3)]) for node in nodes]
    assert gl.orbits(graphs, size=4).index.tolist() == expected
    roles = gl.motifs(graphs, random=0, roles=True)
    assert set(zip(roles.file, roles.vertex)) == set(expected)


def test_nodes_of_mixed_kinds_stay_as_they_are():
    assert list(map(repr, gl.orbits(((2**60 + 1, 2.5), (2, 2.5))).index)) == [str(2**60 + 1), "2.5", "2"]
    graph = igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", None]})
    assert list(gl.orbits(graph).index) == ["a", None]


def test_other_columns_leave_the_nodes_alone():
    edges = pd.DataFrame({"source": [1, 2, 3], "target": [2, 3, 4], "chromosome": ["1", "2", "X  Y"], "sure": True})
    assert list(gl.orbits(edges).index) == [1, 2, 3, 4]
    assert gl.vcp(edges, [(1, 3)], n=3)["s-a t-a"].tolist() == [1]
    assert list(gl.orbits(edges, where="chromosome=X  Y").index) == [3, 4]


def test_where_sees_the_values_that_the_caller_does():
    edges = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "score": np.float32([0.7, 0.6])})
    assert list(gl.orbits(edges, where="score>=0.7").index) == ["a", "b"]
    graph = nx.Graph([(1, 2, {"source": "text mining"}), (2, 3, {"source": "assay"})])
    assert gl.orbits(graph, where="source!=text mining")["o0"].to_dict() == {1: 0, 2: 1, 3: 1}


def test_repeated_entries_add_up_and_a_loop_counts_once(capsys):
    assert gl.orbits(scipy.sparse.csr_matrix(([1, -1, 1], [1, 1, 2], [0, 3, 3, 3])))["o0"].tolist() == [1, 0, 1]
    gl.orbits(nx.Graph([(1, 1), (1, 2)]))
    assert "Dropped 1 self-loop" in capsys.readouterr().err


def test_a_crosstab_of_numbers_is_no_list_of_edges():
    crossed = pd.crosstab(pd.Series([1, 1, 2, 3]), pd.Series([20, 30, 30, 30]))
    assert gl.orbits(crossed)["o0"].to_dict() == {1: 2, 2: 1, 3: 1, 20: 1, 30: 3}


def test_a_view_in_another_order():
    view = nx.karate_club_graph().subgraph([33, 2, 8, 32, 0, 30])
    assert gl.orbits(view, edges=True).index.tolist() == list(view.edges)


def test_igraph_names_even_if_they_repeat():
    graph = igraph.Graph.Famous("Zachary")
    graph.vs["name"] = ["same"] * 3 + [f"v{i}" for i in range(31)]
    table = gl.orbits(graph)
    assert list(table.index) == graph.vs["name"]
    assert table["o0"].tolist() == graph.degree()


def test_the_command_chooses_a_tables_ends():
    graph = nx.karate_club_graph()
    edges = nx.to_pandas_edgelist(graph)[["weight", "target", "source"]]
    assert_orbits(gl.orbits(edges), graph)
    assert_orbits(gl.orbits(edges.set_axis(["w", "x y", "z"], axis=1), columns=["x y", "z"]), graph)
    assert_orbits(gl.orbits(edges.set_axis([0, 1, 2], axis=1), columns=[1, 2]), graph)
    assert_orbits(gl.orbits(edges.set_index(["source", "target"])), graph)
    assert_orbits(gl.orbits(pd.DataFrame(list(graph.edges))), graph)
    assert_orbits(gl.orbits(pd.DataFrame([(0, 1), (1, 2)]), columns=[0, 1]), nx.path_graph(3))


def test_a_named_index_is_a_column():
    graph = nx.les_miserables_graph()
    assert_orbits(gl.orbits(nx.to_pandas_edgelist(graph).set_index("source")), graph)
    graph = nx.karate_club_graph()
    assert_orbits(gl.orbits(nx.to_pandas_edgelist(graph).set_index("source")), graph)


def test_a_table_of_two_sides_is_no_list_of_edges():
    graph = nx.davis_southern_women_graph()
    women, events = zip(*graph.edges)
    crossed = pd.crosstab(pd.Series(women, name="woman"), pd.Series(events, name="event"))
    for table in (crossed, crossed > 0, crossed.rename_axis(index=None)):
        assert_orbits(gl.orbits(table), graph)
    with pytest.raises(gl.GraphloupeError, match="bipartite=True"):
        gl.orbits(pd.DataFrame(crossed.to_numpy()))


def test_a_gap_in_a_table_is_no_vertex():
    edges = pd.DataFrame({"source": [1, 2, 9], "target": [2, 3, None]})
    assert gl.orbits(edges)["o0"].to_dict() == {1: 1, 2: 2, 3: 1, 9: 0}


def test_a_path_gives_the_commands_table(samples, command):
    table = gl.orbits(samples / "club.csv")
    assert table.to_csv(sep="\t") == command("orbits", samples / "club.csv", "--format", "tsv")
    assert gl.orbits(samples / "network.gw").index.dtype == np.int64


def test_many_graphs(samples):
    graphs = {"z": nx.complete_graph("abcd"), (1, 2): nx.Graph(), "a": samples / "club.csv", 0: nx.cycle_graph(3)}
    sums = gl.orbits(graphs, per_graph=True)
    assert list(sums.index) == list(graphs)
    assert sums["o0"].tolist() == [12, 0, 36, 6]
    rows = gl.orbits(iter([nx.complete_graph("abcd"), nx.path_graph(3)]), size=4)
    assert rows["o0"].to_dict() == {**{(0, node): 3 for node in "abcd"}, (1, 0): 1, (1, 1): 2, (1, 2): 1}


def test_counts_past_int64_are_exact():
    leaves = 130_000
    table = gl.orbits(np.array([[0] * leaves, range(1, leaves + 1)]), quiet=True)
    assert math.comb(leaves, 4) > 2**63
    assert table.loc[0, "o23"] == math.comb(leaves, 4)
    assert table["o22"].tolist()[-1] == math.comb(leaves - 1, 3)
    star = gl.orbits(igraph.Graph(leaves + 1, [(7, i) for i in range(leaves + 1) if i != 7]))
    assert star.loc[7, "o23"] == math.comb(leaves, 4)
    assert table["o23"].sum() * 4 == sum(table["o22"].tolist())


@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [
        (7, {}, "no graph"),
        (pd.DataFrame([[0, 1, 1], [1, 0, 0], [1, 0, 0]]), {}, "ambiguous"),
        (nx.to_pandas_adjacency(nx.path_graph("abc"), nonedge=np.nan), {}, "fillna"),
        (np.ma.masked_equal(np.eye(3), 1), {}, "masked"),
        (types.SimpleNamespace(edge_index=np.array([[0, 1], [1, 2], [2, 3]]), num_nodes=4), {}, "must be 2 × m"),
        ([[0, 1], [1, 2]], {}, "no graph"),
        (np.array([[0, 2], [1, 3]]), {}, "num_nodes"),
        (np.array([[0, 2, 1], [1, 3, 5]]), {"num_nodes": 4}, "node 5"),
        (nx.path_graph(3), {"columns": [1, 2]}, "for a table"),
    ],
)
def test_what_is_no_graph(graph, options, words):
    with pytest.raises(gl.GraphloupeError, match=words):
        gl.orbits(graph, **options)
