// Finite state entropy (RFC 8878, 4.1): each state gives a symbol, and says how to read the next state.
import { check } from "../guard.ts";
import { bitsAt, type Block, highestBit } from "./block.ts";

export interface FseTable {
  readonly stateBits: number;
  /** For each state: its symbol in the low byte, the bits to read in the next, and what to add to them above. */
  readonly states: Int32Array;
}

/** A share of -1 is for a symbol rarer than one state. */
export function fseTable(shares: readonly number[], stateBits: number): FseTable {
  const size = 1 << stateBits, step = (size >> 1) + (size >> 3) + 3;
  const states = new Int32Array(size);
  let [common, state] = [size, 0];
  shares.forEach((share, symbol) => {
    if (share < 0) states[--common] = symbol;
  });
  shares.forEach((share, symbol) => {
    for (let i = 0; i < share; i++) {
      states[state] = symbol;
      do state = state + step & size - 1; while (state >= common);
    }
  });
  const next = shares.map(Math.abs);
  for (state = 0; state < size; state++) {
    const rank = next[states[state]]++, bits = stateBits - highestBit(rank);
    states[state] |= bits << 8 | (rank << bits) - size << 16;
  }
  return { stateBits, states };
}

export function readFseTable(block: Block, symbols: number, maxStateBits: number): FseTable {
  let bit = 8 * block.at;
  const read = (count: number): number => bitsAt(block.view, (bit += count) - count, count);
  const stateBits = 5 + read(4);
  check(stateBits <= maxStateBits);
  const shares: number[] = [];
  for (let left = 1 << stateBits; left > 0;) {
    // The value is at most `left + 1`. The codes that this leaves over make the smallest values a bit shorter.
    const bits = highestBit(left + 1), spare = (2 << bits) - left - 2;
    let value = read(bits);
    if (value >= spare && read(1)) value += (1 << bits) - spare;
    shares.push(value - 1);
    left -= Math.abs(value - 1);
    for (let zeros = 3; value === 1 && zeros === 3 && shares.length <= symbols;) {
      zeros = read(2);
      for (let i = 0; i < zeros; i++) shares.push(0);
    }
    check(shares.length <= symbols);
  }
  block.take((bit + 7 >> 3) - block.at);
  return fseTable(shares, stateBits);
}
