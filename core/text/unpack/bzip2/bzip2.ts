// bzip2: streams of blocks, each with a checksum, and a checksum of those at the end.
import type { Chunks } from "../chunks.ts";
import { check } from "../guard.ts";
import { type Input, unpackEach } from "../decoding/input.ts";
import { readBits } from "./codes.ts";
import { readLastColumn } from "./last_column.ts";
import { Unsorter } from "./unsort.ts";

const [STREAM_MARK, BLOCK_MARK, END_MARK] = [0x425a68, 0x314159265359, 0x177245385090];
const BYTES_A_LEVEL = 100_000;
/** 900,000 symbols of 20 bits, and their tables. */
const MAX_PACKED_BLOCK_BYTES = 2_400_000;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc << 1 ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

export function unpackBzip2(chunks: Chunks): Chunks {
  const unsorter = new Unsorter();
  const column = new Uint8Array(9 * BYTES_A_LEVEL);
  return unpackEach(chunks, async function* (input: Input): Chunks {
    await input.fill(4);
    check(readBits(input, 24) === STREAM_MARK);
    const level = readBits(input, 8) - 48;
    check(level >= 1 && level <= 9);
    for (let streamCrc = 0;;) {
      await input.fill(MAX_PACKED_BLOCK_BYTES);
      const mark = readBits(input, 24) * 2 ** 24 + readBits(input, 24);
      const crc = readBits(input, 16) << 16 | readBits(input, 16);
      if (mark === END_MARK) {
        check(crc === streamCrc);
        return input.skipToByte();
      }
      // The bit marks a randomised block, which bzip2 has long ceased to write.
      check(mark === BLOCK_MARK && readBits(input, 1) === 0);
      const firstRow = readBits(input, 24);
      const block = unsorter.unsort(readLastColumn(input, column.subarray(0, level * BYTES_A_LEVEL)), firstRow);
      check(crcOf(block) === crc);
      streamCrc = (streamCrc << 1 | streamCrc >>> 31) ^ crc;
      yield block;
    }
  });
}

function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = crc << 8 ^ CRC_TABLE[crc >>> 24 ^ bytes[i]];
  return ~crc;
}
