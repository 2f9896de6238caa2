import type { CsrGraph } from "../../graph/csr_graph.ts";
import type { Names } from "../../graph/names.ts";
import { type ByteSink, COMMA, SPACE, TAB } from "../../text/byte_sink.ts";
import { writeTextCell } from "../../text/table.ts";
import { buildTextTable, type TextTable } from "../../text/text_table.ts";
import { onOneLine } from "../fit_names.ts";
import type { NameRule } from "../format.ts";

const [HASH, PERCENT] = [35, 37];
const NEEDS_QUOTES = new Uint8Array(256).fill(1, 0, SPACE + 1);
for (const char of '",;') NEEDS_QUOTES[char.charCodeAt(0)] = 1;

/**
 * Each vertex's name as one field of a table, in quotes if it could be read as anything else; nothing where vertices
 * are numbers. For a spreadsheet, a name that would be a formula gets an apostrophe first.
 */
export function fieldsOfNames({ names }: Pick<CsrGraph, "names">, forSpreadsheet: boolean): TextTable | undefined {
  return names && buildTextTable(names.count, (sink, v) => writeField(sink, names, v, forSpreadsheet));
}

function writeField(sink: ByteSink, names: Names, v: number, forSpreadsheet: boolean): void {
  const name = names.bytesOf(v);
  const needsQuotes = name[0] === HASH || name[0] === PERCENT || name.some((byte) => NEEDS_QUOTES[byte] === 1);
  writeTextCell(sink, name, needsQuotes, forSpreadsheet);
}

/**
 * Readers drop the blanks at a cell's ends, and only this one drops the apostrophe before a formula.
 * Among blanks, a tab may pass for the separator.
 */
export function tableNameRule(extension: string): NameRule {
  return {
    fit: (name) =>
      onOneLine(name).replace(
        /^\s+|\s+$/g,
        (blanks) => "_".repeat(blanks.length),
      ),
    escaped: isSpreadsheet(extension) ? /^'*[-+=@]/ : /\t/,
  };
}

/** Whether spreadsheets open files with this extension. */
export function isSpreadsheet(extension: string): boolean {
  return extension === ".csv" || extension === ".tsv";
}

export function separatorFor(extension: string): number {
  return extension === ".csv" ? COMMA : extension === ".tsv" ? TAB : SPACE;
}
