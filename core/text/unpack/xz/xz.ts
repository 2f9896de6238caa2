// The .xz container: streams, each a header, blocks, an index of their sizes and a footer.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { type Chunks, viewOf } from "../chunks.ts";
import { check } from "../guard.ts";
import { crc32 } from "../decoding/crc32.ts";
import { type Input, unpackEach } from "../decoding/input.ts";
import { CHECKSUMS } from "./checksums.ts";
import { Lzma2 } from "./lzma2.ts";

const HEADER_MARK = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
const [FOOTER_MARK, LZMA2_FILTER] = [0x595a, 0x21];
const [MORE_FILTERS_OR_RESERVED, HAS_PACKED_SIZE, HAS_SIZE] = [0x3f, 0x40, 0x80];
const MAX_DICTIONARY_BYTES = 1 << 26;

export function unpackXz(chunks: Chunks): Chunks {
  const lzma2 = new Lzma2();
  return unpackEach(chunks, async function* (input: Input): Chunks {
    const header = await input.take(12);
    check(HEADER_MARK.every((byte, i) => header[i] === byte));
    const flags = viewOf(verified(header.subarray(6))).getUint16(0);
    const createChecksum = CHECKSUMS.get(flags);
    if (!createChecksum) throw unusual();
    const index = new Index();
    while (await input.fill(1) && input.bytes[input.at] !== 0) {
      const start = input.offset;
      const claimed = readBlockHeader(verified(await input.take(4 * (input.bytes[input.at] + 1))));
      const [dataStart, checksum] = [input.offset, createChecksum()];
      let size = 0;
      for await (const chunk of lzma2.unpack(input, claimed.dictionaryBytes)) {
        checksum.push(chunk);
        size += chunk.length;
        yield chunk;
      }
      const [packedSize, digest] = [input.offset - dataStart, checksum.digest()];
      check(size === (claimed.size ?? size) && packedSize === (claimed.packedSize ?? packedSize));
      index.add(input.offset - start + digest.length, size);
      check(await input.number(-packedSize & 3) === 0);
      check((await input.take(digest.length)).every((byte, i) => byte === digest[i]));
    }
    const indexBytes = await index.verify(input);
    const footer = await input.take(12), view = viewOf(footer);
    check(view.getUint32(0, true) === crc32(footer.subarray(4, 10)) && view.getUint16(10) === FOOTER_MARK);
    check(4 * (view.getUint32(4, true) + 1) === indexBytes && view.getUint16(8) === flags);
  });
}

/** Without the checksum at its end. */
function verified(part: Uint8Array): Uint8Array {
  const body = part.subarray(0, -4);
  check(crc32(body) === viewOf(part).getUint32(body.length, true));
  return body;
}

function readBlockHeader(header: Uint8Array): { packedSize?: number; size?: number; dictionaryBytes: number } {
  let at = 2;
  const number = (): number => {
    for (let value = 0, scale = 1;; scale *= 128) {
      check(at < header.length && scale < 2 ** 63);
      value += (header[at] & 127) * scale;
      if (header[at++] < 128) return value;
    }
  };
  const flags = header[1];
  const packedSize = flags & HAS_PACKED_SIZE ? number() : undefined;
  const size = flags & HAS_SIZE ? number() : undefined;
  if (flags & MORE_FILTERS_OR_RESERVED || number() !== LZMA2_FILTER) throw unusual();
  check(number() === 1);
  const dictionary = number();
  check(header.subarray(at).every((byte) => byte === 0));
  const dictionaryBytes = (2 + dictionary % 2) * 2 ** (Math.floor(dictionary / 2) + 11);
  if (dictionaryBytes > MAX_DICTIONARY_BYTES) throw unusual();
  return { packedSize, size, dictionaryBytes };
}

/** What the index must hold, given the blocks that were read. Only the length and checksum of its records are kept. */
class Index {
  #blocks: number = 0;
  #recordBytes: number = 0;
  #recordCrc: number = 0;

  add(packedSize: number, size: number): void {
    const record = Uint8Array.of(...bytesOf(packedSize), ...bytesOf(size));
    this.#blocks++;
    this.#recordBytes += record.length;
    this.#recordCrc = crc32(record, this.#recordCrc);
  }

  /** Returns its length. */
  async verify(input: Input): Promise<number> {
    const [start, head] = [input.offset, Uint8Array.of(0, ...bytesOf(this.#blocks))];
    check((await input.take(head.length)).every((byte, i) => byte === head[i]));
    let [crc, recordCrc] = [crc32(head), 0];
    for (let left = this.#recordBytes; left > 0; left -= 1 << 16) {
      const records = await input.take(Math.min(left, 1 << 16));
      [crc, recordCrc] = [crc32(records, crc), crc32(records, recordCrc)];
    }
    const padding = await input.take(start - input.offset & 3);
    check(recordCrc === this.#recordCrc && padding.every((byte) => byte === 0));
    check(crc32(padding, crc) === await input.number(4));
    return input.offset - start;
  }
}

/** Seven bits a byte, lowest first. */
function bytesOf(value: number): number[] {
  return value < 128 ? [value] : [128 + value % 128, ...bytesOf(Math.floor(value / 128))];
}

function unusual(): GraphloupeError {
  return new GraphloupeError(
    `The xz data is damaged, or needs an unusual filter or check, or a dictionary over ${
      MAX_DICTIONARY_BYTES >> 20
    } MiB. If it is sound, unpack it first`,
  );
}
