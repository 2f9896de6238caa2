// How a census is divided among threads.
import { type CountSetup, mostCensusThreads, pathCountOf } from "../../kernels/graphlets/host/setup.ts";
import { type NumberedTasks, numberedTasks } from "../../kernels/threads/numbered_tasks.ts";

/** A census task takes about this many steps along paths of two edges. */
const PATHS_PER_TASK = 1 << 16;

export const COUNTING = "counting graphlets";

/** The vertices `first`, `first + step`, … below `end`. */
export interface VertexRange {
  readonly first: number;
  readonly end: number;
  readonly step: number;
}

export function censusTasks(setup: CountSetup): NumberedTasks<VertexRange> & { maxThreads: number } {
  const { size, graph: { offsets, vertexCount: end } } = setup.tables;
  const paths = pathCountOf(offsets, end);
  // Every k-th vertex by degree, so that tasks cost about the same and the time left can be told from the first few.
  const step = Math.max(1, Math.min(end >> 2, 4096, Math.ceil(paths / PATHS_PER_TASK / (size === 4 ? 4 : 1))));
  return { ...numberedTasks(step, (first) => ({ first, end, step })), maxThreads: mostCensusThreads(setup, paths) };
}

/** Rows that are solved together. */
export const ROWS_PER_TASK = 512;

export function blocksOfRows(rowCount: number, rowsEach: number = ROWS_PER_TASK): NumberedTasks<VertexRange> {
  return numberedTasks(Math.ceil(rowCount / rowsEach), (block) => ({
    first: block * rowsEach,
    end: Math.min(rowCount, (block + 1) * rowsEach),
    step: 1,
  }));
}
