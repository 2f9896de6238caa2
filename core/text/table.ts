// The one way to write a TSV or CSV: a row is one line, a cell is one field, and no text runs as a formula.
import { ByteSink, NEWLINE, SPACE } from "./byte_sink.ts";
import { sixDigits } from "./number_text.ts";

const [RETURN, QUOTE, APOSTROPHE] = [13, 34, 39];

/** A number that is already in digits, whose minus sign needs no guard. */
export interface Figure {
  readonly digits: string;
}

/** A string is always text. A number is written in full, or as `nan` or `inf`. */
export type Cell = string | number | bigint | Figure;

export type Separator = "\t" | ",";

export function rounded(value: number): Figure {
  return { digits: sixDigits(value) };
}

/** With its line's end. */
export function tableRow(cells: readonly Cell[], separator: Separator = "\t"): string {
  return `${cells.map((cell) => cellText(cell, separator)).join(separator)}\n`;
}

/** A whole table, of any length. A chunk holds until the next is asked for. */
export function* tableChunks(
  headings: readonly string[],
  rows: Iterable<readonly Cell[]>,
  separator: Separator = "\t",
): Generator<Uint8Array> {
  const sink = new ByteSink();
  sink.text(tableRow(headings, separator));
  for (const row of rows) {
    sink.text(tableRow(row, separator));
    if (sink.isFull) yield sink.take();
  }
  yield sink.take();
}

/** For a hot loop that writes the rest of its row as bytes. */
export function cellText(cell: Cell, separator: Separator = "\t"): string {
  if (typeof cell === "object") return cell.digits;
  if (typeof cell === "number" && !Number.isFinite(cell)) return sixDigits(cell);
  if (typeof cell !== "string") return String(cell);
  if (!/^[\s'=+\-@]|[\p{Cc}",]/u.test(cell)) return cell;
  // Some spreadsheets trim a cell before they look for a formula.
  const text = cell.replace(/\p{Cc}/gu, " ").replace(/^\s+[=+\-@]/, "'$&");
  const sink = new ByteSink();
  writeTextCell(sink, new TextEncoder().encode(text), text.includes('"') || text.includes(separator), true);
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(sink.take());
}

/** A line break becomes a space. For a spreadsheet, what would be a formula gets an apostrophe first. */
export function writeTextCell(sink: ByteSink, text: Uint8Array, inQuotes: boolean, forSpreadsheet: boolean): void {
  if (inQuotes) sink.byte(QUOTE);
  if (forSpreadsheet && (startsFormula(text[0]) || isGuarded(text, 0, text.length))) sink.byte(APOSTROPHE);
  for (let i = 0; i < text.length; i++) {
    sink.byte(text[i] === NEWLINE || text[i] === RETURN ? SPACE : text[i]);
    if (text[i] === QUOTE) sink.byte(QUOTE);
  }
  if (inQuotes) sink.byte(QUOTE);
}

/** One of = + - @. */
function startsFormula(byte: number): boolean {
  return byte === 61 || byte === 43 || byte === 45 || byte === 64;
}

/** Whether `bytes[start..end)` is a formula after apostrophes, of which a reader drops one. */
export function isGuarded(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && bytes[at] === APOSTROPHE) at++;
  return at > start && at < end && startsFormula(bytes[at]);
}
