"""Measure the local structure of graphs and atoms, and get DataFrames.

>>> import networkx as nx
>>> import graphloupe as gl
>>> int(gl.orbits(nx.karate_club_graph()).loc[0, "o3"])  # The triangles at node 0.
18

Each function runs the command of its name, and its keywords are that command's options: `--max-size 8` is
`max_size=8`, `--no-header` is `header=False`, and `--for` is `for_`. `graphloupe COMMAND --help` lists them.

A graph is a path, a NetworkX or igraph graph, a DataFrame or list of edges, a SciPy or NumPy matrix, or a 2 × m
`edge_index` (with `num_nodes=` if the last nodes have no edge). Atoms are a path, ASE `Atoms` or an iterable of them,
or an MDAnalysis `Universe` or selection.
"""

from ._child import GraphloupeError, GraphloupeWarning
from ._materials import rings, sites, swatches
from ._networks import compare, crunch, ell_2_pairs, evaluate, mmd, motifs, orbits, predict, similarity, vcp
from ._report import Report

__all__ = [
    "GraphloupeError",
    "GraphloupeWarning",
    "Report",
    "compare",
    "crunch",
    "ell_2_pairs",
    "evaluate",
    "mmd",
    "motifs",
    "orbits",
    "predict",
    "rings",
    "similarity",
    "sites",
    "swatches",
    "vcp",
]
