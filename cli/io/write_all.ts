export interface SyncWriter {
  writeSync(bytes: Uint8Array): number;
}

/** Blocks until all is written, which is how a slow reader holds a command back. */
export function writeAll(writer: SyncWriter, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writer.writeSync(bytes.subarray(at));
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** A parent process may have left a pipe in non-blocking mode. */
export function wouldBlock(error: unknown): boolean {
  return error instanceof Deno.errors.WouldBlock;
}
