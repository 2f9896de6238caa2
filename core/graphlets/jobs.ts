// The steps of orbit counting that threads share.
import { sharedBuffer } from "../../kernels/base/arrays.ts";
import type { Tally } from "../../kernels/graphlets/records.ts";
import {
  type CountSetup,
  inShortCalls,
  kernelsIn,
  newTally,
  type Spills,
  takeSpills,
} from "../../kernels/graphlets/host/setup.ts";
import { blockSolver, type SolverSetup, widthOf } from "../../kernels/graphlets/host/block_solver.ts";
import { rowSpeller } from "../../kernels/graphlets/host/row_speller.ts";
import type { Job } from "../../kernels/threads/job.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import { ByteSink } from "../text/byte_sink.ts";
import { COUNTING, ROWS_PER_TASK, type VertexRange } from "./census_tasks.ts";
import { type RowLayout, writeCounts, writeName } from "./encode.ts";

const MANY_TASKS = 64;
const PARTS_OF_A_TASK = 16;

/** A thread's tally comes with its first result, and goes on growing in shared memory; what spills comes with each. */
export interface CensusResult {
  readonly tally?: Tally;
  readonly spills: Spills;
}

export const censusJob: Job<CountSetup, VertexRange, CensusResult> = {
  name: "census",
  async start(setup) {
    const { tables, ofEdges } = setup;
    const kernels = await kernelsIn(setup.arena);
    const tally = newTally(setup);
    const unsent = [tally];
    const sums = kernels.newVertexSums(tally);
    const edgeCensus = ofEdges && tables.size === 5 ? kernels.newEdgeCensus(tables, tally) : undefined;
    const census = edgeCensus ? undefined : kernels.newCensus(tables, tally, sums);
    return ({ first, end, step }) => {
      // Only so many tasks are made, so in a long count each is long, and is told in parts.
      const calls = step < MANY_TASKS ? 1 : Math.min(PARTS_OF_A_TASK, Math.ceil((end - first) / step));
      const stride = step * calls;
      for (let call = 0, from = first; call < calls; from += step) {
        if (edgeCensus) kernels.countEdges(edgeCensus, from, end, stride);
        else kernels.countVertices(census!, from, end, stride, tables.size === 5 || ofEdges);
        reportProgress(COUNTING, ++call, calls);
      }
      return { tally: unsent.pop(), spills: takeSpills(kernels, sums) };
    };
  },
};

/** Step -1 adds the other tallies to the first. The rest are those of `tabulatePatterns`. */
export const tabulationJob: Job<CountSetup & { tallies: readonly Tally[]; step: number }, VertexRange, Spills> = {
  name: "tabulation",
  async start({ arena, tables, ofEdges, tallies, step }) {
    const kernels = await kernelsIn(arena);
    const [total, ...others] = tallies.map((tally) => kernels.heldTally(tally));
    const sums = kernels.newVertexSums(total);
    const tabulation = kernels.newTabulation(tables, total, sums, ofEdges);
    return (range) => {
      inShortCalls(range.first, range.end, (first, end) => {
        if (step >= 0) kernels.tabulate(tabulation, step, first, end);
        else for (const other of others) kernels.mergeTally(tabulation, other, first, end);
      });
      return takeSpills(kernels, sums);
    };
  },
};

/** Fills rows of a shared matrix, and returns the counts past 2^53 by their index in it. */
export const matrixJob: Job<SolverSetup & { matrix: Float64Array }, VertexRange, [number, bigint][]> = {
  name: "matrix",
  async start(setup) {
    const [solve, width] = [await blockSolver(setup, ROWS_PER_TASK), widthOf(setup)];
    return async ({ first, end }) => {
      const { counts, exact } = await solve(first, end);
      setup.matrix.set(counts.subarray(0, width * (end - first)), width * first);
      return [...exact].flatMap(([row, values]) =>
        values.map((count, orbit): [number, bigint] => [width * (first + row) + orbit, count])
      )
        .filter(([, count]) => count > Number.MAX_SAFE_INTEGER);
    };
  },
};

export type RowsTask = VertexRange & { readonly spare?: ArrayBufferLike };

export const rowsJob: Job<SolverSetup & { layout: RowLayout }, RowsTask, Uint8Array> = {
  name: "rows",
  async start(setup) {
    const [solve, width] = [await blockSolver(setup, ROWS_PER_TASK), widthOf(setup)];
    const { arena, layout, edges } = setup;
    const spell = arena.memory && layout !== "int64" && await rowSpeller(arena, width, ROWS_PER_TASK, layout.separator);
    const isNamed = layout !== "int64" && layout.named;
    return async ({ first, end, spare }) => {
      const sink = new ByteSink(spare ?? sharedBuffer(1 << 18));
      const { counts, exact } = await solve(first, end);
      const lines = spell && exact.size === 0 && spell(counts, end - first);
      if (lines && !isNamed) {
        append(sink, lines.text.subarray(0, lines.starts[end - first]));
        return sink.take();
      }
      for (let row = first; row < end; row++) {
        writeName(sink, layout, edges ? edges[2 * row] : row);
        if (edges) writeName(sink, layout, edges[2 * row + 1]);
        const at = width * (row - first);
        if (lines) append(sink, lines.text.subarray(lines.starts[row - first], lines.starts[row - first + 1]));
        else writeCounts(sink, layout, counts.subarray(at, at + width), exact.get(row - first));
      }
      return sink.take();
    };
  },
};

function append(sink: ByteSink, bytes: Uint8Array): void {
  sink.reserve(bytes.length);
  sink.bytes.set(bytes, sink.length);
  sink.length += bytes.length;
}
