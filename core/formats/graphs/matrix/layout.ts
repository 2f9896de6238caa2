// Whether a table is a matrix, and where its labels are.
import { isBlankValue, isNumber, numberIn } from "../../lexing/cell_values.ts";
import type { ReadContext } from "../../format.ts";
import { isAttributeHeading, isHeaderRow, isScoreHeading, pairingIn } from "../../tables/headings.ts";
import { type Dialect, filled, findDialect, MAX_HEADING_ROWS, type Row, splitLines } from "../../tables/dialect.ts";
import { rowLinesOf } from "../../tables/layout.ts";

const JUDGED_ROWS = 100;
/** How many rows above the labels, or columns before them, may hold the names of groups. */
const WIDEST_MARGIN = 6;
const FEWEST_GROUPED = 3;
/** The share of a grouped matrix's rows whose labels must also be above a column. */
const SHARED_LABELS = 0.75;
/** Computed correlations are symmetric only so nearly. */
const ROUNDING = 1e-9;

export interface MatrixLayout {
  readonly dialect: Dialect;
  readonly columnLabels?: Row;
  readonly hasRowLabels: boolean;
  /** Rows of one cell above the matrix. */
  readonly titleCount: number;
  /** The number of columns of values. */
  readonly width: number;
  /** Where the names of groups stand around it: the columns of the rows' labels, and of the values. */
  readonly grouped?: { readonly labelColumn: number; readonly valueColumns: readonly number[] };
  /** What its sampled values and labels make it. */
  readonly evidence: "square" | "two sides" | "not square" | "none";
}

/** NaN if the cell is no entry of a matrix. */
export function entryIn(cell: string): number {
  return /^(false)?$/i.test(cell) ? 0 : /^true$/i.test(cell) ? 1 : numberIn(cell);
}

export function findMatrixLayout(context: ReadContext): MatrixLayout {
  const plain = findPlainLayout(context);
  return plain.evidence === "square" || context.header === false ? plain : findGroupedLayout(context, plain) ?? plain;
}

/** Looks near the corner for a row and a column with the same labels, and values where they cross. */
function findGroupedLayout(context: ReadContext, { dialect, titleCount }: MatrixLayout): MatrixLayout | undefined {
  const rows = splitLines(
    rowLinesOf(context.longSample().lines, context.comments).slice(0, JUDGED_ROWS),
    dialect,
    Infinity,
  );
  for (const [above, header] of rows.slice(0, WIDEST_MARGIN + 1).entries()) {
    for (let labelColumn = 0; labelColumn <= WIDEST_MARGIN; labelColumn++) {
      const known = new Set(filled(header.slice(labelColumn + 1)));
      const labelled = rows.slice(above + 1).filter((row) =>
        row[labelColumn] && (known.has(row[labelColumn]) || row.some(isNumber))
      );
      const body = labelled.filter((row) => known.has(row[labelColumn]));
      const labels = new Set(body.map((row) => row[labelColumn]));
      if (labels.size < body.length || labels.size < Math.max(FEWEST_GROUPED, SHARED_LABELS * labelled.length)) {
        continue;
      }
      // A row of an edge list can have the same numbers as a column, but it has no empty corner.
      if (header[0] !== "" && [...labels].some(isNumber)) continue;
      // Words between the labels and the values name groups too.
      let first = labelColumn + 1;
      while (first < header.length && !body.every((row) => isValue(row[first]))) first++;
      const valueColumns = [...header.keys()].filter((column) => column >= first && header[column] !== "");
      const isPlain = above <= titleCount && labelColumn === 0 && valueColumns.at(-1) === valueColumns.length;
      if (isPlain || valueColumns.length < labels.size) continue;
      if (!body.every((row) => valueColumns.every((column) => isValue(row[column])))) continue;
      if (!body.some((row) => valueColumns.some((column) => isNumber(row[column])))) continue;
      const columnLabels = valueColumns.map((column) => header[column]);
      const [width, grouped] = [valueColumns.length, { labelColumn, valueColumns }];
      return { dialect, columnLabels, hasRowLabels: true, titleCount: above, width, grouped, evidence: "square" };
    }
  }
}

function isValue(cell: string = ""): boolean {
  return !Number.isNaN(entryIn(cell)) || isBlankValue(cell);
}

function findPlainLayout(context: ReadContext): MatrixLayout {
  const { lines: sampled, isWhole } = context.longSample();
  const all = rowLinesOf(sampled, context.comments);
  const dialect = { separator: findDialect(all, context.extension).separator };
  const isTitle = (row: Row): boolean => filled(row).length === 1 && !isNumber(row[0]);
  const titleCount = Math.max(0, splitLines(all.slice(0, MAX_HEADING_ROWS), dialect).findIndex((row) => !isTitle(row)));
  const lines = all.slice(titleCount);
  const [first = [], ...body] = withoutLastEmptyColumn(splitLines(lines.slice(0, JUDGED_ROWS), dialect, Infinity));
  const cells = (body[0] ?? first).length;
  const lacksCorner = first.length === cells - 1;
  const hasEmptyCorner = first[0] === "" && !first.includes("", 1);
  const countsUp = [0, 1].some((base) => first.every((cell, i) => cell === String(base + i)));
  const hasHeader = context.header ??
    (lacksCorner || hasEmptyCorner || !first.slice(1).every(isValue) ||
      (countsUp && cells > 2 && (!isWhole || lines.length === cells + 1)));
  const rows = hasHeader ? body : [first, ...body];
  const hasRowLabels = rows.some(([cell]) => !isValue(cell)) ||
    (hasHeader &&
      (lacksCorner || hasEmptyCorner || (rows.length > 1 && rows.every(([cell], i) => cell === first[i + 1]))));
  const width = cells - Number(hasRowLabels);
  const columnLabels = hasHeader ? first.slice(Number(hasRowLabels && !lacksCorner)) : undefined;
  const layout = { dialect, columnLabels, hasRowLabels, titleCount, width };

  const values = rows.map((row) => row.slice(Number(hasRowLabels)));
  const labels = hasRowLabels ? rows.map(([label]) => label) : [];
  const isTable = rows.length > 1 && width > 1 && values.every((row) => row.length === width && row.every(isValue)) &&
    (columnLabels?.length ?? width) === width && new Set(labels).size === labels.length;
  if (!isTable) return { ...layout, evidence: "none" };
  const height = lines.length - Number(hasHeader);
  const isSquare = isWhole ? height === width : height <= width;
  return {
    ...layout,
    evidence: weigh(
      values.map((row) => row.map(entryIn)),
      labels,
      columnLabels,
      isSquare,
      lacksCorner || hasEmptyCorner,
    ),
  };
}

function weigh(
  entries: readonly number[][],
  labels: Row,
  columnLabels: Row | undefined,
  isSquare: boolean,
  lacksCorner: boolean,
): MatrixLayout["evidence"] {
  const width = entries[0].length;
  const all = entries.flat();
  const isBinary = all.every((entry) => entry === 0 || entry === 1);
  const hasManyZeros = 4 * all.filter((entry) => entry === 0).length >= all.length;
  const agree = (a: number, b: number): boolean => a === b || Math.abs(a - b) < ROUNDING * Math.abs(a);
  const isSymmetric = entries.every((row, i) => entries.every((other, j) => agree(row[j], other[i])));
  const hasDiagonalOf = (value: number): boolean => entries.every((row, i) => agree(row[i], value));
  const isAdjacency = isBinary || hasDiagonalOf(0) || (isSymmetric && (width > 4 || hasDiagonalOf(entries[0][0]))) ||
    width >= 10 || (width > 4 && hasManyZeros);
  const known = new Set(columnLabels);
  const areWords = labels.some((label) => !isNumber(label));
  if (labels.length > 0 && labels.every((label) => known.has(label)) && (areWords || (isSquare && isAdjacency))) {
    return "square";
  }
  if (
    columnLabels &&
    (isHeaderRow(columnLabels, 2) ||
      columnLabels.slice(0, 4).some((label) => isAttributeHeading(label) || isScoreHeading(label))) &&
    width < 30
  ) return "none";
  if (columnLabels && labels.length > 0) {
    const isIncidence = areWords
      ? isBinary || lacksCorner || width > 3
      : (isBinary && width > 2) || (hasManyZeros && width > 3 && !pairingIn(columnLabels));
    return isIncidence ? "two sides" : "none";
  }
  if (width < 3) return "none";
  return isSquare && isAdjacency ? "square" : isBinary ? "not square" : "none";
}

/** Some writers end every row with a separator. */
function withoutLastEmptyColumn(rows: readonly Row[]): readonly Row[] {
  return rows.every((row) => row.at(-1) === "") ? rows.map((row) => row.slice(0, -1)) : rows;
}
