import { type BuiltGraph, EdgeList } from "../../graph/graph_builder.ts";
import { toUndirected } from "../../graph/csr_graph.ts";
import type { Names } from "../../graph/names.ts";

/** The content of a file that may list both edges and arcs. */
export class MixedEdges {
  readonly edges: EdgeList = new EdgeList();
  readonly arcs: EdgeList = new EdgeList();

  /** One arc makes the graph directed, and each edge then counts both ways. */
  build(vertexCount: number, isDirectedIfEmpty: boolean, note: (note: string) => void): BuiltGraph {
    const { edges, arcs } = this;
    if (arcs.length === 0) return edges.build(vertexCount, edges.length === 0 && isDirectedIfEmpty);
    if (edges.length > 0) note("The file has both edges and arcs. Took each edge as two arcs");
    const maskIds = edges.masks.finish(edges.length);
    for (let i = 0; i < edges.length; i++) {
      const [v, w] = [edges.sources.values[i], edges.targets.values[i]];
      const mask = maskIds && edges.masks.palette.masks[maskIds[i]];
      arcs.add(v, w, mask);
      if (v !== w) arcs.add(w, v, mask);
    }
    return arcs.build(vertexCount, true);
  }
}

/** A graph from lists that may give an edge at both of its ends, which is then no repeat. */
export function buildFromArcs(arcs: EdgeList, names: Names, directed: boolean): BuiltGraph {
  const built = arcs.build(names.count, true);
  return { ...built, graph: { ...directed ? built.graph : toUndirected(built.graph, false), names } };
}
