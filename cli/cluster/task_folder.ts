// A job's folder: its job file, and what each task wrote. A result ends in a seal, so a partial one is never used.
import { createHash } from "node:crypto";
import { tryLockFolder } from "../crunch/store/lock.ts";
import { withFile } from "../io/file_error.ts";
import { listFolder, readTextIfPresent, refreshFolder, removeIfPresent, statOf } from "../io/paths.ts";
import { printNote } from "../io/terminal.ts";
import { readInto, readRange } from "./job_file.ts";
import { patiently } from "./patience.ts";

const SEAL_BYTES = 64;

function sealer(jobId: string, task: number): { add(chunk: Uint8Array): void; finish(): string } {
  const hash = createHash("sha256").update(`${jobId} ${task}\n`);
  return { add: (chunk) => void hash.update(chunk), finish: () => hash.digest("hex") };
}

export async function* sealed(
  jobId: string,
  task: number,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const seal = sealer(jobId, task);
  for await (const chunk of chunks) {
    seal.add(chunk);
    yield chunk;
  }
  yield new TextEncoder().encode(seal.finish());
}

/** Tasks are numbered from 1. Everything in the folder has a name that the program chose. */
export class TaskFolder {
  /** In the working directory. */
  readonly path: string;
  readonly jobId: string;
  readonly #verified: Set<number> = new Set();
  /** Whether a job may still need the folder, so that `remove` must leave it. */
  isKept: boolean = false;
  #lock: Disposable | undefined;

  constructor(jobId: string) {
    this.jobId = jobId;
    this.path = `graphloupe-tasks-${jobId}`;
  }

  /** Whether no other run is using the folder. If so, none can until `unlock`. */
  tryLock(): boolean {
    return (this.#lock ??= tryLockFolder(this.path, true)) !== undefined;
  }

  unlock(): void {
    this.#lock?.[Symbol.dispose]();
    this.#lock = undefined;
  }

  /** Clears what earlier tries left of the tasks that are about to run. */
  prepare(tasks: readonly number[]): void {
    const again = new Set(tasks);
    withFile(this.path, "write", () => {
      Deno.mkdirSync(`${this.path}/results`, { recursive: true });
      for (const name of listFolder(`${this.path}/results`)) {
        if (again.has(parseInt(name))) removeIfPresent(`${this.path}/results/${name}`);
      }
    });
  }

  /** Waits for results that other machines wrote, until each task has one or is known to have failed. */
  async awaitResults(tasks: readonly number[]): Promise<void> {
    const isSettled = (task: number): boolean => {
      try {
        return this.isFinished(task) || readTextIfPresent(`${this.pathOf(task)}.end`) === "failed\n";
      } catch {
        // If it lasts, the caller's own look reports it.
        return false;
      }
    };
    await patiently(() => {
      refreshFolder(`${this.path}/results`);
      tasks = tasks.filter((task) => !isSettled(task));
      return tasks.length === 0 || undefined;
    });
  }

  isFinished(task: number): boolean {
    if (this.#verified.has(task)) return true;
    const size = this.sizeOf(task);
    if (size < 0) return false;
    const seal = sealer(this.jobId, task);
    for (const chunk of this.chunksOf(task)) seal.add(chunk);
    if (new TextDecoder().decode(readInto(this.pathOf(task), size, new Uint8Array(SEAL_BYTES))) !== seal.finish()) {
      return false;
    }
    this.#verified.add(task);
    return true;
  }

  sizeOf(task: number): number {
    return (statOf(this.pathOf(task))?.size ?? 0) - SEAL_BYTES;
  }

  /** Each chunk holds until the next is asked for. */
  chunksOf(task: number): Generator<Uint8Array> {
    return readRange(this.pathOf(task), 0, this.sizeOf(task));
  }

  read(task: number): Uint8Array {
    return readInto(this.pathOf(task), 0, new Uint8Array(this.sizeOf(task)));
  }

  /** The last thing that an unfinished task said. */
  causeOf(task: number): string {
    const said = readTextIfPresent(`${this.pathOf(task)}.err`);
    const silence = said === undefined
      ? "it did not run"
      : "its result is incomplete: its host was lost, it was killed, or the disk is full";
    return said?.trim().split("\n").at(-1)?.trim().slice(0, 300) || silence;
  }

  remove(): void {
    this.unlock();
    if (this.isKept) return;
    try {
      removeIfPresent(this.path);
    } catch {
      // NFS keeps a file that is still open somewhere. That is no reason to fail a finished run.
      printNote(`Could not remove ${this.path}, which is no longer needed`);
    }
  }

  pathOf(task: number): string {
    return `${this.path}/results/${task}`;
  }
}
