// Standard output for results; standard error for notes and problems.
import { writeAll } from "./write_all.ts";

const encoder = new TextEncoder();
let isQuiet = false;

export function setQuiet(quiet: boolean): void {
  isQuiet = quiet;
}

export function printLine(text: string): void {
  writeAll(Deno.stdout, encoder.encode(`${text}\n`));
}

/** One line on standard error. Control characters in a user's text are spelled out, so they cannot drive a terminal. */
export function printProblem(text: string): void {
  const line = text.replace(/\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`);
  try {
    writeAll(Deno.stderr, encoder.encode(`${line}\n`));
  } catch {
    // With standard error closed there is nowhere left to say it.
  }
}

export function printNote(text: string): void {
  if (!isQuiet) printProblem(`note: ${text}`);
}
