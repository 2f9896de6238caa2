// The Huffman codes of deflate (RFC 1951, 3.2).
import { check } from "../guard.ts";
import type { Input } from "../decoding/input.ts";

const MAX_CODE_BITS = 15;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
/** Above every alphabet, for bits that start no code. */
const NO_SYMBOL = 511;

export class Code {
  /** For the next bits under `mask`: 16 times the symbol, plus its length. */
  readonly table: Uint16Array = new Uint16Array(1 << MAX_CODE_BITS);
  mask: number = 0;

  assign(lengths: Uint8Array): this {
    const next = new Int32Array(MAX_CODE_BITS + 1);
    let longest = 1;
    for (const length of lengths) {
      next[length]++;
      longest = Math.max(longest, length);
    }
    let used = 0;
    for (let length = 1; length <= longest; length++) {
      const count = next[length];
      used = (next[length] = 2 * used) + count;
    }
    const size = 1 << longest;
    check(used === size || used < size && longest === 1);
    if (used < size) this.table.fill(NO_SYMBOL << 4, 0, size);
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      const length = lengths[symbol];
      if (length === 0) continue;
      for (let i = reversed(next[length]++, length); i < size; i += 1 << length) this.table[i] = symbol << 4 | length;
    }
    this.mask = size - 1;
    return this;
  }
}

function reversed(code: number, length: number): number {
  let result = 0;
  for (let bit = 0; bit < length; bit++) result = result << 1 | code >> bit & 1;
  return result;
}

export function readBits(input: Input, count: number): number {
  const value = input.view.getInt32(input.at, true) >> input.bit & (1 << count) - 1;
  input.bitAt += count;
  return value;
}

export const FIXED_LITERALS: Code = new Code().assign(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280));
export const FIXED_DISTANCES: Code = new Code().assign(new Uint8Array(32).fill(5));

export function readCodes(input: Input, literals: Code, distances: Code): void {
  const [literalCount, distanceCount] = [257 + readBits(input, 5), 1 + readBits(input, 5)];
  check(literalCount <= 286 && distanceCount <= 30);
  const lengths = new Uint8Array(literalCount + distanceCount);
  for (const symbol of LENGTH_ORDER.slice(0, 4 + readBits(input, 4))) lengths[symbol] = readBits(input, 3);
  // The code of the lengths borrows a table.
  const { table, mask } = literals.assign(lengths.subarray(0, LENGTH_ORDER.length));
  for (let i = 0; i < lengths.length;) {
    const entry = table[input.view.getInt32(input.at, true) >> input.bit & mask];
    const symbol = entry >> 4;
    input.bitAt += entry & 15;
    if (symbol < 16) {
      lengths[i++] = symbol;
      continue;
    }
    const run = symbol === 18 ? 11 + readBits(input, 7) : 3 + readBits(input, symbol === 16 ? 2 : 3);
    check(symbol <= 18 && i + run <= lengths.length && (symbol > 16 || i > 0));
    lengths.fill(symbol === 16 ? lengths[i - 1] : 0, i, i += run);
  }
  literals.assign(lengths.subarray(0, literalCount));
  distances.assign(lengths.subarray(literalCount));
}
