"""Times a call of the Python package: python_call.py FORM SIZE EDGES OUTPUT.npy. Prints its seconds."""

import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

sys.path.insert(0, str(Path(__file__).parents[1] / "python"))
import graphloupe as gl


def graph_in(form: str, path: str) -> Any:
    edges = pd.read_csv(path, sep=" ", names=["source", "target"])
    if form == "NetworkX":
        import networkx as nx

        return nx.from_pandas_edgelist(edges)
    return {"a path": path, "a DataFrame": edges, "an edge_index": edges.to_numpy().T}[form]


form, size, path, output = sys.argv[1:]
graph = graph_in(form, path)
seconds = []
# Building a large graph is slow, so one process makes several calls.
for _ in range(3):
    began = time.perf_counter()
    table = gl.orbits(graph, size=size, quiet=True)
    seconds.append(time.perf_counter() - began)
print(np.median(seconds))
np.save(output, np.ascontiguousarray(table.sort_index()))
