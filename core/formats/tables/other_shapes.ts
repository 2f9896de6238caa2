// Tables that are no lists of edges. They are refused by name, unless they could be a weighted list all the same.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import type { Names } from "../../graph/names.ts";
import { quoted } from "../../text/wording.ts";
import { isBlankValue, isNumber, numberIn } from "../lexing/cell_values.ts";
import { BLANKS } from "../lexing/rows.ts";
import { showColumns, widthOf } from "./column_names.ts";
import { filled, type Row } from "./dialect.ts";
import type { TableLayout } from "./layout.ts";
import { kindOf } from "./overlap.ts";

export const SPACED_NAMES = "If names hold spaces, put tabs between them";
/** A matrix has this share of noughts and ones, or of labels that stand both above and before. */
const SHARE_IN_MATRIX = 0.7;
/** Lists of partners are told from this many names, of whose parts `SHARE_OF_PARTNERS` come again in others. */
const [NAMES_FOR_PARTNERS, SHARE_OF_PARTNERS] = [5000, 0.75];

interface Shape {
  readonly what: string;
  readonly remedy: string;
  fits(layout: TableLayout): boolean;
}

const SHAPES: readonly Shape[] = [
  {
    what: "These two long rows look like edges turned on their side, an edge a column",
    remedy: "Transpose them, or save the array as .npy",
    fits: ({ header, dataRows: rows }) =>
      !header && rows.length === 2 && rows[0].length > 4 && rows[0].length === rows[1].length &&
      rows.flat().every((cell) => /^\d+$/.test(cell)),
  },
  { what: "There are more than two words before the weights", remedy: SPACED_NAMES, fits: hasWordsBeforeWeights },
  {
    what: "This looks like a matrix, with a row, a column or a cell that does not belong",
    remedy: "Leave only its entries and one label for each row and column, and pass --from matrix",
    fits: looksLikeMatrix,
  },
  {
    what: "The rows hold more than two names",
    remedy: `If each is a vertex and its neighbours, pass --from adjlist. ${SPACED_NAMES}`,
    fits: listsNeighbours,
  },
  {
    what: "Columns 1 and 2 look like two names for one end",
    remedy: "Name the ends, as in --columns 1,3",
    fits: namesOneEndTwice,
  },
];

export function refuse(layout: TableLayout, what: string, remedy: string): never {
  throw new GraphloupeError(`${what}. ${showColumns(layout)}. ${remedy}`);
}

export function checkShape(layout: TableLayout, warn: (warning: string) => void): void {
  const shape = SHAPES.find(({ fits }) => fits(layout));
  if (!shape) return;
  const first = Number(layout.hasRowNames);
  const remedy = `${shape.remedy}. If the first two are the ends, pass --columns ${first + 1},${first + 2}`;
  if (widthOf(layout) - first > 3 || !isWeightedList(layout)) refuse(layout, shape.what, remedy);
  warn(`${shape.what}. ${remedy}`);
}

/** Whether nothing but numbers follows the first two columns. */
export function isWeightedList({ dataRows, hasRowNames }: TableLayout): boolean {
  const third = 2 + Number(hasRowNames);
  return dataRows.every((row) =>
    row.every((cell, i) => i < third || !Number.isNaN(numberIn(cell)) || isBlankValue(cell))
  );
}

export function isRagged({ dataRows }: TableLayout): boolean {
  return widthsOf(dataRows) > 1;
}

const widthsOf = (rows: readonly Row[]): number => new Set(rows.map((row) => filled(row).length)).size;
const valuesOf = (rows: readonly Row[], column: number): Set<string> =>
  new Set(rows.map((row) => row[column]).filter((cell) => !isBlankValue(cell)));

/** Mostly noughts and ones; or labels that stand both above and before. */
export function looksLikeMatrix({ header, dataRows, hasRowNames }: TableLayout): boolean {
  const first = Number(hasRowNames), most = SHARE_IN_MATRIX * dataRows.length;
  if (dataRows.length < 4 || dataRows[0].length - first < 4) return false;
  const isFlags = (column: number): boolean =>
    dataRows.filter((row) => /^[01](\.0*)?$/.test(row[column])).length >= most;
  const [above, before] = [new Set(header ?? dataRows[0]), dataRows.slice(header ? 0 : 1).map(([label]) => label)];
  const labels = before.filter((label) => !isNumber(label) && above.has(label));
  return [1, 2, 3].every((column) => isFlags(first + column)) ||
    (new Set(labels).size >= SHARE_IN_MATRIX * before.length && dataRows.at(-1)!.some(isNumber));
}

function hasWordsBeforeWeights({ header, dataRows, dialect }: TableLayout): boolean {
  if (header || dialect.separator !== BLANKS) return false;
  const words = new Set(dataRows.map((row) => row.findIndex(isNumber) === row.length - 1 ? row.length - 1 : -1));
  return !words.has(-1) && Math.max(...words) > (words.has(2) ? 2 : 3);
}

/** Whether later columns hold the same names as the first two, as in adjacency lists. */
function listsNeighbours({ header, dataRows: rows }: TableLayout): boolean {
  const isOncePerVertex = new Set(rows.map(([name]) => name)).size === rows.length;
  if (header || rows.length < 2 || (!isOncePerVertex && widthsOf(rows) === 1)) return false;
  const [a, b, c] = [0, 1, 2].map((column) => valuesOf(rows, column));
  if (kindOf([...c]) === "words") {
    return !a.isDisjointFrom(b) &&
      2 * c.intersection(a.union(b)).size >= c.size;
  }
  if (!isOncePerVertex || kindOf([...b, ...c]) !== "whole numbers") return false;
  const lists = new Map(rows.map(([name, ...rest]) => [name, rest]));
  const arcs = rows.flatMap(([name, ...rest]) =>
    rest.filter((other) => lists.has(other)).map((other) => [name, other])
  );
  const areAnswered = arcs.length > rows.length && arcs.every(([name, other]) => lists.get(other)!.includes(name));
  return widthsOf(rows) > 2 || (rows.length > 5 && areAnswered);
}

/** As in "symbol id symbol id" with two sides: the first two always go together, and the next two are like them. */
function namesOneEndTwice({ header, dataRows: rows }: TableLayout): boolean {
  if (header || rows.length < 2 || rows[0].length < 4 || isNumber(rows[0][0]) === isNumber(rows[0][1])) return false;
  const [a, b, c, d] = [0, 1, 2, 3].map((column) => valuesOf(rows, column));
  const kinds = [a, b, c, d].map((values) => kindOf([...values]));
  return kinds[0] !== kinds[1] && kinds[0] === kinds[2] && kinds[1] === kinds[3] && a.size === b.size &&
    a.size === new Set(rows.map(([x, y]) => `${x}\n${y}`)).size && a.isDisjointFrom(c);
}

/** Between blanks, words that no heading accounts for may be the rest of a name. */
export function checkFurtherWords(layout: TableLayout, warn: (warning: string) => void): void {
  const { header, dataRows, dialect } = layout;
  const wider = dataRows.filter((row) => row.length > (header?.length ?? 2));
  if (dialect.separator !== BLANKS || wider.length === 0) return;
  const [a, b] = [0, 1].map((column) => valuesOf(dataRows, column));
  const words = new Set(wider.flatMap((row) => row.slice(2)).filter((cell) => /^[a-z\xc0-\uffff]/i.test(cell)));
  const remedy = `${SPACED_NAMES}. If the first two are the ends, pass --columns 1,2`;
  if (header && 2 * wider.length > dataRows.length && a.isDisjointFrom(b) && !words.isDisjointFrom(a.union(b))) {
    refuse(layout, "The rows hold more words than there are headings", remedy);
  }
  const isOneLabel = !header && widthOf(layout) === 3 && !isRagged(layout) && !a.isDisjointFrom(b);
  if ([...words].some((word) => !isBlankValue(word) && Number.isNaN(numberIn(word))) && !isOneLabel) {
    if ((header?.length ?? 2) <= 2) warn(`Ignored the words after the first two of a row. ${remedy}`);
  }
}

/** Refuses names such as "a;b;c" whose parts differ in number, and come again in other cells. */
export function checkPartners(names: Names, ends: readonly number[]): void {
  const { bytes } = names.contents();
  for (const mark of ";|,") {
    if (!bytes.includes(mark.charCodeAt(0))) continue;
    const lists = Array.from({ length: Math.min(names.count, NAMES_FOR_PARTNERS) }, (_, v) => names.at(v))
      .map((name) => name.split(mark).map((part) => part.trim()).filter(Boolean));
    const uses = Map.groupBy(lists.flatMap((list) => [...new Set(list)]), (part) => part);
    const several = lists.filter(({ length }) => length > 1), parts = new Set(several.flat());
    const isPartner = (part: string): boolean => uses.get(part)!.length > 1;
    // "Lee, Ann" has a comma too, but always one.
    const isList = mark === "," ? new Set(several.map(({ length }) => length)).size > 1 : several.length < lists.length;
    const repeated = several.flat().filter(isPartner).length;
    if (!isList || several.length < 2 || repeated < SHARE_OF_PARTNERS * several.flat().length) continue;
    // Identifiers such as "sp|P1|A" share a prefix, and nothing else.
    if (2 * [...parts].filter(isPartner).length < parts.size) continue;
    throw new GraphloupeError(
      `These cells list several partners, as in ${
        quoted(several[0].join(mark))
      }. Give each partner a row of its own, ` +
        `as pandas' explode does. If each cell is one name, pass --columns ${ends.map((end) => end + 1)}`,
    );
  }
}
