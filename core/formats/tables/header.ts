// Which of a table's first rows are titles and a header, and not data.
import { isBlankValue, isNumber } from "../lexing/cell_values.ts";
import { isAttributeHeading, isHeaderRow, isOrdinaryHeading, isScoreHeading, nameRowThenSides } from "./headings.ts";
import { MAX_HEADING_ROWS, type Row } from "./dialect.ts";

/** Above fewer rows than this, words that do not come again are no sign of a header. */
const MANY_ROWS = 3;

export interface HeadingRows {
  readonly count: number;
  /** Whether the last of them names the columns, or is only a title. */
  readonly isHeader: boolean;
}

/** `keyColumns` is how many leading columns hold names. `wanted` are the headings that the user has named. */
export function findHeadingRows(rows: readonly Row[], keyColumns: number, wanted: readonly string[]): HeadingRows {
  const isWanted = (cell: string): boolean => wanted.some((name) => name.toLowerCase() === cell.toLowerCase());
  for (let last = Math.min(MAX_HEADING_ROWS, rows.length) - 1; last >= 0; last--) {
    const row = rows[last];
    // Files that were joined end to end repeat their header.
    const later = rows.slice(last + 1).filter((other) =>
      !isHeaderRow(row.slice(0, 2), 2) || other.join() !== row.join()
    );
    const laterKeys = new Set(later.flatMap((other) => other.slice(0, keyColumns)));
    // A title or a column's name does not come back as a vertex, and neither follows data.
    const recurs = (cells: Row): boolean => cells.slice(0, keyColumns).some((key) => key !== "" && laterKeys.has(key));
    const looksLikeData = (cells: Row): boolean =>
      cells.length === (later[0] ?? row).length && (cells.some(isNumber) || recurs(cells));
    if (rows.slice(0, last).some(looksLikeData)) continue;
    if (row.some(isWanted) || (last === 0 && leavesCornerEmpty(row, later))) return { count: last + 1, isHeader: true };
    if (row.slice(0, keyColumns).some(isNumber) || recurs(row)) continue;
    if (namesColumns(row, later, keyColumns)) return { count: last + 1, isHeader: true };
    if (last === 0 && isTitle(row, later, keyColumns)) return { count: 1, isHeader: false };
  }
  const [first = [], ...later] = rows;
  const isLoneCount = first.length === 1 && isNumber(first[0]) && later.length > 0 &&
    later.every(({ length }) => length > 1);
  return { count: Number(isLoneCount), isHeader: false };
}

/** As pandas and R do above row names. */
function leavesCornerEmpty(row: Row, later: readonly Row[]): boolean {
  return row[0] === "" && row.length > 2 && later.length > 0 && later.every((other) => other[0] !== "") &&
    (row.slice(1).every((cell, i) => !isNumber(cell) || cell === String(i)) &&
      (row[1] === "0" || !later.some((other) => other.includes(row[1], 1))));
}

function namesColumns(row: Row, later: readonly Row[], keyColumns: number): boolean {
  if (isNumberedByR(row, later)) return true;
  const keys = row.slice(0, keyColumns);
  // "node1 node2" is an edge, if "node3" is a vertex too.
  const isLikeLaterNames = later.some((other) => keys.some((key) => other.some((name) => sharesStem(key, name))));
  // A weight among weights makes it an edge, whatever its ends are called.
  const isWeighted = row.length === keyColumns + 1 && isNumber(row[keyColumns]) && later.length > 0 &&
    later.every((other) => isNumber(other[keyColumns]));
  const areOrdinary = later.length >= MANY_ROWS && keys.length === keyColumns &&
    (keys.every(isOrdinaryHeading) || nameRowThenSides(row));
  if (!isLikeLaterNames && !isWeighted && (areOrdinary || isHeaderRow(row, keyColumns))) return true;
  const headsNumbers = row.map((cell, column) =>
    !isNumber(cell) && !isBlankValue(cell) && later.some((other) => isNumber(other[column])) &&
    later.every((other) => isNumber(other[column]) || (column >= keyColumns && isBlankValue(other[column])))
  );
  const isTelling = (cell: string): boolean =>
    isAttributeHeading(cell) || isScoreHeading(cell) ||
    (later.length >= MANY_ROWS && !isLikeLaterNames && row.length === later[0].length && !row.some(isNumber) &&
      /^(?!inf)[a-z\xc0-\uffff]/i.test(cell));
  return keys.every((_, column) => headsNumbers[column]) ||
    row.some((cell, column) => row.length > keyColumns && headsNumbers[column] && isTelling(cell));
}

/** R calls columns that have no names V1, V2 and so on. With a V3 among the rows, they are vertices. */
function isNumberedByR(row: Row, later: readonly Row[]): boolean {
  const prefix = /^(V|X|Var)1$/.exec(row[0])?.[1];
  return prefix !== undefined && row.length > 1 && later.length > 0 &&
    row.every((cell, column) => cell === `${prefix}${column + 1}`) &&
    !later.some((other) => other.some((cell) => /^[A-Za-z]+(?=\d+$)/.exec(cell)?.[0] === prefix));
}

/** Words, too few or too many for a table whose other rows are all alike. */
function isTitle(row: Row, later: readonly Row[], keyColumns: number): boolean {
  if (later.length < 2 || later.some((other) => other.length !== later[0].length)) return false;
  // An edge that alone has a weight is still an edge.
  const isOddEdge = row.length === keyColumns + 1 && /^\d*[.,]\d+$|^\d$/.test(row[keyColumns] ?? "");
  return row.length !== later[0].length && !isOddEdge;
}

function sharesStem(a: string, b: string): boolean {
  const stem = (name: string): string => name.length > 100 ? "" : name.replace(/(\d+|[A-Za-z])$/, "");
  return a.length > 3 && a.slice(0, 3) === b.slice(0, 3) && stem(a).length > 2 && stem(a) === stem(b);
}
