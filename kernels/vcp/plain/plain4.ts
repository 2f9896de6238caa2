// The host's side of VCP(4, 1, 0): lays a graph out in an arena, and hands the kernels a batch at a time.
import type { Csr } from "../../csr/csr.ts";
import {
  type Arena,
  arenaWithRoom,
  bytesIn,
  copiedInto,
  doublesIn,
  intsIn,
  openArenaUnlessSmall,
} from "../../wasm/arena.ts";
import { KernelModule } from "../../wasm/module.ts";
import { ProfileRows } from "../profile_rows.ts";
import * as portable from "./plain4_exports.ts";
import { ROW_LENGTH } from "./plain4_rows.ts";
import { Plain4Tables } from "./plain4_sums.ts";
import wasm from "./plain4_wasm.ts";

/** What is worked out once a graph. */
export interface PlainSums {
  readonly upward: Csr;
  readonly trianglesOnArc: Int32Array;
  readonly trianglesAtVertex: Int32Array;
  readonly neighbourDegrees: Float64Array;
}

export interface Plain4Index extends PlainSums {
  readonly arena: Arena;
  readonly tables: Plain4Tables;
}

/** Rows of bits may take this many words for each arc, and in all. */
const [MOST_WORDS_PER_ARC, MOST_WORDS] = [8, 1 << 26];
/** The same for the bytes of the memo. */
const [MOST_MEMO_PER_ARC, MOST_MEMO] = [64, 1 << 26];
const SCRATCH_BYTES_PER_VERTEX = 23;

const module = new KernelModule<typeof portable>(wasm);

function kernelsIn({ memory }: Arena): typeof portable {
  return memory ? module.in(memory) : portable;
}

/** The words in a row of bits, or 0 unless the usual neighbour has more arcs than such a row has 64-bit words. */
function rowWordsFor({ offsets, targets }: Csr): number {
  const vertexCount = offsets.length - 1;
  const rowWords = 8 * Math.ceil(vertexCount / 256);
  if (vertexCount * rowWords > Math.min(MOST_WORDS_PER_ARC * targets.length, MOST_WORDS)) return 0;
  let squares = 0;
  for (let v = 0; v < vertexCount; v++) squares += (offsets[v + 1] - offsets[v]) ** 2;
  return 2 * squares > rowWords * targets.length ? rowWords : 0;
}

interface Plain4Options {
  /** Only `Plain4Profiler` will read the sums, so those of a sparse graph can wait until a pair needs them. */
  readonly isForProfilerAlone?: boolean;
  /** These two are for tests. */
  readonly arena?: Arena;
  readonly rowWords?: number;
}

export function indexPlain4(
  graph: Csr,
  { isForProfilerAlone, arena, rowWords = rowWordsFor(graph) }: Plain4Options = {},
): Plain4Index {
  const [vertexCount, arcCount] = [graph.offsets.length - 1, graph.targets.length];
  const hasMemo = rowWords > 0 && vertexCount ** 2 <= Math.min(MOST_MEMO_PER_ARC * arcCount, MOST_MEMO);
  const memoRow = hasMemo ? vertexCount : 0;
  const bytes = 10 * arcCount + (29 + 4 * rowWords + memoRow + 4 * SCRATCH_BYTES_PER_VERTEX) * vertexCount;
  arena ??= openArenaUnlessSmall(arcCount, bytes);
  const upTargets = intsIn(arena, arcCount / 2 + 1);
  const upward = { offsets: intsIn(arena, vertexCount + 1), targets: upTargets.subarray(0, -1) };
  const [trianglesOnArc, trianglesAtVertex] = [intsIn(arena, arcCount), intsIn(arena, vertexCount)];
  const neighbourDegrees = doublesIn(arena, vertexCount);
  const tables = new Plain4Tables(
    vertexCount,
    copiedInto(arena, graph.offsets),
    copiedInto(arena, graph.targets),
    upward.offsets,
    upTargets,
    trianglesOnArc,
    trianglesAtVertex,
    neighbourDegrees,
    rowWords,
    intsIn(arena, vertexCount * rowWords),
    memoRow,
    bytesIn(arena, vertexCount * memoRow),
    isForProfilerAlone && rowWords === 0 ? 1 : 0,
  );
  kernelsIn(arena).takeSums(tables);
  return { arena, tables, upward, trianglesOnArc, trianglesAtVertex, neighbourDegrees };
}

/** An arena frees nothing, so a thread makes one profiler for each index. */
const profilers = new WeakMap<Plain4Index, Plain4Profiler>();

export function plain4Profiler(index: Plain4Index): Plain4Profiler {
  if (!profilers.has(index)) profilers.set(index, new Plain4Profiler(index));
  return profilers.get(index)!;
}

export class Plain4Profiler {
  readonly #arena: Arena;
  readonly #kernels: typeof portable;
  readonly #counter: ReturnType<typeof portable.newCounter>;
  readonly #rows: ProfileRows = new ProfileRows();
  #pairs: Int32Array = new Int32Array(0);
  #order: Int32Array = new Int32Array(0);

  constructor({ arena, tables }: Plain4Index) {
    this.#arena = arenaWithRoom(arena, SCRATCH_BYTES_PER_VERTEX * tables.vertexCount);
    this.#kernels = kernelsIn(this.#arena);
    this.#rows.alternates = true;
    this.#counter = this.#kernels.newCounter(tables);
  }

  /** `order` has the index in `pairs` of each anchor in turn. */
  profile(pairs: Int32Array, order: Int32Array): ProfileRows {
    const rows = this.#load(pairs);
    this.#order.set(order.subarray(0, rows.pairCount));
    this.#kernels.countRows(this.#counter, rows.pairCount, this.#pairs, this.#order, rows.ids, rows.counts);
    return rows;
  }

  #load(pairs: Int32Array): ProfileRows {
    const rows = this.#rows;
    rows.pairCount = pairs.length >> 1;
    rows.entryCount = ROW_LENGTH * rows.pairCount;
    if (rows.pairCount >= this.#order.length) this.#grow(2 * rows.pairCount + 1);
    this.#pairs.set(pairs);
    return rows;
  }

  #grow(pairCount: number): void {
    const ints = (each: number): Int32Array => intsIn(this.#arena, each * pairCount);
    const rows = this.#rows;
    [this.#pairs, this.#order] = [ints(2), ints(1)];
    [rows.ids, rows.counts] = [ints(ROW_LENGTH), doublesIn(this.#arena, ROW_LENGTH * pairCount)];
    const bounds = intsIn(this.#arena, pairCount + 1);
    for (let pair = 0; pair <= pairCount; pair++) bounds[pair] = ROW_LENGTH * pair;
    [rows.starts, rows.ends] = [bounds, bounds.subarray(1)];
  }
}
