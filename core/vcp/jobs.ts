// The work that the VCP commands share among threads.
import { sharedBuffer } from "../../kernels/base/arrays.ts";
import type { Csr } from "../../kernels/csr/csr.ts";
import { TwoHopSearch } from "../../kernels/csr/two_hop.ts";
import type { Job } from "../../kernels/threads/job.ts";
import type { ProfileIndex } from "../../kernels/vcp/profile_index.ts";
import { ProfileRows } from "../../kernels/vcp/profile_rows.ts";
import { createCatalogue, Profiler } from "../../kernels/vcp/profiler.ts";
import type { Survey } from "../../kernels/vcp/survey.ts";
import type { Arena } from "../../kernels/wasm/arena.ts";
import { ByteSink, NEWLINE } from "../text/byte_sink.ts";
import { type TextTable, writeEntry } from "../text/text_table.ts";
import { DenseWriter } from "./dense/dense_writer.ts";
import { encodeRows, type Encoding } from "./encode.ts";
import { denseTableWriter, type PairNames, sparseTableWriter } from "./table.ts";

/** Room for the usual result. Memory that is never touched costs nothing. */
const RESULT_BYTES = 3 << 19;

export interface ProfileTask {
  /** s, t, s, t, … */
  readonly pairs: Int32Array;
  /** Their rows, from a `GpuProfiler`. They only need encoding. */
  readonly counted?: Int32Array;
  /** What the GPU found for these pairs, from its entry `firstEntry` on. */
  readonly survey?: Survey;
  readonly firstEntry?: number;
  /** Memory for the result: the `room` of an earlier one. */
  readonly spare?: Uint8Array;
}

export interface ProfileResult {
  readonly bytes: Uint8Array;
  readonly room?: Uint8Array;
  readonly pairs: Int32Array;
  readonly milliseconds: number;
}

interface ProfileSetup {
  readonly index: ProfileIndex;
  readonly encoding: Encoding;
  /** Given where text is to be the rows of a table. */
  readonly naming?: PairNames;
  /** Where dense text goes. */
  readonly arena: Arena;
}

export const profileJob: Job<ProfileSetup, ProfileTask, ProfileResult> = {
  name: "profile",
  start({ index, encoding, naming, arena }) {
    // A thread that only encodes the device's rows needs no kernel.
    const profiler = index.kernel === "device" ? undefined : new Profiler(index);
    const catalogue = profiler?.catalogue ?? createCatalogue(index);
    const columns = index.table?.addresses.length ?? 0;
    const dense = new DenseWriter(arena, columns);
    const writeTable = naming &&
      (encoding === "dense" ? denseTableWriter(naming, columns) : sparseTableWriter(naming, index.shape, catalogue));
    const deviceRows = new ProfileRows();
    return ({ pairs, counted, survey, firstEntry = 0, spare }) => {
      const began = performance.now();
      function rowsOf(at: number, end: number): ProfileRows {
        if (counted) return readCounts(counted.subarray(at * columns, end * columns), columns, deviceRows);
        const some = pairs.subarray(at, end);
        return survey ? profiler!.replay(some, survey, firstEntry + at / 2) : profiler!.profile(some);
      }
      if (encoding === "dense" && !writeTable) {
        return { ...dense.write(rowsOf(0, pairs.length), spare), pairs, milliseconds: performance.now() - began };
      }
      const sink = new ByteSink(spare?.buffer ?? sharedBuffer(RESULT_BYTES));
      // Without a table, the catalogue grows with the rows in hand, so they go one at a time.
      const step = index.table ? pairs.length : 2;
      for (let at = 0; at < pairs.length; at += step) {
        const rows = rowsOf(at, at + step);
        if (writeTable) writeTable(rows, pairs.subarray(at, at + step), sink);
        else if (encoding !== "dense") encodeRows(rows, encoding, catalogue, columns, sink);
      }
      return { bytes: sink.take(), room: sink.bytes, pairs, milliseconds: performance.now() - began };
    };
  },
};

export interface TwoHopTask {
  readonly firstSource: number;
  readonly pastLastSource: number;
  readonly spare?: ArrayBufferLike;
}

export const twoHopJob: Job<{ graph: Csr; names?: TextTable; separator: number }, TwoHopTask, Uint8Array> = {
  name: "two-hop",
  start({ graph, names, separator }) {
    const search = new TwoHopSearch(graph);
    return ({ firstSource, pastLastSource, spare }) => {
      const sink = new ByteSink(spare ?? sharedBuffer(RESULT_BYTES));
      for (let source = firstSource; source < pastLastSource; source++) {
        writePairs(source, search.found, search.find(source), names, separator, sink);
      }
      return sink.take();
    };
  },
};

function writePairs(
  source: number,
  found: Int32Array,
  count: number,
  names: TextTable | undefined,
  separator: number,
  sink: ByteSink,
): void {
  for (let i = 0; i < count; i++) {
    writeEntry(sink, names, source);
    sink.byte(separator);
    writeEntry(sink, names, found[i]);
    sink.byte(NEWLINE);
  }
}

/** The high word of 2^53. */
const FIRST_LARGE = 1 << 21;

/** Fills `rows` from the dense rows of a `GpuProfiler`, leaving out their zeros. */
export function readCounts(words: Int32Array, columns: number, rows: ProfileRows): ProfileRows {
  rows.reset(words.length / (2 * columns));
  for (let pair = 0, at = 0; pair < rows.pairCount; pair++) {
    let entry = rows.open(pair, columns);
    const { ids, counts } = rows;
    for (let column = 0; column < columns; column++, at += 2) {
      const low = words[at];
      const high = words[at + 1];
      if ((low | high) === 0) continue;
      if (high >= FIRST_LARGE) rows.largeCounts.set(entry, (BigInt(high) << 32n) + BigInt(low >>> 0));
      ids[entry] = column;
      counts[entry++] = high >= FIRST_LARGE ? Infinity : high * 2 ** 32 + (low >>> 0);
    }
    rows.ends[pair] = rows.entryCount = entry;
  }
  return rows;
}
