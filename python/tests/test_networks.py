"""The commands for graphs agree with NetworkX, igraph and the command line."""

import io
import math

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.cluster.hierarchy import linkage
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import squareform

import graphloupe as gl

pytestmark = pytest.mark.filterwarnings("error::graphloupe.GraphloupeWarning")


def printed(text):
    return pd.read_csv(io.StringIO(text), sep="\t")


@pytest.fixture
def places():
    return nx.relabel_nodes(nx.random_geometric_graph(120, 0.16, seed=3), lambda i: ("place", i))


def test_profiles_follow_the_graphs_direction():
    arcs = nx.gnp_random_graph(20, 0.2, seed=1, directed=True)
    pairs = np.array([(0, 1), (5, 2), (7, 19), (0, 1)])
    table = gl.vcp(arcs, pairs, n=3)
    through = [name for name in table if {"s>a", "a>t"} <= set(name.split())]
    assert table[through].sum(axis=1).tolist() == [len(set(arcs.succ[s]) & set(arcs.pred[t])) for s, t in pairs]
    assert gl.vcp(arcs, pairs.T, n=3).equals(table)
    assert gl.vcp(arcs, table.index, n=3).equals(table)
    assert gl.motifs(arcs, random=0, undirected=False).equals(gl.motifs(arcs, random=0))
    assert gl.vcp(arcs, pairs, directed=False).equals(gl.vcp(arcs.to_undirected(), pairs))
    edges = arcs.to_undirected()
    assert gl.vcp(edges, pairs, n=3, directed=True).equals(gl.vcp(edges.to_directed(), pairs, n=3))


def test_profiles_of_the_pairs_two_apart(places):
    pairs = gl.ell_2_pairs(places)
    lengths = dict(nx.all_pairs_shortest_path_length(places, 2))
    expected = {frozenset((u, v)) for u in places for v, length in lengths[u].items() if length == 2}
    assert set(map(frozenset, zip(pairs.source, pairs.target))) == expected
    dense, sparse = gl.vcp(places, pairs), gl.vcp(places, pairs, sparse=True)
    assert dense.shape == (len(expected), 40)
    assert sparse.groupby("element")["count"].sum().to_dict() == {k: n for k, n in dense.sum().items() if n}
    assert gl.vcp(places, []).shape == (0, 40)


def test_profiles_past_int64_are_exact():
    count = 4_000_000
    table = gl.vcp(np.array([[0, 1, 2], [1, 2, 0]]), [(0, 5)], n=5, num_nodes=count, quiet=True)
    assert math.comb(count - 2, 3) > 2**63
    assert sum(table[name].tolist()[0] for name in table) == math.comb(count - 2, 3)


def test_predict_is_the_command(samples, command):
    path = samples / "network.gw"
    expected = printed(command("predict", path, "--top", 5, "--probability"))
    pd.testing.assert_frame_equal(gl.predict(path, top=5, probability=True), expected)


def test_predict_gives_the_graphs_own_nodes(places):
    table = gl.predict(places, for_=("place", 7), top=3, explain=True)
    assert table.source.tolist() == [("place", 7)] * 3
    assert not any(places.has_edge(u, v) for u, v in zip(table.source, table.target))
    assert str(min(nx.common_neighbors(places, table.source[0], table.target[0]))) in table.why[0]
    assert set(gl.predict(places, for_=[("place", 7), ("place", 8)], top=1).source) == {("place", 7), ("place", 8)}


def test_attributes_in_every_form(places):
    where = pd.DataFrame([places.nodes[node]["pos"] for node in places], columns=["x", "y"])
    nodes = pd.Index(list(places), tupleize_cols=False)
    as_index = gl.predict(places, top=5, attributes=where.set_axis(nodes, axis=0)[::-1])
    assert not as_index.equals(gl.predict(places, top=5))
    as_column = where.assign(node=list(places))[["node", "x", "y"]][::-1]
    as_dictionary = {node: {"x": x, "y": y} for node, x, y in as_column.itertuples(index=False)}
    for attributes in (as_column, as_dictionary, where.to_numpy()):
        pd.testing.assert_frame_equal(gl.predict(places, top=5, attributes=attributes), as_index)


def test_a_first_column_of_integers_may_be_a_feature():
    graph = nx.karate_club_graph()
    table = pd.DataFrame({"age": range(33, -1, -1), "club": [club for _, club in graph.nodes(data="club")]})
    with pytest.raises(gl.GraphloupeError, match=r"set_index\('age'\).*rename_axis"):
        gl.predict(graph, attributes=table)
    for settled, club in ((table.rename_axis("node"), "Mr. Hi"), (table.set_index("age"), "Officer")):
        assert club in gl.predict(graph, pairs=[(1, 4)], attributes=settled, explain=True).why[0]


def test_a_files_encoding_leaves_objects_alone(tmp_path):
    path = tmp_path / "club.csv"
    path.write_text("source,target\nŁucja,Ada\nAda,Żak\nŻak,Bo\n", encoding="latin2")
    assert gl.vcp(path, [("Łucja", "Żak")], n=3, encoding="latin2")["s-a t-a"].tolist() == [1]
    towns = {"Łucja": "Łódź", "Żak": "Łódź", "Ada": "Rome", "Bo": "Oslo"}
    assert "Łódź" in gl.predict(path, attributes=towns, explain=True, top=1, encoding="latin2").why[0]


def test_words_as_attributes():
    graph = nx.karate_club_graph()
    clubs = {node: [club, "karate"] for node, club in graph.nodes(data="club")}
    assert "Mr. Hi" in gl.predict(graph, pairs=[(1, 4)], attributes=clubs, explain=True, weight="weight").why[0]


def test_evaluate_on_a_later_graph_and_on_labelled_pairs(places):
    hidden = list(places.edges)[::10]
    earlier = nx.restricted_view(places, [], hidden)
    assert gl.evaluate(earlier, later=places).hidden[0] == len(hidden)
    others = list(nx.non_edges(places))[::50]
    scores = gl.evaluate(earlier, test=[(*pair, 1) for pair in hidden] + [(*pair, 0) for pair in others])
    common = [[len(set(earlier[u]) & set(earlier[v])) for u, v in pairs] for pairs in (hidden, others)]
    auc = np.mean(np.sign(np.subtract.outer(*common)) + 1) / 2
    assert scores.set_index("method").auc["common-neighbours"] == pytest.approx(auc, abs=1e-5)


@pytest.mark.parametrize(("is_directed", "size"), [(True, 3), (True, 4), (False, 4)])
def test_motifs_agree_with_igraph(is_directed, size):
    graph = nx.gnp_random_graph(30, 0.12, seed=4, directed=is_directed)
    theirs = igraph.Graph(30, list(graph.edges), directed=is_directed)
    expected = sorted(count for count in theirs.motifs_randesu(size) if count > 0)
    for form in (graph, theirs):
        assert sorted(count for count in gl.motifs(form, size=size, random=0)["count"] if count) == expected


def test_motifs_with_signs_roles_and_members(samples, command):
    path = samples / "regulation.tsv"
    graph = nx.from_pandas_edgelist(printed(path.read_text()), "regulator", "target", "sign", nx.DiGraph)
    table = gl.motifs(graph, relation="sign", random=0)
    expected = printed(command("motifs", path, "--directed", "--relation", "sign", "--random", 0))
    assert sorted(table["count"]) == sorted(expected["count"])
    assert "+,+,+" in table.labels.tolist() and any(labels.startswith("-") for labels in table.labels)
    with pytest.warns(gl.GraphloupeWarning, match='pass relation="sign"; or else relation=False'):
        gl.motifs(graph, random=0)
    loops = gl.motifs(graph, relation=False, random=0, members=True, id=38)
    assert len(loops) > 0
    assert all(graph.has_edge(a, b) and graph.has_edge(b, c) for a, b, c in zip(loops.a, loops.b, loops.c))
    assert gl.motifs(graph, relation=False, random=0, roles=True, id=38)["count"].sum() == 3 * len(loops)


def test_similarity_suits_scipy():
    graph = nx.les_miserables_graph()
    within = gl.similarity(graph)
    assert list(within.index) == list(within.columns) == list(graph)
    assert linkage(squareform(1 - within), "average").shape == (len(graph) - 1, 4)
    ranked = gl.orbits(graph, similar_to="Valjean", top=3)
    assert within.loc["Valjean", ranked.vertex].tolist() == pytest.approx(ranked.similarity.tolist(), abs=1e-5)
    other = nx.relabel_nodes(nx.Graph(list(graph.edges)[::-1]), lambda name: (name, "twin"))
    between = gl.similarity(graph, other)
    assert list(between.columns) == list(other)
    assert between.to_numpy()[linear_sum_assignment(between, maximize=True)].min() == 1


def test_crunch_stores_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    graph = nx.karate_club_graph()
    table = gl.crunch(graph, models=["er"], networks=2, seed=1)
    clustering = [nx.clustering(graph, node) for node, degree in graph.degree]
    assert table["Clustering Coefficient"][0] == pytest.approx(np.mean(clustering), abs=1e-5)
    assert table["Average Diameter"][0] == pytest.approx(nx.average_shortest_path_length(graph), abs=1e-5)
    assert list(tmp_path.iterdir()) == []


def test_compare_names_the_graphs_as_the_caller_does(samples):
    graphs = {"a/b": nx.karate_club_graph(), "a.b": nx.les_miserables_graph(), 3: samples / "club.csv"}
    pairs = gl.compare(graphs, comparisons="gcd:11")
    square = gl.compare(graphs, matrix=True)
    assert list(square.index) == list(square.columns) == list(graphs)
    for first, second, distance in pairs.itertuples(index=False):
        assert square.loc[first, second] == pytest.approx(distance, rel=1e-5)


def test_mmd_is_the_command(tmp_path, command):
    sets = [[nx.gnp_random_graph(12, share, seed=i) for i in range(6)] for share in (0.2, 0.4)]
    for name, graphs in zip("ab", sets):
        (tmp_path / f"{name}.g6").write_bytes(b"".join(nx.to_graph6_bytes(g, header=False) for g in graphs))
    pd.testing.assert_frame_equal(gl.mmd(*sets), printed(command("mmd", tmp_path / "a.g6", tmp_path / "b.g6")))
