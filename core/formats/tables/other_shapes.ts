// Tables that are no lists of edges, or not by their first two columns.
import { isNumber } from "../lexing/cell_values.ts";
import { BLANKS } from "../lexing/rows.ts";
import { filled, type Row } from "./dialect.ts";
import type { TableLayout } from "./layout.ts";
import { type Column, columnsOf, repeatsIn, sharedBy, shareMany } from "./column_evidence.ts";

/** Whether later columns hold the same names as the first two, as in adjacency lists. */
export function listsNeighbours(a: Column, b: Column, names: readonly Column[], rows: readonly Row[]): boolean {
  const [third] = names;
  if (third?.index !== 2) return false;
  const isOncePerVertex = a.values.size === rows.length;
  const widths = new Set(rows.map((row) => filled(row).length));
  if (third.kind !== "text") {
    return isOncePerVertex && b.kind !== "text" && (widths.size > 2 || (rows.length > 5 && answersItself(rows)));
  }
  const known = third.values.intersection(a.values.union(b.values)).size;
  return (isOncePerVertex || widths.size > 1) && known > 0 && 2 * known >= third.values.size;
}

/** Whether each row's first name is listed in turn by the rows of all its others. */
function answersItself(rows: readonly Row[]): boolean {
  const lists = new Map(rows.map(([name, ...rest]) => [name, rest]));
  const arcs = rows.flatMap(([name, ...rest]) =>
    rest.filter((other) => lists.has(other)).map((other) => [name, other])
  );
  return arcs.length > rows.length && arcs.every(([name, other]) => lists.get(other)!.includes(name));
}

/** Whether names with spaces have pushed the cells out from under their headings: a later column repeats an early one. */
export function outgrowsHeader({ header, dataRows, dialect }: TableLayout): boolean {
  if (!header || dialect.separator !== BLANKS) return false;
  const wider = dataRows.filter((row) => row.length > header.length);
  if (2 * wider.length <= dataRows.length) return false;
  const columns = columnsOf(wider, 0, wider[0].length);
  const repeats = (x: Column, y: Column): boolean => x.kind === "text" && sharedBy(x, y) > 0;
  return !shareMany(columns[0], columns[1]) &&
    columns.slice(0, 2).some((early) => columns.slice(2).some((late) => repeats(early, late)));
}

export function hasWordsBeforeWeights(rows: readonly Row[]): boolean {
  const words = rows.map((row) => row.findIndex(isNumber));
  return rows.every((row, i) => words[i] === row.length - 1) &&
    words.some((count) => count > 3 || (count > 2 && words.includes(2)));
}

/** As in "symbol id symbol id": the first two always go together, and the next two are of the same kinds. */
export function namesOneThingTwice(a: Column, b: Column, [c, d]: readonly Column[]): boolean {
  const pairCount = Math.round((1 - repeatsIn(a, b)) * a.cells.length);
  return pairCount === a.values.size && pairCount === b.values.size && c.kind === a.kind && d?.kind === b.kind &&
    (a.kind !== b.kind || sharedBy(a, c) > 0);
}

/** Mostly noughts and ones; or labels that stand both above and before. */
export function looksLikeMatrix(columns: readonly Column[], { header, dataRows }: TableLayout): boolean {
  const isFlags = ({ cells }: Column): boolean =>
    cells.filter((cell) => /^[01](\.0*)?$/.test(cell)).length >= 0.7 * cells.length;
  const [above, before] = [new Set(header ?? dataRows[0]), dataRows.slice(header ? 0 : 1).map(([label]) => label)];
  const areLabels = before.length > 2 && above.size > 3 &&
    before.filter((label) => !isNumber(label) && above.has(label)).length > 0.6 * before.length;
  return dataRows.length > 3 && columns.length > 3 &&
    (columns.slice(1, 4).every(isFlags) || (areLabels && columns.some(({ kind }) => kind !== "text")));
}
