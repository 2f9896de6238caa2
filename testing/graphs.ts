import { EdgeList } from "../core/graph/graph_builder.ts";
import { Random } from "../kernels/base/random.ts";
import { type Edge, Graph } from "../mod.ts";

/** Each pair, or ordered pair, is an edge with chance `density`. Masks come from a palette of `maskCount`. */
export function randomGraph(
  seed: number,
  vertexCount: number,
  density: number,
  { r = 1, directed = false, maskCount = 50 } = {},
) {
  const random = new Random(seed);
  const randomMask = () => BigInt(`0b${Array.from({ length: r }, () => random.below(2)).join("")}`) || 1n;
  const masks = Array.from({ length: maskCount }, randomMask);
  const edges: Edge[] = [];
  for (let u = 0; u < vertexCount; u++) {
    for (let v = directed ? 0 : u + 1; v < vertexCount; v++) {
      if (u !== v && random.fraction() < density) edges.push(r > 1 ? [u, v, masks[random.below(maskCount)]] : [u, v]);
    }
  }
  return Graph.fromEdges(edges, { vertexCount, directed });
}

export function star(leaves: number) {
  return Graph.fromEdges(Array.from({ length: leaves }, (_, leaf) => [0, leaf + 1] as const));
}

export function choose(n: number | bigint, k: number) {
  let result = 1n;
  for (let i = 0n; i < k; i++) result = result * (BigInt(n) - i) / (i + 1n);
  return result;
}

/** A graph as sorted lines of "from to mask", by name. */
export function arcsOf(graph: Graph) {
  const vertices = Array.from({ length: graph.vertexCount }, (_, v) => v);
  return vertices.flatMap((v) =>
    [...graph.neighbours(v)].map((w) => `${graph.nameOf(v)} ${graph.nameOf(w)} ${graph.mask(v, w)}`)
  ).sort();
}

/** Its square passes 2^31. */
export const MANY = 50_000;

/** Hubs 0, 1, … are joined to each other and to `MANY` shared leaves. Then hubs 0 and 1 each have `own` more. */
export function joinedHubs(hubs: number, own: number = 0, lone: number = 0) {
  const edges = new EdgeList();
  for (let hub = 0; hub < hubs; hub++) for (let v = hub + 1; v < hubs + MANY; v++) edges.add(hub, v);
  for (let leaf = 0; leaf < 2 * own; leaf++) edges.add(leaf % 2, hubs + MANY + leaf);
  return edges.build(hubs + MANY + 2 * own + lone, false).graph;
}
