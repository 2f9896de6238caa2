// A zip's directory is at its end. Its files go through the platform's inflater, and their checksums are checked.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { decodeText } from "../decode_text.ts";
import { MAX_TIGHT_UNPACKING_RATIO, MAX_UNPACKING_RATIO } from "../limits.ts";
import { quoted } from "../wording.ts";
import { type Chunks, chunksOf, inflate, partOf, viewOf } from "./chunks.ts";
import { checkUnpackedSize, damaged, guarded } from "./guard.ts";
import { crc32 } from "./decoding/crc32.ts";

const [END_MARK, END64_LOCATOR_MARK, ENTRY_MARK, FILE_MARK] = [0x06054b50, 0x07064b50, 0x02014b50, 0x04034b50];
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);
const CLUTTER = /[/\\]$|(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$|\._[^/]*$)/;

interface Entry {
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

export class Zip {
  readonly #bytes: Uint8Array;
  readonly #entries: Map<string, Entry> = new Map();
  readonly #ratio: number;
  /** Files may overlap, so the limit is on all that are opened together. */
  #unpacked: number = 0;

  constructor(bytes: Uint8Array, ratio: number = MAX_UNPACKING_RATIO) {
    this.#bytes = bytes;
    this.#ratio = ratio;
    try {
      this.#readDirectory();
    } catch (error) {
      throw error instanceof RangeError ? damaged("zip") : error;
    }
  }

  /** Without folders, and what file managers add. */
  get names(): string[] {
    return [...this.#entries.keys()];
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  open(name: string): Chunks {
    const entry = this.#entries.get(name);
    if (!entry) throw new GraphloupeError(`The file is damaged: it has no part ${quoted(name)}`);
    if (entry.isEncrypted) throw new GraphloupeError(`${quoted(name)} in the zip is encrypted. Unpack it first`);
    if (entry.method !== STORED && entry.method !== DEFLATED) {
      throw new GraphloupeError(`${quoted(name)} in the zip is packed by another method than deflate. Unpack it first`);
    }
    checkUnpackedSize("zip", this.#unpacked += entry.size, this.#bytes.length, this.#ratio);
    return guarded("zip", this.#contentOf(entry), () => this.#bytes.length, this.#ratio);
  }

  /** Every file's bytes, one after another. */
  static async *contents(bytes: Uint8Array): Chunks {
    const zip = new Zip(bytes, MAX_TIGHT_UNPACKING_RATIO);
    for (const name of zip.names) yield* zip.open(name);
  }

  async *#contentOf({ method, crc, size, packedSize, offset }: Entry): Chunks {
    const view = viewOf(this.#bytes);
    if (view.getUint32(offset, true) !== FILE_MARK) throw damaged("zip");
    const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const packed = partOf(this.#bytes, start, packedSize);
    if (method === STORED) {
      if (size !== packedSize || crc32(packed) !== crc) throw damaged("zip");
      return yield packed;
    }
    // Dressed as gzip, it has its checksum checked by the inflater.
    const trailer = new Uint8Array(8);
    viewOf(trailer).setUint32(0, crc, true);
    viewOf(trailer).setUint32(4, size, true);
    let left = size;
    for await (const chunk of inflate(chunksOf([GZIP_HEADER, packed, trailer]), "gzip")) {
      if ((left -= chunk.length) < 0) break;
      yield chunk;
    }
    if (left !== 0) throw damaged("zip");
  }

  #readDirectory(): void {
    const view = viewOf(this.#bytes);
    const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
    const wide = (at: number): number => Number(view.getBigUint64(at, true));
    const unpadded = this.#bytes.findLastIndex((byte) => byte !== 0) + 1;
    let end = Math.min(unpadded, view.byteLength - 22);
    while (long(end) !== END_MARK) if (unpadded - --end > 22 + 0xffff) throw damaged("zip");
    const end64 = end >= 20 && long(end - 20) === END64_LOCATOR_MARK ? wide(end - 12) : undefined;
    let [count, at] = end64 === undefined ? [short(end + 10), long(end + 16)] : [wide(end64 + 32), wide(end64 + 48)];
    for (; count > 0; count--) {
      if (long(at) !== ENTRY_MARK) throw damaged("zip");
      const name = decodeText(partOf(this.#bytes, at + 46, short(at + 28)));
      const extras = at + 46 + short(at + 28);
      const extrasEnd = extras + short(at + 30);
      let field = extras;
      while (field + 4 <= extrasEnd && short(field) !== 1) field += 4 + short(field + 2);
      const [size, packedSize, offset] = [24, 20, 42].map((place) =>
        long(at + place) === IN_ZIP64 ? wide((field += 8) - 4) : long(at + place)
      );
      if (this.has(name)) throw new GraphloupeError(`The zip holds ${quoted(name)} twice. Unpack it first`);
      if (!CLUTTER.test(name)) {
        const isEncrypted = (short(at + 8) & 1) === 1;
        this.#entries.set(name, { isEncrypted, method: short(at + 10), crc: long(at + 16), size, packedSize, offset });
      }
      at = extrasEnd + short(at + 32);
    }
    if (long(at) === ENTRY_MARK) throw damaged("zip");
  }
}
