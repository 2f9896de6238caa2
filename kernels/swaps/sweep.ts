// Double edge swaps: a–b and c–d become a–d and c–b, unless that makes a loop or joins a pair twice. A swap is undone by
// the same choice of ends, and a refused one counts as a step, so every step preserves the uniform distribution.
// Stopping after so many successes would favour the graphs that allow many swaps.
import type { EdgeSet } from "./edge_set.ts";

/** Edges that may swap with each other. Edge e joins `ends[2e]` and `ends[2e + 1]`. */
export interface SwapGroup {
  readonly ends: Int32Array;
  /** Each edge runs from its first end, which stays, and the edges are in order of those. */
  readonly isOriented: boolean;
}

interface Chooser {
  below(limit: number): number;
}

/** Tries one swap at each end that may move, and returns how many succeeded. `joined` has the pairs of every group. */
export function sweep(
  { ends, isOriented }: SwapGroup,
  joined: EdgeSet,
  random: Chooser,
): number {
  const shift = isOriented ? 1 : 0;
  const choices = ends.length >> shift;
  let successes = 0;
  for (let end = shift; end < ends.length; end += 1 + shift) {
    const otherEnd = random.below(choices) << shift | shift;
    const a = ends[end ^ 1];
    const b = ends[end];
    const c = ends[otherEnd ^ 1];
    const d = ends[otherEnd];
    if (c === b) {
      if (isOriented && joined.has(a, d) && reverseTriangle(ends, end, otherEnd)) successes++;
      continue;
    }
    if (a === d || joined.has(a, d) || joined.has(c, b)) continue;
    joined.delete(a, b);
    joined.delete(c, d);
    joined.add(a, d);
    joined.add(c, b);
    ends[end] = d;
    ends[otherEnd] = b;
    successes++;
  }
  return successes;
}

/** Given the heads of a → b and b → c, turns both round with c → a, if the group has it. No swap can do that. */
function reverseTriangle(ends: Int32Array, first: number, second: number): boolean {
  const [a, b, c] = [ends[first - 1], ends[first], ends[second]];
  let low = 0;
  for (let high = ends.length >> 1; low < high;) {
    const middle = (low + high) >>> 1;
    if (ends[2 * middle] < c) low = middle + 1;
    else high = middle;
  }
  for (let third = 2 * low + 1; third < ends.length && ends[third - 1] === c; third += 2) {
    if (ends[third] !== a) continue;
    ends[first] = c;
    ends[second] = a;
    ends[third] = b;
    return true;
  }
  return false;
}

/**
 * Tries to pass three ends round, which the same three in the opposite order undo. Where a pair may be joined only one
 * way, some graphs cannot be reached by swaps and reversals alone.
 */
export function rotateThree({ ends, isOriented }: SwapGroup, joined: EdgeSet, random: Chooser): void {
  const head = isOriented ? 1 : 0;
  const i = random.below(ends.length) | head,
    j = random.below(ends.length) | head,
    k = random.below(ends.length) | head;
  if (i >> 1 === j >> 1 || j >> 1 === k >> 1 || k >> 1 === i >> 1) return;
  const a = ends[i ^ 1], b = ends[i], c = ends[j ^ 1], d = ends[j], e = ends[k ^ 1], f = ends[k];
  if (a === d || c === f || e === b) return;
  joined.delete(a, b);
  joined.delete(c, d);
  joined.delete(e, f);
  if (joined.add(a, d)) {
    if (joined.add(c, f)) {
      if (joined.add(e, b)) {
        ends[i] = d;
        ends[j] = f;
        ends[k] = b;
        return;
      }
      joined.delete(c, f);
    }
    joined.delete(a, d);
  }
  joined.add(a, b);
  joined.add(c, d);
  joined.add(e, f);
}
