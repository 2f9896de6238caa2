// The second section of a block (RFC 8878, 3.1.1.3.2). A sequence is some literals and then a match.
import { check } from "../guard.ts";
import { copyMatch, type History } from "../decoding/history.ts";
import { bitsAt, type Block } from "./block.ts";
import type { FseTable } from "./fse.ts";
import type { Literals } from "./literals.ts";
import { LITERAL_BASES, LITERAL_BITS, MATCH_BASES, MATCH_BITS, readTables } from "./sequence_codes.ts";

export class Sequences {
  #tables: FseTable[] = [];
  /** Latest first. */
  readonly #distances: Int32Array = new Int32Array(3);

  forget(): void {
    this.#tables = [];
    this.#distances.set([1, 4, 8]);
  }

  /** Adds the block's content to `history`, which it may fill up to `end`. */
  run(block: Block, literals: Literals, history: History, end: number): void {
    let count = block.number(1);
    if (count === 255) count = 0x7f00 + block.number(2);
    else if (count >= 128) count = (count - 128 << 8) + block.number(1);
    let used = 0;
    if (count > 0) {
      this.#tables = readTables(block, this.#tables);
      used = this.#decode(block, count, literals, history, end);
    }
    check(block.at === block.end && history.at + literals.count - used <= end);
    history.append(literals.bytes.subarray(used, literals.count));
  }

  /** Returns how many literals it used. */
  #decode(block: Block, count: number, literals: Literals, history: History, end: number): number {
    const packed = block.view, { view, reach } = history, { view: literalView, count: literalCount } = literals;
    const [bottom, top] = block.takeBits(block.end - block.at);
    const [literalTable, offsetTable, matchTable] = this.#tables;
    const literalStates = literalTable.states, offsetStates = offsetTable.states, matchStates = matchTable.states;
    let bit = top | 0, at = history.at, used = 0;
    let literal = literalStates[bitsAt(packed, bit -= literalTable.stateBits, literalTable.stateBits)];
    let offset = offsetStates[bitsAt(packed, bit -= offsetTable.stateBits, offsetTable.stateBits)];
    let match = matchStates[bitsAt(packed, bit -= matchTable.stateBits, matchTable.stateBits)];
    for (;;) {
      const offsetBits = offset & 255, matchBits = MATCH_BITS[match & 255], literalBits = LITERAL_BITS[literal & 255];
      bit -= offsetBits;
      const offsetValue = 1 << offsetBits |
        (offsetBits <= 25
          ? bitsAt(packed, bit, offsetBits)
          : bitsAt(packed, bit, 16) | bitsAt(packed, bit + 16, offsetBits - 16) << 16);
      const matchLength = MATCH_BASES[match & 255] + bitsAt(packed, bit -= matchBits, matchBits);
      const literalLength = LITERAL_BASES[literal & 255] + bitsAt(packed, bit -= literalBits, literalBits);
      check(offsetValue > 0 && used + literalLength <= literalCount && at + literalLength + matchLength <= end);
      for (let i = 0; i < literalLength; i += 4) view.setInt32(at + i, literalView.getInt32(used + i, true), true);
      used += literalLength;
      at += literalLength;
      const distance = distanceOf(this.#distances, offsetValue, literalLength);
      check(distance > 0 && distance <= at && distance <= reach);
      copyMatch(view, at, distance, matchLength);
      at += matchLength;
      if (--count === 0) break;
      literal = literalStates[(literal >> 16) + bitsAt(packed, bit -= literal >> 8 & 255, literal >> 8 & 255)];
      match = matchStates[(match >> 16) + bitsAt(packed, bit -= match >> 8 & 255, match >> 8 & 255)];
      offset = offsetStates[(offset >> 16) + bitsAt(packed, bit -= offset >> 8 & 255, offset >> 8 & 255)];
    }
    check(bit === bottom);
    history.at = at;
    return used;
  }
}

/** The values 1 to 3 name recent distances. After no literals the latest would make no sense, so they shift by one. */
function distanceOf(recent: Int32Array, value: number, literalLength: number): number {
  const rank = value > 3 ? 3 : literalLength === 0 ? value : value - 1;
  const distance = value > 3 ? value - 3 : rank === 3 ? recent[0] - 1 : recent[rank];
  if (rank > 1) recent[2] = recent[1];
  if (rank > 0) recent[1] = recent[0];
  return recent[0] = distance;
}
