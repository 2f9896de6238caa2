// Numbers of any binary type, read where they lie.
import { viewOf } from "../../text/unpack/chunks.ts";

export interface Values {
  readonly length: number;
  /** For a complex number, its magnitude. */
  at(index: number): number;
}

/** `type` is NumPy's: a kind and a size in bytes, such as "f8". Nothing if it is no type of number. */
export function valuesOf(bytes: Uint8Array, type: string, isLittle: boolean): Values | undefined {
  const size = Number(type.slice(1));
  const read = readerOf(viewOf(bytes), type, isLittle);
  return read && { length: Math.floor(bytes.length / size), at: (index) => read(index * size) };
}

function readerOf(view: DataView, type: string, isLittle: boolean): ((at: number) => number) | undefined {
  const x87 = (at: number): number => {
    const [fraction, top] = [Number(view.getBigUint64(at, true)), view.getInt16(at + 8, true)];
    if ((top & 0x7fff) === 0x7fff) return fraction === 2 ** 63 ? Infinity : NaN;
    return fraction && (top < 0 ? -1 : 1) * (fraction * 2 ** ((top & 0x7fff) - 16446) || Number.MIN_VALUE);
  };
  const readers: Record<string, (at: number) => number> = {
    b1: (at) => view.getUint8(at),
    u1: (at) => view.getUint8(at),
    i1: (at) => view.getInt8(at),
    u2: (at) => view.getUint16(at, isLittle),
    i2: (at) => view.getInt16(at, isLittle),
    u4: (at) => view.getUint32(at, isLittle),
    i4: (at) => view.getInt32(at, isLittle),
    u8: (at) => view.getUint32(at + high, isLittle) * 2 ** 32 + view.getUint32(at + 4 - high, isLittle),
    i8: (at) => view.getInt32(at + high, isLittle) * 2 ** 32 + view.getUint32(at + 4 - high, isLittle),
    f2: (at) => view.getFloat16(at, isLittle),
    f4: (at) => view.getFloat32(at, isLittle),
    f8: (at) => view.getFloat64(at, isLittle),
    c8: (at) => Math.hypot(view.getFloat32(at, isLittle), view.getFloat32(at + 4, isLittle)),
    c16: (at) => Math.hypot(view.getFloat64(at, isLittle), view.getFloat64(at + 8, isLittle)),
  };
  const high = isLittle ? 4 : 0;
  // A long double differs between processors. Only x86's has its leading 1 spelled out, as bit 63.
  if (type === "f16" && isLittle) {
    for (let at = 0; at + 16 <= view.byteLength; at += 16) {
      const isZero = view.getBigUint64(at) === 0n && (view.getUint16(at + 8, true) & 0x7fff) === 0;
      if (!isZero && view.getInt8(at + 7) >= 0) return undefined;
    }
    return view.byteLength > 0 && someAre(view, x87) ? x87 : undefined;
  }
  return Object.hasOwn(readers, type) ? readers[type] : undefined;
}

/** Other processors' small whole numbers look like x86's zeros. */
function someAre(view: DataView, read: (at: number) => number): boolean {
  for (let at = 0; at + 16 <= view.byteLength; at += 16) if (read(at) !== 0) return true;
  return false;
}
