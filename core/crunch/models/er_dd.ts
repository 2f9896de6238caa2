import { newEdgeSet } from "../../../kernels/swaps/edge_set.ts";
import { sweep } from "../../../kernels/swaps/sweep.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Model, RandomSource } from "../plugin.ts";
import { complementOf, nonEdgeCountOf } from "./complement.ts";
import { endsOf, graphFromEnds } from "./ends.ts";

/** A sweep tries one swap at each end of each edge. Graphs get more than the fewest while that is cheap. */
const MIN_SWEEPS = 5;
const MAX_SWEEPS = 50;
const CHEAP_ATTEMPTS = 2_000_000;

export const ER_DD: Model = {
  name: "er_dd",
  description: "Uniform, with the data's degree at each vertex",
  generate(data: Graph, random: RandomSource): Graph {
    // A dense graph refuses nearly every swap. Its complement has fixed degrees too, and mixes quickly.
    if (data.edgeCount <= nonEdgeCountOf(data)) return rewire(data, random);
    return complementOf(rewire(complementOf(data), random));
  },
};

function rewire(graph: Graph, random: RandomSource): Graph {
  const ends = endsOf(graph);
  const edges = newEdgeSet(graph.vertexCount, graph.edgeCount);
  for (let end = 0; end < ends.length; end += 2) edges.add(ends[end], ends[end + 1]);
  const sweeps = Math.max(MIN_SWEEPS, Math.min(MAX_SWEEPS, Math.floor(CHEAP_ATTEMPTS / ends.length)));
  for (let done = 0; done < sweeps; done++) sweep({ ends, isOriented: false }, edges, random);
  return graphFromEnds(graph.vertexCount, ends);
}
