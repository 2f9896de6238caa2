// From a file's bytes, however it was saved, to bytes of text without gzip, byte-order mark or UTF-16.
import { GraphloupeError } from "../../kernels/error.ts";
import type { ByteSource } from "./format.ts";

type Chunks = AsyncIterableIterator<Uint8Array>;

/** No signature is longer, and no line that a program waits on is shorter. */
const SIGNATURE_BYTES = 4;
const PIECE_BYTES = 1 << 18;

const REFUSED: readonly (readonly [signature: string, what: string])[] = [
  ["PK\x03\x04", "a workbook or a zip archive. Unpack it, or save the sheet as CSV"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook. Save the sheet as CSV"],
  ["\xfd7zX", "compressed with xz. Unpack it, or use gzip"],
  ["\x28\xb5\x2f\xfd", "compressed with zstd. Unpack it, or use gzip"],
  ["\xff\xfe\x00\x00", "UTF-32. Save it as UTF-8"],
];

/** A chunk holds until the next is asked for, here and in the source. */
export async function* decodeSource(source: ByteSource): Chunks {
  let [head, chunks] = await peek(chunksOf(source));
  if (head.startsWith("\x1f\x8b")) [head, chunks] = await peek(gunzip(chunks));
  const refused = REFUSED.find(([signature]) => head.startsWith(signature));
  if (refused) throw new GraphloupeError(`This is ${refused[1]}`);
  const zeros = Array.from(head, (char) => char === "\0" ? "0" : "x").join("");
  if (head.startsWith("\xff\xfe") || zeros === "x0x0") return yield* transcode(chunks, "utf-16le");
  if (head.startsWith("\xfe\xff") || zeros === "0x0x") return yield* transcode(chunks, "utf-16be");
  let skipped = head.startsWith("\xef\xbb\xbf") ? 3 : 0;
  for await (const chunk of chunks) {
    yield chunk.subarray(skipped);
    skipped = 0;
  }
}

async function* chunksOf(source: ByteSource): Chunks {
  const whole = typeof source === "string" ? new TextEncoder().encode(source) : source;
  for await (const chunk of whole instanceof Uint8Array ? [whole] : whole) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
  }
}

/** The first bytes, one a character, and all the chunks again with those bytes in the first. */
async function peek(chunks: Chunks): Promise<[string, Chunks]> {
  let first = new Uint8Array(0);
  while (first.length < SIGNATURE_BYTES) {
    const { done, value } = await chunks.next();
    if (done) break;
    const joined = new Uint8Array(first.length + value.length);
    joined.set(first);
    joined.set(value, first.length);
    first = joined;
  }
  async function* again(): Chunks {
    try {
      yield first;
      yield* chunks;
    } finally {
      await chunks.return?.();
    }
  }
  return [String.fromCharCode(...first.subarray(0, SIGNATURE_BYTES)), again()];
}

async function* gunzip(chunks: Chunks): Chunks {
  async function* copies(): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    for await (const chunk of chunks) yield chunk.slice();
  }
  try {
    yield* chunksOf(ReadableStream.from(copies()).pipeThrough(new DecompressionStream("gzip")));
  } catch (error) {
    if (error instanceof GraphloupeError) throw error;
    throw new GraphloupeError("The gzip data is damaged or cut short");
  }
}

async function* transcode(chunks: Chunks, encoding: string): Chunks {
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
  yield encoder.encode(decoder.decode());
}
