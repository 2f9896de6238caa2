import type { Graph } from "../../graph/graph.ts";
import type { Model, RandomSource } from "../plugin.ts";
import { complementOf, nonEdgeCountOf } from "./complement.ts";
import { newEdgeSet } from "../../../kernels/swaps/edge_set.ts";
import { graphFromEnds } from "./ends.ts";

export const ER: Model = {
  name: "er",
  description: "Erdős–Rényi: uniform, with the data's number of edges",
  generate(data: Graph, random: RandomSource): Graph {
    // Drawing whichever are fewer, edges or non-edges, leaves at least half of the pairs free at every draw.
    const nonEdgeCount = nonEdgeCountOf(data);
    if (data.edgeCount <= nonEdgeCount) return drawEdges(data.vertexCount, data.edgeCount, random);
    return complementOf(drawEdges(data.vertexCount, nonEdgeCount, random));
  },
};

function drawEdges(vertexCount: number, edgeCount: number, random: RandomSource): Graph {
  const drawn = newEdgeSet(vertexCount, edgeCount);
  const ends = new Int32Array(2 * edgeCount);
  for (let filled = 0; filled < ends.length;) {
    const u = random.below(vertexCount);
    const v = random.below(vertexCount);
    if (u === v || !drawn.add(u, v)) continue;
    ends[filled++] = u;
    ends[filled++] = v;
  }
  return graphFromEnds(vertexCount, ends);
}
