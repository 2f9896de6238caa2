// VCP(4, 1, 0). The other vertices have four types: next to the anchor only (A), the partner only (P), both (B) or
// neither (N). A profile is the number of edges, and of non-edges, between each two types. Sums that are known
// beforehand give all those edge counts but one:
//
//   triangles at the anchor                                      AA + AB + BB
//   triangles at the partner                                     PP + PB + BB
//   over B, neighbours shared with the anchor                    AB + 2 BB
//   over B, neighbours shared with the partner                   PB + 2 BB
//   over the partner's neighbours, those shared with the anchor  AP + AB + PB + 2 BB
//   degrees over A, over P and over B                            the edges to N
//
// Only BB is counted, along degree-ordered arcs. When the pair is linked, each sum also sees the pair itself.
import { sharedFloat64, sharedInt32 } from "../arrays.ts";
import { type Csr, findArc, neighbourDegreeSum, orientByDegree } from "../csr.ts";
import { countTrianglesOnArcs } from "../triangles.ts";
import type { ElementTable } from "./element_table.ts";
import type { PairKernel, ProfileRows } from "./profile_rows.ts";
import { cellOf } from "./shape.ts";

/** What is worked out once a graph. */
export interface Plain4Index {
  readonly upward: Csr;
  readonly trianglesOnArc: Int32Array;
  readonly trianglesAtVertex: Int32Array;
  readonly neighbourDegrees: Float64Array;
}

export function indexPlain4(graph: Csr): Plain4Index {
  const { offsets } = graph;
  const upward = orientByDegree(graph);
  const trianglesOnArc = countTrianglesOnArcs(graph, upward);
  const trianglesAtVertex = sharedInt32(offsets.length - 1);
  const neighbourDegrees = sharedFloat64(offsets.length - 1);
  for (let v = 0; v + 1 < offsets.length; v++) {
    let twice = 0;
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) twice += trianglesOnArc[arc];
    trianglesAtVertex[v] = twice / 2;
    neighbourDegrees[v] = neighbourDegreeSum(graph, v);
  }
  const { offsets: upOffsets, targets: upTargets } = upward;
  return { upward: { offsets: upOffsets, targets: upTargets }, trianglesOnArc, trianglesAtVertex, neighbourDegrees };
}

const [N, A, P, B] = [0, 1, 2, 3];
/** In the order in which `count` writes them. */
const TYPE_PAIRS = [[N, N], [N, A], [N, P], [N, B], [A, A], [A, P], [A, B], [P, P], [P, B], [B, B]];
const ROW_LENGTH = 2 * TYPE_PAIRS.length;
/** A binary search costs about as much as scanning this many arcs. */
const SEARCH_COST = 16;

export class Plain4Kernel implements PairKernel {
  readonly #graph: Csr;
  readonly #index: Plain4Index;
  readonly #places: readonly [Int32Array, Int32Array];
  /** For each vertex, twice the neighbours it shares with the anchor, plus 1 if it is next to the anchor. */
  readonly #towardAnchor: Int32Array;
  readonly #commonArcs: Int32Array;
  readonly #isCommon: Uint8Array;
  #anchor: number = 0;
  /** Whether shared neighbours are filled in for all vertices. Until that pays, they are found for each partner. */
  #knowsAllShared: boolean = false;
  #workOnPartners: number = 0;

  constructor(graph: Csr, index: Plain4Index, table: ElementTable) {
    this.#graph = graph;
    this.#index = index;
    this.#places = [placesInRow(table, 0, 1), placesInRow(table, 1, 0)];
    this.#towardAnchor = new Int32Array(graph.offsets.length);
    this.#commonArcs = new Int32Array(graph.offsets.length);
    this.#isCommon = new Uint8Array(graph.offsets.length);
  }

  setAnchor(anchor: number): void {
    const old = this.#anchor;
    if (!this.#knowsAllShared) {
      this.#keepBitsAround(old, 0);
    } else if (8 * this.#index.neighbourDegrees[old] > this.#towardAnchor.length) {
      this.#towardAnchor.fill(0);
    } else {
      this.#addTwoStepsOut(-2);
      this.#keepBitsAround(old, 0);
    }
    this.#anchor = anchor;
    this.#knowsAllShared = false;
    this.#workOnPartners = 0;
    this.#addAround(anchor, 1);
  }

  count(partner: number, swapped: boolean, rows: ProfileRows, pair: number): void {
    if (!this.#knowsAllShared) this.#findShared(partner);
    const { offsets, targets } = this.#graph;
    const { trianglesOnArc, trianglesAtVertex, neighbourDegrees } = this.#index;
    const towardAnchor = this.#towardAnchor;
    const commonArcs = this.#commonArcs;
    const anchor = this.#anchor;

    let b = 0;
    let sharedOverPartner = 0;
    for (let arc = offsets[partner], end = offsets[partner + 1]; arc < end; arc++) {
      const state = towardAnchor[targets[arc]];
      sharedOverPartner += state >> 1;
      commonArcs[b] = arc;
      b += state & 1;
    }
    let degreesOverB = 0;
    let sharedWithAnchor = 0;
    let sharedWithPartner = 0;
    for (let i = 0; i < b; i++) {
      const v = targets[commonArcs[i]];
      degreesOverB += offsets[v + 1] - offsets[v];
      sharedWithAnchor += towardAnchor[v] >> 1;
      sharedWithPartner += trianglesOnArc[commonArcs[i]];
    }
    const linked = towardAnchor[partner] & 1;
    if (!this.#knowsAllShared) this.#keepBitsAround(partner, 1);

    const anchorDegree = offsets[anchor + 1] - offsets[anchor];
    const partnerDegree = offsets[partner + 1] - offsets[partner];
    const a = anchorDegree - linked - b;
    const p = partnerDegree - linked - b;
    const n = offsets.length - 3 - a - p - b;
    const bb = b > 1 ? this.#edgesAmongCommon(b) : 0;
    const ab = sharedWithAnchor - linked * b - 2 * bb;
    const pb = sharedWithPartner - linked * b - 2 * bb;
    const ap = sharedOverPartner - linked * (anchorDegree + p + b) - ab - pb - 2 * bb;
    const aa = trianglesAtVertex[anchor] - linked * b - ab - bb;
    const pp = trianglesAtVertex[partner] - linked * b - pb - bb;
    const na = neighbourDegrees[anchor] - linked * partnerDegree - degreesOverB - a - 2 * aa - ap - ab;
    const np = neighbourDegrees[partner] - linked * anchorDegree - degreesOverB - p - 2 * pp - ap - pb;
    const nb = degreesOverB - 2 * b - 2 * bb - ab - pb;
    const edgesLeft = (targets.length >> 1) - anchorDegree - partnerDegree + linked;
    const nn = edgesLeft - na - np - nb - aa - ap - ab - pp - pb - bb;

    const start = rows.open(pair, ROW_LENGTH);
    const { ids, counts } = rows;
    const places = this.#places[swapped ? 1 : 0];
    for (let place = 0; place < ROW_LENGTH; place++) ids[start + place] = 2 * place + linked;
    put(counts, start, places, 0, nn, 0.5 * n * (n - 1));
    put(counts, start, places, 1, na, n * a);
    put(counts, start, places, 2, np, n * p);
    put(counts, start, places, 3, nb, n * b);
    put(counts, start, places, 4, aa, 0.5 * a * (a - 1));
    put(counts, start, places, 5, ap, a * p);
    put(counts, start, places, 6, ab, a * b);
    put(counts, start, places, 7, pp, 0.5 * p * (p - 1));
    put(counts, start, places, 8, pb, p * b);
    put(counts, start, places, 9, bb, 0.5 * b * (b - 1));
  }

  #edgesAmongCommon(commonCount: number): number {
    const { offsets, targets } = this.#index.upward;
    const neighbours = this.#graph.targets;
    const commonArcs = this.#commonArcs;
    const isCommon = this.#isCommon;
    for (let i = 0; i < commonCount; i++) isCommon[neighbours[commonArcs[i]]] = 1;
    let edges = 0;
    for (let i = 0; i < commonCount; i++) {
      const v = neighbours[commonArcs[i]];
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) edges += isCommon[targets[arc]];
    }
    for (let i = 0; i < commonCount; i++) isCommon[neighbours[commonArcs[i]]] = 0;
    return edges;
  }

  /** Fills in shared neighbours for the partner's neighbours, or for everyone once that is the cheaper way. */
  #findShared(partner: number): void {
    const { offsets, targets } = this.#graph;
    const towardAnchor = this.#towardAnchor;
    const [first, last] = [offsets[this.#anchor], offsets[this.#anchor + 1]];
    const searchCost = SEARCH_COST * (last - first);
    for (let arc = offsets[partner]; arc < offsets[partner + 1]; arc++) {
      this.#workOnPartners += Math.min(offsets[targets[arc] + 1] - offsets[targets[arc]], searchCost);
    }
    if (this.#workOnPartners > this.#index.neighbourDegrees[this.#anchor]) {
      this.#addTwoStepsOut(2);
      this.#knowsAllShared = true;
      return;
    }
    for (let arc = offsets[partner]; arc < offsets[partner + 1]; arc++) {
      const v = targets[arc];
      let shared = 0;
      if (offsets[v + 1] - offsets[v] > searchCost) {
        for (let i = first; i < last; i++) if (findArc(this.#graph, v, targets[i]) >= 0) shared++;
      } else {
        for (let i = offsets[v], end = offsets[v + 1]; i < end; i++) shared += towardAnchor[targets[i]] & 1;
      }
      towardAnchor[v] += 2 * shared;
    }
  }

  #addTwoStepsOut(amount: number): void {
    const { offsets, targets } = this.#graph;
    for (let arc = offsets[this.#anchor]; arc < offsets[this.#anchor + 1]; arc++) this.#addAround(targets[arc], amount);
  }

  #addAround(v: number, amount: number): void {
    const { offsets, targets } = this.#graph;
    const towardAnchor = this.#towardAnchor;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) towardAnchor[targets[arc]] += amount;
  }

  #keepBitsAround(v: number, bits: number): void {
    const { offsets, targets } = this.#graph;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) this.#towardAnchor[targets[arc]] &= bits;
  }
}

function put(counts: Float64Array, start: number, places: Int32Array, kind: number, edges: number, all: number): void {
  counts[start + places[2 * kind]] = all - edges;
  counts[start + places[2 * kind + 1]] = edges;
}

/** Where each type pair's non-edges and edges go. Bit 0 of an address links the pair, so elements alternate in it. */
function placesInRow(table: ElementTable, anchorPosition: number, partnerPosition: number): Int32Array {
  const bitsOf = (type: number, position: number): number =>
    ((type & 1) << cellOf(4, anchorPosition, position)) | ((type >> 1) << cellOf(4, partnerPosition, position));
  return Int32Array.from(
    TYPE_PAIRS.flatMap(([u, v]) => [0, 1].map((edge) => bitsOf(u, 2) | bitsOf(v, 3) | (edge << cellOf(4, 2, 3)))),
    (address) => table.elements[address] >> 1,
  );
}
