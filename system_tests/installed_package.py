"""Tries an installed package on a small graph. Run it from a folder outside the checkout."""

import pandas as pd

import graphloupe as gl

paw = pd.DataFrame({"source": ["a", "b", "c", "c"], "target": ["b", "c", "a", "d"]})
counts = gl.orbits(paw)
# Orbit 0 is the degree, and orbit 3 counts triangles.
found = {node: (row.iloc[0], row.iloc[3]) for node, row in counts.iterrows()}
assert found == {"a": (2, 1), "b": (2, 1), "c": (3, 1), "d": (1, 0)}, counts
print(gl.__file__)
