// gzip (RFC 1952): members, each a header, deflated data, a checksum and a size.
import type { Chunks } from "../chunks.ts";
import { check } from "../guard.ts";
import { crc32 } from "../decoding/crc32.ts";
import { type Input, unpackEach } from "../decoding/input.ts";
import { Inflater } from "./inflater.ts";

const [HAS_HEADER_CRC, HAS_EXTRA, HAS_NAME, HAS_COMMENT, RESERVED] = [2, 4, 8, 16, 0xe0];
/** Deflate packs too loosely to need more. */
const READ_AHEAD_BYTES = 1 << 20;

export function unpackGzip(chunks: Chunks): Chunks {
  const inflater = new Inflater();
  return unpackEach(chunks, async function* (input: Input): Chunks {
    await skipHeader(input);
    let [crc, size] = [0, 0];
    for await (const chunk of inflater.unpack(input)) {
      crc = crc32(chunk, crc);
      size += chunk.length;
      yield chunk;
    }
    check(await input.number(4) === crc && await input.number(4) === size % 2 ** 32);
  }, READ_AHEAD_BYTES);
}

async function skipHeader(input: Input): Promise<void> {
  let crc = 0;
  const take = async (count: number): Promise<Uint8Array> => {
    const bytes = await input.take(count);
    crc = crc32(bytes, crc);
    return bytes;
  };
  const [first, second, method, flags] = await take(10);
  check(first === 0x1f && second === 0x8b && method === 8 && (flags & RESERVED) === 0);
  if (flags & HAS_EXTRA) {
    const [low, high] = await take(2);
    await take(low | high << 8);
  }
  for (const text of [HAS_NAME, HAS_COMMENT]) if (flags & text) { while ((await take(1))[0] !== 0); }
  if (flags & HAS_HEADER_CRC) check(await input.number(2) === (crc & 0xffff));
}
