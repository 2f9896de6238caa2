// The CRC-32 of gzip, zip and xz, eight bytes at a step.
import { viewOf } from "../chunks.ts";

/** Row `k` is the effect of a byte that has `k` more after it. */
const TABLE = new Int32Array(8 * 256);
for (let i = 0; i < TABLE.length; i++) {
  let crc = i < 256 ? i : TABLE[i - 256];
  for (let bit = 0; bit < 8; bit++) crc = crc >>> 1 ^ (crc & 1 ? 0xedb88320 : 0);
  TABLE[i] = crc;
}

/** `before` is the checksum of the bytes that came earlier. */
export function crc32(bytes: Uint8Array, before: number = 0): number {
  const view = viewOf(bytes);
  let [crc, at] = [~before, 0];
  for (; at + 8 <= bytes.length; at += 8) {
    const a = crc ^ view.getInt32(at, true), b = view.getInt32(at + 4, true);
    crc = TABLE[1792 + (a & 255)] ^ TABLE[1536 + (a >> 8 & 255)] ^ TABLE[1280 + (a >> 16 & 255)] ^
      TABLE[1024 + (a >>> 24)] ^ TABLE[768 + (b & 255)] ^ TABLE[512 + (b >> 8 & 255)] ^
      TABLE[256 + (b >> 16 & 255)] ^ TABLE[b >>> 24];
  }
  for (; at < bytes.length; at++) crc = TABLE[(crc ^ bytes[at]) & 255] ^ crc >>> 8;
  return ~crc >>> 0;
}
