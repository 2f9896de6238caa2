// Ctrl-C and its kin, which must leave no temporary file behind.

const SIGNALS: readonly (readonly [Deno.Signal, number])[] = Deno.build.os === "windows"
  ? [["SIGINT", 2]]
  : [["SIGINT", 2], ["SIGTERM", 15]];

const cleanUps = new Set<() => void>();
let isWatching = false;

/** Runs `cleanUp` if the process is interrupted before the result is disposed of. */
export function onInterrupt(cleanUp: () => void): Disposable {
  cleanUps.add(cleanUp);
  for (const [signal, number] of isWatching ? [] : SIGNALS) {
    Deno.addSignalListener(signal, () => {
      try {
        for (const step of cleanUps) step();
      } finally {
        Deno.exit(128 + number);
      }
    });
  }
  isWatching = true;
  return { [Symbol.dispose]: () => void cleanUps.delete(cleanUp) };
}

/** A signal's handler runs only between turns of the event loop, so long loops call this now and then. */
export async function letSignalsIn(): Promise<void> {
  if (isWatching) await new Promise((resolve) => setTimeout(resolve));
}
