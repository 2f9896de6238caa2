import { IntList } from "../base/arrays.ts";
import { findSet, joinSets, singleSets } from "../base/union_find.ts";
import type { Csr } from "./csr.ts";

/** The number of vertices in each component of an undirected graph. */
export function componentSizes({ offsets, targets }: Csr): Int32Array {
  const parent = singleSets(offsets.length - 1);
  for (let v = 0; v < parent.length; v++) {
    for (let arc = offsets[v]; arc < offsets[v + 1] && targets[arc] < v; arc++) joinSets(parent, v, targets[arc]);
  }
  // A set's representative is its least vertex, so it is met first.
  const placeOf = new Int32Array(parent.length);
  const sizes = new IntList();
  for (let v = 0; v < parent.length; v++) {
    const first = findSet(parent, v);
    if (first === v) {
      placeOf[v] = sizes.length;
      sizes.push(0);
    }
    sizes.values[placeOf[first]]++;
  }
  return sizes.view();
}

/** 1 or -1 for each vertex, and 1 for the first of each component. Nothing if there is an odd cycle. */
export function twoColouring({ offsets, targets }: Csr): Int8Array | undefined {
  const side = new Int8Array(offsets.length - 1);
  const queue = new Int32Array(side.length);
  for (let seed = 0, count = 0; seed < side.length; seed++) {
    if (side[seed] !== 0) continue;
    side[queue[count++] = seed] = 1;
    for (let head = count - 1; head < count; head++) {
      const v = queue[head];
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        if (side[targets[arc]] === side[v]) return undefined;
        if (side[targets[arc]] === 0) side[queue[count++] = targets[arc]] = -side[v];
      }
    }
  }
  return side;
}
