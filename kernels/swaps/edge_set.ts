/** A set of undirected edges, without loops. */
export interface EdgeSet {
  has(u: number, v: number): boolean;
  /** Returns whether the edge is new. */
  add(u: number, v: number): boolean;
  delete(u: number, v: number): void;
  clear(): void;
}

/** Up to here, a bit for each pair takes at most 4 MB, and is quicker than hashing. */
const MOST_VERTICES_FOR_BITS = 1 << 13;

/** It never holds more than `capacity` edges at once. */
export function newEdgeSet(vertexCount: number, capacity: number): EdgeSet {
  return vertexCount <= MOST_VERTICES_FOR_BITS ? new PairBits(vertexCount) : new HashedEdges(capacity);
}

class PairBits implements EdgeSet {
  readonly #words: Int32Array;

  constructor(vertexCount: number) {
    this.#words = new Int32Array((pairNumber(vertexCount, 0) >> 5) + 1);
  }

  has(u: number, v: number): boolean {
    const pair = pairNumber(u, v);
    return (this.#words[pair >> 5] & (1 << pair)) !== 0;
  }

  add(u: number, v: number): boolean {
    const pair = pairNumber(u, v);
    const word = this.#words[pair >> 5];
    this.#words[pair >> 5] = word | (1 << pair);
    return (word & (1 << pair)) === 0;
  }

  delete(u: number, v: number): void {
    const pair = pairNumber(u, v);
    this.#words[pair >> 5] &= ~(1 << pair);
  }

  clear(): void {
    this.#words.fill(0);
  }
}

/** Which end is larger cannot be predicted, so this does not branch on it. */
function pairNumber(u: number, v: number): number {
  const excess = (v - u) & ((u - v) >> 31);
  const larger = (u + excess) | 0;
  return ((Math.imul(larger, larger - 1) >> 1) + v - excess) | 0;
}

/** A hash table with linear probing, at most a third full. */
class HashedEdges implements EdgeSet {
  /** Two words a slot: the larger end, which is 0 only when the slot is free, and the smaller. */
  readonly #words: Int32Array;
  readonly #slotMask: number;

  constructor(capacity: number) {
    let slotCount = 2;
    while (slotCount < 3 * capacity) slotCount *= 2;
    this.#words = new Int32Array(2 * slotCount);
    this.#slotMask = slotCount - 1;
  }

  has(u: number, v: number): boolean {
    return this.#words[2 * this.#find(u, v)] !== 0;
  }

  add(u: number, v: number): boolean {
    const word = 2 * this.#find(u, v);
    if (this.#words[word] !== 0) return false;
    this.#words[word] = Math.max(u, v);
    this.#words[word + 1] = Math.min(u, v);
    return true;
  }

  /** Later edges of the same run move back into the hole, so that deletions never slow the table. */
  delete(u: number, v: number): void {
    const words = this.#words;
    const mask = this.#slotMask;
    let hole = this.#find(u, v);
    if (words[2 * hole] === 0) return;
    for (let slot = (hole + 1) & mask; words[2 * slot] !== 0; slot = (slot + 1) & mask) {
      const displacement = (slot - hashOf(words[2 * slot], words[2 * slot + 1])) & mask;
      if (displacement < ((slot - hole) & mask)) continue;
      words[2 * hole] = words[2 * slot];
      words[2 * hole + 1] = words[2 * slot + 1];
      hole = slot;
    }
    words[2 * hole] = 0;
  }

  clear(): void {
    this.#words.fill(0);
  }

  /** The slot that holds the edge, or the free one where it belongs. */
  #find(u: number, v: number): number {
    const words = this.#words;
    const larger = Math.max(u, v);
    const smaller = Math.min(u, v);
    let slot = hashOf(larger, smaller) & this.#slotMask;
    while (words[2 * slot] !== 0 && (words[2 * slot] !== larger || words[2 * slot + 1] !== smaller)) {
      slot = (slot + 1) & this.#slotMask;
    }
    return slot;
  }
}

function hashOf(larger: number, smaller: number): number {
  const joined = Math.imul(larger, 0x9e3779b1) ^ smaller;
  const mixed = Math.imul(joined ^ (joined >>> 16), 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}
