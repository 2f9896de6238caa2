// Standard output for results; standard error for notes and problems.
import type { Message } from "../../core/pictures/page.ts";
import { withFile } from "./file_error.ts";
import { writeAll } from "./write_all.ts";

const encoder = new TextEncoder();
const said = new Map<string, Message>();
const deferred: string[] = [];
let isHeld = false;
let isQuiet = false;
let hasStatus = false;
let wording = (text: string): string => text;

export function setQuiet(quiet: boolean): void {
  isQuiet = quiet;
}

/** Rewords all that goes to standard error, and the messages of a report. */
export function setWording(reword: (text: string) => string): void {
  wording = reword;
}

export function worded(text: string): string {
  return wording(text);
}

export function printLine(text: string): void {
  printText(`${text}\n`);
}

export function printText(text: string): void {
  withFile("<stdout>", "write", () => writeAll(Deno.stdout, encoder.encode(text)));
}

/** Whether someone is watching standard error, and wants more than errors. */
export function isInteractive(): boolean {
  return !isQuiet && Deno.stderr.isTerminal();
}

/** One line on standard error. */
export function printProblem(text: string): void {
  printStatus("");
  writeToStandardError(`${harmless(wording(text))}\n`);
}

/** What was done, where nothing is in doubt. */
export function printNote(text: string): void {
  say("note", text);
}

/** A doubt that could change the answer, which `--quiet` does not hide. */
export function printWarning(text: string): void {
  say("warning", text);
}

/** A warning about the command line. It waits for the work to show, so that a line that is refused gets only its error. */
export function deferWarning(text: string): void {
  const line = `warning: ${text}`;
  if (!said.has(line)) deferred.push(line);
  said.set(line, { kind: "warning", text });
}

export function printDeferred(): void {
  deferred.splice(0).forEach(printProblem);
}

/** A file may be read twice. */
function say(kind: Message["kind"], text: string): void {
  const line = `${kind}: ${text}`;
  printDeferred();
  if (!said.has(line) && !isHeld && (kind === "warning" || !isQuiet)) printProblem(line);
  said.set(line, { kind, text });
}

/** The warnings and then the notes, printed or not. */
export function messagesSoFar(): Message[] {
  return ["warning", "note"].flatMap((wanted) => [...said.values()].filter(({ kind }) => kind === wanted));
}

/** Prints no warning or note until it is disposed of, for a command whose result lists them. */
export function holdMessages(): Disposable {
  isHeld = true;
  return { [Symbol.dispose]: (): void => void (isHeld = false) };
}

/** Lines for a person, on standard error. */
export function printSummary(lines: readonly string[]): void {
  if (!isQuiet) lines.forEach(printProblem);
}

/** Replaces the terminal's unfinished last line. */
export function printStatus(text: string): void {
  if (text !== "") printDeferred();
  if (hasStatus || text !== "") writeToStandardError(`\r\x1b[K${harmless(text).slice(0, 79)}`);
  hasStatus = text !== "";
}

/** Control characters in a user's text are spelled out, so that they cannot drive a terminal. */
export function harmless(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

function writeToStandardError(text: string): void {
  try {
    writeAll(Deno.stderr, encoder.encode(text));
  } catch {
    // With standard error closed there is nowhere left to say it.
  }
}
