// Classes of small subgraphs, with mfinder's ids. A subgraph is a square matrix of ranks, row by row: see PairKinds.
import type { ClassKey, PairKinds } from "./kind_graph.ts";

export interface MotifClass {
  readonly key: ClassKey;
  readonly size: number;
  /** mfinder's: the arc i → j is bit i·size + j. */
  readonly id: number;
  /** Between positions, in the order of the bits. An undirected edge is both arcs. */
  readonly arcs: readonly (readonly [from: number, to: number])[];
  /** One for each arc. Empty without relations. */
  readonly labels: readonly string[];
  /** For each position, the first one that a symmetry of the class takes it to. */
  readonly alike: readonly number[];
}

const knownOrders: Uint8Array[] = [];

/** Every order of `size` positions, end to end, in dictionary order. */
function ordersOf(size: number): Uint8Array {
  if (size === 1) return Uint8Array.of(0);
  if (knownOrders[size]) return knownOrders[size];
  const shorter = ordersOf(size - 1);
  const orders = new Uint8Array(shorter.length / (size - 1) * size * size);
  for (let first = 0, at = 0; first < size; first++) {
    for (let i = 0; i < shorter.length; i++) {
      if (i % (size - 1) === 0) orders[at++] = first;
      orders[at++] = shorter[i] + (shorter[i] >= first ? 1 : 0);
    }
  }
  return knownOrders[size] = orders;
}

/** Compares the matrix in the orders that start at `a` and `b`: by id, then by labels. */
function compareOrders(matrix: Int32Array, size: number, orders: Uint8Array, a: number, b: number): number {
  let byLabels = 0;
  for (let i = size - 1; i >= 0; i--) {
    const rowA = orders[a + i] * size;
    const rowB = orders[b + i] * size;
    for (let j = size - 1; j >= 0; j--) {
      const rankA = matrix[rowA + orders[a + j]];
      const rankB = matrix[rowB + orders[b + j]];
      if (rankA === rankB) continue;
      if (rankA === 0 || rankB === 0) return rankA - rankB;
      byLabels = rankA - rankB;
    }
  }
  return byLabels;
}

/** The row of the matrix that stands at each position of its class. */
export function canonicalOrder(matrix: Int32Array, size: number): Uint8Array {
  const orders = ordersOf(size);
  let least = 0;
  for (let at = size; at < orders.length; at += size) {
    if (compareOrders(matrix, size, orders, at, least) < 0) least = at;
  }
  return orders.subarray(least, least + size);
}

export function keyOf(matrix: Int32Array, order: Uint8Array, { labels }: PairKinds): ClassKey {
  const size = order.length;
  let id = 0;
  let ranks = "";
  for (let i = 0, bit = 1; i < size; i++) {
    for (let j = 0; j < size; j++, bit *= 2) {
      const rank = matrix[order[i] * size + order[j]];
      if (rank === 0) continue;
      if (labels.length > 0) ranks += (id === 0 ? ":" : ",") + rank;
      id += bit;
    }
  }
  return id + ranks;
}

export function describeClass(key: ClassKey, size: number, { labels }: Pick<PairKinds, "labels">): MotifClass {
  const [id, ...ranks] = key.split(/[:,]/).map(Number);
  const matrix = new Int32Array(size * size);
  const arcs: [number, number][] = [];
  for (let bit = 0; bit < matrix.length; bit++) {
    if (Math.floor(id / 2 ** bit) % 2 === 0) continue;
    matrix[bit] = ranks[arcs.length] ?? 1;
    arcs.push([Math.floor(bit / size), bit % size]);
  }
  const orders = ordersOf(size);
  const alike = [...orders.subarray(0, size)];
  for (let at = size; at < orders.length; at += size) {
    if (compareOrders(matrix, size, orders, at, 0) !== 0) continue;
    for (let i = 0; i < size; i++) alike[i] = Math.min(alike[i], orders[at + i]);
  }
  return { key, size, id, arcs, labels: ranks.map((rank) => labels[rank - 1]), alike };
}
