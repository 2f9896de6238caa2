// How long work says how far it is. Whoever wants to know listens once, so no callback is passed down to the kernels.
//
// Work goes in stages, each with a label. A loop calls `reportProgress`, and `Pool.map` does so when given a `label`.
// Inside a task of such a map, on any thread, a report says how far that task is, and its label is not used.

/** A stage ends when `done` reaches `total`. */
export type ProgressListener = (label: string, done: number, total: number) => void;

let listener: ProgressListener | undefined;

/** Returns the listener that it replaces. */
export function listenToProgress(next: ProgressListener | undefined): ProgressListener | undefined {
  const before = listener;
  listener = next;
  return before;
}

export function progressListener(): ProgressListener | undefined {
  return listener;
}

/** Count in work, not in items. It may read the clock, so call it from an outer loop. */
export function reportProgress(label: string, done: number, total: number): void {
  listener?.(label, done, total);
}

/** Awaits `run`, with its reports heard by `inner`. */
export async function heardBy<Result>(inner: ProgressListener, run: () => Result | Promise<Result>): Promise<Result> {
  const outer = listenToProgress(inner);
  try {
    return await run();
  } finally {
    listenToProgress(outer);
  }
}

/** Awaits `run`, whose reports stand for the part of a stage between the fractions `from` and `to`. */
export function asPart<Result>(
  from: number,
  to: number,
  run: () => Result | Promise<Result>,
): Result | Promise<Result> {
  const outer = listener;
  return outer ? heardBy((label, done, total) => outer(label, from + (to - from) * done / total, 1), run) : run();
}
