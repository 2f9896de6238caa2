// The measures of VCP(4, 1, 0), which plain4_rows.ts explains: one scan of the partner's neighbours, and the edges among
// the common ones along degree-ordered arcs. No measure passes the number of arcs. shaders/vcp_plain.wgsl is its twin.
import {
  type Bytes,
  clearInts,
  countBitsInBoth,
  type Double,
  double,
  type Doubles,
  type Int,
  type Ints,
  newBytes,
  newDoubles,
  newInts,
  smaller,
} from "../../wasm/portable.ts";
import type { Plain4Tables } from "./plain4_sums.ts";
import { Measure } from "./plain_measures.ts";

/** In arcs scanned, about what a binary search costs. As a shift, how many words of a row of bits cost one. */
const SEARCH_COST: Int = 16;
const WORDS_PER_ARC_SHIFT: Int = 2;
/** A row of the memo serves every thread, and every later turn, so past work counts this much toward filling it. */
const MEMO_EAGERNESS: Double = 4;

export class Plain4Kernel {
  readonly #tables: Plain4Tables;
  /** For each vertex, twice the neighbours it shares with the anchor, plus 1 if it is next to the anchor. */
  readonly #towardAnchor: Ints;
  readonly #commonArcs: Ints;
  readonly #isCommon: Bytes;
  readonly #commonBits: Ints;
  #anchor: Int = -1;
  /** Whether shared neighbours are filled in for all vertices. Until that pays, they are found for each partner. */
  #knowsAllShared: boolean = false;
  #workOnPartners: Double = 0;
  /** Where there is a memo: for each vertex, the work on partners in its earlier turns as the anchor. */
  readonly #earlierWork: Doubles;

  constructor(tables: Plain4Tables) {
    this.#tables = tables;
    this.#towardAnchor = newInts(tables.vertexCount);
    this.#commonArcs = newInts(tables.vertexCount);
    this.#isCommon = newBytes(tables.vertexCount);
    this.#commonBits = newInts(tables.rowWords);
    this.#earlierWork = newDoubles(tables.memoRow);
  }

  /** `pairsLeft` is how many pairs, from this one on, are known to have this anchor. */
  measure(anchor: Int, partner: Int, pairsLeft: Int, measures: Ints): void {
    if (anchor !== this.#anchor) this.#setAnchor(anchor);
    if (!this.#knowsAllShared) this.#findShared(partner, pairsLeft);
    const { offsets, targets, trianglesOnArc } = this.#tables;
    const towardAnchor = this.#towardAnchor;
    const commonArcs = this.#commonArcs;

    const first = offsets[partner];
    const end = offsets[partner + 1];
    let b = 0;
    let sharedOverPartner = 0;
    // Most pairs have one common neighbour at most, and then this is its arc.
    let onlyArc = 0;
    for (let arc = first; arc < end; arc++) {
      const state = towardAnchor[targets[arc]];
      sharedOverPartner += state >> 1;
      onlyArc |= arc & -(state & 1);
      b += state & 1;
    }
    commonArcs[0] = onlyArc;
    for (let arc = first, listed = b > 1 ? 0 : b; listed < b; arc++) {
      commonArcs[listed] = arc;
      listed += towardAnchor[targets[arc]] & 1;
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
    measures[Measure.linked] = towardAnchor[partner] & 1;
    measures[Measure.common] = b;
    measures[Measure.sharedOverPartner] = sharedOverPartner;
    measures[Measure.degreesOverCommon] = degreesOverB;
    measures[Measure.sharedWithAnchor] = sharedWithAnchor;
    measures[Measure.sharedWithPartner] = sharedWithPartner;
    measures[Measure.edgesAmongCommon] = b > 1 && sharedWithPartner > 0 ? this.#edgesAmongCommon(b) : 0;
    if (!this.#knowsAllShared) this.#keepBitsAround(partner, 1);
  }

  #setAnchor(anchor: Int): void {
    const { vertexCount, neighbourDegrees, memoRow } = this.#tables;
    const old = this.#anchor;
    if (old >= 0 && memoRow > 0) this.#earlierWork[old] += this.#workOnPartners;
    if (!this.#knowsAllShared) {
      if (old >= 0) this.#keepBitsAround(old, 0);
    } else if (16 * neighbourDegrees[old] > vertexCount) {
      clearInts(this.#towardAnchor, 0, vertexCount);
    } else {
      this.#addTwoStepsOut(-2);
      this.#keepBitsAround(old, 0);
    }
    this.#anchor = anchor;
    this.#knowsAllShared = false;
    this.#workOnPartners = 0;
    this.#addAround(anchor, 1);
  }

  #edgesAmongCommon(commonCount: Int): Int {
    const { targets, upOffsets, upTargets, rowWords, bitRows } = this.#tables;
    const commonArcs = this.#commonArcs;
    let edges = 0;
    if (rowWords > 0 && commonCount <= rowWords >> 1) {
      for (let i = 1; i < commonCount; i++) {
        const row = targets[commonArcs[i]] * rowWords;
        for (let j = 0; j < i; j++) {
          const w = targets[commonArcs[j]];
          edges += (bitRows[row + (w >> 5)] >> (w & 31)) & 1;
        }
      }
      return edges;
    }
    if (rowWords > 0) return this.#edgesAmongCommonByRows(commonCount);
    const isCommon = this.#isCommon;
    for (let i = 0; i < commonCount; i++) isCommon[targets[commonArcs[i]]] = 1;
    for (let i = 0; i < commonCount; i++) {
      const v = targets[commonArcs[i]];
      for (let arc = upOffsets[v], end = upOffsets[v + 1]; arc < end; arc++) edges += isCommon[upTargets[arc]];
    }
    for (let i = 0; i < commonCount; i++) isCommon[targets[commonArcs[i]]] = 0;
    return edges;
  }

  /** The common neighbours ascend, so each meets the bits of those before it. */
  #edgesAmongCommonByRows(commonCount: Int): Int {
    const { targets, rowWords, bitRows } = this.#tables;
    const commonBits = this.#commonBits;
    let edges = 0;
    for (let i = 0; i < commonCount; i++) {
      const v = targets[this.#commonArcs[i]];
      edges += countBitsInBoth(commonBits, 0, bitRows, v * rowWords, 8 * (v >> 8) + 8);
      commonBits[v >> 5] |= 1 << (v & 31);
    }
    clearInts(commonBits, 0, rowWords);
    return edges;
  }

  /** Fills in shared neighbours for the partner's neighbours, or for everyone where that looks the cheaper way. */
  #findShared(partner: Int, pairsLeft: Int): void {
    const { offsets, targets, neighbourDegrees, rowWords, bitRows, memoRow, sharedMemo } = this.#tables;
    const towardAnchor = this.#towardAnchor;
    const anchor = this.#anchor;
    const searchCost = SEARCH_COST * smaller(offsets[anchor + 1] - offsets[anchor], 1 << 26);
    const rowCost = rowWords > 0 ? rowWords >> WORDS_PER_ARC_SHIFT : searchCost + 1;
    const mostCost = smaller(searchCost, rowCost);
    const row = anchor * memoRow;
    const hasRow = memoRow > 0 && sharedMemo[row + anchor] !== 0;
    let work = 0;
    for (let arc = offsets[partner], end = offsets[partner + 1]; arc < end; arc++) {
      const v = targets[arc];
      work += hasRow && sharedMemo[row + v] !== 0 ? 1 : smaller(offsets[v + 1] - offsets[v], mostCost);
    }
    // An anchor that keeps coming back gets its row in the memo.
    const earlier = memoRow > 0 && !hasRow ? this.#earlierWork[anchor] : 0;
    if (MEMO_EAGERNESS * earlier + this.#workOnPartners + double(work) * pairsLeft > neighbourDegrees[anchor]) {
      this.#addTwoStepsOut(2);
      this.#knowsAllShared = true;
      if (earlier > 0) this.#fillMemoRow();
      return;
    }
    this.#workOnPartners += work;
    for (let arc = offsets[partner], end = offsets[partner + 1]; arc < end; arc++) {
      const v = targets[arc];
      const noted: Int = hasRow && v !== anchor ? sharedMemo[row + v] : 0;
      let shared = 0;
      if (noted !== 0) {
        shared = noted - 1;
      } else if (offsets[v + 1] - offsets[v] <= mostCost) {
        for (let i = offsets[v], last = offsets[v + 1]; i < last; i++) shared += towardAnchor[targets[i]] & 1;
      } else if (rowCost <= searchCost) {
        shared = countBitsInBoth(bitRows, anchor * rowWords, bitRows, v * rowWords, rowWords);
      } else {
        shared = this.#searchForShared(v);
      }
      towardAnchor[v] += 2 * shared;
    }
  }

  /** The anchor's own byte only says that its row is filled. */
  #fillMemoRow(): void {
    const { memoRow, sharedMemo } = this.#tables;
    const towardAnchor = this.#towardAnchor;
    const row = this.#anchor * memoRow;
    for (let v = 0; v < memoRow; v++) {
      const shared = towardAnchor[v] >> 1;
      sharedMemo[row + v] = shared < 255 ? shared + 1 : 0;
    }
    sharedMemo[row + this.#anchor] = 1;
  }

  /** Looks for each of the anchor's neighbours in the long row of `v`. */
  #searchForShared(v: Int): Int {
    const { offsets, targets } = this.#tables;
    const end = offsets[v + 1];
    let shared = 0;
    for (let arc = offsets[this.#anchor], low = offsets[v]; arc < offsets[this.#anchor + 1]; arc++) {
      for (let high = end; low < high;) {
        const middle = (low + high) >>> 1;
        if (targets[middle] < targets[arc]) low = middle + 1;
        else high = middle;
      }
      if (low < end && targets[low] === targets[arc]) shared++;
    }
    return shared;
  }

  #addTwoStepsOut(amount: Int): void {
    const { offsets, targets } = this.#tables;
    for (let arc = offsets[this.#anchor]; arc < offsets[this.#anchor + 1]; arc++) this.#addAround(targets[arc], amount);
  }

  #addAround(v: Int, amount: Int): void {
    const { offsets, targets } = this.#tables;
    const towardAnchor = this.#towardAnchor;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const w = targets[arc];
      towardAnchor[w] += amount;
    }
  }

  #keepBitsAround(v: Int, bits: Int): void {
    const { offsets, targets } = this.#tables;
    const towardAnchor = this.#towardAnchor;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const w = targets[arc];
      towardAnchor[w] &= bits;
    }
  }
}
