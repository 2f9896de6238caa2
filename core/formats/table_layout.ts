// Works out, from its first rows, how a table is separated and where its data starts.
import { COMMA, TAB } from "../byte_sink.ts";
import { quoted } from "../wording.ts";
import type { ReadContext } from "./format.ts";
import { BLANKS, Rows } from "./rows.ts";

export const SEMICOLON = 59;
/** Titles and a header take up at most this many rows. */
const MAX_HEADING_ROWS = 4;

const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
const ROLE = "source|target|src|dst|dest|destination|from|to|head|tail|start|end|sender|receiver|regulator|bait|prey";
const THING = "node|vertex|protein|gene|interactor|user|name|id|item|author|symbol";
const COLUMN_NAME = new RegExp(`^((${ROLE})(${THING})*|(${THING})+(${ROLE}|[12ab])?|layer(id)?)$`);
const EXTRA_COLUMN_NAME = /weight|score|value|type|time|label/;

export interface TableLayout {
  readonly separator: number;
  /** How many rows of titles and headers come first. */
  readonly headingRows: number;
  /** The fields of the sampled rows after those. */
  readonly dataRows: readonly (readonly string[])[];
}

export function isComment(line: string): boolean {
  return /^ *[#%]/.test(line);
}

/** `keyColumns` is how many leading columns every row of data fills. Notes each row that it skips. */
export function findTableLayout(context: ReadContext, keyColumns: number): TableLayout {
  const lines = context.sample.filter((line) => !isComment(line) && /[^\s,;"]/.test(line));
  const separator = findSeparator(lines, context.extension);
  const rows = lines.map((line) => Rows.split(line, separator));
  const found = context.header === false ? 0 : countHeadingRows(rows, keyColumns);
  if (found > 0 && context.header === undefined) {
    const skipped = lines.slice(0, found).map(quoted).join(" and ");
    context.note(`Skipped ${skipped} as a heading. If that is data, pass --no-header`);
  }
  const headingRows = Math.max(found, context.header ? 1 : 0);
  return { separator, headingRows, dataRows: rows.slice(headingRows) };
}

export function findSeparator(lines: readonly string[], extension: string): number {
  const body = lines.slice(Math.min(MAX_HEADING_ROWS, lines.length >> 1));
  const separates = (separator: number): boolean => {
    const rows = body.map((line) => Rows.split(line, separator));
    // In "1 2<tab>0.5" and "a b 0,5" the blanks are what separate the two vertices.
    const blanksCome = (fields: string[], i: number): boolean =>
      separator === TAB ? /^\d+ +\d+( |$)/.test(fields[0] ?? "") : /^[^\s,;]+\s+[^\s,;]+\s+\S*\d,\d/.test(body[i]);
    if (extension !== ".csv" && rows.every(blanksCome)) return false;
    const split = rows.filter((fields) => fields.length > 1).length;
    // With tabs and spaces mixed, every row still splits at blanks.
    if (separator === TAB) return rows.every((fields) => fields.length > 1 || !/ /.test(fields[0] ?? "")) && split > 0;
    return 2 * split >= rows.length && split > 0;
  };
  const separator = [TAB, SEMICOLON, COMMA].find(separates) ?? BLANKS;
  const indents = separator === TAB && body.some((line) => /^\s*\t|\t\s*\t\S/.test(line));
  return indents && body.every((line) => !/\S +\S/.test(line)) ? BLANKS : separator;
}

export function isHeaderRow(fields: readonly string[], keyColumns: number): boolean {
  const words = fields.slice(0, keyColumns).map((field) => field.toLowerCase().replace(/[^a-z0-9]/g, ""));
  return words.length === keyColumns && words.every((word) => COLUMN_NAME.test(word));
}

function countHeadingRows(rows: readonly (readonly string[])[], keyColumns: number): number {
  const isNumber = (field: string = ""): boolean => NUMBER.test(field);
  for (let last = Math.min(MAX_HEADING_ROWS, rows.length) - 1; last >= 0; last--) {
    const [row, earlier, later] = [rows[last], rows.slice(0, last), rows.slice(last + 1)];
    const keys = row.slice(0, keyColumns);
    // A title or a column's name does not come back as a vertex, and neither follows data.
    const recurs = (fields: readonly string[]): boolean =>
      later.some((other) => other.slice(0, keyColumns).some((key) => fields.slice(0, keyColumns).includes(key)));
    if (keys.some(isNumber) || recurs(row)) continue;
    const looksLikeData = (fields: readonly string[]): boolean =>
      fields.length === (later[0] ?? row).length && (fields.some(isNumber) || recurs(fields));
    if (earlier.some(looksLikeData)) continue;
    const namesNumbers = (field: string, column: number): boolean =>
      !isNumber(field) && later.every((other) => isNumber(other[column])) &&
      (column < keyColumns || EXTRA_COLUMN_NAME.test(field.toLowerCase()));
    // "node1 node2" is an edge, if "node3" is a vertex too.
    const isLikeLaterNames = later.some((other) => keys.some((key) => other.some((name) => sharesStem(key, name))));
    const isHeader = (isHeaderRow(row, keyColumns) && !isLikeLaterNames) ||
      (later.length > 0 &&
        (keys.every(namesNumbers) || row.slice(keyColumns).some((f, i) => namesNumbers(f, keyColumns + i))));
    const isTitle = later.length > 1 && later.every((other) => other.length === later[0].length) &&
      row.length !== later[0].length && last === 0 && (row.length < keyColumns || !row.some(isNumber)) &&
      (row.length < keyColumns || row.length > later[0].length);
    if (isHeader || isTitle) return last + 1;
  }
  return 0;
}

function sharesStem(a: string, b: string): boolean {
  const stem = (name: string): string => name.replace(/(\d+|[A-Za-z])$/, "");
  return stem(a).length > 2 && stem(a) === stem(b);
}
