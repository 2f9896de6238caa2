import { viewOf } from "../chunks.ts";
import { check } from "../guard.ts";

export const MAX_BLOCK_BYTES = 1 << 17;
/** Bits are loaded by words, which may reach over either end. */
const MARGIN_BYTES = 16;

/** A packed block, of which `bytes[at..end)` are unread. */
export class Block {
  readonly bytes: Uint8Array = new Uint8Array(MAX_BLOCK_BYTES + 2 * MARGIN_BYTES);
  readonly view: DataView = viewOf(this.bytes);
  at: number = 0;
  end: number = 0;

  load(content: Uint8Array): void {
    this.bytes.set(content, this.at = MARGIN_BYTES);
    this.end = this.at + content.length;
  }

  take(count: number): Uint8Array {
    check(count >= 0 && this.at + count <= this.end);
    return this.bytes.subarray(this.at, this.at += count);
  }

  /** A little-endian number of `count` bytes. */
  number(count: number): number {
    return this.take(count).reduceRight((sum, byte) => 256 * sum + byte, 0);
  }

  /** Takes a stream that is read backwards from its last 1. Returns the positions of its first bit and of that 1. */
  takeBits(bytes: number): [bottom: number, top: number] {
    const last = this.take(bytes)[bytes - 1];
    check(last > 0);
    return [8 * (this.at - bytes), 8 * (this.at - 1) + highestBit(last)];
  }
}

/** Up to 25 bits, from the position `bit` upwards. */
export function bitsAt(view: DataView, bit: number, count: number): number {
  return view.getInt32(bit >> 3, true) >> (bit & 7) & (1 << count) - 1;
}

export function highestBit(value: number): number {
  return 31 - Math.clz32(value);
}
