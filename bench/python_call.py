"""Times one call of the Python package: python_call.py FORM SIZE EDGES OUTPUT.npy. Prints its seconds."""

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
began = time.perf_counter()
table = gl.orbits(graph, size=size, quiet=True)
print(time.perf_counter() - began)
np.save(output, np.ascontiguousarray(table.sort_index()))
