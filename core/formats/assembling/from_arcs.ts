import { toUndirected } from "../../graph/csr_graph.ts";
import type { BuiltGraph, EdgeList } from "../../graph/graph_builder.ts";
import type { Names } from "../../graph/names.ts";

/** A graph from lists that may give an edge at both of its ends, which is then no repeat. */
export function buildFromArcs(arcs: EdgeList, names: Names, directed: boolean): BuiltGraph {
  const built = arcs.build(names.count, true);
  return { ...built, graph: { ...directed ? built.graph : toUndirected(built.graph, false), names } };
}
