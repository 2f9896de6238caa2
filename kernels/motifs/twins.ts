// Twins are vertices with the same neighbours and kinds, such as a hub's leaves. Any j of t twins are as good as any
// other j, so each count is a sum of terms c · C(t, j), with j under the size. The censuses of graphs that keep 0, 1, 2
// or a few more of the twins give every c, by Newton's differences, and so the census with all of them.
import { sharedInt32 } from "../base/arrays.ts";
import type { KindGraph } from "./kind_graph.ts";

/** The sets of at least `fewest` twins, the largest first. */
export function twinsIn({ offsets, targets, kinds }: KindGraph, fewest: number): number[][] {
  const sets = new Map<string, number[]>();
  for (let v = 0; v + 1 < offsets.length; v++) {
    let row = "";
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const w = targets[arc];
      if (offsets[w + 1] - offsets[w] < fewest) {
        row = "";
        break;
      }
      row += `${w}:${kinds[arc]} `;
    }
    if (row !== "" && !sets.get(row)?.push(v)) sets.set(row, [v]);
  }
  return [...sets.values()].filter(({ length }) => length >= fewest).sort((a, b) => b.length - a.length);
}

/** With only the first `kept[i]` of each set of twins. */
export function withFewerTwins(graph: KindGraph, twins: readonly number[][], kept: readonly number[]): KindGraph {
  const placeOf = new Int32Array(graph.offsets.length - 1);
  twins.forEach((set, i) => {
    for (let twin = kept[i]; twin < set.length; twin++) placeOf[set[twin]] = -1;
  });
  const vertices: number[] = [], arcs: number[] = [];
  for (let v = 0; v < placeOf.length; v++) if (placeOf[v] === 0) placeOf[v] = vertices.push(v) - 1;
  const offsets = sharedInt32(vertices.length + 1);
  vertices.forEach((v, place) => {
    for (let arc = graph.offsets[v]; arc < graph.offsets[v + 1]; arc++) {
      if (placeOf[graph.targets[arc]] >= 0) arcs.push(arc);
    }
    offsets[place + 1] = arcs.length;
  });
  const [targets, kinds] = [sharedInt32(arcs.length), sharedInt32(arcs.length)];
  arcs.forEach((arc, at) => {
    targets[at] = placeOf[graph.targets[arc]];
    kinds[at] = graph.kinds[arc];
  });
  return { offsets, targets, kinds, pairKinds: graph.pairKinds };
}

/** How many of each set to keep, and the factor with which that graph's census counts towards the whole. */
export function twinTerms(twins: readonly number[][], size: number): { kept: number[]; factor: bigint }[] {
  const terms = new Map<string, { kept: number[]; factor: bigint }>();
  // A connected set has a vertex besides the twins of one set, but two sets of twins may be joined to each other.
  const add = (kept: number[], left: number, factor: bigint): void => {
    const set = twins[kept.length];
    if (!set) {
      terms.set(kept.join(), { kept, factor: factor + (terms.get(kept.join())?.factor ?? 0n) });
      return;
    }
    for (let j = 0; j <= Math.min(left, size - 1, set.length); j++) {
      for (let k = 0; k <= j; k++) {
        add([...kept, k], left - j, factor * choose(set.length, j) * choose(j, k) * (-1n) ** BigInt(j - k));
      }
    }
  };
  add([], size, 1n);
  return [...terms.values()];
}

function choose(n: number, k: number): bigint {
  return k === 0 ? 1n : choose(n - 1, k - 1) * BigInt(n) / BigInt(k);
}
