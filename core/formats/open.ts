// A file, opened far enough to tell what it is.
import { NEWLINE } from "../text/byte_sink.ts";
import type { ByteSource } from "../text/unpack/chunks.ts";
import { decodeText } from "../text/decode_text.ts";
import { extensionOf, withoutPacking } from "../text/file_names.ts";
import { inFile } from "../text/in_file.ts";
import { textBlocks } from "../text/lines.ts";
import { unpack } from "../text/unpack/unpack.ts";
import { isComment } from "./lexing/comments.ts";
import type { FileStart, GraphFormat, ReadOptions } from "./format.ts";
import { FORMATS } from "./formats.ts";
import { refuseBinaryStructure } from "./structures/foreign_structures.ts";

const [SAMPLE_ROWS, SAMPLE_ROW_BYTES] = [100, 400];
const [LONG_SAMPLE_ROWS, LONG_SAMPLE_BYTES] = [1000, 1 << 20];
/** However wide a matrix is, a few of its rows are needed. */
const [FEWEST_ROWS, MOST_BYTES] = [4, 1 << 22];
const [HASH, PERCENT] = [35, 37];

export interface OpenedFile extends FileStart {
  readonly fileName: string | undefined;
  /** The format, if its bytes are not text. If it holds a table, `blocks` is that table. */
  readonly binary: GraphFormat | undefined;
  readonly packings: readonly string[];
  /** All of the file, as `lineBlocks` gives it; or as it comes, for a binary format's own parser. */
  readonly blocks: AsyncGenerator<Uint8Array, void>;
  /** What unpacking and decoding have to say. More may come until the last block. */
  readonly notes: string[];
  readonly warnings: string[];
  /** What to throw for an error in the content, with the file's name. Ask before closing: it finishes the checksum. */
  blame(error: unknown): Promise<unknown>;
  close(): Promise<void>;
}

export async function openFile(
  source: ByteSource,
  options: Pick<ReadOptions, "fileName" | "encoding" | "sheet">,
): Promise<OpenedFile> {
  const { fileName, encoding, sheet } = options;
  const [notes, warnings]: string[][] = [[], []];
  const note = (text: string): void => void notes.push(text);
  const warn = (text: string): void => void warnings.push(text);
  const unpacked = await unpack(source).catch((error) => Promise.reject(inFile(error, fileName)));
  const blame = async (error: unknown): Promise<unknown> => inFile(await unpacked.blame(error), fileName);
  try {
    refuseBinaryStructure(unpacked.head);
    const binary = FORMATS.find((format) => format.recognisesBytes?.(unpacked));
    const table = binary?.asTable?.(unpacked.chunks, { sheet, note, warn });
    const isText = !binary || table !== undefined;
    const rest = isText ? textBlocks(table ?? unpacked.chunks, table ? {} : { encoding, warn }) : unpacked.chunks;
    const { head, lines, isWhole } = isText ? await takeStart(rest) : { head: [], lines: [], isWhole: false };
    const close = async (): Promise<void> => void await Promise.all([rest.return?.(), unpacked.close()]);
    const baseName = withoutPacking((unpacked.innerName ?? fileName ?? "").replace(/^.*[/\\]/s, ""));
    let decoded: string[] | undefined;
    return {
      fileName,
      baseName,
      extension: table ? ".csv" : extensionOf(baseName),
      sample: shortSample(lines),
      longSample: () => ({ lines: decoded ??= lines.map(decodeText), isWhole }),
      binary,
      packings: unpacked.packings,
      blocks: resume(head, rest),
      notes,
      warnings,
      blame,
      close,
    };
  } catch (error) {
    throw await blame(error).finally(unpacked.close);
  }
}

/** The parser may change a block, and the sample's lines lie in `head`, so it gets copies. */
async function* resume(
  head: readonly Uint8Array[],
  rest: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void> {
  for (const block of head) yield block.length > MOST_BYTES ? block : block.slice();
  yield* rest;
}

/** Copies of the first blocks, and the lines in them. */
async function takeStart(
  blocks: AsyncIterator<Uint8Array>,
): Promise<{ head: Uint8Array[]; lines: Uint8Array[]; isWhole: boolean }> {
  const [head, lines]: Uint8Array[][] = [[], []];
  let [rows, bytes] = [0, 0];
  const wantsMore = (): boolean =>
    rows < LONG_SAMPLE_ROWS && bytes < (rows < FEWEST_ROWS ? MOST_BYTES : LONG_SAMPLE_BYTES);
  while (wantsMore()) {
    const { done, value } = await blocks.next();
    if (done) return { head, lines, isWhole: true };
    const block = value.slice();
    head.push(block);
    for (let start = 0; start < block.length && wantsMore();) {
      const end = block.indexOf(NEWLINE, start);
      const isRow = end > start && block[start] !== HASH && block[start] !== PERCENT;
      if (isRow || lines.length < 4 * LONG_SAMPLE_ROWS) {
        lines.push(block.subarray(start, Math.min(end, start + MOST_BYTES)));
      }
      if (isRow) rows++;
      bytes += end + 1 - start;
      start = end + 1;
    }
  }
  return { head, lines, isWhole: false };
}

/** Comments are kept only until a few have been seen. */
function shortSample(lines: readonly Uint8Array[]): string[] {
  const sample: string[] = [];
  for (let i = 0, rows = 0; i < lines.length && rows < SAMPLE_ROWS; i++) {
    const line = decodeText(lines[i].subarray(0, SAMPLE_ROW_BYTES));
    const isRow = line !== "" && !isComment(line);
    if (isRow) rows++;
    if (isRow || sample.length < 4 * SAMPLE_ROWS) {
      sample.push(lines[i].length > SAMPLE_ROW_BYTES ? line.replace(/[ \t]\S*$/, "") : line);
    }
  }
  return sample;
}
