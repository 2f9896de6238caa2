// A block holds the last column of its sorted rotations, as ranks in a move-to-front list, with runs of rank 0 counted.
import { check } from "../guard.ts";
import type { Input } from "../decoding/input.ts";
import { MAX_CODE_BITS, readBits, readGroupCodes } from "./codes.ts";

const GROUP_SYMBOLS = 50;

/** Returns the part of `column` that it fills. */
export function readLastColumn(input: Input, column: Uint8Array): Uint8Array {
  const recent = readUsedBytes(input);
  const endOfBlock = recent.length + 1;
  const codes = readGroupCodes(input, endOfBlock + 1);
  const packed = input.view;
  let bit = input.bitAt, length = 0, runDigit = 0;
  for (let group = 0;; group++) {
    check(group < codes.length);
    const code = codes[group];
    for (let i = 0; i < GROUP_SYMBOLS; i++) {
      const entry = code.entryOf(packed.getInt32(bit >> 3) << (bit & 7) >>> 32 - MAX_CODE_BITS);
      const symbol = entry >> 5;
      bit += entry & 31;
      if (symbol < 2) {
        // A run's length is in base 2 with the digits 1 and 2, lowest first.
        const end = length + (symbol + 1 << runDigit++), byte = recent[0];
        check(end <= column.length);
        while (length < end) column[length++] = byte;
      } else if (symbol < endOfBlock) {
        const byte = recent[symbol - 1];
        if (symbol > 32) recent.copyWithin(1, 0, symbol - 1);
        else for (let rank = symbol - 1; rank > 0; rank--) recent[rank] = recent[rank - 1];
        check(length < column.length);
        column[length++] = recent[0] = byte;
        runDigit = 0;
      } else {
        input.bitAt = bit;
        return column.subarray(0, length);
      }
    }
  }
}

function readUsedBytes(input: Input): Uint8Array {
  const readSet = (): number[] => Array.from({ length: 16 }, (_, i) => i).filter(() => readBits(input, 1));
  const used = readSet().flatMap((high) => readSet().map((low) => 16 * high + low));
  check(used.length > 0);
  return Uint8Array.from(used);
}
