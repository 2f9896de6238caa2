import { reportProgress } from "../../kernels/threads/progress.ts";
import { fileError } from "./file_error.ts";
import { letSignalsIn } from "./signals.ts";
import { wouldBlock } from "./write_all.ts";

const CHUNK_BYTES = 1 << 18;

export interface Input {
  /** What messages call it. */
  readonly name: string;
  /** Each chunk holds until the next is asked for. */
  readonly chunks: AsyncIterable<Uint8Array>;
  /** From 0 to 1; absent where the size is not known. */
  readonly fractionRead?: () => number;
}

/** Opens a file, or standard input for "-". */
export function openInput(path: string, { isReported = true }: { readonly isReported?: boolean } = {}): Input {
  if (path === "-") return inputFrom(Deno.stdin, "<stdin>", sizeOfStandardInput(), isReported);
  try {
    const info = Deno.statSync(path);
    if (info.isDirectory) throw new Deno.errors.IsADirectory();
    return inputFrom(Deno.openSync(path), path, info.isFile ? info.size : 0, isReported);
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

function inputFrom(
  file: Pick<Deno.FsFile, "read" | "readSync" | "close">,
  name: string,
  size: number,
  isReported: boolean,
): Input {
  let bytesRead = 0;
  function report(done: number): void {
    if (isReported && size > CHUNK_BYTES) reportProgress(`reading ${name}`, done, size);
  }
  async function read(buffer: Uint8Array): Promise<number | null> {
    try {
      // A regular file never makes us wait, and reading it directly saves a trip through another thread.
      return size > 0 ? file.readSync(buffer) : await file.read(buffer);
    } catch (error) {
      if (!wouldBlock(error)) throw fileError(error, name, "read");
      return new Promise((resolve) => setTimeout(resolve, 1, 0));
    }
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const buffer = new Uint8Array(CHUNK_BYTES);
    try {
      for (let length, reads = 0; (length = await read(buffer)) !== null;) {
        bytesRead += length;
        if (++reads % 32 === 0) await letSignalsIn();
        yield buffer.subarray(0, length);
        report(bytesRead);
      }
    } finally {
      report(size);
      if (file !== Deno.stdin) file.close();
    }
  }
  return { name, chunks: chunks(), fractionRead: size > 0 ? () => bytesRead / size : undefined };
}
