import { fileError } from "./file_error.ts";
import { wouldBlock } from "./write_all.ts";

const CHUNK_BYTES = 1 << 18;

export interface Input {
  /** What messages call it. */
  readonly name: string;
  /** In bytes, or 0 where that is not known. */
  readonly size: number;
  /** Each chunk holds until the next is asked for. */
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** Opens a file, or standard input for "-". */
export function openInput(path: string): Input {
  if (path === "-") return { name: "<stdin>", size: sizeOfStandardInput(), chunks: readChunks(Deno.stdin, "<stdin>") };
  try {
    const info = Deno.statSync(path);
    if (info.isDirectory) throw new Deno.errors.IsADirectory();
    return { name: path, size: info.isFile ? info.size : 0, chunks: readFile(Deno.openSync(path), path, info.isFile) };
  } catch (error) {
    throw fileError(error, path, "read");
  }
}

function sizeOfStandardInput(): number {
  try {
    const info = Deno.statSync("/dev/stdin");
    return info.isFile ? info.size : 0;
  } catch {
    return 0;
  }
}

async function* readFile(file: Deno.FsFile, name: string, isRegular: boolean): AsyncGenerator<Uint8Array> {
  // A regular file never makes us wait, and reading it directly saves a trip through another thread.
  try {
    yield* readChunks(isRegular ? { read: (buffer) => file.readSync(buffer) } : file, name);
  } finally {
    file.close();
  }
}

async function* readChunks(
  reader: { read(buffer: Uint8Array): number | null | Promise<number | null> },
  name: string,
): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  while (true) {
    let length: number | null = 0;
    try {
      length = await reader.read(buffer);
    } catch (error) {
      if (!wouldBlock(error)) throw fileError(error, name, "read");
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
    if (length === null) return;
    yield buffer.subarray(0, length);
  }
}
