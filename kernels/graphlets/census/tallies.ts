import {
  type Double,
  type Doubles,
  type Int,
  type Ints,
  MAX_EXACT,
  newDoubles,
  touchDouble,
} from "../../wasm/portable.ts";
import type { RankedGraph, Tally } from "../records.ts";

/** The columns of per-vertex sums: the orbits that no formula gives, and that kernels therefore count. */
export enum Sum {
  fiveCycle,
  bannerFarCorner,
  bicliqueMiddle,
  bicliqueEnd,
  houseFloor,
  bridgedDiamondBridge,
  bridgedDiamondTip,
  bridgedDiamondSpine,
  cappedCliqueBase,
  wheelRim,
  wheelHub,
  twinCliqueTip,
  twinCliqueFace,
  fiveClique,
}

export const SUM_COUNT: Int = 14;

/** Per-vertex sums that stay exact past 2^53: what does not fit is spilled, for the host to add up in BigInts. */
export class VertexSums {
  readonly #sums: Doubles;
  readonly #fiveCycles: Doubles;
  /** Three numbers a spill: the index of its sum, and two factors. */
  #spills: Doubles = newDoubles(3);
  #room: Int = 3;
  spilledLength: Int = 0;

  constructor(tally: Tally) {
    this.#sums = tally.sums;
    this.#fiveCycles = tally.fiveCycles;
  }

  /** `amount` is a safe integer. */
  add(v: Int, column: Int, amount: Double): void {
    const index = SUM_COUNT * v + column;
    const sum = this.#sums[index] + amount;
    if (Math.abs(sum) > MAX_EXACT) this.#spill(index, this.#sums[index], 1);
    this.#sums[index] = Math.abs(sum) > MAX_EXACT ? amount : sum;
  }

  addFiveCycles(v: Int, amount: Double): void {
    const sum = this.#fiveCycles[v] + amount;
    if (Math.abs(sum) > MAX_EXACT) this.add(v, Sum.fiveCycle, amount);
    else this.#fiveCycles[v] = sum;
  }

  /** Adds each of the amounts to its vertex, and clears it. */
  moveFiveCycles(vertices: Ints, amounts: Doubles, count: Int): void {
    const fiveCycles = this.#fiveCycles;
    for (let i = 0; i < count; i++) touchDouble(fiveCycles, vertices[i]);
    for (let i = 0; i < count; i++) {
      const sum = fiveCycles[vertices[i]] + amounts[i];
      if (Math.abs(sum) <= MAX_EXACT) fiveCycles[vertices[i]] = sum;
      else this.add(vertices[i], Sum.fiveCycle, amounts[i]);
      amounts[i] = 0;
    }
  }

  /** Starts to fetch a vertex's sums. */
  touch(v: Int): void {
    touchDouble(this.#sums, SUM_COUNT * v + Sum.bannerFarCorner);
    touchDouble(this.#sums, SUM_COUNT * v + Sum.houseFloor);
  }

  /** Both factors are safe integers, 0 or more; their product need not be. */
  addProduct(v: Int, column: Int, a: Double, b: Double): void {
    if (a * b <= MAX_EXACT) this.add(v, column, a * b);
    else this.#spill(SUM_COUNT * v + column, a, b);
  }

  /** Adds another thread's sums. */
  merge(from: Tally, first: Int, end: Int): void {
    for (let v = first; v < end; v++) {
      this.addFiveCycles(v, from.fiveCycles[v]);
      for (let column = 0; column < SUM_COUNT; column++) {
        const amount = from.sums[SUM_COUNT * v + column];
        if (amount !== 0) this.add(v, column, amount);
      }
    }
  }

  /** Takes off the last number of the spills. */
  popSpilled(): Double {
    this.spilledLength--;
    return this.#spills[this.spilledLength];
  }

  #spill(index: Int, a: Double, b: Double): void {
    const length = this.spilledLength;
    if (length === this.#room) {
      this.#room *= 2;
      const longer = newDoubles(this.#room);
      for (let i = 0; i < length; i++) longer[i] = this.#spills[i];
      this.#spills = longer;
    }
    this.#spills[length] = index;
    this.#spills[length + 1] = a;
    this.#spills[length + 2] = b;
    this.spilledLength += 3;
  }
}

/** Adds one thread's counts on the arcs of some vertices to another's, with so many sums for each upward one. */
export function mergeArcs(graph: RankedGraph, into: Tally, from: Tally, sumsPerEdge: Int, first: Int, end: Int): void {
  const { offsets, upStarts } = graph;
  addInts(into.fourCyclesOnArc, from.fourCyclesOnArc, offsets[first], offsets[end]);
  addInts(into.cliquePairsOnArc, from.cliquePairsOnArc, offsets[first], offsets[end]);
  addDoubles(into.sums, from.sums, sumsPerEdge * upStarts[first], sumsPerEdge * upStarts[end]);
}

function addInts(into: Ints, from: Ints, start: Int, end: Int): void {
  for (let i = start; i < end; i++) if (from[i] !== 0) into[i] += from[i];
}

function addDoubles(into: Doubles, from: Doubles, start: Int, end: Int): void {
  for (let i = start; i < end; i++) into[i] += from[i];
}
