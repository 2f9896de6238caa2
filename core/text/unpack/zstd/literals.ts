// The first section of a block (RFC 8878, 3.1.1.3.1): the bytes that no match gives.
import { viewOf } from "../chunks.ts";
import { check } from "../guard.ts";
import { type Block, MAX_BLOCK_BYTES } from "./block.ts";
import { Huffman } from "./huffman.ts";

const [RAW, RUN, WITH_CODE] = [0, 1, 2];

export class Literals {
  /** With room to be copied by words. */
  readonly bytes: Uint8Array = new Uint8Array(MAX_BLOCK_BYTES + 8);
  readonly view: DataView = viewOf(this.bytes);
  count: number = 0;
  /** A block may use the code of an earlier one in its frame. */
  #code: Huffman | undefined;

  forget(): void {
    this.#code = undefined;
  }

  read(block: Block): void {
    const first = block.bytes[block.at];
    const [kind, layout] = [first & 3, first >> 2 & 3];
    if (kind <= RUN) {
      this.count = layout & 1 ? block.number(layout === 1 ? 2 : 3) >> 4 : block.number(1) >> 3;
      check(this.count <= MAX_BLOCK_BYTES);
      if (kind === RAW) this.bytes.set(block.take(this.count));
      else this.bytes.fill(block.number(1), 0, this.count);
      return;
    }
    const headerBytes = Math.max(3, layout + 2), scale = 1 << 4 * headerBytes - 2;
    const sizes = Math.floor(block.number(headerBytes) / 16);
    const count = this.count = sizes % scale | 0, end = block.at + Math.floor(sizes / scale) | 0;
    if (kind === WITH_CODE) this.#code = new Huffman(block);
    check(this.#code !== undefined && count <= MAX_BLOCK_BYTES);
    let at = 0;
    if (layout > 0) {
      // There are four streams, and the last has what is left.
      for (const packedBytes of [block.number(2), block.number(2), block.number(2)]) {
        this.#code.decode(block, packedBytes, this.bytes.subarray(at, at += count + 3 >> 2));
      }
    }
    check(at <= count);
    this.#code.decode(block, end - block.at, this.bytes.subarray(at, count));
  }
}
