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
// Only BB is counted as such. When the pair is linked, each sum also sees the pair itself.
import { type Double, double, type Doubles, type Int, type Ints } from "../../wasm/portable.ts";
import type { Plain4Tables } from "./plain4_sums.ts";
import { Measure } from "./plain_measures.ts";

export const ROW_LENGTH: Int = 20;

/** Writes a row at entry `start`. `swapped` is 1 if the anchor is t. */
export function writeRow(
  tables: Plain4Tables,
  anchor: Int,
  partner: Int,
  measures: Ints,
  swapped: Int,
  ids: Ints,
  counts: Doubles,
  start: Int,
): void {
  const { vertexCount, offsets, trianglesAtVertex, neighbourDegrees } = tables;
  const linked = measures[Measure.linked];
  // Every size of a type, and so every large product, is worked out from this.
  const b = double(measures[Measure.common]);
  const bb = measures[Measure.edgesAmongCommon];
  const sharedOverPartner = measures[Measure.sharedOverPartner];
  const degreesOverB = measures[Measure.degreesOverCommon];
  const sharedWithAnchor = measures[Measure.sharedWithAnchor];
  const sharedWithPartner = measures[Measure.sharedWithPartner];
  const anchorDegree = offsets[anchor + 1] - offsets[anchor];
  const partnerDegree = offsets[partner + 1] - offsets[partner];
  const a = anchorDegree - linked - b;
  const p = partnerDegree - linked - b;
  const n = vertexCount - 2 - a - p - b;
  const ab = sharedWithAnchor - linked * b - 2 * bb;
  const pb = sharedWithPartner - linked * b - 2 * bb;
  const ap = sharedOverPartner - linked * (anchorDegree + p + b) - ab - pb - 2 * bb;
  const aa = trianglesAtVertex[anchor] - linked * b - ab - bb;
  const pp = trianglesAtVertex[partner] - linked * b - pb - bb;
  const na = neighbourDegrees[anchor] - linked * partnerDegree - degreesOverB - a - 2 * aa - ap - ab;
  const np = neighbourDegrees[partner] - linked * anchorDegree - degreesOverB - p - 2 * pp - ap - pb;
  const nb = degreesOverB - 2 * b - 2 * bb - ab - pb;
  const edgesLeft = (offsets[vertexCount] >> 1) - anchorDegree - partnerDegree + linked;
  const nn = edgesLeft - na - np - nb - aa - ap - ab - pp - pb - bb;

  // Mostly, the ids that the last batch left here are right already.
  if (ids[start + 1] !== 2 + linked) {
    for (let place = 0; place < ROW_LENGTH; place++) ids[start + place] = 2 * place + linked;
  }
  // Elements go by address: NN NS SS NT NB ST SB TT TB BB, where S is next to s only, and T to t only.
  put(counts, start, nn, 0.5 * n * (n - 1));
  put(counts, start + (swapped ? 3 : 1), na, n * a);
  put(counts, start + (swapped ? 7 : 2), aa, 0.5 * a * (a - 1));
  put(counts, start + (swapped ? 1 : 3), np, n * p);
  put(counts, start + 4, nb, n * b);
  put(counts, start + 5, ap, a * p);
  put(counts, start + (swapped ? 8 : 6), ab, a * b);
  put(counts, start + (swapped ? 2 : 7), pp, 0.5 * p * (p - 1));
  put(counts, start + (swapped ? 6 : 8), pb, p * b);
  put(counts, start + 9, bb, 0.5 * b * (b - 1));
}

/** The non-edges between two types are in the first half of a row, and their edges in the second. */
function put(counts: Doubles, entry: Int, edges: Double, all: Double): void {
  counts[entry] = all - edges;
  counts[entry + (ROW_LENGTH >> 1)] = edges;
}
