"""Writes seeded graphs into the current folder with every writer of four libraries, and prints what each file holds."""

import itertools
import json
import random
import warnings

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

warnings.simplefilter("ignore")
WORDS = ["".join(letters) for letters in itertools.product("BDGKMPRT", "aeiou", "lnrs")]
NAMINGS = {
    "numbers": lambda rng, n: list(range(n)),
    "words": lambda rng, n: rng.sample(WORDS, n),
    "spaces": lambda rng, n: [f"{a} {b.lower()}" for a, b in zip(rng.sample(WORDS, n), rng.sample(WORDS, n))],
}


def graphs():
    kinds = itertools.product([(2, 1), (5, 6), (40, 130)], NAMINGS, [False, True], [False, True])
    for seed, ((n, m), naming, directed, weighted) in enumerate(kinds):
        rng = random.Random(seed)
        names = NAMINGS[naming](rng, n + rng.choice([0, 2]))
        g = nx.DiGraph() if directed else nx.Graph()
        g.add_nodes_from(names, **({"kind": "x"} if weighted else {}))
        pairs = itertools.permutations if directed else itertools.combinations
        for a, b in rng.sample(list(pairs(names[:n], 2)), m):
            g.add_edge(a, b, **({"weight": rng.choice([0.5, 1.0, 2.25, 7.0]), "kind": "y"} if weighted else {}))
        yield f"{seed}-{naming}", g


def as_igraph(g):
    h = ig.Graph.from_networkx(g)
    names = h.vs["_nx_name"]
    del h.vs["_nx_name"]
    if isinstance(names[0], str):
        h.vs["name"] = names
    return h


def with_igraph(method, *args):
    return lambda g, f: getattr(as_igraph(g), method)(f, *args)


def as_json(convert):
    def write(g, f):
        with open(f, "w") as out:
            json.dump(convert(g), out)

    return write


def sparse(g):
    return scipy.sparse.csr_matrix(nx.to_numpy_array(g))


def edge_array(g):
    return np.array(nx.convert_node_labels_to_integers(g).edges)


# A writer's extension, and what its files keep: n for names, i for isolated vertices, d for saying the direction.
WRITERS = {
    "nx.adjlist": ("adjlist", "ni", nx.write_adjlist),
    "nx.multiline_adjlist": ("adjlist", "ni", nx.write_multiline_adjlist),
    "nx.edgelist": ("edgelist", "n", nx.write_edgelist),
    "nx.weighted_edgelist": ("edgelist", "n", nx.write_weighted_edgelist),
    "nx.gexf": ("gexf", "nid", nx.write_gexf),
    "nx.gml": ("gml", "nid", nx.write_gml),
    "nx.graphml": ("graphml", "nid", nx.write_graphml),
    "nx.graph6": ("g6", "id", nx.write_graph6),
    "nx.sparse6": ("s6", "i", lambda g, f: nx.write_sparse6(nx.convert_node_labels_to_integers(g), f)),
    "nx.pajek": ("net", "nid", nx.write_pajek),
    "nx.dot": ("dot", "nid", nx.nx_pydot.write_dot),
    "nx.node_link": ("json", "nid", as_json(nx.node_link_data)),
    "nx.cytoscape": ("cyjs", "nid", as_json(nx.cytoscape_data)),
    "nx.adjacency_data": ("json", "nid", as_json(nx.adjacency_data)),
    "ig.adjacency": ("txt", "id", with_igraph("write_adjacency")),
    "ig.dimacs": ("dimacs", "i", lambda g, f: as_igraph(g).write_dimacs(f, 0, 1, [1] * len(g.edges))),
    "ig.dot": ("dot", "id", with_igraph("write_dot")),
    "ig.edgelist": ("edgelist", "", with_igraph("write_edgelist")),
    "ig.gml": ("gml", "id", with_igraph("write_gml")),
    "ig.graphml": ("graphml", "id", with_igraph("write_graphml")),
    "ig.graphmlz": ("graphmlz", "id", with_igraph("write_graphmlz")),
    "ig.leda": ("gw", "id", with_igraph("write_leda")),
    "ig.lgl": ("lgl", "ni", with_igraph("write_lgl")),
    "ig.ncol": ("ncol", "n", with_igraph("write_ncol")),
    "ig.pajek": ("net", "id", with_igraph("write_pajek")),
    "ig.pickle": ("pickle", "nid", with_igraph("write_pickle")),
    "pd.edges_csv": ("csv", "n", lambda g, f: nx.to_pandas_edgelist(g).to_csv(f)),
    "pd.edges_tsv": ("tsv", "n", lambda g, f: nx.to_pandas_edgelist(g).to_csv(f, sep="\t", index=False)),
    "pd.edges_excel": ("xlsx", "n", lambda g, f: nx.to_pandas_edgelist(g).to_excel(f)),
    "pd.edges_json": ("json", "n", lambda g, f: nx.to_pandas_edgelist(g).to_json(f)),
    "pd.unnamed_csv": ("csv", "n", lambda g, f: pd.DataFrame(list(g.edges)).to_csv(f)),
    "pd.unnamed_pairs": ("csv", "n", lambda g, f: pd.DataFrame(list(g.edges)).to_csv(f, index=False)),
    "pd.adjacency_csv": ("csv", "nid", lambda g, f: nx.to_pandas_adjacency(g).to_csv(f)),
    "pd.adjacency_excel": ("xlsx", "nid", lambda g, f: nx.to_pandas_adjacency(g).to_excel(f)),
    "np.savetxt": ("txt", "id", lambda g, f: np.savetxt(f, nx.to_numpy_array(g))),
    "np.savetxt_edges": ("txt", "", lambda g, f: np.savetxt(f, edge_array(g))),
    "np.save": ("npy", "id", lambda g, f: np.save(f, nx.to_numpy_array(g))),
    "np.save_edges": ("npy", "", lambda g, f: np.save(f, edge_array(g))),
    "np.savez": ("npz", "id", lambda g, f: np.savez(f, nx.to_numpy_array(g))),
    "sp.save_npz": ("npz", "id", lambda g, f: scipy.sparse.save_npz(f, sparse(g))),
    "sp.mmwrite": ("mtx", "id", lambda g, f: scipy.io.mmwrite(f, sparse(g))),
    "sp.mmwrite_dense": ("mtx", "id", lambda g, f: scipy.io.mmwrite(f, nx.to_numpy_array(g))),
    "sp.savemat": ("mat", "id", lambda g, f: scipy.io.savemat(f, {"A": sparse(g)})),
    "sp.savemat_dense": ("mat", "id", lambda g, f: scipy.io.savemat(f, {"A": nx.to_numpy_array(g)})),
}

cases = []
for label, g in graphs():
    position = {name: v for v, name in enumerate(g)}
    for writer, (extension, keeps, write) in WRITERS.items():
        if writer == "pd.unnamed_pairs" and label.endswith("numbers"):
            continue  # Among numbers, nothing tells the header "0,1" from an edge.
        file = f"{writer}-{label}.{extension}"
        try:
            write(g, file)
        except (nx.NetworkXNotImplemented, ig.InternalError, ImportError):
            continue  # The format cannot hold this graph, or an optional package is absent.
        cases.append(
            {
                "writer": writer,
                "file": file,
                "keeps": keeps,
                "directed": g.is_directed(),
                "names": [str(name) for name in g],
                "edges": [[position[a], position[b]] for a, b in g.edges],
            }
        )
print(json.dumps(cases))
