// The definition of a census, written out plainly and sharing nothing with the kernels. Tests hold them to it.
import { findArc } from "../csr/csr.ts";
import type { Census, ClassKey, KindGraph } from "./kind_graph.ts";

export function censusByDefinition(graph: KindGraph, size: number): Census {
  const census: Census = new Map();
  for (const [key] of occurrencesByDefinition(graph, size)) census.set(key, (census.get(key) ?? 0n) + 1n);
  return census;
}

/** Each connected set, with its class and an order of its vertices that gives the id and the labels. */
export function occurrencesByDefinition(graph: KindGraph, size: number): [ClassKey, number[]][] {
  const { offsets, targets } = graph;
  let sets = Array.from({ length: offsets.length - 1 }, (_, v) => [v]);
  for (let have = 1; have < size; have++) {
    const grown = sets.flatMap((set) =>
      set.flatMap((v) => [...targets.subarray(offsets[v], offsets[v + 1])]).filter((w) => !set.includes(w))
        .map((w) => [...set, w].sort((a, b) => a - b))
    );
    sets = [...new Map(grown.map((set) => [set.join(), set])).values()];
  }
  return sets.map((set) => {
    const { key, order } = ordersOf(set).map((order) => ({ order, ...spell(graph, order) })).reduce((least, next) => {
      const at = next.numbers.findIndex((number, i) => number !== least.numbers[i]);
      return at >= 0 && next.numbers[at] < least.numbers[at] ? next : least;
    });
    return [key, order];
  });
}

/** The id and the labels' ranks of these vertices in this order, and the key that they would make. */
export function spell(graph: KindGraph, order: readonly number[]): { numbers: number[]; key: ClassKey } {
  let id = 0;
  const ranks: number[] = [];
  order.forEach((from, i) =>
    order.forEach((to, j) => {
      const arc = findArc(graph, from, to);
      const rank = arc < 0 ? 0 : graph.pairKinds.ranks[graph.kinds[arc]];
      if (rank === 0) return;
      id += 2 ** (i * order.length + j);
      ranks.push(rank);
    })
  );
  return { numbers: [id, ...ranks], key: graph.pairKinds.labels.length > 0 ? `${id}:${ranks}` : `${id}` };
}

function ordersOf(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, i) => ordersOf(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}
