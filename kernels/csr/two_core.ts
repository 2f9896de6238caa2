import { sharedInt32 } from "../base/arrays.ts";
import type { Csr } from "./csr.ts";

/** An undirected graph without the edges of its trees, whether they hang off it or stand alone. Vertices keep their numbers. */
export function twoCore({ offsets, targets }: Csr): Csr {
  const vertexCount = offsets.length - 1;
  const degrees = new Int32Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) degrees[v] = offsets[v + 1] - offsets[v];
  let arcCount = targets.length;
  for (let first = 0; first < vertexCount; first++) {
    for (let leaf = first; degrees[leaf] === 1; arcCount -= 2) {
      let arc = offsets[leaf];
      while (degrees[targets[arc]] === 0) arc++;
      degrees[leaf] = 0;
      degrees[leaf = targets[arc]]--;
    }
  }
  if (arcCount === targets.length) return { offsets, targets };
  const core = { offsets: sharedInt32(vertexCount + 1), targets: sharedInt32(arcCount) };
  for (let v = 0, kept = 0; v < vertexCount; v++) {
    for (let arc = offsets[v]; degrees[v] > 0 && arc < offsets[v + 1]; arc++) {
      if (degrees[targets[arc]] > 0) core.targets[kept++] = targets[arc];
    }
    core.offsets[v + 1] = kept;
  }
  return core;
}
