// \x93NUMPY, a version, the length of a header such as {'descr': '<f8', 'fortran_order': False, 'shape': (3, 3)}, and
// then the entries.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { decodeText } from "../../../text/decode_text.ts";
import { partOf, viewOf } from "../../../text/unpack/chunks.ts";
import { damaged } from "../../../text/unpack/guard.ts";
import { counted, quoted } from "../../../text/wording.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { buildDense, type DenseArray } from "../../arrays/dense.ts";
import { valuesOf } from "../../arrays/values.ts";
import { wholeFileParser } from "../../arrays/whole_file.ts";

const MAX_HEADER_BYTES = 1 << 16;

export function createNpyParser(context: ReadContext): Parser {
  return wholeFileParser("NumPy", (bytes) => buildDense(readNpyArray(bytes), 0, context));
}

export function readNpyArray(bytes: Uint8Array): DenseArray {
  if (String.fromCharCode(...bytes.subarray(0, 6)) !== "\x93NUMPY") {
    throw new GraphloupeError("This is not a NumPy array. If it is text, name its format with --from");
  }
  const view = viewOf(bytes);
  const version = view.getUint8(6);
  const [start, length] = version === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (version < 1 || version > 3 || length > MAX_HEADER_BYTES) throw damaged("NumPy");
  const header = decodeText(partOf(bytes, start, length));
  if (/["']descr["']: *\[/.test(header)) {
    throw new GraphloupeError("The array has named fields. Save its two columns of ends with numpy.column_stack");
  }
  const [, order, type] = /["']descr["']: *["']([<>|=]?)([^"']+)["']/.exec(header) ?? [];
  const isFortran = /["']fortran_order["']: *(True|False)/.exec(header)?.[1];
  const shape = /["']shape["']: *\(([\d, L]*)\)/.exec(header)?.[1].match(/\d+|^$/g)?.filter(Boolean).map(Number);
  if (!type || !isFortran || !shape) throw damaged("NumPy");
  if (type.startsWith("O")) {
    throw new GraphloupeError(
      "The array holds pickled Python objects. Save it after astype(float) or astype(str), or with scipy.sparse.save_npz",
    );
  }
  const [data, isLittle] = [bytes.subarray(start + length), order !== ">"];
  const isText = /^[US][1-9]\d*$/.test(type);
  const size = Number(type.slice(1)) * (type[0] === "U" ? 4 : 1);
  const count = shape.reduce((product, side) => product * side, 1);
  const values = isText ? { length: count, at: () => NaN } : valuesOf(data, type, isLittle);
  if (!values) throw new GraphloupeError(`The array's type ${quoted(type)} is not read. Save it after astype(float)`);
  if (count * size !== data.length) {
    throw new GraphloupeError(
      `The header says ${counted(count, "entry", "entries")} of ${counted(size, "byte")}, but ${
        counted(data.length, "byte")
      } follow it`,
    );
  }
  const cells = viewOf(data);
  const textAt = (index: number): string => {
    let end = (index + 1) * size;
    while (end > index * size && data[end - 1] === 0) end--;
    if (type[0] === "S") return decodeText(data.subarray(index * size, end));
    let text = "";
    for (let at = index * size; at < end; at += 4) text += String.fromCodePoint(cells.getUint32(at, isLittle));
    return text;
  };
  const exactAt = (index: number): bigint => cells[type === "i8" ? "getBigInt64" : "getBigUint64"](8 * index, isLittle);
  return {
    shape,
    isByColumn: isFortran === "True",
    values,
    textAt: isText ? textAt : undefined,
    exactAt: /^[iu]8$/.test(type) ? exactAt : undefined,
  };
}
