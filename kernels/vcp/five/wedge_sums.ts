// The edges and wedges that involve both ends of a pair. A wedge is a centre and two steps from it, which may be the
// same step, so the wedges at a centre are products of its degrees into the four sets.
import {
  type Double,
  double,
  type Doubles,
  type Int,
  type Ints,
  lowestBit,
  newInts,
  withoutLowestBit,
} from "../../wasm/portable.ts";
import type { Common } from "./common.ts";
import { type FiveGraph, Near, setEdges, setWedges } from "./records.ts";
import { Seen, type Surroundings } from "./surroundings.ts";

export class WedgeSums {
  readonly #graph: FiveGraph;
  readonly #around: Surroundings;
  readonly #common: Common;
  /** By place among the anchor's neighbours: degrees into the partner's neighbours, and into the common ones. */
  readonly #toPartner: Ints;
  readonly #toCommon: Ints;
  readonly #touched: Ints;

  constructor(graph: FiveGraph, around: Surroundings, common: Common) {
    this.#graph = graph;
    this.#around = around;
    this.#common = common;
    this.#toPartner = newInts(graph.vertexCount);
    this.#toCommon = newInts(graph.vertexCount);
    this.#touched = newInts(graph.vertexCount);
  }

  write(sums: Doubles, partner: Int, walksOnArc: Ints): void {
    this.#centredNearPartner(sums, partner);
    this.#centredOnCommon(sums, walksOnArc);
    this.#centredNearAnchor(sums, this.#spreadDegrees(partner));
    setWedges(sums, Near.any, Near.both, Near.both, this.#common.countWedges());
  }

  #centredNearPartner(sums: Doubles, partner: Int): void {
    const { offsets, targets, trianglesOnArc } = this.#graph;
    const { ties, seen } = this.#around;
    let edges: Double = 0, walks: Double = 0;
    let anyAnchor: Double = 0, anchorAnchor: Double = 0, anchorPartner: Double = 0;
    let anyBoth: Double = 0, anchorBoth: Double = 0, partnerBoth: Double = 0, bothBoth: Double = 0;
    for (let arc = offsets[partner], end = offsets[partner + 1]; arc < end; arc++) {
      const v = targets[arc];
      const toAny = offsets[v + 1] - offsets[v];
      const toAnchor = double(ties[v] >> 1);
      const toPartner = trianglesOnArc[arc];
      const toBoth = double(this.#common.degreeOf(v));
      edges += toAnchor;
      walks += seen[Seen.width * v + Seen.walks];
      anyAnchor += toAny * toAnchor;
      anchorAnchor += toAnchor * toAnchor;
      anchorPartner += toAnchor * toPartner;
      anyBoth += toAny * toBoth;
      anchorBoth += toAnchor * toBoth;
      partnerBoth += toPartner * toBoth;
      bothBoth += toBoth * toBoth;
    }
    setEdges(sums, Near.anchor, Near.partner, edges);
    setWedges(sums, Near.any, Near.anchor, Near.partner, walks);
    setWedges(sums, Near.partner, Near.any, Near.anchor, anyAnchor);
    setWedges(sums, Near.partner, Near.anchor, Near.anchor, anchorAnchor);
    setWedges(sums, Near.partner, Near.anchor, Near.partner, anchorPartner);
    setWedges(sums, Near.partner, Near.any, Near.both, anyBoth);
    setWedges(sums, Near.partner, Near.anchor, Near.both, anchorBoth);
    setWedges(sums, Near.partner, Near.partner, Near.both, partnerBoth);
    setWedges(sums, Near.partner, Near.both, Near.both, bothBoth);
  }

  /** Also the wedges with a common neighbour at a tip and any centre. */
  #centredOnCommon(sums: Doubles, walksOnArc: Ints): void {
    const { offsets, targets, trianglesOnArc, neighbourDegrees } = this.#graph;
    const { ties, seen } = this.#around;
    const { arcs, size } = this.#common;
    let any: Double = 0, anchor: Double = 0, partner: Double = 0, both: Double = 0;
    let anyAny: Double = 0, anyAnchor: Double = 0, anyPartner: Double = 0, anyBoth: Double = 0;
    let anchorAnchor: Double = 0, anchorPartner: Double = 0, anchorBoth: Double = 0;
    let partnerPartner: Double = 0, partnerBoth: Double = 0, bothBoth: Double = 0;
    let walksToAny: Double = 0, walksToAnchor: Double = 0, walksToPartner: Double = 0;
    for (let i = 0; i < size; i++) {
      const v = targets[arcs[i]];
      const toAny = double(offsets[v + 1] - offsets[v]);
      const toAnchor = double(ties[v] >> 1);
      const toPartner = double(trianglesOnArc[arcs[i]]);
      const toBoth = double(this.#common.degreeOf(v));
      any += toAny;
      anchor += toAnchor;
      partner += toPartner;
      both += toBoth;
      anyAny += toAny * toAny;
      anyAnchor += toAny * toAnchor;
      anyPartner += toAny * toPartner;
      anyBoth += toAny * toBoth;
      anchorAnchor += toAnchor * toAnchor;
      anchorPartner += toAnchor * toPartner;
      anchorBoth += toAnchor * toBoth;
      partnerPartner += toPartner * toPartner;
      partnerBoth += toPartner * toBoth;
      bothBoth += toBoth * toBoth;
      walksToAny += neighbourDegrees[v];
      walksToAnchor += seen[Seen.width * v + Seen.walks];
      walksToPartner += walksOnArc[arcs[i]];
    }
    setEdges(sums, Near.both, Near.any, any);
    setEdges(sums, Near.both, Near.anchor, anchor);
    setEdges(sums, Near.both, Near.partner, partner);
    setEdges(sums, Near.both, Near.both, both);
    setWedges(sums, Near.both, Near.any, Near.any, anyAny);
    setWedges(sums, Near.both, Near.any, Near.anchor, anyAnchor);
    setWedges(sums, Near.both, Near.any, Near.partner, anyPartner);
    setWedges(sums, Near.both, Near.any, Near.both, anyBoth);
    setWedges(sums, Near.both, Near.anchor, Near.anchor, anchorAnchor);
    setWedges(sums, Near.both, Near.anchor, Near.partner, anchorPartner);
    setWedges(sums, Near.both, Near.anchor, Near.both, anchorBoth);
    setWedges(sums, Near.both, Near.partner, Near.partner, partnerPartner);
    setWedges(sums, Near.both, Near.partner, Near.both, partnerBoth);
    setWedges(sums, Near.both, Near.both, Near.both, bothBoth);
    setWedges(sums, Near.any, Near.both, Near.any, walksToAny);
    setWedges(sums, Near.any, Near.both, Near.anchor, walksToAnchor);
    setWedges(sums, Near.any, Near.both, Near.partner, walksToPartner);
  }

  /** Fills `#toPartner` and `#toCommon`, and returns how many places are `#touched`. */
  #spreadDegrees(partner: Int): Int {
    const { offsets, targets } = this.#graph;
    const { places, masks, bounds } = this.#around;
    const toPartner = this.#toPartner, toCommon = this.#toCommon, touched = this.#touched;
    let touchedCount = 0;
    for (let arc = offsets[partner], end = offsets[partner + 1]; arc < end; arc++) {
      const v = targets[arc];
      const isCommon = (-places[v]) >>> 31;
      for (let at = bounds[2 * v], last = bounds[2 * v + 1]; at < last; at += 2) {
        const firstPlace = 32 * masks[at];
        for (let rest = masks[at + 1]; rest !== 0; rest = withoutLowestBit(rest)) {
          const place = firstPlace + lowestBit(rest);
          const before = toPartner[place];
          touched[touchedCount] = place;
          touchedCount += (before - 1) >>> 31;
          toPartner[place] = before + 1;
          toCommon[place] += isCommon;
        }
      }
    }
    return touchedCount;
  }

  #centredNearAnchor(sums: Doubles, touchedCount: Int): void {
    const { offsets, targets, trianglesOnArc } = this.#graph;
    const first = offsets[this.#around.centre];
    let anyPartner: Double = 0, anchorPartner: Double = 0, partnerPartner: Double = 0;
    let anyBoth: Double = 0, anchorBoth: Double = 0, partnerBoth: Double = 0, bothBoth: Double = 0;
    for (let i = 0; i < touchedCount; i++) {
      const place = this.#touched[i];
      const v = targets[first + place];
      const toAny = offsets[v + 1] - offsets[v];
      const toAnchor = trianglesOnArc[first + place];
      const toPartner = double(this.#toPartner[place]);
      const toBoth = double(this.#toCommon[place]);
      this.#toPartner[place] = 0;
      this.#toCommon[place] = 0;
      anyPartner += toAny * toPartner;
      anchorPartner += toAnchor * toPartner;
      partnerPartner += toPartner * toPartner;
      anyBoth += toAny * toBoth;
      anchorBoth += toAnchor * toBoth;
      partnerBoth += toPartner * toBoth;
      bothBoth += toBoth * toBoth;
    }
    setWedges(sums, Near.anchor, Near.any, Near.partner, anyPartner);
    setWedges(sums, Near.anchor, Near.anchor, Near.partner, anchorPartner);
    setWedges(sums, Near.anchor, Near.partner, Near.partner, partnerPartner);
    setWedges(sums, Near.anchor, Near.any, Near.both, anyBoth);
    setWedges(sums, Near.anchor, Near.anchor, Near.both, anchorBoth);
    setWedges(sums, Near.anchor, Near.partner, Near.both, partnerBoth);
    setWedges(sums, Near.anchor, Near.both, Near.both, bothBoth);
  }
}
