// Meets each connected set once (Wernicke, 2006), but stops two vertices short: at the set's stem.
//
// Vertices are ranked by falling degree, and a set grows from its first, the root, so a hub's row is seldom read. The
// stem's neighbours are kept in a list. A set goes on with any of them past the last one that it took.
import { sharedInt32 } from "../base/arrays.ts";
import { accumulate } from "../csr/csr.ts";
import type { KindGraph, Part } from "./kind_graph.ts";
import type { Tally } from "./tally.ts";

export interface RankedGraph extends KindGraph {
  /** What each vertex was before. */
  readonly vertexOf: Int32Array;
}

export function rankByDegree(graph: KindGraph, ints: (length: number) => Int32Array = sharedInt32): RankedGraph {
  const { offsets: from, pairKinds } = graph;
  const vertexCount = from.length - 1;
  const [offsets, vertexOf] = [ints(vertexCount + 1), ints(vertexCount)];
  const [targets, kinds] = [ints(graph.targets.length), ints(graph.targets.length)];
  const next = new Int32Array(vertexCount + 2);
  for (let v = 0; v < vertexCount; v++) next[vertexCount - (from[v + 1] - from[v]) + 1]++;
  accumulate(next);
  for (let v = 0; v < vertexCount; v++) vertexOf[next[vertexCount - (from[v + 1] - from[v])]++] = v;
  for (let rank = 0; rank < vertexCount; rank++) {
    const v = vertexOf[rank];
    next[v] = offsets[rank];
    offsets[rank + 1] = offsets[rank] + from[v + 1] - from[v];
  }
  for (let rank = 0; rank < vertexCount; rank++) {
    for (let arc = from[vertexOf[rank]], end = from[vertexOf[rank] + 1]; arc < end; arc++) {
      const at = next[graph.targets[arc]]++;
      targets[at] = rank;
      kinds[at] = pairKinds.reversed[graph.kinds[arc]];
    }
  }
  return { offsets, targets, kinds, pairKinds, vertexOf };
}

/** How a walk numbers its patterns and nodes. */
export type Numbering = Pick<Tally, "patternWith" | "withoutLast" | "nodeWith">;

/** An item is an arc: the stems that start with its two ends, where it points to a later vertex. */
export class Walk<Numbers extends Numbering = Tally> {
  readonly graph: RankedGraph;
  /** The stem's vertices, in order of arrival. */
  readonly stem: Int32Array;
  /** The neighbours of the stem that are later than the root, and the pattern of each. */
  readonly listed: Int32Array;
  readonly patterns: Int32Array;
  /** Each vertex's place in that list, or -1. */
  readonly placeOf: Int32Array;
  tally: Numbers;
  /** By turn: the place that the vertex came from, and the list's end and the node once it had come. */
  readonly #places: Int32Array = new Int32Array(8).fill(-1);
  readonly #ends: Int32Array = new Int32Array(8);
  readonly #nodes: Int32Array = new Int32Array(8);
  /** The last turn taken, or -1. */
  #turn: number = -1;
  #item: number = 0;
  #step: number = 1;

  constructor(graph: RankedGraph, size: number, tally: Numbers) {
    this.graph = graph;
    this.tally = tally;
    this.stem = new Int32Array(size - 2);
    this.listed = new Int32Array(graph.vertexOf.length);
    this.patterns = new Int32Array(graph.vertexOf.length);
    this.placeOf = new Int32Array(graph.vertexOf.length).fill(-1);
  }

  get node(): number {
    return this.#nodes[this.#turn];
  }

  /** The set may go on with the places from here to `end`. */
  get from(): number {
    return this.#places[this.#turn] + 1;
  }

  get end(): number {
    return this.#ends[this.#turn];
  }

  /** The item in hand. */
  get item(): number {
    return this.#item;
  }

  start({ first, step }: Part): void {
    while (this.#turn >= 0) this.#drop();
    this.stem[0] = 0;
    this.#item = first - step;
    this.#step = step;
  }

  /** Moves to the part's next stem, if it has one. */
  next(): boolean {
    const last = this.stem.length - 1;
    let place = this.#turn > 1 ? this.#drop() + 1 : Infinity;
    while (true) {
      if (this.#turn >= 1 && place < this.end) {
        this.take(place);
      } else if (this.#turn > 1) {
        place = this.#drop() + 1;
        continue;
      } else if (!this.nextItem()) {
        return false;
      }
      if (this.#turn === last) return true;
      place = this.from;
    }
  }

  /** Moves to the next item's first two vertices. A stem of one vertex belongs to its last arc. */
  nextItem(): boolean {
    const { offsets, targets } = this.graph;
    while (this.#turn > 0) this.#drop();
    let root = this.stem[0];
    while ((this.#item += this.#step) < targets.length) {
      while (offsets[root + 1] <= this.#item) root++;
      if (targets[this.#item] < root || (this.stem.length === 1 && this.#item + 1 < offsets[root + 1])) continue;
      if (this.#turn === 0 && root !== this.stem[0]) this.#drop();
      if (this.#turn < 0) this.#arrive(root);
      if (this.stem.length > 1) this.take(this.placeOf[targets[this.#item]]);
      return true;
    }
    return false;
  }

  /** Adds a listed vertex to the stem. */
  take(place: number): void {
    this.#nodes[this.#turn + 1] = this.tally.nodeWith(this.node, this.patterns[place]);
    this.#places[this.#turn + 1] = place;
    this.#arrive(this.listed[place]);
  }

  #arrive(v: number): void {
    const { graph: { offsets, targets, kinds }, listed, patterns, placeOf, tally } = this;
    const turn = ++this.#turn;
    this.stem[turn] = v;
    const root = this.stem[0];
    const place = this.#places[turn];
    let end = turn === 0 ? 0 : this.#ends[turn - 1];
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const w = targets[arc];
      if (w <= root) continue;
      if (placeOf[w] < 0) {
        listed[end] = w;
        patterns[end] = 0;
        placeOf[w] = end++;
      }
      if (placeOf[w] > place) patterns[placeOf[w]] = tally.patternWith(patterns[placeOf[w]], turn, kinds[arc]);
    }
    this.#ends[turn] = end;
  }

  /** Undoes the last arrival, and returns its place. */
  #drop(): number {
    const { graph: { offsets, targets }, patterns, placeOf, tally } = this;
    const turn = this.#turn--;
    const v = this.stem[turn];
    const place = this.#places[turn];
    const end = turn === 0 ? 0 : this.#ends[turn - 1];
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const at = placeOf[targets[arc]];
      if (at >= end) placeOf[targets[arc]] = -1;
      else if (at > place) patterns[at] = tally.withoutLast(patterns[at]);
    }
    return place;
  }
}
