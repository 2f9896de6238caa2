// deno-lint-ignore-file no-control-regex
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { type ByteSource, type Chunks, chunksOf, gather, peek } from "./chunks.ts";
import { firstFew, grouped, quoted } from "../wording.ts";
import { MAX_PACKINGS, MAX_TIGHT_UNPACKING_RATIO, MAX_UNPACKING_RATIO } from "../limits.ts";
import { damageOr, guarded } from "./guard.ts";
import { refuseUnread, refuseUnreadZip } from "./unread.ts";

const HEAD_BYTES = 512;
const ZIP = /^PK(\x03\x04|\x05\x06)/;

interface Packing {
  readonly name: string;
  readonly signature: RegExp;
  readonly ratio: number;
  open(chunks: Chunks): Promise<Chunks>;
}

const PACKINGS: readonly Packing[] = [
  {
    name: "gzip",
    signature: /^\x1f\x8b/,
    ratio: MAX_UNPACKING_RATIO,
    open: async (chunks) => (await import("./gzip/gzip.ts")).unpackGzip(chunks),
  },
  {
    name: "bzip2",
    signature: /^BZh[1-9](1AY&SY|\x17rE8P\x90)/,
    ratio: MAX_TIGHT_UNPACKING_RATIO,
    open: async (chunks) => (await import("./bzip2/bzip2.ts")).unpackBzip2(chunks),
  },
  {
    name: "xz",
    signature: /^\xfd7zXZ/,
    ratio: MAX_TIGHT_UNPACKING_RATIO,
    open: async (chunks) => (await import("./xz/xz.ts")).unpackXz(chunks),
  },
  {
    name: "zstd",
    signature: /^(\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/,
    ratio: MAX_TIGHT_UNPACKING_RATIO,
    open: async (chunks) => (await import("./zstd/zstd.ts")).unpackZstd(chunks),
  },
];

/** A file's own bytes, out of whatever it was packed in. */
export interface Unpacked {
  /** The first 512 bytes, or all if there are fewer, one a character. */
  readonly head: string;
  /** All the bytes. A chunk holds until the next is asked for. */
  readonly chunks: AsyncIterableIterator<Uint8Array>;
  /** What it came out of, outermost first, such as "gzip". */
  readonly packings: readonly string[];
  /** The name that a zip gave its only file. */
  readonly innerName?: string;
  /** The files of a zip that is itself a format, such as a workbook. `chunks` is then the zip. */
  readonly entries?: readonly string[];
  /** What to throw for an error in the content: itself, unless the packing turns out to be damaged. */
  blame(error: unknown): Promise<unknown>;
  /** Leaving `chunks` early does not close the source, so that `blame` can read on. */
  close(): Promise<void>;
}

/** `isEnough` cuts `head` short, for a reader that must not wait. */
export async function unpack(source: ByteSource, isEnough?: (head: string) => boolean): Promise<Unpacked> {
  // Each layer is measured against the outermost, so that ratios do not multiply.
  let [packedBytes, ratio] = [0, MAX_UNPACKING_RATIO];
  async function* metered(outermost: Chunks): Chunks {
    for await (const chunk of outermost) {
      packedBytes += chunk.length;
      yield chunk;
    }
  }
  const packings: string[] = [];
  let innerName: string | undefined;
  let chunks = chunksOf(source);
  const blame = async (error: unknown): Promise<unknown> => packings.length > 0 ? await damageOr(error, chunks) : error;
  const close = async (): Promise<void> => void await chunks.return?.();
  try {
    for (let head: string;;) {
      [head, chunks] = await peek(chunks, HEAD_BYTES, isEnough);
      const packing = PACKINGS.find(({ signature }) => signature.test(head));
      if (!packing && !ZIP.test(head)) {
        refuseUnread(head);
        const keptOpen: Chunks = { [Symbol.asyncIterator]: () => keptOpen, next: () => chunks.next() };
        return { head, chunks: keptOpen, packings, innerName, blame, close };
      }
      if (packings.length === MAX_PACKINGS) {
        throw new GraphloupeError(`The file is packed over the limit of ${MAX_PACKINGS} times. Unpack it first`);
      }
      if (packings.length === 0) chunks = metered(chunks);
      if (packing) {
        chunks = await packing.open(chunks);
        ratio = Math.max(ratio, packing.ratio);
      } else {
        const bytes = await gather(chunks);
        const { Zip } = await import("./zip.ts");
        const zip = new Zip(bytes);
        const entries = zip.names;
        if (isFormat(entries)) {
          const blame = (error: unknown): Promise<unknown> => damageOr(error, Zip.contents(bytes));
          return { head, chunks: chunksOf(bytes), packings, innerName, entries, blame, close };
        }
        chunks = zip.open(innerName = onlyFile(entries));
      }
      const name = packing?.name ?? "zip";
      packings.push(name);
      chunks = guarded(name, chunks, () => packedBytes, ratio);
    }
  } catch (error) {
    throw await blame(error).finally(close);
  }
}

export function isWorkbook(entries: readonly string[] = []): boolean {
  return entries.includes("xl/workbook.xml");
}

export function isArrayBundle(entries: readonly string[] = []): boolean {
  return entries.length > 0 && entries.every((name) => name.endsWith(".npy"));
}

function isFormat(entries: readonly string[]): boolean {
  return isWorkbook(entries) || isArrayBundle(entries);
}

function onlyFile(names: readonly string[]): string {
  if (names.length === 1) return names[0];
  if (names.length === 0) throw new GraphloupeError("The zip holds no file");
  refuseUnreadZip(names);
  throw new GraphloupeError(
    `The zip holds ${grouped(names.length)} files: ${
      firstFew(names.map(quoted))
    }. Unpack it, and name the graph's file`,
  );
}
