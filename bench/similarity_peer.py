"""The matrix of signature similarities in vectorised NumPy: similarity_peer.py ORBITS.npy WEIGHTS OUT.npy."""

import sys

import numpy as np


def main(orbits: str, listed_weights: str, output: str) -> None:
    counts = np.load(orbits).astype(np.float64)
    weights = np.array(listed_weights.split(","), dtype=np.float64)
    logs, scales = np.log(counts + 1), weights / weights.sum() / np.log(counts + 2)
    matrix = np.empty((len(counts), len(counts)))
    for row in range(len(counts)):
        matrix[row] = 1 - np.einsum("ij,ij->i", np.abs(logs - logs[row]), np.minimum(scales, scales[row]))
    np.save(output, matrix)


if __name__ == "__main__":
    main(*sys.argv[1:])
