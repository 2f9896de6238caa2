// LZMA: literals, matches, and matches at one of the last four distances.
import { check } from "../guard.ts";
import { copyMatch, type History } from "../decoding/history.ts";
import { RangeDecoder } from "./range_decoder.ts";

/** The state sums up the last few packets. In the first seven, the last was a literal. */
const STATES = 12, LITERAL_STATES = 7;
const AFTER_LITERAL = Uint8Array.of(0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 4, 5);

// Where each group of contexts starts: within those of a length, and then among all.
const IS_MEDIUM = 0, IS_LONG = 1, SHORT = 2, MEDIUM = SHORT + 16 * 8, LONG = MEDIUM + 16 * 8;
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + 16 * STATES;
const IS_OLDER = IS_REPEAT + STATES;
const IS_THIRD_OR_FOURTH = IS_OLDER + STATES;
const IS_FOURTH = IS_THIRD_OR_FOURTH + STATES;
const IS_OVER_ONE_BYTE = IS_FOURTH + STATES;
const SLOT = IS_OVER_ONE_BYTE + 16 * STATES;
const NEAR_BITS = SLOT + 4 * 64;
const FAR_BITS = NEAR_BITS + 128;
const MATCH_LENGTH = FAR_BITS + 16;
const REPEAT_LENGTH = MATCH_LENGTH + LONG + 256;
const LITERAL = REPEAT_LENGTH + LONG + 256;
const CONTEXTS = LITERAL + 16 * 0x300;

const FIRST_FAR_SLOT = 14;
const REVERSED_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = reversed << 1 | byte >> bit & 1;
  return reversed;
});

export class Lzma {
  readonly #decoder: RangeDecoder = new RangeDecoder(CONTEXTS);
  /** Latest first. */
  readonly #distances: Int32Array = new Int32Array(4);
  #state: number = 0;
  #previousBits: number = 0;
  #literalPlaceMask: number = 0;
  #placeMask: number = 0;

  setProperties(byte: number): void {
    const [previousBits, literalPlaceBits, placeBits] = [byte % 9, Math.floor(byte / 9) % 5, Math.floor(byte / 45)];
    check(previousBits + literalPlaceBits <= 4 && placeBits <= 4);
    this.#previousBits = previousBits;
    this.#literalPlaceMask = (1 << literalPlaceBits) - 1;
    this.#placeMask = (1 << placeBits) - 1;
  }

  reset(): void {
    this.#decoder.forget();
    this.#distances.fill(1);
    this.#state = 0;
  }

  decode(packed: Uint8Array, history: History, size: number): void {
    const end = history.at + size;
    this.#decoder.start(packed);
    // Short calls let the engine swap in optimised code early.
    while (history.at < end) this.#decodeUntil(history, Math.min(end, history.at + 4096), end);
    this.#decoder.finish();
  }

  #decodeUntil(history: History, pause: number, end: number): void {
    const decoder = this.#decoder, distances = this.#distances, { bytes, view, reach } = history;
    let at = history.at, state = this.#state;
    while (at < pause) {
      const place = at & this.#placeMask;
      if (decoder.bit(IS_MATCH + 16 * state + place) === 0) {
        bytes[at] = this.#literal(bytes, at, state);
        at++;
        state = AFTER_LITERAL[state];
        continue;
      }
      let length = 1;
      if (decoder.bit(IS_REPEAT + state) === 0) {
        length = readLength(decoder, MATCH_LENGTH, place);
        promote(distances, 3, readDistance(decoder, length));
        state = state < LITERAL_STATES ? 7 : 10;
      } else {
        let rank = decoder.bit(IS_OLDER + state);
        if (rank === 0 && decoder.bit(IS_OVER_ONE_BYTE + 16 * state + place) === 0) {
          state = state < LITERAL_STATES ? 9 : 11;
        } else {
          if (rank === 1 && decoder.bit(IS_THIRD_OR_FOURTH + state) === 1) rank = 2 + decoder.bit(IS_FOURTH + state);
          promote(distances, rank, distances[rank]);
          length = readLength(decoder, REPEAT_LENGTH, place);
          state = state < LITERAL_STATES ? 8 : 11;
        }
      }
      const distance = distances[0];
      check(distance > 0 && distance <= at && distance <= reach && at + length <= end);
      copyMatch(view, at, distance, length);
      at += length;
    }
    history.at = at;
    this.#state = state;
  }

  #literal(bytes: Uint8Array, at: number, state: number): number {
    const previous = at > 0 ? bytes[at - 1] : 0;
    const contexts = LITERAL +
      0x300 * ((at & this.#literalPlaceMask) << this.#previousBits | previous >> 8 - this.#previousBits);
    let node = 1;
    if (state >= LITERAL_STATES) {
      // The byte that would have continued the match is a context, for as long as its bits agree.
      const expected = bytes[at - this.#distances[0]];
      for (let shift = 7; shift >= 0; shift--) {
        const expectedBit = expected >> shift & 1;
        node = node << 1 | this.#decoder.bit(contexts + (1 + expectedBit << 8) + node);
        if ((node & 1) !== expectedBit) break;
      }
    }
    return this.#decoder.tree(contexts, 256, node);
  }
}

function promote(distances: Int32Array, rank: number, distance: number): void {
  for (; rank > 0; rank--) distances[rank] = distances[rank - 1];
  distances[0] = distance;
}

function readLength(decoder: RangeDecoder, contexts: number, place: number): number {
  if (decoder.bit(contexts + IS_MEDIUM) === 0) return 2 + decoder.tree(contexts + SHORT + 8 * place, 8, 1);
  if (decoder.bit(contexts + IS_LONG) === 0) return 10 + decoder.tree(contexts + MEDIUM + 8 * place, 8, 1);
  return 18 + decoder.tree(contexts + LONG, 256, 1);
}

/** A slot gives the top two bits and how many follow. Those that have contexts come lowest first. */
function readDistance(decoder: RangeDecoder, length: number): number {
  const slot = decoder.tree(SLOT + 64 * Math.min(length - 2, 3), 64, 1);
  if (slot < 4) return slot + 1;
  const bits = (slot >> 1) - 1, base = (2 | slot & 1) << bits;
  if (slot < FIRST_FAR_SLOT) {
    return base + (REVERSED_BYTES[decoder.tree(NEAR_BITS + base - slot, 1 << bits, 1)] >> 8 - bits) + 1;
  }
  return base + (decoder.evenBits(bits - 4) << 4) + (REVERSED_BYTES[decoder.tree(FAR_BITS, 16, 1)] >> 4) + 1 | 0;
}
