"""MMD from its definition, with NetworkX and NumPy: mmd_peer.py A.g6 B.g6 tv|emd. It has no orbit statistic."""

import sys
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray


def degree(graph: nx.Graph) -> NDArray[Any]:
    return np.array(nx.degree_histogram(graph))


def clustering(graph: nx.Graph) -> NDArray[Any]:
    bins = [min(99, 200 * t // max(1, graph.degree[v] * (graph.degree[v] - 1))) for v, t in nx.triangles(graph).items()]
    return np.bincount(bins)


def spectral(graph: nx.Graph) -> NDArray[Any]:
    adjacency = nx.to_numpy_array(graph)
    degrees = adjacency.sum(axis=1)
    roots = np.sqrt(np.maximum(degrees, 1))
    values = np.linalg.eigvalsh((np.diag(degrees) - adjacency) / np.outer(roots, roots))
    return np.histogram(np.minimum(values, 2), bins=200, range=(-1e-5, 2))[0]


sets = [[nx.from_graph6_bytes(line.strip()) for line in open(path, "rb")] for path in sys.argv[1:3]]
print("statistic\tmmd2")
for describe, sigma, bin_distance in [(degree, 1, 1), (clustering, 0.1, 0.01), (spectral, 1, 1)]:
    histograms = [describe(graph) for graphs in sets for graph in graphs]
    width = max(map(len, histograms))
    rows = np.array([np.pad(h / h.sum(), (0, width - len(h))) for h in histograms])
    rows = rows / 2 if sys.argv[3] == "tv" else rows.cumsum(axis=1) * bin_distance
    k = np.array([np.exp(-(np.abs(rows - row).sum(axis=1) ** 2) / (2 * sigma**2)) for row in rows])
    n = len(sets[0])
    print(f"{describe.__name__}\t{k[:n, :n].mean() + k[n:, n:].mean() - 2 * k[:n, n:].mean():.12g}")
