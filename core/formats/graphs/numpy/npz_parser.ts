// scipy.sparse.save_npz writes format, shape, data, and indices with indptr, or row with col, or offsets. Collections of
// benchmark graphs keep compressed rows under a prefix: adj_shape, adj_data, adj_indices, adj_indptr.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { counted, firstFew, quoted } from "../../../text/wording.ts";
import { MAX_TIGHT_UNPACKING_RATIO } from "../../../text/limits.ts";
import { gather } from "../../../text/unpack/chunks.ts";
import { damaged } from "../../../text/unpack/guard.ts";
import { Zip } from "../../../text/unpack/zip.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { buildDense, type DenseArray } from "../../arrays/dense.ts";
import { type EntrySink, forEachCompressed, MatrixEntries } from "../../arrays/entries.ts";
import { pickNamed } from "../../arrays/pick_named.ts";
import { readNpyArray } from "./npy_parser.ts";
import type { Values } from "../../arrays/values.ts";
import { wholeFileParser } from "../../arrays/whole_file.ts";

type Load = (key: string) => Promise<DenseArray>;

/** A dense array, or a sparse one whose parts' keys start with `prefix`. */
export interface NpzArray {
  readonly name: string;
  readonly prefix?: string;
}

const SPARSE_PARTS = ["format", "shape", "data", "indices", "indptr", "row", "col", "coords", "offsets", "_is_array"];

export function createNpzParser(context: ReadContext): Parser {
  return wholeFileParser("NumPy", async (bytes) => {
    const start = (rows: number, columns: number): MatrixEntries => new MatrixEntries(rows, columns, 0, context);
    const array = await readNpzArray(bytes, (arrays) => chooseArray(arrays, context), start);
    return array instanceof MatrixEntries ? array.build() : buildDense(array, 0, context);
  });
}

/** The array that `choose` picks: as it is if it is dense, or else what `start` made to take its entries. */
export async function readNpzArray<Sink extends EntrySink>(
  bytes: Uint8Array,
  choose: (arrays: readonly NpzArray[]) => NpzArray,
  start: (rows: number, columns: number) => Sink,
): Promise<DenseArray | Sink> {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) {
    throw new GraphloupeError("This is not a NumPy archive. If it is text, name its format with --from");
  }
  const zip = new Zip(bytes, MAX_TIGHT_UNPACKING_RATIO);
  const keys = zip.names.map((name) => name.replace(/\.npy$/, ""));
  const load: Load = async (key) => readNpyArray(await gather(zip.open(`${key}.npy`)));
  const has = (key: string): boolean => zip.has(`${key}.npy`);
  const prefixes = keys.filter((key) => key.endsWith("shape")).map((key) => key.slice(0, -"shape".length))
    .filter((prefix) => ["indptr", "row", "coords", "offsets"].some((part) => has(prefix + part)));
  const isPart = (key: string): boolean =>
    prefixes.some((prefix) => SPARSE_PARTS.some((part) => key === prefix + part));

  const { name, prefix } = choose([
    ...prefixes.map((prefix) => ({ name: prefix.replace(/[_.]$/, "") || "matrix", prefix })),
    ...keys.filter((key) => !isPart(key)).map((name) => ({ name })),
  ]);
  if (prefix === undefined) return await load(name);
  return await readSparse((part) => load(prefix + part), (part) => has(prefix + part), start);
}

function chooseArray(arrays: readonly NpzArray[], { sheet, note, warn }: ReadContext): NpzArray {
  if (sheet !== undefined) return pickNamed(arrays, sheet, "array");
  if (arrays.length === 1) return arrays[0];
  const list = (some: readonly NpzArray[]): string => firstFew(some.map(({ name }) => quoted(name)));
  const sparse = arrays.filter(({ prefix }) => prefix !== undefined);
  const likely = sparse.length === 1 ? sparse : sparse.filter(({ name }) => /^adj/i.test(name));
  if (likely.length !== 1) {
    throw new GraphloupeError(
      `The archive holds ${counted(arrays.length, "array")}: ${list(arrays)}. Name the graph's with --sheet`,
    );
  }
  const choice = `Took the matrix ${list(likely)}, and left ${list(arrays.filter((array) => array !== likely[0]))}`;
  if (/^adj/i.test(likely[0].name)) note(choice);
  else warn(`${choice}. To choose, pass --sheet`);
  return likely[0];
}

async function readSparse<Sink extends EntrySink>(
  load: Load,
  has: (key: string) => boolean,
  start: (rows: number, columns: number) => Sink,
): Promise<Sink> {
  const numbers = async (key: string): Promise<Values> => (await load(key)).values;
  const format = has("format") ? (await load("format")).textAt?.(0) : has("indptr") ? "csr" : "coo";
  const shape = await numbers("shape");
  if (shape.length !== 2) {
    throw new GraphloupeError(`The sparse array has ${counted(shape.length, "dimension")}, not 2`);
  }
  const [rows, columns] = [shape.at(0), shape.at(1)];
  const entries = start(rows, columns);
  const data = await load("data");
  const { values } = data;
  if (format === "coo") {
    const [from, to] = has("row") ? [await numbers("row"), await numbers("col")] : rowsOf(await load("coords"));
    if (from.length !== values.length || to.length !== values.length) throw damaged("sparse matrix");
    for (let i = 0; i < values.length; i++) entries.add(from.at(i), to.at(i), values.at(i));
  } else if (format === "dia") {
    const offsets = await numbers("offsets");
    if (data.shape.length !== 2 || data.shape[0] !== offsets.length) throw damaged("sparse matrix");
    for (let diagonal = 0; diagonal < offsets.length; diagonal++) {
      for (let column = 0; column < Math.min(columns, data.shape[1]); column++) {
        const row = column - offsets.at(diagonal);
        if (row >= 0 && row < rows) entries.add(row, column, entryAt(data, diagonal, column));
      }
    }
  } else if (format === "bsr") {
    const [blocks, height, width] = data.shape;
    if (data.shape.length !== 3 || !(height * width > 0)) throw damaged("sparse matrix");
    forEachCompressed(rows / height, await numbers("indptr"), await numbers("indices"), (row, column, block) => {
      for (let i = 0; i < height; i++) {
        for (let j = 0; j < width; j++) {
          const at = data.isByColumn ? block + blocks * (i + height * j) : (block * height + i) * width + j;
          entries.add(row * height + i, column * width + j, values.at(at));
        }
      }
    });
  } else if (format === "csr" || format === "csc") {
    const isByRow = format === "csr";
    forEachCompressed(
      isByRow ? rows : columns,
      await numbers("indptr"),
      await numbers("indices"),
      (line, index, at) => entries.add(isByRow ? line : index, isByRow ? index : line, values.at(at)),
    );
  } else throw new GraphloupeError(`The sparse format ${quoted(format ?? "")} is not read. Save it after tocsr()`);
  return entries;
}

export function entryAt({ shape, isByColumn, values }: DenseArray, row: number, column: number): number {
  return values.at(isByColumn ? column * shape[0] + row : row * shape[1] + column);
}

function rowsOf(array: DenseArray): Values[] {
  return [0, 1].map((row) => ({ length: array.shape[1], at: (column) => entryAt(array, row, column) }));
}
