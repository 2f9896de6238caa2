import type { Csr } from "../csr/csr.ts";

/** What can join two vertices. The kind of (v, w) says which of v → w and w → v exist, and their labels. 0 is neither. */
export interface PairKinds {
  readonly directed: boolean;
  /** The kind of (w, v), for each kind of (v, w). */
  readonly reversed: Int32Array;
  /** The label of v → w, as its place in `labels` from 1. It is 0 for no arc, and 1 for an arc where none has a label. */
  readonly ranks: Int32Array;
  /** Ascending as text. Empty without relations. */
  readonly labels: readonly string[];
}

/**
 * An undirected graph with a kind on each arc. Random networks should share the real one's `pairKinds` object, under
 * which tables of classes are kept from one census to the next.
 */
export interface KindGraph extends Csr {
  readonly kinds: Int32Array;
  readonly pairKinds: PairKinds;
}

/** The id in digits; with labels, then a colon and their ranks. Graphs with the same labels have the same keys. */
export type ClassKey = string;

/** The classes that occur, with their counts. */
export type Census = Map<ClassKey, bigint>;

export const SMALLEST_SIZE = 3;

export function largestSize({ directed, labels }: PairKinds): number {
  return directed || labels.length > 0 ? 5 : 7;
}

/** A count that comes to 0 is left out. */
export function addTo(census: Census, key: ClassKey, count: bigint): void {
  const sum = (census.get(key) ?? 0n) + count;
  if (sum === 0n) census.delete(key);
  else census.set(key, sum);
}

/** The items `first`, `first + step`, … of a job. Parts with one step cost about the same. */
export interface Part {
  readonly first: number;
  readonly step: number;
}

export const WHOLE: Part = { first: 0, step: 1 };
