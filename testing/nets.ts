import { csrOf, Graph } from "../core/graph/graph.ts";
import type { BondNetwork } from "../core/structures/bond_network.ts";
import { Random } from "../kernels/base/random.ts";
import type { Csr } from "../kernels/csr/csr.ts";

export function listsOf({ offsets, targets }: Csr): number[][] {
  return Array.from({ length: offsets.length - 1 }, (_, v) => [...targets.subarray(offsets[v], offsets[v + 1])]);
}

/** A few sites with random bonds into the next cells, repeated. */
export function randomNet(seed: number, repeat: number[]): BondNetwork {
  const random = new Random(seed);
  const siteCount = 1 + random.below(4);
  const [A, B, C] = repeat;
  const edges: [number, number][] = [];
  for (let bond = 0; bond < siteCount + 3; bond++) {
    const [from, to] = [random.below(siteCount), random.below(siteCount)];
    const [da, db, dc] = repeat.map((cells) => cells > 1 ? cells + random.below(3) - 1 : 0);
    for (let cell = 0; cell < A * B * C; cell++) {
      const [a, b, c] = [Math.floor(cell / C / B), Math.floor(cell / C) % B, cell % C];
      edges.push([from + siteCount * cell, to + siteCount * ((c + dc) % C + C * ((b + db) % B + B * ((a + da) % A)))]);
    }
  }
  const graph = csrOf(Graph.fromEdges(edges.filter(([v, w]) => v !== w), { vertexCount: siteCount * A * B * C }));
  return { graph, siteCount, repeat };
}
