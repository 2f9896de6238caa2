// Each booster leaves out a quarter of the pairs, in whichever fold they come. Their mean is steadier than any one, and
// each pair has a score from a booster that never saw it.
import { singleSets } from "../../../kernels/base/union_find.ts";
import type { BinnedMatrix } from "../../../kernels/boosting/binning.ts";
import type { Csr } from "../../../kernels/csr/csr.ts";
import { crc32 } from "../../text/unpack/decoding/crc32.ts";

export const QUARTERS = 4;

/** Whichever way round the pair is given. */
export function quarterOf(s: number, t: number): number {
  const hash = Math.imul(Math.imul(Math.min(s, t), 0x9e3779b1) ^ Math.max(s, t), 0x85ebca6b);
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35) >>> 30;
}

/** A pair's quarter goes by its vertices' numbers, so only in the very same graph is it known which booster left it out. */
export function fingerprintOf({ offsets, targets }: Csr): number {
  return [offsets, targets].reduce(
    (sum, { buffer, byteOffset, byteLength }) => crc32(new Uint8Array(buffer, byteOffset, byteLength), sum),
    0,
  );
}

export interface Lesson {
  readonly matrix: BinnedMatrix;
  readonly labels: Uint8Array;
}

/** The rows that are not in one quarter. */
export function lessonWithout(
  quarter: number,
  quarters: Uint8Array,
  { matrix: { bins, edges, rows, columns }, labels }: Lesson,
): Lesson {
  const kept = singleSets(rows).filter((row) => quarters[row] !== quarter);
  const into = new Uint8Array(kept.length * columns);
  for (let column = 0; column < columns; column++) {
    gather(bins.subarray(column * rows), kept, into.subarray(column * kept.length));
  }
  return {
    matrix: { rows: kept.length, columns, edges, bins: into },
    labels: gather(labels, kept, new Uint8Array(kept.length)),
  };
}

function gather(from: Uint8Array, places: Int32Array, into: Uint8Array): Uint8Array {
  for (let i = 0; i < places.length; i++) into[i] = from[places[i]];
  return into;
}
