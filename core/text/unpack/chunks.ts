// Bytes that arrive in pieces. A chunk holds until the next is asked for.
import { withRoom } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { MAX_HELD_BYTES } from "../limits.ts";

export type Chunks = AsyncIterableIterator<Uint8Array>;

const PIECE_BYTES = 1 << 18;

export async function* chunksOf(source: ByteSource): Chunks {
  const whole = typeof source === "string" ? new TextEncoder().encode(source) : source;
  for await (const chunk of whole instanceof Uint8Array ? [whole] : whole) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
  }
}

/** Up to `most` first bytes, one a character, and all the chunks again with those bytes in the first. */
export async function peek(
  chunks: Chunks,
  most: number,
  isEnough: (head: string) => boolean = () => false,
): Promise<[string, Chunks]> {
  const first = new HeldBytes();
  let head = "";
  while (head.length < most && !isEnough(head)) {
    const { done, value } = await chunks.next();
    if (done) break;
    first.push(value);
    head += String.fromCharCode(...value.subarray(0, most - head.length));
  }
  let isFirst = true;
  const again: Chunks = {
    [Symbol.asyncIterator]: () => again,
    next() {
      if (!isFirst) return chunks.next();
      isFirst = false;
      return Promise.resolve({ done: false, value: first.bytes });
    },
    async return() {
      isFirst = false;
      await chunks.return?.();
      return { done: true, value: undefined };
    },
  };
  return [head, again];
}

export class HeldBytes {
  #buffer: Uint8Array = new Uint8Array(0);
  #length: number = 0;

  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }

  push(chunk: Uint8Array): void {
    const length = this.#length + chunk.length;
    if (length > MAX_HELD_BYTES) {
      throw new GraphloupeError(
        `The data is over the limit of ${MAX_HELD_BYTES / 2 ** 30} GiB for what is read whole. Save a plain edge list`,
      );
    }
    this.#buffer = withRoom(this.#buffer, length);
    this.#buffer.set(chunk, this.#length);
    this.#length = length;
  }
}

export async function gather(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const held = new HeldBytes();
  for await (const chunk of chunks) held.push(chunk);
  return held.bytes;
}

/** Reading past its end is a `RangeError`. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Like `subarray`, but a `RangeError` unless all of it is there. */
export function partOf(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (!(start >= 0 && length >= 0 && start + length <= bytes.length)) throw new RangeError("Past the end");
  return bytes.subarray(start, start + length);
}

/** The content of a file: its text, its bytes, or a stream of them. */
export type ByteSource = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** A piece is unpacked whole, to as much as a thousand times its size. */
const PACKED_PIECE_BYTES = 1 << 14;

/** The platform's own inflater, which checks the checksum. */
export async function* inflate(chunks: Chunks, wrapping: "gzip" | "deflate"): Chunks {
  async function* pieces(): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += PACKED_PIECE_BYTES) yield chunk.slice(at, at + PACKED_PIECE_BYTES);
    }
  }
  // Chromium has no ReadableStream.from.
  const source = pieces();
  const packed = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller): Promise<void> {
      const { done, value } = await source.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void await source.return(undefined),
  }, { highWaterMark: 0 });
  yield* packed.pipeThrough(new DecompressionStream(wrapping));
}
