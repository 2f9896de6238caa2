// What the host calls of the kernels of VCP(4, 1, 0).
import { type Doubles, type Int, type Ints, newInts } from "../../wasm/portable.ts";
import { Plain4Kernel } from "./plain4_kernel.ts";
import { SumsOnDemand } from "./plain4_on_demand.ts";
import { ROW_LENGTH, writeRow } from "./plain4_rows.ts";
import type { Plain4Tables } from "./plain4_sums.ts";
import { MEASURE_COUNT } from "./plain_measures.ts";

export { takeSums } from "./plain4_sums.ts";

class Counter {
  readonly kernel: Plain4Kernel;
  readonly sums: SumsOnDemand;
  readonly measures: Ints = newInts(MEASURE_COUNT);

  constructor(readonly tables: Plain4Tables) {
    this.kernel = new Plain4Kernel(tables);
    this.sums = new SumsOnDemand(tables);
  }
}

export function newCounter(tables: Plain4Tables): Counter {
  return new Counter(tables);
}

/** `pairs` is s, t, s, t, …, and `order` has the index there of each anchor in turn. */
export function countRows(
  counter: Counter,
  pairCount: Int,
  pairs: Ints,
  order: Ints,
  ids: Ints,
  counts: Doubles,
): void {
  const { kernel, sums, measures, tables } = counter;
  for (let turn = 0, runEnd = 0; turn < pairCount; turn++) {
    const index = order[turn];
    const anchor = pairs[index];
    const partner = pairs[index ^ 1];
    if (turn === runEnd) { while (runEnd < pairCount && pairs[order[runEnd]] === anchor) runEnd++; }
    sums.require(anchor);
    sums.require(partner);
    kernel.measure(anchor, partner, runEnd - turn, measures);
    writeRow(tables, anchor, partner, measures, index & 1, ids, counts, ROW_LENGTH * (index >> 1));
  }
}
