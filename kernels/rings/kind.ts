import type { WorkMeter } from "../base/work_meter.ts";
import type { Csr } from "../csr/csr.ts";
import type { BondGraph } from "../swatches/environment.ts";

/** Where rings are sought. No closed walk of up to `maxSize` edges wraps around the block of cells. */
export interface RingSpace {
  /** Without its trees. */
  readonly graph: BondGraph;
  /** If given, detours are sought in this. They are the same, but the trees decide the order in which they come. */
  readonly withTrees?: Csr;
  /** Site i of cell (a, b, c) is vertex i + siteCount × (c + C × (b + B × a)). */
  readonly siteCount: number;
  /** A, B and C. */
  readonly repeat: readonly number[];
  readonly maxSize: number;
}

export interface RingSink {
  /**
   * A ring, in order, whose first `finders` vertices find it as starts. A ring and its periodic copies may come many
   * times, and exactly once with `isCounted`.
   */
  add(ring: Int32Array, size: number, finders: number, isCounted: boolean): void;
}

export interface RingSearch {
  findFrom(site: number): void;
}

export interface RingKind {
  /** As in "King rings". */
  readonly title: string;
  /** How many ring sizes a site of some degree keeps in the memo. */
  slotsAt?(degree: number): number;
  createSearch(space: RingSpace, memo: SizeMemo | undefined, sink: RingSink, work: WorkMeter): RingSearch;
}

/** The size of the shortest rings at each bond or angle, or 0 if not yet known. Threads that race write the same. */
export interface SizeMemo {
  /** Each site's first slot. */
  readonly starts: Int32Array;
  readonly sizes: Uint8Array;
}
