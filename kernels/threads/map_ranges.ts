import type { Job } from "./job.ts";
import { shareOfWork, type WorkOf } from "./numbered_tasks.ts";
import type { Pool } from "./pool.ts";

const MAX_ROOTS_PER_TASK = 4096;
const TASK_MILLISECONDS = 8;

export type Range = readonly [first: number, end: number];

/** A root takes from a microsecond to seconds, so ranges start small and grow while results come quickly. */
export async function* mapRanges<Setup, Result>(
  pool: Pool,
  job: Job<Setup, Range, Result>,
  setup: Setup,
  count: number,
  label?: string,
  workOf?: WorkOf,
): AsyncGenerator<Result> {
  let [taken, length] = [0, 4];
  const ends: number[] = [];
  function* ranges(): Generator<Range> {
    while (taken < count) {
      ends.push(Math.min(count, taken + length));
      yield [taken, taken = ends[ends.length - 1]];
    }
  }
  const progress = shareOfWork(count, () => taken, workOf);
  const began = performance.now();
  for await (const result of pool.map(job, setup, ranges(), { progress, label })) {
    const done = ends.shift()!;
    const affordable = Math.ceil(TASK_MILLISECONDS * done / (performance.now() - began));
    length = Math.min(MAX_ROOTS_PER_TASK, 4 * length, affordable);
    yield result;
  }
}
