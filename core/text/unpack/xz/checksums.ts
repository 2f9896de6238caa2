import { viewOf } from "../chunks.ts";
import { crc32 } from "../decoding/crc32.ts";
import { Sha256 } from "./sha256.ts";

export interface Checksum {
  push(chunk: Uint8Array): void;
  /** As the file holds it. */
  digest(): Uint8Array;
}

/** By the flags of a stream. */
export const CHECKSUMS: ReadonlyMap<number, () => Checksum> = new Map<number, () => Checksum>([
  [0, () => ({ push(): void {}, digest: () => new Uint8Array(0) })],
  [1, () => new Crc32()],
  [4, () => new Crc64()],
  [10, () => new Sha256()],
]);

class Crc32 implements Checksum {
  #crc: number = 0;

  push(chunk: Uint8Array): void {
    this.#crc = crc32(chunk, this.#crc);
  }

  digest(): Uint8Array {
    return littleEndian(this.#crc);
  }
}

/** The halves of a table whose row `k` is the effect of a byte that has `k` more after it. */
const LOW = new Int32Array(4 * 256), HIGH = new Int32Array(4 * 256);
for (let i = 0; i < LOW.length; i++) {
  let low = i < 256 ? i : LOW[i - 256], high = i < 256 ? 0 : HIGH[i - 256];
  for (let bit = 0; bit < 8; bit++) {
    const carry = -(low & 1);
    low = (low >>> 1 | high << 31) ^ carry & 0xd7870f42;
    high = high >>> 1 ^ carry & 0xc96c5795;
  }
  LOW[i] = low;
  HIGH[i] = high;
}

class Crc64 implements Checksum {
  readonly #halves: Int32Array = Int32Array.of(-1, -1);

  push(chunk: Uint8Array): void {
    const view = viewOf(chunk);
    let low = this.#halves[0], high = this.#halves[1], at = 0;
    for (; at + 4 <= chunk.length; at += 4) {
      const word = low ^ view.getInt32(at, true);
      const a = 768 + (word & 255), b = 512 + (word >> 8 & 255), c = 256 + (word >> 16 & 255), d = word >>> 24;
      low = high ^ LOW[a] ^ LOW[b] ^ LOW[c] ^ LOW[d];
      high = HIGH[a] ^ HIGH[b] ^ HIGH[c] ^ HIGH[d];
    }
    for (; at < chunk.length; at++) {
      const i = (low ^ chunk[at]) & 255;
      low = (low >>> 8 | high << 24) ^ LOW[i];
      high = high >>> 8 ^ HIGH[i];
    }
    this.#halves.set([low, high]);
  }

  digest(): Uint8Array {
    return littleEndian(~this.#halves[0], ~this.#halves[1]);
  }
}

function littleEndian(...words: number[]): Uint8Array {
  return Uint8Array.from({ length: 4 * words.length }, (_, i) => words[i >> 2] >> 8 * (i & 3));
}
