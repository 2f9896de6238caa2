// What the values of a table's columns say about which two are an edge's ends.
import { isBlankValue, isNumber, numberIn } from "../lexing/cell_values.ts";
import type { Row } from "./dialect.ts";

/** Ends further right than this are found only by their headings. */
const JUDGED_COLUMNS = 12;

export interface Column {
  readonly index: number;
  readonly cells: readonly string[];
  readonly values: ReadonlySet<string>;
  readonly kind: "text" | "whole numbers" | "fractions" | "times";
  /** Whether it goes up by one in each row. */
  readonly isCounter: boolean;
}

export function columnOf(rows: readonly Row[], index: number): Column {
  const cells = rows.map((row) => row[index] ?? "");
  const values = new Set(cells.filter((cell) => !isBlankValue(cell)));
  const all = [...values];
  const kind = !all.every(isNumber)
    ? all.every((cell) => /^(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d\d|\d\d?:\d\d)/.test(cell)) ? "times" : "text"
    : all.every((cell) => Number.isInteger(numberIn(cell)))
    ? "whole numbers"
    : "fractions";
  const isCounter = kind === "whole numbers" && cells.length > 2 &&
    cells.every((cell, i) => Number(cell) === Number(cells[0]) + i);
  return { index, cells, values, kind, isCounter };
}

export function columnsOf(rows: readonly Row[], first: number, width: number): Column[] {
  return Array.from({ length: Math.min(JUDGED_COLUMNS, width - first) }, (_, i) => columnOf(rows, first + i));
}

export function sharedBy(a: Column, b: Column): number {
  return a.values.intersection(b.values).size;
}

/** Whether two columns draw on one set of names, as the ends of edges do. Small numbers coincide more easily than words. */
export function shareMany(a: Column, b: Column): boolean {
  if (a.kind !== b.kind || a.kind === "fractions" || a.kind === "times") return false;
  const isCopy = 2 * a.cells.filter((cell, row) => cell === b.cells[row]).length > a.cells.length;
  const [shared, sizes] = [sharedBy(a, b), [a.values.size, b.values.size]];
  return !isCopy &&
    (a.kind === "text"
      ? shared >= Math.min(2, Math.max(1, a.cells.length - 2)) && 5 * shared >= Math.min(...sizes)
      : shared >= 3 && 2 * shared >= Math.max(...sizes));
}

/** The share of rows that repeat an earlier row's two values. */
export function repeatsIn(a: Column, b: Column): number {
  return 1 - new Set(a.cells.map((cell, row) => `${cell}\n${b.cells[row]}`)).size / a.cells.length;
}
