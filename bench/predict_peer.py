"""Link prediction by hand: profiles from vcp_generate 4 1 0, piped into scikit-learn.

Usage: predict_peer.py TRAIN.in.gz TEST.tsv.gz GRAPHLOUPE...
Prints each test pair with its score. Its scratch file goes in the current folder.
"""

import io
import subprocess
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.ensemble import HistGradientBoostingClassifier

FOLDS = 10
NEGATIVES_PER_EDGE = 5

train_path, test_path, *graphloupe = sys.argv[1:]
lines = np.loadtxt(train_path, dtype=int)
vertex_count, edges = lines[0, 0], lines[1:]
test = np.loadtxt(test_path, dtype=int, skiprows=1)[:, :2]
random = np.random.default_rng(1)


def profiles(known: NDArray[Any], pairs: NDArray[Any]) -> NDArray[Any]:
    """A row for each pair, and then one for each pair reversed."""
    np.savetxt("fold.in", known, fmt="%d", header=f"{vertex_count} {len(known)}", comments="")
    text = "".join(f"{s} {t}\n" for s, t in np.vstack([pairs, pairs[:, ::-1]]).tolist())
    command = [*graphloupe, "vcp_generate", "4", "1", "0", "fold.in", "--from", "orca"]
    done = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=True)
    return np.loadtxt(io.BytesIO(done.stdout), dtype=np.int64)


def keys(pairs: NDArray[Any]) -> Any:
    return pairs.min(axis=1) * vertex_count + pairs.max(axis=1)


rows, labels = [], []
for fold in np.array_split(random.permutation(len(edges)), FOLDS):
    drawn = random.integers(vertex_count, size=(NEGATIVES_PER_EDGE * len(fold), 2))
    drawn = drawn[(drawn[:, 0] != drawn[:, 1]) & ~np.isin(keys(drawn), keys(edges))]
    rows.append(profiles(np.delete(edges, fold, axis=0), np.vstack([edges[fold], drawn])))
    labels += 2 * ([1] * len(fold) + [0] * len(drawn))

learner = HistGradientBoostingClassifier(max_iter=200, max_leaf_nodes=20, learning_rate=0.05, early_stopping=False)
scores = learner.fit(np.vstack(rows), labels).decision_function(profiles(edges, test)).reshape(2, -1).mean(axis=0)
print("source\ttarget\tscore")
for (s, t), score in zip(test, scores):
    print(s, t, score, sep="\t")
