// How much of one `Pool.map` is done. Each task has a cell of shared memory, in which its thread keeps the fraction of
// it that is finished. So the calling thread can add them up from inside a task of its own, with no message heard.
import { sharedBuffer } from "../base/arrays.ts";
import { heardBy, type ProgressListener } from "./progress.ts";

/** Runs a task, and keeps `cells[cell]` up to date. A task of several stages is as far as the furthest has been. */
export async function runInCell<Result>(
  cells: Float32Array,
  cell: number,
  run: () => Result | Promise<Result>,
  onChange?: () => void,
): Promise<Result> {
  const result = await heardBy((_label, done, total) => {
    if (done / total > cells[cell]) cells[cell] = Math.min(1, done / total);
    onChange?.();
  }, run);
  cells[cell] = 1;
  return result;
}

/** Only the end of the map ends its stage. */
const NEARLY_ALL = 0.9999;

export class StageMeter {
  readonly cells: Float32Array;
  /** By cell: its task's share of the work. */
  readonly #shares: Float64Array;
  readonly #label: string;
  readonly #progress: () => number;
  readonly #listener: ProgressListener;
  #taken: number = 0;
  #count: number = 0;

  /** At most `mostTasks` are unfinished at once. */
  constructor(label: string, progress: () => number, listener: ProgressListener, mostTasks: number, isShared: boolean) {
    this.cells = isShared ? new Float32Array(sharedBuffer(4 * mostTasks)) : new Float32Array(mostTasks);
    this.#shares = new Float64Array(mostTasks);
    this.#label = label;
    this.#progress = progress;
    this.#listener = listener;
  }

  /** The cell of the task that was just taken. */
  admit(): number {
    const [cell, before] = [this.#count++ % this.cells.length, this.#taken];
    this.#taken = this.#progress();
    this.#shares[cell] = this.#taken - before;
    this.cells[cell] = 0;
    return cell;
  }

  report(): void {
    let done = this.#taken;
    for (let cell = 0; cell < this.cells.length; cell++) done -= this.#shares[cell] * (1 - this.cells[cell]);
    this.#listener(this.#label, Math.max(0, Math.min(NEARLY_ALL, done)), 1);
  }

  end(): void {
    this.#listener(this.#label, 1, 1);
  }
}
