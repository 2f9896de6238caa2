// LZMA's range decoder. Each bit has a context, whose chance of a 0 is kept in 2048ths and learns from it.
import { viewOf } from "../chunks.ts";
import { check } from "../guard.ts";

const MAX_CHUNK_BYTES = 1 << 16;

/** `#range` and `#code` are unsigned words, held as signed so that they stay small integers. */
export class RangeDecoder {
  readonly #chances: Uint16Array;
  readonly #bytes: Uint8Array = new Uint8Array(MAX_CHUNK_BYTES);
  #at: number = 0;
  #end: number = 0;
  #range: number = 0;
  #code: number = 0;

  constructor(contexts: number) {
    this.#chances = new Uint16Array(contexts);
  }

  forget(): void {
    this.#chances.fill(1024);
  }

  start(packed: Uint8Array): void {
    check(packed[0] === 0);
    this.#bytes.set(packed);
    [this.#at, this.#end, this.#range, this.#code] = [5, packed.length, -1, viewOf(packed).getInt32(1)];
  }

  finish(): void {
    check(this.#at === this.#end && this.#code === 0);
  }

  bit(context: number): number {
    const chance = this.#chances[context];
    let range = this.#range, code = this.#code, bit = 0;
    const bound = Math.imul(range >>> 11, chance);
    if (code >>> 0 < bound >>> 0) {
      range = bound;
      this.#chances[context] = chance + (2048 - chance >> 5);
    } else {
      range = range - bound | 0;
      code = code - bound | 0;
      this.#chances[context] = chance - (chance >> 5);
      bit = 1;
    }
    if (range >>> 24 === 0) {
      range <<= 8;
      code = code << 8 | this.#bytes[this.#at++];
    }
    this.#range = range;
    this.#code = code;
    return bit;
  }

  /**
   * Walks down a tree of contexts from `node`, whose root is 1, and returns which of its `leaves` it comes to.
   * This is `bit` in a loop, with masks for branches, since these bits are hard to predict.
   */
  tree(contexts: number, leaves: number, node: number): number {
    const chances = this.#chances;
    let range = this.#range, code = this.#code;
    while (node < leaves) {
      const chance = chances[contexts + node];
      const bound = Math.imul(range >>> 11, chance);
      const ifZero = 0 - Number(code >>> 0 < bound >>> 0) | 0;
      range = bound & ifZero | range - bound & ~ifZero;
      code = code - (bound & ~ifZero) | 0;
      chances[contexts + node] = chance - (chance - (2017 & ifZero) >> 5);
      node = (node << 1) + 1 + ifZero | 0;
      if (range >>> 24 === 0) {
        range <<= 8;
        code = code << 8 | this.#bytes[this.#at++];
      }
    }
    this.#range = range;
    this.#code = code;
    return node - leaves;
  }

  /** Bits with an even chance and no context. */
  evenBits(count: number): number {
    let range = this.#range, code = this.#code, value = 0;
    for (; count > 0; count--) {
      range = range >>> 1 | 0;
      const ifZero = code - range >> 31;
      code = code - (range & ~ifZero) | 0;
      value = (value << 1) + 1 + ifZero | 0;
      if (range >>> 24 === 0) {
        range <<= 8;
        code = code << 8 | this.#bytes[this.#at++];
      }
    }
    this.#range = range;
    this.#code = code;
    return value;
  }
}
