// Reading and writing in a job's folder.
import { NEWLINE } from "../../core/text/byte_sink.ts";
import { listFolder, statOf } from "../io/paths.ts";

const FIRST_BYTES = 4 << 20;

/** Like `head`: leaving early closes the pipe, which ends the command quietly. */
export async function saveLines(
  chunks: ReadableStream<Uint8Array>,
  path: string,
  most: number,
): Promise<{ lines: number; isCut: boolean }> {
  const writer = (await Deno.create(path)).writable.getWriter();
  let lines = 0;
  try {
    for await (const chunk of chunks) {
      let end = 0;
      for (; end < chunk.length && lines < most; end++) if (chunk[end] === NEWLINE) lines++;
      if (end > 0) await writer.write(chunk.subarray(0, end));
      if (end < chunk.length) return { lines, isCut: true };
    }
    return { lines, isCut: false };
  } finally {
    await writer.close();
  }
}

/** Copies a text in UTF-8, with a byte-order mark that says so. */
export async function writeMarked(from: string, to: string): Promise<void> {
  await Deno.writeTextFile(to, "\ufeff");
  await Deno.writeFile(to, (await Deno.open(from)).readable, { append: true });
}

/** The whole lines in a file's first few megabytes. */
export function firstRows(path: string): string[] {
  if (!statOf(path)) return [];
  using file = Deno.openSync(path);
  const bytes = new Uint8Array(FIRST_BYTES);
  return new TextDecoder().decode(bytes.subarray(0, file.readSync(bytes) ?? 0)).split("\n").slice(0, -1);
}

export function bytesIn(path: string): number {
  const info = statOf(path);
  try {
    return info?.isDirectory
      ? listFolder(path).reduce((sum, name) => sum + bytesIn(`${path}/${name}`), 0)
      : info?.size ?? 0;
  } catch {
    // The job has just renamed it.
    return 0;
  }
}
