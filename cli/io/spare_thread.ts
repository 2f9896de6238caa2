import { keepSpareThread } from "../../kernels/threads/spare_thread.ts";
import { threadCount } from "../../kernels/threads/thread_count.ts";
import type { Arguments } from "../framework/arguments.ts";

/** A file of this size takes about as long to load as a thread takes to start, and longer to count on. */
const LARGE_BYTES = 1 << 22;

/** Runs `load`. If the file is large, a thread starts meanwhile, for the counting that follows. */
export async function withSpareThread<T>(path: string, args: Arguments, load: () => Promise<T>): Promise<T> {
  if (threadCount(args.threads) === 1 || sizeOf(path) < LARGE_BYTES) return await load();
  keepSpareThread();
  const loaded = await load();
  // Loading may have used it up.
  keepSpareThread();
  return loaded;
}

/** Opening the file will report what is wrong with it. */
export function sizeOf(path: string): number {
  try {
    return Deno.statSync(path === "-" ? "/dev/stdin" : path).size;
  } catch {
    return 0;
  }
}
