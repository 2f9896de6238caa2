"""The counts of a directed census by igraph, a line each: motifs_peer.py EDGES SIZE RANDOM_NETWORKS."""

import sys

import igraph

SWAPS_PER_EDGE = 10

graph = igraph.Graph.Read_Edgelist(sys.argv[1], directed=True)
size, networks = int(sys.argv[2]), int(sys.argv[3])
for count in graph.motifs_randesu(size):
    if count > 0:
        print(int(count))
for _ in range(networks):
    graph.rewire(SWAPS_PER_EDGE * graph.ecount())
    graph.motifs_randesu(size)
