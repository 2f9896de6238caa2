// All that a job's tasks need, as one file: its parts end to end, a JSON header, and the header's length.
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { withFile } from "../io/file_error.ts";
import { Output } from "../io/output.ts";
import { VERSION } from "../program/version.ts";
import { createHash, type Hash } from "node:crypto";

const LENGTH_DIGITS = 12;
const CHUNK_BYTES = 1 << 20;

export interface JobHeader<Settings = unknown, Task = unknown> {
  readonly version: string;
  readonly kind: string;
  readonly settings: Settings;
  readonly tasks: readonly Task[];
  readonly parts: Readonly<Record<string, readonly [start: number, end: number]>>;
  /** A hash of all the rest, so that a result is never taken for another job's. */
  readonly id: string;
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

export class JobWriter {
  readonly #output: Output | undefined;
  readonly #hash: Hash = createHash("sha256");
  readonly #parts: Record<string, [number, number]> = {};
  #length: number = 0;

  /** A dry run writes nothing. */
  constructor(isDry: boolean) {
    this.#output = isDry ? undefined : new Output("graphloupe-job");
  }

  async addPart(name: string, chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<void> {
    const start = this.#length;
    for await (const chunk of chunks) {
      this.#output?.write(chunk);
      this.#hash.update(chunk);
      this.#length += chunk.length;
    }
    this.#parts[name] = [start, this.#length];
  }

  /** Returns the job's id. */
  addHeader(kind: string, settings: unknown, tasks: readonly unknown[]): string {
    const header = { version: VERSION, kind, settings, tasks, parts: this.#parts };
    const id = this.#hash.update(JSON.stringify(header)).digest("hex").slice(0, 16);
    const bytes = new TextEncoder().encode(JSON.stringify({ ...header, id }));
    this.#output?.write(bytes);
    this.#output?.write(new TextEncoder().encode(String(bytes.length).padStart(LENGTH_DIGITS)));
    return id;
  }

  moveTo(path: string): void {
    this.#output?.finish(path);
  }

  discard(): void {
    this.#output?.discard();
  }
}

export class JobFile<Settings, Task> {
  readonly header: JobHeader<Settings, Task>;
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
    const end = withFile(path, "read", () => Deno.statSync(path)).size - LENGTH_DIGITS;
    const textAt = (start: number, length: number): string =>
      new TextDecoder().decode(readInto(path, start, new Uint8Array(length)));
    try {
      const length = Number(textAt(end, LENGTH_DIGITS));
      this.header = JSON.parse(textAt(end - length, Math.min(length, end)));
    } catch {
      throw new GraphloupeError("This is not a whole job file", { file: path });
    }
    if (this.header.version !== VERSION) {
      throw new GraphloupeError(`The job is for graphloupe ${this.header.version}, but this is ${VERSION}`, {
        file: path,
      });
    }
  }

  /** A part, or the bytes `first` up to `end` of it. Each chunk holds until the next is asked for. */
  chunks(part: string, first: number = 0, end: number = this.sizeOf(part)): Generator<Uint8Array> {
    const [start] = this.header.parts[part];
    return readRange(this.#path, start + first, start + end);
  }

  sizeOf(part: string): number {
    return this.header.parts[part][1] - this.header.parts[part][0];
  }

  /** Fills `array` from the start of a part. */
  fill<T extends ArrayBufferView>(part: string, array: T): T {
    readInto(this.#path, this.header.parts[part][0], bytesOf(array));
    return array;
  }
}

/** Each chunk holds until the next is asked for, and all but the last are of one size. */
export function* readRange(path: string, start: number, end: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(Math.min(CHUNK_BYTES, end - start));
  for (let at = start; at < end; at += buffer.length) yield readInto(path, at, buffer.subarray(0, end - at));
}

export function readInto(path: string, start: number, bytes: Uint8Array): Uint8Array {
  return withFile(path, "read", () => {
    using file = Deno.openSync(path);
    file.seekSync(start, Deno.SeekMode.Start);
    for (let at = 0; at < bytes.length;) {
      const length = file.readSync(bytes.subarray(at));
      if (length === null) throw new Error("it is cut short");
      at += length;
    }
    return bytes;
  });
}

export interface TaskOptions {
  readonly threads?: number;
  readonly gpu?: GpuSession;
}

/** A task's result. Each chunk holds until the next is asked for. */
export type TaskRunner<Settings, Task> = (
  job: JobFile<Settings, Task>,
  task: Task,
  options: TaskOptions,
) => AsyncIterable<Uint8Array>;
