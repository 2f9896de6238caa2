// After a header of 128 bytes, a MAT-file is elements: a type, a length and the bytes, padded to a multiple of eight.
// A variable is an element of elements: flags, shape, name and content.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { decodeText } from "../../../text/decode_text.ts";
import { MAX_HELD_BYTES, MAX_TIGHT_UNPACKING_RATIO } from "../../../text/limits.ts";
import { chunksOf, gather, inflate, partOf, viewOf } from "../../../text/unpack/chunks.ts";
import { damaged, guarded } from "../../../text/unpack/guard.ts";
import type { DenseArray } from "../../arrays/dense.ts";
import { type Values, valuesOf } from "../../arrays/values.ts";

const [HEADER_BYTES, MAX_STRUCT_DEPTH, MAX_DIMENSIONS] = [128, 8, 64];
const [MATRIX, COMPRESSED] = [14, 15];
const [STRUCT_CLASS, SPARSE_CLASS, LAST_NUMERIC_CLASS] = [2, 5, 15];
const [COMPLEX_FLAG, LOGICAL_FLAG] = [0x800, 0x200];
const NUMBER_TYPES = ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8"];

interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
}

export interface MatVariable extends DenseArray {
  readonly name: string;
  /** For a sparse matrix, whose `values` are only those of its entries. */
  readonly sparse?: { readonly rows: Values; readonly starts: Values };
}

/** The arrays of numbers in a file, also those in structs. */
export async function readMatVariables(file: Uint8Array): Promise<MatVariable[]> {
  const mark = String.fromCharCode(...file.subarray(HEADER_BYTES - 2, HEADER_BYTES));
  if (mark !== "IM" && mark !== "MI") {
    throw new GraphloupeError(
      "This is not a MATLAB version 5 file. Save it with save -v7; or if it is text, pass --from matrix or --from edgelist",
    );
  }
  const isLittle = mark === "IM";
  const variables: MatVariable[] = [];
  let unpacked = 0;
  for (let element of elementsOf(file.subarray(HEADER_BYTES), isLittle)) {
    if (element.type === COMPRESSED) {
      const chunks = inflate(chunksOf(element.bytes), "deflate");
      const bytes = await gather(guarded("MATLAB", chunks, () => file.length, MAX_TIGHT_UNPACKING_RATIO));
      if ((unpacked += bytes.length) > MAX_HELD_BYTES) {
        throw new GraphloupeError(
          `The variables are over the limit of ${MAX_HELD_BYTES / 2 ** 30} GiB. Save the graph's alone`,
        );
      }
      element = next(elementsOf(bytes, isLittle));
    }
    if (element.type !== MATRIX) throw damaged("MATLAB");
    // The one variable with no name holds the insides of objects.
    for (const variable of variablesIn(element, isLittle, [])) if (variable.name !== "") variables.push(variable);
  }
  return variables;
}

function* elementsOf(bytes: Uint8Array, isLittle: boolean): Generator<Element, void> {
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length;) {
    const tag = view.getUint32(at, isLittle);
    const isSmall = tag >>> 16 !== 0;
    const length = isSmall ? tag >>> 16 : view.getUint32(at + 4, isLittle);
    yield { type: tag & 0xffff, bytes: partOf(bytes, at + (isSmall ? 4 : 8), length) };
    at += isSmall ? 8 : 8 + (tag === COMPRESSED ? length : 8 * Math.ceil(length / 8));
  }
}

function next(elements: Iterator<Element, void>): Element {
  const { value } = elements.next();
  if (!value) throw damaged("MATLAB");
  return value;
}

function* variablesIn({ bytes }: Element, isLittle: boolean, path: readonly string[]): Generator<MatVariable> {
  if (bytes.length === 0) return;
  const parts = elementsOf(bytes, isLittle);
  const numbers = ({ type, bytes }: Element = next(parts)): Values => {
    const values = valuesOf(bytes, NUMBER_TYPES[type] ?? "", isLittle);
    if (!values) throw damaged("MATLAB");
    return values;
  };
  const flags = numbers().at(0);
  const kind = flags & 0xff;
  if (kind !== STRUCT_CLASS && (kind < SPARSE_CLASS || kind > LAST_NUMERIC_CLASS)) return;
  const sides = numbers();
  if (sides.length > MAX_DIMENSIONS) throw damaged("MATLAB");
  const shape = Array.from({ length: sides.length }, (_, i) => sides.at(i));
  const ownName = nameIn(next(parts).bytes);
  if (path.length === 0) path = [ownName];
  if (kind === STRUCT_CLASS) {
    if (path.length > MAX_STRUCT_DEPTH || shape.some((side) => side !== 1)) return;
    const [width, fields] = [numbers().at(0), next(parts).bytes];
    for (let at = 0; at < fields.length; at += width) {
      yield* variablesIn(next(parts), isLittle, [...path, nameIn(partOf(fields, at, width))]);
    }
    return;
  }
  let content = next(parts);
  // Octave gives a sparse logical matrix the class of a dense one, so only its further parts tell.
  const starts = kind === SPARSE_CLASS ? next(parts) : flags & LOGICAL_FLAG ? parts.next().value : undefined;
  const sparse = starts ? { rows: numbers(content), starts: numbers(starts) } : undefined;
  if (sparse) content = next(parts);
  // MATLAB writes a sparse logical matrix a byte an entry, but calls the bytes doubles.
  const areBytes = sparse && flags & LOGICAL_FLAG && content.bytes.length < 8 * sparse.starts.at(shape[1]) &&
    NUMBER_TYPES[content.type] === "f8";
  const real = numbers(areBytes ? { ...content, type: NUMBER_TYPES.indexOf("u1") } : content);
  const imaginary = flags & COMPLEX_FLAG ? numbers() : undefined;
  const values = imaginary ? { ...real, at: (i: number) => Math.hypot(real.at(i), imaginary.at(i)) } : real;
  const [type, view] = [NUMBER_TYPES[content.type], viewOf(content.bytes)];
  const exactAt = (i: number): bigint => view[type === "i8" ? "getBigInt64" : "getBigUint64"](8 * i, isLittle);
  yield {
    name: path.join("."),
    shape,
    isByColumn: true,
    values,
    sparse,
    exactAt: /^[iu]8$/.test(type) ? exactAt : undefined,
  };
}

/** MATLAB's names are short; a longer one is cut. */
function nameIn(bytes: Uint8Array): string {
  return decodeText(bytes.subarray(0, 64)).split("\0", 1)[0];
}
