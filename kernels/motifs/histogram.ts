import { withRoom } from "../base/arrays.ts";
import type { Tally } from "./tally.ts";

/** How many of some vertices have each pattern. */
export class Histogram {
  counts: Int32Array = new Int32Array(64);
  /** The patterns that occur, up to `length`. */
  patterns: Int32Array = new Int32Array(64);
  length: number = 0;

  /** Forgets what it held, and counts `patterns[from..end)`. */
  fill(patterns: Int32Array, from: number, end: number): void {
    while (this.length > 0) this.counts[this.patterns[--this.length]] = 0;
    for (let i = from; i < end; i++) {
      const pattern = patterns[i];
      if (pattern >= this.counts.length) {
        this.counts = withRoom(this.counts, pattern + 1);
        this.patterns = withRoom(this.patterns, this.counts.length);
      }
      if (this.counts[pattern]++ === 0) this.patterns[this.length++] = pattern;
    }
  }

  /** Counts `node` with each two of the vertices, as if those had no arc. */
  addPairs(tally: Tally, node: number): void {
    const { counts, patterns, length } = this;
    for (let i = 0; i < length; i++) {
      for (let j = i; j < length; j++) {
        const p = Math.min(patterns[i], patterns[j]);
        const q = Math.max(patterns[i], patterns[j]);
        tally.addPairs(node, p, counts[p], q, counts[q]);
      }
    }
  }
}
