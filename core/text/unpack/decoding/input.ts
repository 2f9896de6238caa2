import { MAX_TIGHT_UNPACKING_RATIO, MAX_UNPACKED_BYTES } from "../../limits.ts";
import { type Chunks, viewOf } from "../chunks.ts";
import { check } from "../guard.ts";

/** The limit on unpacking is a ratio to the bytes read, so a file is not judged by a very regular start alone. */
const READ_AHEAD_BYTES = Math.ceil(MAX_UNPACKED_BYTES / MAX_TIGHT_UNPACKING_RATIO);
/** Decoders load whole words, and find out afterwards that they have passed the end. */
const SLACK_BYTES = 32;

/** Packed bytes, of which `bytes[at..end)` are at hand and unread. Each `await` on it may move them. */
export class Input {
  bytes: Uint8Array = new Uint8Array(SLACK_BYTES);
  view: DataView = viewOf(this.bytes);
  at: number = 0;
  end: number = 0;
  /** How many bits of `bytes[at]` have been read. */
  bit: number = 0;
  #dropped: number = 0;
  #hasEnded: boolean = false;
  readonly #chunks: Chunks;

  constructor(chunks: Chunks) {
    this.#chunks = chunks;
  }

  /** From the start of the data. */
  get offset(): number {
    return this.#dropped + this.at;
  }

  /** `at` and `bit` as one number. It cannot be set past the end. */
  get bitAt(): number {
    return 8 * this.at + this.bit;
  }

  set bitAt(position: number) {
    check(position <= 8 * this.end);
    this.at = position >>> 3;
    this.bit = position & 7;
  }

  /** Has `count` bytes at hand, or all that are left. Says whether there are any. */
  async fill(count: number): Promise<boolean> {
    while (this.end - this.at < count && !this.#hasEnded) {
      const { done, value } = await this.#chunks.next();
      if (done) this.#hasEnded = true;
      else this.#append(value);
    }
    return this.at < this.end;
  }

  /** The bytes hold until the next `await` on this input. */
  async take(count: number): Promise<Uint8Array> {
    if (this.end - this.at < count) await this.fill(count);
    check(count <= this.end - this.at);
    return this.bytes.subarray(this.at, this.at += count);
  }

  /** A little-endian number of `count` bytes. */
  async number(count: number): Promise<number> {
    return (await this.take(count)).reduceRight((sum, byte) => 256 * sum + byte, 0);
  }

  async skip(count: number): Promise<void> {
    for (; count > 0; count -= 1 << 16) await this.take(Math.min(count, 1 << 16));
  }

  skipToByte(): void {
    this.bitAt += -this.bit & 7;
  }

  #append(chunk: Uint8Array): void {
    if (this.end + chunk.length + SLACK_BYTES > this.bytes.length) {
      const unread = this.bytes.subarray(this.at, this.end);
      const needed = unread.length + chunk.length + SLACK_BYTES;
      if (2 * needed > this.bytes.length) this.view = viewOf(this.bytes = new Uint8Array(2 * needed));
      this.bytes.set(unread);
      this.#dropped += this.at;
      [this.at, this.end] = [0, unread.length];
    }
    this.bytes.set(chunk, this.end);
    this.end += chunk.length;
  }
}

/** Unpacks one member, stream or frame after another, until the data ends. */
export async function* unpackEach(
  chunks: Chunks,
  unpackOne: (input: Input) => Chunks,
  readAhead: number = READ_AHEAD_BYTES,
): Chunks {
  try {
    const input = new Input(chunks);
    await input.fill(readAhead);
    while (await input.fill(1)) {
      yield* unpackOne(input);
      // Tapes and block devices pad with zeros, with which no packing starts.
      while (await input.fill(1) && input.bytes[input.at] === 0) {
        while (input.at < input.end && input.bytes[input.at] === 0) input.at++;
      }
    }
  } finally {
    await chunks.return?.();
  }
}
