// The host of VCP(5, 1, 0): rows from what five_exports.ts counts.
import { type Arena, copiedInto, doublesIn, openArena } from "../../wasm/arena.ts";
import { KernelModule } from "../../wasm/module.ts";
import { type Ints, withBigInts } from "../../wasm/portable.ts";
import type { ElementTable } from "../elements/element_table.ts";
import type { PairKernel, ProfileRows } from "../profile_rows.ts";
import { type Columns, columnsOf, TRIPLES } from "./columns.ts";
import * as portable from "./five_exports.ts";
import wasm from "./five_wasm.ts";
import { type FiveGraph, Table } from "./records.ts";
import { countPatterns, PATTERN_COUNT, TOO_LARGE } from "./solver.ts";

const module = new KernelModule<typeof portable>(wasm);

/** The copy of the graph and the scratch space of one thread. */
const [BYTES_PER_ARC, BYTES_PER_VERTEX] = [36, 200];

/** With the anchor first, and second. Every table of this shape gives the same. */
let bothColumns: readonly [Columns, Columns] | undefined;

export class Plain5Kernel implements PairKernel {
  readonly #kernels: typeof portable;
  readonly #counter: ReturnType<typeof portable.newCounter>;
  readonly #rankOf: Ints;
  readonly #typed: Float64Array;
  readonly #patterns: Float64Array;
  readonly #columns: readonly [Columns, Columns];
  readonly #countPair: (partner: number) => number;

  /** Each thread has an arena of its own, so any number of them fit. `arena` is for tests. */
  constructor(
    graph: FiveGraph,
    table: ElementTable,
    arena: Arena = openArena(BYTES_PER_ARC * graph.offsets[graph.vertexCount] + BYTES_PER_VERTEX * graph.vertexCount),
  ) {
    const kernels = this.#kernels = arena.memory ? module.in(arena.memory) : portable;
    const counter = this.#counter = kernels.newCounter(copiedInto(arena, graph));
    this.#rankOf = graph.rankOf;
    this.#typed = doublesIn(arena, Table.end);
    this.#patterns = doublesIn(arena, PATTERN_COUNT);
    this.#columns = bothColumns ??= [columnsOf(table, 0), columnsOf(table, 1)];
    const [typed, patterns] = [this.#typed, this.#patterns].map((array) =>
      arena.memory ? module.held(arena.memory, array) : array
    );
    this.#countPair = (partner) => kernels.countPair(counter, partner, typed, patterns);
  }

  setAnchor(anchor: number): void {
    this.#kernels.setAnchor(this.#counter, this.#rankOf[anchor]);
  }

  count(partner: number, swapped: boolean, rows: ProfileRows, pair: number): void {
    const linked = this.#countPair(this.#rankOf[partner]);
    const { patterns, symmetries } = this.#columns[swapped ? 1 : 0];
    const tuples = this.#patterns;
    const start = rows.open(pair, patterns.length);
    const { ids, counts } = rows;
    for (let column = 0; column < patterns.length; column++) {
      const count = tuples[patterns[column]];
      ids[start + column] = 2 * column + linked;
      counts[start + column] = count / symmetries[column];
      if (count === TOO_LARGE) this.#writeLarge(patterns[column], symmetries[column], rows, start + column);
    }
  }

  #writeLarge(pattern: number, symmetries: number, rows: ProfileRows, entry: number): void {
    const [x, y, z] = TRIPLES[pattern >> 3];
    const tuples: number[] = [];
    withBigInts(() => countPatterns(this.#typed, x, y, z, tuples, 0));
    const exact = BigInt(tuples[pattern & 7]) / BigInt(symmetries);
    const fits = exact <= Number.MAX_SAFE_INTEGER;
    rows.counts[entry] = fits ? Number(exact) : Infinity;
    if (!fits) rows.largeCounts.set(entry, exact);
  }
}
