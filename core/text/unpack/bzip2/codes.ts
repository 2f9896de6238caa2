// The Huffman codes of a bzip2 block. Bits come highest first.
import { check } from "../guard.ts";
import type { Input } from "../decoding/input.ts";

export const MAX_CODE_BITS = 20;
const QUICK_BITS = 10;

export function readBits(input: Input, count: number): number {
  const value = input.view.getInt32(input.at) << input.bit >>> 32 - count;
  input.bitAt += count;
  return value;
}

/** An entry is 32 times a symbol, plus its length. */
export class Code {
  /** The entries of the short codes, by their first bits. */
  readonly #quick: Uint16Array = new Uint16Array(1 << QUICK_BITS);
  /** The entries of the others, in order, and where the range of each ends. */
  readonly #long: number[] = [];
  readonly #ends: number[] = [];

  constructor(input: Input, symbols: number) {
    const entries: number[] = [];
    for (let length = readBits(input, 5); entries.length < symbols;) {
      check(length >= 1 && length <= MAX_CODE_BITS);
      if (readBits(input, 1)) length += readBits(input, 1) ? -1 : 1;
      else entries.push(entries.length << 5 | length);
    }
    let end = 0;
    for (const entry of entries.sort((a, b) => (a & 31) - (b & 31))) {
      const start = end;
      end += 1 << MAX_CODE_BITS - (entry & 31);
      if ((entry & 31) <= QUICK_BITS) {
        this.#quick.fill(entry, start >> MAX_CODE_BITS - QUICK_BITS, end >> MAX_CODE_BITS - QUICK_BITS);
      } else {
        this.#long.push(entry);
        this.#ends.push(end);
      }
    }
  }

  /** For the next `MAX_CODE_BITS` bits. */
  entryOf(bits: number): number {
    return this.#quick[bits >> MAX_CODE_BITS - QUICK_BITS] || this.#longEntryOf(bits);
  }

  #longEntryOf(bits: number): number {
    let low = 0, high = this.#ends.length;
    while (low < high) {
      const middle = low + high >> 1;
      if (this.#ends[middle] <= bits) low = middle + 1;
      else high = middle;
    }
    check(low < this.#long.length);
    return this.#long[low];
  }
}

/** The code of each group of symbols in turn. */
export function readGroupCodes(input: Input, symbols: number): Code[] {
  const [codeCount, groupCount] = [readBits(input, 3), readBits(input, 15)];
  check(codeCount >= 2 && codeCount <= 6);
  const recent = [0, 1, 2, 3, 4, 5];
  const choices = Array.from({ length: groupCount }, () => {
    let rank = 0;
    while (readBits(input, 1)) check(++rank < codeCount);
    const choice = recent[rank];
    for (; rank > 0; rank--) recent[rank] = recent[rank - 1];
    return recent[0] = choice;
  });
  const codes = Array.from({ length: codeCount }, () => new Code(input, symbols));
  return choices.map((choice) => codes[choice]);
}
