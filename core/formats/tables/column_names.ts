// Columns as users name them, and as messages show them.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { suggestion } from "../../text/nearest.ts";
import { quoted } from "../../text/wording.ts";
import { isNumber, typed } from "../lexing/cell_values.ts";
import { filled } from "./dialect.ts";
import type { TableLayout } from "./layout.ts";

const SHOWN_COLUMNS = 12;

type Table = Pick<TableLayout, "header" | "dataRows">;

export function widthOf({ header = [], dataRows }: Table): number {
  return dataRows.reduce((most, row) => Math.max(most, filled(row).length), filled(header).length);
}

/** The index of the column with this heading, or this number from 1; -1 if there is none. */
export function findColumn(table: Table, name: string | number): number {
  const { header = [] } = table;
  if (/^\d+$/.test(String(name))) return Number(name) <= widthOf(table) ? Number(name) - 1 : -1;
  const plain = (text: string): string => text.replace(/^[#%]\s*/, "").toLowerCase();
  const exact = header.indexOf(String(name));
  return exact >= 0 ? exact : header.findIndex((heading) => plain(heading) === plain(String(name)));
}

/** The same, for the value of an option that must name one. */
export function columnNamed(table: Table, name: string | number, option: string): number {
  const column = findColumn(table, name);
  if (column >= 0) return column;
  const guess = isNumber(String(name)) ? "." : suggestion(String(name), table.header?.map(typed) ?? []);
  throw new GraphloupeError(
    `${option} names the column ${quoted(String(name))}, which is not there${guess} ${showColumns(table)}`,
  );
}

/** What a further column is called as an attribute of the edges. */
export function columnName(table: Table, column: number): string {
  const isWeight = column === 2 && widthOf(table) === 3 && isNumber(table.dataRows[0]?.[2]);
  return table.header?.[column] || (isWeight ? "weight" : `column${column + 1}`);
}

/** As in `2 "target"`. */
export function columnLabel({ header }: Table, column: number): string {
  return `${column + 1}${header?.[column] ? ` ${quoted(header[column])}` : ""}`;
}

export function labelledSample(table: Table, columns: readonly number[]): string {
  const shown = columns.slice(0, SHOWN_COLUMNS).map((column) =>
    `${columnLabel(table, column)} (${quoted(table.dataRows[0]?.[column] ?? "")})`
  );
  return shown.join(", ") + (columns.length > SHOWN_COLUMNS ? ` and ${columns.length - SHOWN_COLUMNS} more` : "");
}

export function showColumns(table: Table): string {
  return `The columns are ${labelledSample(table, Array.from({ length: widthOf(table) }, (_, column) => column))}`;
}

/** How an option would name it. */
export function spelling({ header }: Table, column: number): string {
  const heading = header?.[column] ?? "";
  return heading === "" || /[,=<>!]/.test(heading) || isNumber(heading) || header!.indexOf(heading) !== column
    ? String(column + 1)
    : heading;
}
