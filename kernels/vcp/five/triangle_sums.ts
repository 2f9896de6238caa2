// The triangles that involve both ends of a pair. Those with one corner next to the partner are sums of what the anchor
// sees. Those with two lie on an edge between its neighbours, where the third corners are what two masks share.
import {
  type Bytes,
  countBits,
  type Double,
  type Doubles,
  type Int,
  type Ints,
  lowestBit,
  newBytes,
  newInts,
  smaller,
  withoutLowestBit,
} from "../../wasm/portable.ts";
import type { Common } from "./common.ts";
import { type FiveGraph, Near, setTriangles } from "./records.ts";
import { Seen, type Surroundings } from "./surroundings.ts";

export class TriangleSums {
  readonly #graph: FiveGraph;
  readonly #around: Surroundings;
  readonly #common: Common;
  /** The partner's neighbours that are, or are next to, neighbours of the anchor. No others are on such an edge. */
  readonly #close: Ints;
  readonly #isClose: Bytes;

  constructor(graph: FiveGraph, around: Surroundings, common: Common) {
    this.#graph = graph;
    this.#around = around;
    this.#common = common;
    this.#close = newInts(graph.vertexCount);
    this.#isClose = newBytes(graph.vertexCount);
  }

  write(sums: Doubles, partner: Int): void {
    const closeCount = this.#atNeighbours(sums, partner);
    this.#atCommon(sums);
    this.#onEdges(sums, closeCount);
    for (let i = 0; i < closeCount; i++) this.#isClose[this.#close[i]] = 0;
  }

  /** Also lists the close ones, and returns their number. */
  #atNeighbours(sums: Doubles, partner: Int): Int {
    const { offsets, targets } = this.#graph;
    const around = this.#around;
    const { ties, seen } = around;
    let anchorAny: Double = 0, anchorAnchor: Double = 0;
    let closeCount = 0;
    for (let arc = offsets[partner], end = offsets[partner + 1]; arc < end; arc++) {
      const v = targets[arc];
      if (ties[v] === 0) continue;
      anchorAny += seen[Seen.width * v + Seen.edgeTriangles];
      anchorAnchor += around.innerArcs(v);
      this.#isClose[v] = 1;
      this.#close[closeCount] = v;
      closeCount++;
    }
    setTriangles(sums, Near.partner, Near.anchor, Near.any, anchorAny);
    setTriangles(sums, Near.partner, Near.anchor, Near.anchor, anchorAnchor);
    return closeCount;
  }

  #atCommon(sums: Doubles): void {
    const { targets, closedWalks } = this.#graph;
    const { seen } = this.#around;
    const { arcs, size } = this.#common;
    let anyAny: Double = 0, anchorAny: Double = 0, anchorAnchor: Double = 0;
    for (let i = 0; i < size; i++) {
      const v = targets[arcs[i]];
      anyAny += closedWalks[v];
      anchorAny += seen[Seen.width * v + Seen.edgeTriangles];
      anchorAnchor += seen[Seen.width * v + Seen.innerArcs];
    }
    setTriangles(sums, Near.both, Near.any, Near.any, anyAny);
    setTriangles(sums, Near.both, Near.anchor, Near.any, anchorAny);
    setTriangles(sums, Near.both, Near.anchor, Near.anchor, anchorAnchor);
  }

  #onEdges(sums: Doubles, closeCount: Int): void {
    const { offsets, upEnds, targets, trianglesOnArc } = this.#graph;
    const around = this.#around;
    const { ties, masks, bounds, wide } = around;
    const common = this.#common.wide, isClose = this.#isClose;
    // Third corners by their set: over all edges, over each common end of an edge, and over edges with two such ends.
    let anchor: Double = 0, both: Double = 0;
    let anyByEnd: Double = 0, anchorByEnd: Double = 0, bothByEnd: Double = 0;
    let anyByTwo: Double = 0, anchorByTwo: Double = 0, bothByTwo: Double = 0;
    for (let i = 0; i < closeCount; i++) {
      const v = this.#close[i];
      around.spread(v);
      // Each is at most the number of arcs. The last three are over the edges to common neighbours.
      let allAny = 0, allAnchor = 0, allBoth = 0, commonAny = 0, commonAnchor = 0, commonBoth = 0;
      for (let first = offsets[v], endArc = upEnds[v]; first < endArc; first += 32) {
        let found = 0;
        for (let arc = smaller(first + 32, endArc) - 1; arc >= first; arc--) {
          found = (found << 1) | isClose[targets[arc]];
        }
        for (; found !== 0; found = withoutLowestBit(found)) {
          const arc = first + lowestBit(found);
          const w = targets[arc];
          let nearAnchor = 0, nearBoth = 0;
          for (let at = bounds[2 * w], end = bounds[2 * w + 1]; at < end; at += 2) {
            const corners = masks[at + 1] & wide[masks[at]];
            nearAnchor += countBits(corners);
            nearBoth += countBits(corners & common[masks[at]]);
          }
          const ifCommon = -(ties[w] & 1);
          allAny += trianglesOnArc[arc];
          allAnchor += nearAnchor;
          allBoth += nearBoth;
          commonAny += trianglesOnArc[arc] & ifCommon;
          commonAnchor += nearAnchor & ifCommon;
          commonBoth += nearBoth & ifCommon;
        }
      }
      const isCommon = ties[v] & 1;
      anchor += allAnchor;
      both += allBoth;
      anyByEnd += commonAny + isCommon * allAny;
      anchorByEnd += commonAnchor + isCommon * allAnchor;
      bothByEnd += commonBoth + isCommon * allBoth;
      anyByTwo += isCommon * commonAny;
      anchorByTwo += isCommon * commonAnchor;
      bothByTwo += isCommon * commonBoth;
      around.wipe(v);
    }
    setTriangles(sums, Near.partner, Near.partner, Near.anchor, 2 * anchor);
    setTriangles(sums, Near.partner, Near.partner, Near.both, 2 * both);
    setTriangles(sums, Near.both, Near.partner, Near.any, anyByEnd);
    setTriangles(sums, Near.both, Near.partner, Near.anchor, anchorByEnd);
    setTriangles(sums, Near.both, Near.partner, Near.both, bothByEnd);
    setTriangles(sums, Near.both, Near.both, Near.any, 2 * anyByTwo);
    setTriangles(sums, Near.both, Near.both, Near.anchor, 2 * anchorByTwo);
    setTriangles(sums, Near.both, Near.both, Near.both, 2 * bothByTwo);
  }
}
