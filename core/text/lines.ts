import { withRoom } from "../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { NEWLINE } from "./byte_sink.ts";
import type { ByteSource, Chunks } from "./unpack/chunks.ts";
import { decodeChunks, isPlainAscii, isUtf8, MARK_BYTES } from "./decode.ts";
import { MAX_LINE_BYTES } from "./limits.ts";
import { unpack } from "./unpack/unpack.ts";

const RETURN = 13;

export interface TextOptions {
  readonly encoding?: string;
  readonly note?: (note: string) => void;
  /** Defaults to `note`. */
  readonly warn?: (warning: string) => void;
}

/**
 * A file as blocks of whole lines, each ending in one line feed, so that parsers need no other bounds check. A line is
 * handed on as soon as it has arrived. The consumer may change a block, and has it until it asks for the next. It
 * hands an error of its own to `throw`, which throws that, or the damage to the packing that explains it.
 */
export async function* lineBlocks(source: ByteSource, options: TextOptions = {}): AsyncGenerator<Uint8Array, void> {
  // No packing's signature has a line's end in it.
  const { chunks, entries, blame, close } = await unpack(
    source,
    (head) => head.length >= MARK_BYTES && /[\n\r]/.test(head),
  );
  if (entries) throw new GraphloupeError("This is a workbook or a NumPy archive, not text. Save it as CSV");
  try {
    yield* textBlocks(chunks, options);
  } catch (error) {
    throw await blame(error);
  } finally {
    await close();
  }
}

/** Gives `take` each of a file's `lineBlocks`. */
export async function forEachBlock(source: ByteSource, take: (block: Uint8Array) => void): Promise<void> {
  const blocks = lineBlocks(source);
  for await (const block of blocks) {
    try {
      take(block);
    } catch (error) {
      await blocks.throw(error);
    }
  }
}

/** The same, for bytes that are unpacked already. */
export async function* textBlocks(
  chunks: Chunks,
  { encoding, note, warn = note }: TextOptions,
): AsyncGenerator<Uint8Array, void> {
  for await (const block of wholeLines(decodeChunks(chunks, encoding))) {
    const isPlain = isPlainAscii(block);
    if (!isPlain) refuseBinary(block);
    if (!isPlain && warn && !isUtf8(block)) {
      warn("Read bytes that are not UTF-8 as Windows-1252. If names look wrong, pass --encoding");
      warn = undefined;
    }
    yield block;
  }
}

async function* wholeLines(chunks: Chunks): AsyncGenerator<Uint8Array, void> {
  let buffer: Uint8Array = new Uint8Array(1 << 16);
  let held = 0;
  let afterReturn = false;
  for await (const decoded of chunks) {
    if (decoded.length === 0) continue;
    const chunk = decoded.subarray(afterReturn && decoded[0] === NEWLINE ? 1 : 0);
    afterReturn = decoded[decoded.length - 1] === RETURN;
    if (held > MAX_LINE_BYTES) throw new GraphloupeError(`A line is over the limit of ${MAX_LINE_BYTES >> 20} MiB`);
    buffer = withRoom(buffer, held + chunk.length + 1);
    const end = append(buffer, held, chunk);
    const whole = held + buffer.subarray(held, end).lastIndexOf(NEWLINE) + 1;
    // Whole lines are checked later, but a binary file may never end one.
    refuseBinary(buffer.subarray(whole, end));
    if (whole === held) {
      held = end;
      continue;
    }
    yield buffer.subarray(0, whole);
    buffer.copyWithin(0, whole, end);
    held = end - whole;
  }
  if (held === 0) return;
  buffer[held] = NEWLINE;
  yield buffer.subarray(0, held + 1);
}

/** Copies a chunk, turning CR and CRLF into LF, and returns where it ends. */
function append(buffer: Uint8Array, start: number, chunk: Uint8Array): number {
  if (!chunk.includes(RETURN)) {
    buffer.set(chunk, start);
    return start + chunk.length;
  }
  let end = start;
  for (let i = 0; i < chunk.length; i++) {
    const isReturn = chunk[i] === RETURN;
    buffer[end++] = isReturn ? NEWLINE : chunk[i];
    if (isReturn && i + 1 < chunk.length && chunk[i + 1] === NEWLINE) i++;
  }
  return end;
}

function refuseBinary(bytes: Uint8Array): void {
  if (bytes.includes(0)) throw new GraphloupeError("This is a binary file, not text");
}
