// Works out, from its first rows, how a table is separated, what its columns are called and where its data starts.
import { isNumber } from "../lexing/cell_values.ts";
import { isComment } from "../lexing/comments.ts";
import { isSpreadsheet } from "./name_text.ts";
import { BLANKS, type Rows } from "../lexing/rows.ts";
import type { ReadContext } from "../format.ts";
import { TAB } from "../../text/byte_sink.ts";
import { type ExactKind, exactKindOf } from "./exact.ts";
import { findHeadingRows } from "./header.ts";
import { isHeaderRow } from "./headings.ts";
import { joinQuotedLines } from "./quoted_lines.ts";
import { type Dialect, filled, findDialect, type Row, rowsIn, splitLines } from "./dialect.ts";

const ROWS_FOR_HEADINGS = 100;
/** The attributes that NetworkX writes after an edge's ends. */
const DICTIONARY = /[\s,;]\{(\s*\}|['"].*\})\s*$/;
const HAS_CELL = /[^\s,;"]/;

export interface TableLayout {
  readonly dialect: Dialect;
  /** A heading for each column, if the table has them. Row names have an empty one. */
  readonly header?: Row;
  readonly isHeaderComment: boolean;
  /** The titles and header, comments aside. */
  readonly skipped: readonly { readonly line: string; readonly cells: Row }[];
  /** The cells of the sampled rows after those, without dictionaries or remarks at their ends. */
  readonly dataRows: readonly Row[];
  readonly hasRowNames: boolean;
  readonly hasDictionaries: boolean;
  /** What the table says that it is, if a program wrote it. */
  readonly exact?: ExactKind;
}

/** The sampled lines that hold a row. */
export function rowLinesOf(lines: readonly string[], takesComments: boolean = true): string[] {
  return joinQuotedLines(lines).filter((line) => !(takesComments && isComment(line)) && HAS_CELL.test(line));
}

/** `keyColumns` is how many leading columns hold names; `wanted`, the headings that options name. */
export function findTableLayout(
  context: Pick<ReadContext, "longSample" | "extension" | "header" | "comments">,
  keyColumns: number,
  wanted: readonly string[] = [],
): TableLayout {
  const { lines: sampled } = context.longSample();
  const exact = exactKindOf(sampled[0]);
  if (exact) return exactLayout(sampled, exact);
  const whole = rowLinesOf(sampled, context.comments);
  const hasDictionaries =
    2 * whole.slice(0, ROWS_FOR_HEADINGS).filter((line) => DICTIONARY.test(line.slice(0, 4000))).length >
      Math.min(whole.length, ROWS_FOR_HEADINGS);
  const lines = hasDictionaries ? whole.map((line) => line.replace(/[\s,;]\{['"}].*/s, "")) : whole;
  const dialect = findDialect(lines, context.extension, keyColumns);
  const tidy = (row: Row): Row => dialect.separator === BLANKS && context.comments !== false ? withoutRemark(row) : row;
  let rows = splitLines(lines.slice(0, ROWS_FOR_HEADINGS), dialect).map(tidy);
  // Two columns are the ends whatever they hold, so more rows would tell nothing.
  if (rows.some(({ length }) => length > 2)) rows = splitLines(lines, dialect).map(tidy);

  const some = rows.slice(0, ROWS_FOR_HEADINGS).map(filled);
  const lacksCorner = context.header !== false && lacksRowNamesHeading(some, lines[0]);
  const found = context.header === false
    ? { count: 0, isHeader: false }
    : lacksCorner
    ? { count: 1, isHeader: true }
    : findHeadingRows(some, keyColumns, wanted);
  const rowsToSkip = Math.max(found.count, context.header ? 1 : 0);
  const dataRows = rows.slice(rowsToSkip);
  const named = found.isHeader || context.header ? rows[rowsToSkip - 1] : undefined;
  // A row of one cell yields to a header in a comment: it is a title.
  const commented = (named && (context.header || filled(named).length > 1)) || context.comments === false
    ? undefined
    : headerInComment(sampled, rowsToSkip, dialect, dataRows[0], wanted);
  const header = lacksCorner ? ["", ...named!] : commented ?? named;
  const hasRowNames = header !== undefined && filled(header).length > 2 && /^(Unnamed: 0|\.\.\.1)?$/.test(header[0]);
  return {
    dialect,
    header,
    isHeaderComment: commented !== undefined,
    skipped: rows.slice(0, rowsToSkip).map((row, i) => ({ line: lines[i], cells: filled(row) })),
    dataRows,
    hasRowNames,
    hasDictionaries,
  };
}

function exactLayout(lines: readonly string[], exact: ExactKind): TableLayout {
  const dialect = { separator: TAB };
  const [mark, header, ...dataRows] = splitLines(lines, dialect);
  const skipped = [mark, header].map((cells, i) => ({ line: lines[i], cells }));
  return {
    dialect,
    header,
    isHeaderComment: false,
    skipped,
    dataRows,
    hasRowNames: false,
    hasDictionaries: false,
    exact,
  };
}

/** A reader for the table's rows, which passes over its titles and header. */
export function dataRowsReader(layout: TableLayout, context: Pick<ReadContext, "extension" | "comments">): Rows {
  return Object.assign(rowsIn(layout.dialect), {
    guarded: !layout.exact && isSpreadsheet(context.extension),
    takesComments: !layout.exact && context.comments !== false,
    rowsToSkip: layout.skipped.length,
    usualCount: layout.isHeaderComment || layout.skipped.length > 0
      ? -1
      : Math.max(2, filled(layout.dataRows[0] ?? []).length),
  });
}

function withoutRemark(row: Row): Row {
  const remark = row.findIndex((cell, column) => column > 1 && cell[0] === "#");
  return remark < 0 ? row : row.slice(0, remark);
}

/** R's `write.table` gives row names no heading at all. */
function lacksRowNamesHeading([first, ...later]: readonly Row[], firstLine: string): boolean {
  if (later.length === 0 || first.length < 2 || first.some(isNumber)) return false;
  if (later.some(({ length }) => length !== first.length + 1)) return false;
  if (new Set(later.map(([name]) => name)).size < later.length || later.some((row) => row.includes(first[0]))) {
    return false;
  }
  const areCounted = later.every(([name], i) =>
    /^\d+$/.test(name) && (i === 0 || Number(name) > Number(later[i - 1][0]))
  );
  const isSecondEndAName = later.every((row) =>
    !/^-?\d*[.,]\d+$/.test(row[2]) && isNumber(row[1]) === isNumber(row[2])
  );
  return (areCounted || firstLine[0] === '"') && (isSecondEndAName || (firstLine[0] === '"' && areCounted));
}

/** BioGRID, MITAB and SNAP put their headings in the last comment before the data. */
function headerInComment(
  lines: readonly string[],
  titles: number,
  dialect: Dialect,
  firstRow: Row | undefined,
  wanted: readonly string[],
): Row | undefined {
  const firstData = lines.findIndex((line) => !isComment(line) && HAS_CELL.test(line) && titles-- === 0);
  const comment = lines.slice(0, Math.max(0, firstData)).findLast(isComment);
  const [row] = comment === undefined ? [] : splitLines([comment.replace(/^ *[#%]+ */, "")], dialect);
  if (!row || filled(row).length < filled(firstRow ?? []).length || row.length > (firstRow?.length ?? 0) + 1) {
    return undefined;
  }
  return isHeaderRow(row, 2) || row.some((cell) => wanted.includes(cell)) ? row : undefined;
}
