// VCP(5, 1, 0). A profile follows from the edges, wedges and triangles among the other vertices, by their types. These
// are first counted by set (see `Near`), since most such sums depend on one end alone, or are sums over the partner's
// neighbours of what the anchor sees.
import { type Doubles, type Int, newDoubles } from "../../wasm/portable.ts";
import { Common } from "./common.ts";
import { EndSums } from "./end_sums.ts";
import { type FiveGraph, Near, Table } from "./records.ts";
import { solve } from "./solver.ts";
import { Surroundings } from "./surroundings.ts";
import { TriangleSums } from "./triangle_sums.ts";
import { WedgeSums } from "./wedge_sums.ts";

class Counter {
  readonly #sums: Doubles = newDoubles(Table.end);
  readonly #around: Surroundings;
  readonly #ends: EndSums;
  readonly #common: Common;
  readonly #wedges: WedgeSums;
  readonly #triangles: TriangleSums;

  constructor(graph: FiveGraph) {
    const around = new Surroundings(graph);
    const common = new Common(graph, around);
    this.#around = around;
    this.#common = common;
    this.#ends = new EndSums(graph);
    this.#wedges = new WedgeSums(graph, around, common);
    this.#triangles = new TriangleSums(graph, around, common);
    this.#ends.writeTotals(this.#sums);
  }

  setAnchor(anchor: Int): void {
    this.#around.moveTo(anchor);
    this.#ends.write(this.#sums, Near.anchor, anchor, this.#around);
  }

  count(partner: Int, typed: Doubles, patterns: Doubles): Int {
    const sums = this.#sums;
    const isLinked = this.#around.places[partner] !== 0;
    this.#ends.write(sums, Near.partner, partner, this.#around);
    this.#common.find(partner);
    sums[Table.sizes + Near.both] = this.#common.size;
    this.#wedges.write(sums, partner, this.#ends.walksOnArc);
    this.#triangles.write(sums, partner);
    this.#common.forget();
    solve(sums, isLinked, typed, patterns);
    return isLinked ? 1 : 0;
  }
}

export function newCounter(graph: FiveGraph): Counter {
  return new Counter(graph);
}

export function setAnchor(counter: Counter, anchor: Int): void {
  counter.setAnchor(anchor);
}

/** Fills `typed` and `patterns` as `solve` does. Returns 1 if the pair is linked. */
export function countPair(counter: Counter, partner: Int, typed: Doubles, patterns: Doubles): Int {
  return counter.count(partner, typed, patterns);
}
