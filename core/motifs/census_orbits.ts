// The census of a plain graph from its orbits: an occurrence touches an orbit once for each position that has it.
import { GRAPHLETS } from "../../kernels/graphlets/graphlets.ts";
import { canonicalOrder, keyOf } from "../../kernels/motifs/classes.ts";
import { addTo, type Census, type KindGraph } from "../../kernels/motifs/kind_graph.ts";
import { countOrbitTable } from "../graphlets/count.ts";

export async function censusFromOrbits(graph: KindGraph, size: 4 | 5, threads?: number): Promise<Census> {
  const { offsets, targets } = graph;
  const { orbitCount, counts, large } = await countOrbitTable({ offsets, targets }, { size, threads });
  const census: Census = new Map();
  for (const { edges, orbits } of GRAPHLETS.filter(({ orbits }) => orbits.length === size)) {
    const matrix = new Int32Array(size * size);
    for (const [v, w] of edges) matrix[v * size + w] = matrix[w * size + v] = 1;
    let sum = 0n;
    for (let at = orbits[0]; at < counts.length; at += orbitCount) sum += large.get(at) ?? BigInt(counts[at]);
    const positions = orbits.filter((orbit) => orbit === orbits[0]).length;
    addTo(census, keyOf(matrix, canonicalOrder(matrix, size), graph.pairKinds), sum / BigInt(positions));
  }
  return census;
}
