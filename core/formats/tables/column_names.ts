// Columns as users name them, and as messages show them.
import { GraphloupeError, usageError } from "../../../kernels/base/error.ts";
import { listPairs } from "../../text/lists.ts";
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

type EndNames = readonly [string | number, string | number];

/** What `--columns` may mean: "Gene A Gene B" has three readings. */
export function readingsOf(columns: EndNames | string | undefined): EndNames[] {
  if (!columns && columns !== "") return [];
  const readings = typeof columns === "string" ? listPairs(columns) : [columns];
  if (readings[0]?.length === 2) return readings;
  throw usageError(
    `--columns takes two headings or numbers, as in 1,3 or source,target, not ${quoted(String(columns))}`,
  );
}

/** The reading that fits the table best. */
export function endNames(table: Table, columns: EndNames | string): EndNames {
  const readings = readingsOf(columns);
  const isThere = (name: string | number): boolean => findColumn(table, name) >= 0;
  const fitting = readings.filter((names) => names.every(isThere));
  if (fitting.length <= 1) return fitting[0] ?? readings.find((names) => names.some(isThere)) ?? readings[0];
  throw usageError(
    `--columns could mean ${fitting.map((names) => quoted(names.join())).join(" or ")}. Type one, in quotes`,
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
