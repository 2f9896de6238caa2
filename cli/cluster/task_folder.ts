// A job's folder: its job file, and what each task wrote. A result ends in a seal, so a partial one is never used.
import { createHash } from "node:crypto";
import { withFile } from "../io/file_error.ts";
import { removeIfPresent, statOf } from "../io/paths.ts";
import { readInto, readRange } from "./job_file.ts";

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

  constructor(jobId: string) {
    this.jobId = jobId;
    this.path = `graphloupe-tasks-${jobId}`;
  }

  create(keepsResults: boolean): void {
    withFile(this.path, "write", () => {
      if (!keepsResults) removeIfPresent(`${this.path}/results`);
      Deno.mkdirSync(`${this.path}/results`, { recursive: true });
    });
  }

  isFinished(task: number): boolean {
    if (this.#verified.has(task)) return true;
    const size = this.sizeOf(task);
    if (size < 0) return false;
    const seal = sealer(this.jobId, task);
    for (const chunk of this.chunksOf(task)) seal.add(chunk);
    if (new TextDecoder().decode(readInto(this.#pathOf(task), size, new Uint8Array(SEAL_BYTES))) !== seal.finish()) {
      return false;
    }
    this.#verified.add(task);
    return true;
  }

  sizeOf(task: number): number {
    return (statOf(this.#pathOf(task))?.size ?? 0) - SEAL_BYTES;
  }

  /** Each chunk holds until the next is asked for. */
  chunksOf(task: number): Generator<Uint8Array> {
    return readRange(this.#pathOf(task), 0, this.sizeOf(task));
  }

  read(task: number): Uint8Array {
    return readInto(this.#pathOf(task), 0, new Uint8Array(this.sizeOf(task)));
  }

  /** The last thing that an unfinished task said. */
  causeOf(task: number): string {
    const said = statOf(`${this.#pathOf(task)}.err`) ? Deno.readTextFileSync(`${this.#pathOf(task)}.err`) : undefined;
    const silence = said === undefined
      ? "it did not run"
      : "its result is incomplete: its host was lost, or it was killed";
    return said?.trim().split("\n").at(-1)?.trim().slice(0, 300) || silence;
  }

  remove(): void {
    removeIfPresent(this.path);
  }

  #pathOf(task: number): string {
    return `${this.path}/results/${task}`;
  }
}
