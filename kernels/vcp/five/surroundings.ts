// How the graph looks from one vertex, the centre. What is known of another vertex is worked out when first asked for.
//
// The centre's neighbours are numbered by their places in its row. The mask of a vertex is the set of those that it is
// next to, kept as (word number, 32 bits) for each word that is not 0. So all masks together are no larger than the graph.
import {
  clearInts,
  countBits,
  type Int,
  type Ints,
  lowestBit,
  newInts,
  smaller,
  withoutLowestBit,
} from "../../wasm/portable.ts";
import type { FiveGraph } from "./records.ts";

/** A vertex has `Seen.width` of these. Each counts distinct arcs, so it fits an Int. */
export enum Seen {
  /** Walks of three steps from the centre. */
  walks,
  /** The triangles on its edges to the centre's neighbours. */
  edgeTriangles,
  /** Twice the edges within its mask; -1 until counted. */
  innerArcs,
  width,
}

export class Surroundings {
  centre: Int = -1;
  /** For each vertex, its place among the centre's neighbours, plus one; 0 if it has none. */
  readonly places: Ints;
  /** For each vertex, twice the neighbours that it shares with the centre, plus one if it has a place. */
  readonly ties: Ints;
  /** The mask of v is from `bounds[2 * v]` up to `bounds[2 * v + 1]`, which are 0 until `visit(v)`. */
  readonly masks: Ints;
  readonly bounds: Ints;
  readonly seen: Ints;
  /** One mask with all its words, between `spread` and `wipe`. */
  readonly wide: Ints;
  readonly #graph: FiveGraph;
  /** By place, the bounds of the mask of that vertex's upper neighbours alone, which is much quicker to make. */
  readonly #upBounds: Ints;
  readonly #visited: Ints;
  #visitedCount: Int = 0;
  #masksEnd: Int = 2;
  #walks: Int = 0;
  #edgeTriangles: Int = 0;

  constructor(graph: FiveGraph) {
    const { vertexCount, offsets } = graph;
    this.#graph = graph;
    this.places = newInts(vertexCount);
    this.ties = newInts(vertexCount);
    this.masks = newInts(3 * offsets[vertexCount] + 2);
    this.bounds = newInts(2 * vertexCount);
    this.seen = newInts(Seen.width * vertexCount);
    this.wide = newInts((vertexCount >> 5) + 1);
    this.#upBounds = newInts(2 * vertexCount);
    this.#visited = newInts(vertexCount);
  }

  moveTo(centre: Int): void {
    if (this.centre >= 0) this.#leave();
    this.centre = centre;
    const { offsets, targets } = this.#graph;
    const { places, ties } = this;
    const first = offsets[centre];
    for (let arc = first, end = offsets[centre + 1]; arc < end; arc++) {
      const v = targets[arc];
      places[v] = arc - first + 1;
      ties[v] += 1;
      this.#upBounds[2 * (arc - first)] = 0;
      for (let next = offsets[v], last = offsets[v + 1]; next < last; next++) {
        const w = targets[next];
        ties[w] += 2;
      }
    }
  }

  #leave(): void {
    const { vertexCount, offsets, targets, neighbourDegrees } = this.#graph;
    const { centre, places, ties, bounds } = this;
    const isWidespread = neighbourDegrees[centre] > vertexCount >> 4;
    if (isWidespread) clearInts(ties, 0, vertexCount);
    for (let arc = offsets[centre], end = offsets[centre + 1]; arc < end; arc++) {
      const v = targets[arc];
      places[v] = 0;
      if (isWidespread) continue;
      ties[v] = 0;
      for (let next = offsets[v], last = offsets[v + 1]; next < last; next++) ties[targets[next]] = 0;
    }
    for (let i = 0; i < this.#visitedCount; i++) bounds[2 * this.#visited[i]] = 0;
    this.#visitedCount = 0;
    this.#masksEnd = 2;
  }

  /** Makes the mask of `v` and its first two sums known. */
  visit(v: Int): void {
    if (this.bounds[2 * v] !== 0) return;
    const { offsets } = this.#graph;
    const { bounds, seen } = this;
    bounds[2 * v] = this.#masksEnd;
    this.#addMask(offsets[v], offsets[v + 1]);
    bounds[2 * v + 1] = this.#masksEnd;
    seen[Seen.width * v + Seen.walks] = this.#walks;
    seen[Seen.width * v + Seen.edgeTriangles] = this.#edgeTriangles;
    seen[Seen.width * v + Seen.innerArcs] = this.ties[v] >> 1 < 2 ? 0 : -1;
    this.#visited[this.#visitedCount] = v;
    this.#visitedCount++;
  }

  /** Appends the mask of some arcs of one row, and sets `#walks` and `#edgeTriangles` for them. */
  #addMask(firstArc: Int, endArc: Int): void {
    const { targets, trianglesOnArc } = this.#graph;
    const { places, ties, masks } = this;
    let at = this.#masksEnd - 2;
    let word = -1, bits = 0, walks = 0, edgeTriangles = 0;
    // The arcs that count are first found as bits, 32 at a time, which takes no branch and no store.
    for (let first = firstArc; first < endArc; first += 32) {
      let found = 0;
      for (let arc = smaller(first + 32, endArc) - 1; arc >= first; arc--) {
        const tie = ties[targets[arc]];
        walks += tie >> 1;
        found = (found << 1) | (tie & 1);
      }
      for (; found !== 0; found = withoutLowestBit(found)) {
        const arc = first + lowestBit(found);
        const place = places[targets[arc]] - 1;
        const isNewWord = (word - (place >> 5)) >> 31;
        at += isNewWord & 2;
        word = place >> 5;
        bits = (bits & ~isNewWord) | (1 << (place & 31));
        masks[at] = word;
        masks[at + 1] = bits;
        edgeTriangles += trianglesOnArc[arc];
      }
    }
    this.#masksEnd = at + 2;
    this.#walks = walks;
    this.#edgeTriangles = edgeTriangles;
  }

  /** `v` has been visited, and `wide` is clear. */
  innerArcs(v: Int): Int {
    const at = Seen.width * v + Seen.innerArcs;
    if (this.seen[at] < 0) this.seen[at] = 2 * this.#countInnerEdges(v);
    return this.seen[at];
  }

  #countInnerEdges(v: Int): Int {
    const { masks, bounds, wide } = this;
    const upBounds = this.#upBounds;
    let edges = 0;
    this.spread(v);
    for (let at = bounds[2 * v], end = bounds[2 * v + 1]; at < end; at += 2) {
      for (let rest = masks[at + 1]; rest !== 0; rest = withoutLowestBit(rest)) {
        const place = 32 * masks[at] + lowestBit(rest);
        if (upBounds[2 * place] === 0) this.#addUpMask(place);
        for (let next = upBounds[2 * place], last = upBounds[2 * place + 1]; next < last; next += 2) {
          edges += countBits(masks[next + 1] & wide[masks[next]]);
        }
      }
    }
    this.wipe(v);
    return edges;
  }

  #addUpMask(place: Int): void {
    const { offsets, upEnds, targets } = this.#graph;
    const v = targets[offsets[this.centre] + place];
    this.#upBounds[2 * place] = this.#masksEnd;
    this.#addMask(offsets[v], upEnds[v]);
    this.#upBounds[2 * place + 1] = this.#masksEnd;
  }

  spread(v: Int): void {
    const { masks, bounds, wide } = this;
    for (let at = bounds[2 * v], end = bounds[2 * v + 1]; at < end; at += 2) wide[masks[at]] = masks[at + 1];
  }

  wipe(v: Int): void {
    const { masks, bounds, wide } = this;
    for (let at = bounds[2 * v], end = bounds[2 * v + 1]; at < end; at += 2) wide[masks[at]] = 0;
  }
}
