// Ordered pairs by distance, by breadth-first search from 128 sources at once, one bit each (Then and others, 2014).
import {
  type BitSet,
  type BitSets,
  countMembers,
  differenceOf,
  type Double,
  type Doubles,
  emptySet,
  hasMembers,
  type Int,
  type Ints,
  larger,
  newBitSets,
  newInts,
  setOf,
  smaller,
  unionOf,
} from "../wasm/portable.ts";

export const SOURCES_PER_SEARCH: Int = 128;

export class DistanceSearch {
  readonly #vertexCount: Int;
  readonly #offsets: Ints;
  readonly #targets: Ints;
  /** For each vertex, the sources that have reached it; that reached it in the last step; and that come in this one. */
  readonly #seen: BitSets;
  readonly #front: BitSets;
  readonly #next: BitSets;
  /** The vertices of the last step and of this one. */
  readonly #frontList: Ints;
  readonly #nextList: Ints;
  #frontCount: Int = 0;
  #frontArcs: Int = 0;

  constructor(vertexCount: Int, offsets: Ints, targets: Ints) {
    this.#vertexCount = vertexCount;
    this.#offsets = offsets;
    this.#targets = targets;
    this.#seen = newBitSets(vertexCount);
    this.#front = newBitSets(vertexCount);
    this.#next = newBitSets(vertexCount);
    this.#frontList = newInts(vertexCount + 1);
    this.#nextList = newInts(vertexCount + 1);
  }

  /** Adds to `pairs[d]` the vertices at distance d from each of `first` up to `end`. Returns the largest d. */
  searchFrom(first: Int, end: Int, pairs: Doubles): Int {
    let farthest: Int = 0;
    for (let start = first; start < end; start += SOURCES_PER_SEARCH) {
      farthest = larger(farthest, this.#search(start, smaller(SOURCES_PER_SEARCH, end - start), pairs));
    }
    return farthest;
  }

  #search(first: Int, count: Int, pairs: Doubles): Int {
    const seen = this.#seen;
    const arcCount = this.#offsets[this.#vertexCount];
    for (let v = 0, end = this.#vertexCount; v < end; v++) seen[v] = emptySet();
    let all = emptySet();
    for (let i = 0; i < count; i++) {
      all = unionOf(all, setOf(i));
      this.#next[first + i] = setOf(i);
      this.#nextList[i] = first + i;
    }
    this.#advance(count);
    let distance: Int = 0;
    while (this.#frontCount > 0) {
      const found = this.#advance(this.#frontArcs > arcCount >> 1 ? this.#pull(all) : this.#push());
      if (found === 0) break;
      distance++;
      pairs[distance] += found;
    }
    return distance;
  }

  /** Makes a new front of what has come to `count` vertices for the first time, and returns how much that is. */
  #advance(count: Int): Double {
    const offsets = this.#offsets, seen = this.#seen, front = this.#front, next = this.#next;
    const frontList = this.#frontList, nextList = this.#nextList;
    for (let i = 0, end = this.#frontCount; i < end; i++) front[frontList[i]] = emptySet();
    let found: Double = 0;
    let frontCount: Int = 0, frontArcs: Int = 0;
    for (let i = 0; i < count; i++) {
      const v = nextList[i];
      const fresh = differenceOf(next[v], seen[v]);
      const isReached = hasMembers(fresh);
      next[v] = emptySet();
      seen[v] = unionOf(seen[v], fresh);
      front[v] = fresh;
      frontList[frontCount] = v;
      frontCount += isReached;
      frontArcs += (offsets[v + 1] - offsets[v]) & -isReached;
      found += countMembers(fresh);
    }
    this.#frontCount = frontCount;
    this.#frontArcs = frontArcs;
    return found;
  }

  /** A small front tells its neighbours. */
  #push(): Int {
    const offsets = this.#offsets, targets = this.#targets, next = this.#next, nextList = this.#nextList;
    let count: Int = 0;
    for (let i = 0, frontCount = this.#frontCount; i < frontCount; i++) {
      const v = this.#frontList[i];
      const waves = this.#front[v];
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
        const w = targets[arc];
        const earlier = next[w];
        next[w] = unionOf(earlier, waves);
        nextList[count] = w;
        count += 1 - hasMembers(earlier);
      }
    }
    return count;
  }

  /** With a large front, each unfinished vertex asks its neighbours, which needs no scattered write. */
  #pull(all: BitSet): Int {
    const offsets = this.#offsets, targets = this.#targets, seen = this.#seen, front = this.#front;
    let count: Int = 0;
    for (let v = 0, vertexCount = this.#vertexCount; v < vertexCount; v++) {
      if (hasMembers(differenceOf(all, seen[v])) === 0) continue;
      let waves = emptySet();
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) waves = unionOf(waves, front[targets[arc]]);
      this.#next[v] = waves;
      this.#nextList[count++] = v;
    }
    return count;
  }
}
