// Deflate (RFC 1951). Unlike the platform's inflater, this one says where the data ends.
import type { Chunks } from "../chunks.ts";
import { check } from "../guard.ts";
import { copyMatch, History } from "../decoding/history.ts";
import type { Input } from "../decoding/input.ts";
import { Code, FIXED_DISTANCES, FIXED_LITERALS, readBits, readCodes } from "./codes.ts";

const [STORED, FIXED, DYNAMIC] = [0, 1, 2];
const [END_OF_BLOCK, MAX_MATCH, MAX_DISTANCE] = [256, 258, 1 << 15];
const PIECE_BYTES = 1 << 16;
/** A byte takes two at most, so this is enough for a block's header and a piece. */
const PACKED_PIECE_BYTES = 3 * PIECE_BYTES;

export class Inflater {
  readonly #history: History = new History();
  readonly #literals: Code = new Code();
  readonly #distances: Code = new Code();

  async *unpack(input: Input): Chunks {
    const history = this.#history;
    history.restart(MAX_DISTANCE);
    for (let isLast = false; !isLast;) {
      await input.fill(PACKED_PIECE_BYTES);
      isLast = readBits(input, 1) === 1;
      const kind = readBits(input, 2);
      if (kind === STORED) {
        input.skipToByte();
        const length = readBits(input, 16);
        check((length ^ readBits(input, 16)) === 0xffff);
        const stored = await input.take(length);
        history.makeRoom(length);
        history.append(stored);
        yield stored;
        continue;
      }
      check(kind <= DYNAMIC);
      const [literals, distances] = kind === FIXED
        ? [FIXED_LITERALS, FIXED_DISTANCES]
        : [this.#literals, this.#distances];
      if (kind === DYNAMIC) readCodes(input, literals, distances);
      for (let hasEnded = false; !hasEnded;) {
        await input.fill(PACKED_PIECE_BYTES);
        history.makeRoom(PIECE_BYTES + MAX_MATCH);
        const start = history.at;
        hasEnded = decodePiece(input, history, literals, distances);
        yield history.bytes.subarray(start, history.at);
      }
    }
    input.skipToByte();
  }
}

/** Says whether the block has ended. */
function decodePiece(input: Input, history: History, literals: Code, distances: Code): boolean {
  const packed = input.view, { bytes, view } = history, full = history.at + PIECE_BYTES;
  const { table, mask } = literals, { table: distanceTable, mask: distanceMask } = distances;
  let bit = input.bitAt, at = history.at, symbol = 0;
  while (at < full) {
    const word = packed.getInt32(bit >> 3, true) >> (bit & 7);
    const entry = table[word & mask];
    symbol = entry >> 4;
    bit += entry & 15;
    if (symbol < END_OF_BLOCK) {
      bytes[at++] = symbol;
      continue;
    }
    if (symbol === END_OF_BLOCK) break;
    let length = symbol - 254;
    if (symbol === 285) length = MAX_MATCH;
    else if (symbol > 264) {
      const extra = symbol - 261 >> 2;
      length = 3 + ((4 | symbol - 261 & 3) << extra) + (word >> (entry & 15) & (1 << extra) - 1);
      bit += extra;
    }
    const distanceEntry = distanceTable[packed.getInt32(bit >> 3, true) >> (bit & 7) & distanceMask];
    const slot = distanceEntry >> 4;
    bit += distanceEntry & 15;
    let distance = slot + 1;
    if (slot > 3) {
      const extra = (slot >> 1) - 1;
      distance = 1 + ((2 | slot & 1) << extra) + (packed.getInt32(bit >> 3, true) >> (bit & 7) & (1 << extra) - 1);
      bit += extra;
    }
    check(symbol <= 285 && slot < 30 && distance <= at);
    copyMatch(view, at, distance, length);
    at += length;
  }
  input.bitAt = bit;
  history.at = at;
  return symbol === END_OF_BLOCK;
}
