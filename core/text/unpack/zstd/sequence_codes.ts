// The three alphabets of a sequence, and their default tables (RFC 8878, 3.1.1.3.2).
import { check } from "../guard.ts";
import type { Block } from "./block.ts";
import { type FseTable, fseTable, readFseTable } from "./fse.ts";

const [DEFAULT, ONE_SYMBOL, DESCRIBED] = [0, 1, 2];

const times = (count: number, value: number): number[] => Array(count).fill(value);

/** Each symbol stands for the values that follow those of the one before it. */
function basesOf(extraBits: Uint8Array, first: number): Int32Array {
  return Int32Array.from(extraBits, (bits) => (first += 1 << bits) - (1 << bits));
}

const LONG_BITS = [7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
export const LITERAL_BITS: Uint8Array = Uint8Array.of(...times(16, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, ...LONG_BITS);
export const MATCH_BITS: Uint8Array = Uint8Array.of(...times(32, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, ...LONG_BITS);
export const LITERAL_BASES: Int32Array = basesOf(LITERAL_BITS, 0);
export const MATCH_BASES: Int32Array = basesOf(MATCH_BITS, 3);

/** Literal lengths, offsets and match lengths. */
const ALPHABETS = [
  {
    symbols: LITERAL_BITS.length,
    maxStateBits: 9,
    byDefault: fseTable([4, 3, ...times(11, 2), 1, 1, 1, ...times(9, 2), 3, 2, ...times(5, 1), ...times(4, -1)], 6),
  },
  { symbols: 32, maxStateBits: 8, byDefault: fseTable([...times(6, 1), 2, 2, 2, ...times(15, 1), ...times(5, -1)], 5) },
  {
    symbols: MATCH_BITS.length,
    maxStateBits: 9,
    byDefault: fseTable([1, 4, 3, ...times(6, 2), ...times(37, 1), ...times(7, -1)], 6),
  },
];

/** A block may keep any of the tables in `earlier`. */
export function readTables(block: Block, earlier: readonly FseTable[]): FseTable[] {
  const modes = block.number(1);
  check((modes & 3) === 0);
  return ALPHABETS.map(({ symbols, maxStateBits, byDefault }, i) => {
    const mode = modes >> 6 - 2 * i & 3;
    if (mode === DEFAULT) return byDefault;
    if (mode === DESCRIBED) return readFseTable(block, symbols, maxStateBits);
    if (mode === ONE_SYMBOL) {
      const symbol = block.number(1);
      check(symbol < symbols);
      return { stateBits: 0, states: Int32Array.of(symbol) };
    }
    check(earlier.length > 0);
    return earlier[i];
  });
}
