// Attributes as a matrix. It names no vertex, so which row is whose must be worked out.
import { sharedUint8 } from "../../../kernels/base/arrays.ts";
import { GraphloupeError, usageError } from "../../../kernels/base/error.ts";
import type { DenseArray } from "../../formats/arrays/dense.ts";
import { MtxParser } from "../../formats/graphs/mtx/parser.ts";
import { readNpyArray } from "../../formats/graphs/numpy/npy_parser.ts";
import { entryAt, type NpzArray, readNpzArray } from "../../formats/graphs/numpy/npz_parser.ts";
import type { OpenedFile } from "../../formats/open.ts";
import type { VertexAttributes } from "../../graph/attributes.ts";
import { type CsrGraph, nameOf, vertexCountOf } from "../../graph/csr_graph.ts";
import { gather } from "../../text/unpack/chunks.ts";
import { damaged } from "../../text/unpack/guard.ts";
import { counted, firstFew, grouped, quoted } from "../../text/wording.ts";
import { Entries } from "./entries.ts";
import type { Matching } from "./matching.ts";

export async function readMatrix(file: OpenedFile, graph: CsrGraph, matching: Matching): Promise<VertexAttributes> {
  const entries = await entriesIn(file, matching).catch((error) =>
    Promise.reject(error instanceof RangeError ? damaged("NumPy") : error)
  );
  const rowOf = rowsOfVertices(graph, entries, matching);
  const hasRow = sharedUint8(rowOf.length);
  rowOf.forEach((row, v) => hasRow[v] = Number(row >= 0 && row < entries.height));
  const fields = Array.from({ length: entries.width }, (_, first) => ({ name: `column ${first + 1}`, first }));
  return { rows: entries.toRows(rowOf), hasRow, fields };
}

async function entriesIn(file: OpenedFile, { note, warn }: Matching): Promise<Entries> {
  let entries: Entries | undefined;
  const start = (height: number, width: number): Entries => entries = new Entries(height, width);
  if (!file.binary) {
    const parser = new MtxParser({ ...file, isGuessed: false, note, warn, fact: () => {} }, start);
    for await (const block of file.blocks) parser.push(block);
    parser.checkEnd();
    return entries!;
  }
  if (!["npy", "npz"].includes(file.binary.name)) {
    throw new GraphloupeError(`Attributes are a table, .npy, .npz or Matrix Market, but this is ${file.binary.name}`);
  }
  const bytes = await gather(file.blocks);
  const array = file.binary.name === "npy" ? readNpyArray(bytes) : await readNpzArray(bytes, chooseArray, start);
  return array instanceof Entries ? array : denseEntries(array);
}

/** Collections of benchmark graphs keep the attributes beside the edges, under one of a few names. */
function chooseArray(arrays: readonly NpzArray[]): NpzArray {
  const likely = arrays.length === 1
    ? arrays
    : arrays.filter(({ name }) => /^(attr|(node_)?feat(ure)?s?|attributes|x)$/i.test(name));
  if (likely.length === 1) return likely[0];
  const names = firstFew(arrays.map(({ name }) => quoted(name)));
  throw new GraphloupeError(
    `The archive holds ${counted(arrays.length, "array")}: ${names}. Save the attributes alone`,
  );
}

function denseEntries(array: DenseArray): Entries {
  const { shape: [height, width = 1, ...more], textAt } = array;
  if (textAt || height === undefined || more.length > 0) {
    throw new GraphloupeError("Attributes in an array must be numbers, a row for each vertex. Words go in a table");
  }
  const [entries, matrix] = [new Entries(height, width), { ...array, shape: [height, width] }];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) entries.add(row, column, entryAt(matrix, row, column));
  }
  return entries;
}

function rowsOfVertices(graph: CsrGraph, { height, width }: Entries, { rows, warn }: Matching): Int32Array {
  const count = vertexCountOf(graph);
  const names = Array.from({ length: count }, (_, v) => nameOf(graph, v));
  const word = names.find((name) => !/^\d{1,9}$/.test(name));
  const inOrder = Int32Array.from(names.keys());
  const sizes = `The matrix has ${counted(height, "row")}, and the graph ${counted(count, "vertex", "vertices")}`;
  if (rows === "named") {
    throw usageError("A matrix names no vertices. Pass --attribute-rows from-0, from-1 or in-order");
  }
  if (rows === "in-order") return inOrder;
  if (rows && word !== undefined) {
    throw usageError(`--attribute-rows ${rows} is for vertices named by numbers, but one is ${quoted(word)}`);
  }
  if (!rows && height !== count && width === count) {
    throw new GraphloupeError(
      `${sizes}, as many as it has columns. Transpose it; or if it is right, pass --attribute-rows from-0 or in-order`,
    );
  }
  const numbers = word === undefined ? Int32Array.from(names, Number) : undefined;
  if (rows) return numbers!.map((number) => number - Number(rows === "from-1"));
  const [least, most] = [Math.min, Math.max].map((pick) => numbers?.reduce((a, b) => pick(a, b), numbers[0]) ?? NaN);
  if (least === 0 && (most < height || most === count - 1)) {
    if (height !== most + 1) {
      warn(`${sizes}. Took the first row as vertex 0. If that is right, pass --attribute-rows from-0`);
    }
    return numbers!;
  }
  if (least > 0 && most <= height) {
    const first = Number(most === height || least === 1);
    if (most < height) {
      warn(
        `Took the first row as vertex ${first}, though it could be ${
          1 - first
        }. Pass --attribute-rows from-0 or from-1`,
      );
    }
    return numbers!.map((number) => number - first);
  }
  const remedy = "use a table whose first column names the vertex";
  if (height !== count) {
    const numbered = numbers
      ? `, numbered up to ${grouped(most)}. Pass --attribute-rows from-0 or from-1, or`
      : ". To match them,";
    throw new GraphloupeError(`${sizes}${numbered} ${remedy}`);
  }
  warn(
    `Took the rows in the order in which the graph's file first names its vertices: ${
      firstFew(names.slice(0, 3).map(quoted))
    } and so on. If that is right, pass --attribute-rows in-order; if not, ${remedy}`,
  );
  return inOrder;
}
