// How a table's rows are cut into cells, judged from many of them.
import { COMMA, TAB } from "../../text/byte_sink.ts";
import { BLANKS, COLONS, Rows } from "../lexing/rows.ts";

export const [SEMICOLON, BAR] = [59, 124];
/** Titles and a header take up at most this many rows. */
export const MAX_HEADING_ROWS = 4;
const JUDGED_ROWS = 100;

export type Row = readonly string[];

export interface Dialect {
  readonly separator: number;
  readonly fallsBackOnBlanks?: boolean;
  readonly takesTuples?: boolean;
}

export const SEPARATOR_NAMES: ReadonlyMap<number, string> = new Map([
  [BLANKS, "blanks"],
  [TAB, "tabs"],
  [COMMA, "commas"],
  [SEMICOLON, "semicolons"],
  [BAR, "bars"],
  [COLONS, "double colons"],
]);

export function rowsIn({ separator, fallsBackOnBlanks = false, takesTuples = false }: Dialect): Rows {
  return Object.assign(new Rows(separator), { fallsBackOnBlanks, takesTuples });
}

/** The cells of each line that has any, comments too. */
export function splitLines(lines: readonly string[], dialect: Dialect, keptFields: number = 1024): Row[] {
  const rows = Object.assign(rowsIn(dialect), { takesComments: false, keptFields });
  rows.load(new TextEncoder().encode(`${lines.join("\n")}\n`));
  const split = [];
  while (rows.next()) split.push(rows.texts());
  return split;
}

/** Without the empty cells at its end. */
export function filled(row: Row): Row {
  return row.at(-1) === "" ? row.slice(0, row.findLastIndex((cell) => cell !== "") + 1) : row;
}

/** `lines` are rows, without comments. `keyColumns` is how many leading columns hold names. */
export function findDialect(allLines: readonly string[], extension: string, keyColumns: number = 2): Dialect {
  const lines = allLines.slice(0, JUDGED_ROWS);
  const body = lines.slice(Math.min(MAX_HEADING_ROWS, lines.length >> 1));
  if (body.length > 0 && body.every((line) => /^\(.*,.*\) +\(.*,.*\)/.test(line.slice(0, 200)))) {
    return { separator: BLANKS, takesTuples: true };
  }
  const separator = findSeparator(body, extension);
  if (separator !== TAB) return { separator };
  const hasSpacedNames = splitLines(lines, { separator }, keyColumns).some((row) =>
    row.length > 1 && row.some((cell, column) => column < keyColumns && cell.includes(" "))
  );
  return !lines.some((line) => /\S +\S/.test(line)) && areTabsPadding(body)
    ? { separator: BLANKS }
    : { separator, fallsBackOnBlanks: !hasSpacedNames };
}

function findSeparator(body: readonly string[], extension: string): number {
  const text = body.join("\n");
  const order = extension === ".csv" ? [SEMICOLON, COMMA, TAB] : [TAB, SEMICOLON, COMMA];
  const readings = [...order, ...body.some((line) => /\S\s+\S/.test(line)) ? [] : [BAR, COLONS]]
    .filter((separator) => text.includes(String.fromCharCode(separator)))
    .map((separator) => ({ separator, rows: splitLines(body, { separator }) }))
    .filter(({ separator, rows }) => {
      // In "1 2<tab>0.5" and "a b 0,5" the blanks are what separate the two vertices.
      const blanksCome = separator === TAB
        ? rows.every(([first]) => /^\d+ +\d+( |$)/.test(first))
        : body.every((line) => /^[^\s,;]+\s+[^\s,;]+\s+\S*\d,\d/.test(line.slice(0, 400)));
      const split = rows.filter((row) => filled(row).length > 1).length;
      return (extension === ".csv" || !blanksCome) && split > 0 && 2 * split >= rows.length;
    });
  if (readings.length === 0) return BLANKS;
  const merit = (rows: readonly Row[]): number =>
    2 * Number(recurrenceIn(rows) > 0) + Number(rows.every(({ length }) => length === rows[0].length));
  const { separator, rows } = readings[0].separator === TAB
    ? readings[0]
    : readings.reduce((best, next) => merit(next.rows) > merit(best.rows) ? next : best);
  if (separator === TAB || extension === ".csv" || recurrenceIn(rows) > 0) return separator;
  // In "a b red,green" the commas are within a third column.
  const words = splitLines(body, { separator: BLANKS });
  const areEndsClean = words.every((row) => row.length > 2 && !/[,;]/.test(row[0] + row[1]));
  return areEndsClean && recurrenceIn(words) > 0.3 ? BLANKS : separator;
}

/** The share of the first column's values that the second has too. */
function recurrenceIn(rows: readonly Row[]): number {
  const [first, second] = [0, 1].map((column) => new Set(rows.map((row) => row[column]).filter(Boolean)));
  return first.intersection(second).size / Math.max(1, first.size);
}

/** Whether tabs in a row, or before it, only line the columns up. Otherwise there is an empty cell between them. */
function areTabsPadding(body: readonly string[]): boolean {
  if (!body.some((line) => /^\s*\t|\t\s*\t\S/.test(line))) return false;
  const rows = splitLines(body, { separator: TAB });
  const isEven = rows.every(({ length }) => length === rows[0].length);
  if (isEven) return [0, 1].some((column) => rows.every((row) => row[column] === ""));
  return rows.every((row) => row.filter(Boolean).length > 1);
}
