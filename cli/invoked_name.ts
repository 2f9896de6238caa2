import { baseName } from "./io/paths.ts";

/** The name that the program was started by, without folder or `.exe`: a link's own name, not its target's. */
export function invokedName(): string {
  return baseName(firstWord()).replace(/\.exe$/i, "");
}

function firstWord(): string {
  // Touching `process` loads Deno's Node layer, which takes tens of milliseconds.
  try {
    if (Deno.build.os === "linux") return Deno.readTextFileSync("/proc/self/cmdline").split("\0")[0];
  } catch {
    // No /proc here.
  }
  return (globalThis as unknown as { process: { argv0: string } }).process.argv0;
}
