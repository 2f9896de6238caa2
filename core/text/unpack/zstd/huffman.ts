// The Huffman code of a block's literals (RFC 8878, 4.2).
import { check } from "../guard.ts";
import { bitsAt, type Block, highestBit } from "./block.ts";
import { readFseTable } from "./fse.ts";

const MAX_CODE_BITS = 11;

export class Huffman {
  /** For the next `#bits` bits: 16 times the byte, plus the length of its code. */
  readonly #table: Uint16Array;
  readonly #bits: number;

  constructor(block: Block) {
    const weights = readWeights(block);
    const total = weights.reduce((sum, weight) => sum + (1 << weight >> 1), 0);
    const bits = this.#bits = highestBit(total) + 1;
    // The last weight is whatever completes the code.
    const rest = (1 << bits) - total;
    check(total > 0 && bits <= MAX_CODE_BITS && (rest & rest - 1) === 0);
    weights.push(highestBit(rest) + 1);
    this.#table = new Uint16Array(1 << bits);
    for (let weight = 1, at = 0; weight <= bits; weight++) {
      for (let byte = 0; byte < weights.length; byte++) {
        if (weights[byte] === weight) this.#table.fill(byte << 4 | bits + 1 - weight, at, at += 1 << weight - 1);
      }
    }
  }

  /** The next `packedBytes` of the block must fill `into` exactly. */
  decode(block: Block, packedBytes: number, into: Uint8Array): void {
    const table = this.#table, bits = this.#bits, { view } = block;
    const [bottom, top] = block.takeBits(packedBytes);
    let bit = top;
    for (let i = 0; i < into.length; i++) {
      const entry = table[bitsAt(view, bit - bits, bits)];
      into[i] = entry >> 4;
      bit -= entry & 15;
    }
    check(bit === bottom);
  }
}

function readWeights(block: Block): number[] {
  const header = block.number(1);
  if (header >= 128) {
    const pairs = block.take(header - 126 >> 1);
    return Array.from({ length: header - 127 }, (_, i) => pairs[i >> 1] >> (i & 1 ? 0 : 4) & 15);
  }
  const end = block.at + header;
  const { states, stateBits } = readFseTable(block, MAX_CODE_BITS + 1, 6);
  const [bottom, top] = block.takeBits(end - block.at);
  let bit = top;
  const read = (count: number): number => bitsAt(block.view, bit -= count, count);
  // Two states take turns until the bits run out.
  let [entry, other] = [states[read(stateBits)], states[read(stateBits)]];
  check(bit >= bottom);
  const weights: number[] = [];
  while (bit >= bottom) {
    check(weights.push(entry & 255) < 255);
    [entry, other] = [other, states[(entry >> 16) + read(entry >> 8 & 255)]];
  }
  return [...weights, entry & 255];
}
