// Whether a table's first column is about its rows, and the next two are the ends.
//
// "id a b" and "vertex parent weight" both start with a column that numbers the rows. What tells them apart is that a
// weight knows nothing of the vertex beside it, while two ends avoid loops and repeats and name every vertex.
import { pearson } from "../../statistics/moments.ts";
import { type Column, FEW_VALUES, isFew, sharedBy, type Survey } from "./overlap.ts";

/** Chance would give such a fit once in e to this power. */
const SURPRISE = 8;
/** This much is enough for a doubt. */
const SOME_SURPRISE = 4;
/** With fewer rows, weights avoid loops and repeats by chance. */
const FEWEST_ROWS = 30;
/** A range that covers this much of another is taken for the same. */
const SAME_RANGE = 0.9;
/** The lesser ends of edges, or the greater, cover this much of the vertices' range. */
const NEAR_RANGE = 0.7;
/** With fewer rows, ranges agree by chance. */
const ROWS_FOR_RANGE = 12;
/** Two columns with this correlation grow together. */
const IN_STEP = 0.8;
/** With this share of different values in a glance, a column holds the parents of a large tree rather than a side. */
const MOSTLY_DIFFERENT = 0.98;
/** Numbers that lie close together, all above this, are more often ids than weights. */
const LARGE_WEIGHT = 1000;
/** Years, days such as 20200131, and the seconds or milliseconds since 1970. */
const TIMES = [[1900, 2050], [19e6, 20.5e6], [6e8, 2.5e9], [6e11, 2.5e12]];

/** Whether it has each number of a range once, in any order. */
export function numbersRows(column: Column, survey: Survey): boolean {
  const { kind, values, cells } = column;
  return kind === "whole numbers" && values.length === cells.length && spanOf(survey, values) === cells.length;
}

/** Whether the first column could hold the rows' ids, times or relations. */
export function labelsRows(survey: Survey): boolean {
  const [a, x, y] = survey.columns;
  return a.values.length === a.cells.length || mayBeTimes(a, survey) ||
    (a.values.length <= Math.min(FEW_VALUES, y.values.length) && (isFew(a, y) || repeatsIn(a, x) > repeatsIn(x, y)));
}

/** Whether the third column looks more like the other side of the second than like its weights or kinds. */
export function mayBeSide(survey: Survey, isGlance: boolean = false): boolean {
  const { columns: [, x, y], coverage } = survey, rowCount = y.cells.length;
  if (x.values.length < 2 || y.values.length < 2) return false;
  const [least, most] = y.kind === "words" ? [0, 0] : rangeOf(survey, y.values);
  if (least > LARGE_WEIGHT && most - least < rowCount / coverage && !mayBeTimes(y, survey)) return true;
  if (isFew(y, x)) return false;
  if (y.kind === "words" && [x, y].every(({ values }) => values.length < rowCount)) return true;
  // A glance has too few rows to be surprised by, so all that it can do is find a repeat.
  return isGlance
    ? x.values.length < MOSTLY_DIFFERENT * rowCount && repeatsIn(x, y) === 0
    : surprise(repeatsIn(x, y), chanceRepeatsIn(x, y)) > SOME_SURPRISE;
}

/** Whether the second and third columns are ends, and not a vertex and a weight. The first numbers the rows. */
export function fitAsEnds(survey: Survey, areAlike: boolean): "surely" | "perhaps" | undefined {
  const [ids, x, y] = survey.columns, rowCount = x.cells.length;
  if (x.kind === "words" || y.kind === "words") return areAlike ? "surely" : undefined;
  const [loops, repeats] = [loopsIn(x, y), repeatsIn(x, y)];
  const isSimple = loops + repeats === 0;
  if (!isSimple && !areAlike) return undefined;
  const vertices = new Set([...x.values, ...y.values]), span = spanOf(survey, vertices);
  // A list with a row for each vertex has no loop, and its partners are among them, bar a root, or else all apart.
  const [strangers, hasLoop] = [x.values.length - sharedBy(ids, x), loopsIn(ids, x) > 0];
  const isOddList = hasLoop || (strangers > 1 && strangers < x.values.length);
  const all = isSimple && sharedBy(ids, x) === 0 && vertices.union(new Set(ids.values));
  const areIdsApart = all && spanOf(survey, all) > all.size;
  const [spanX, spanY] = [x, y].map(({ values }) => spanOf(survey, values));
  const commonRange = Math.min(spanX, spanY) / span, isRanked = y.values.length === rowCount;
  const [numbersOfIds, lesser, greater] = [ids, x, y].map(({ cells }) =>
    isSimple ? Array.from(cells, (value) => Number(survey.values.at(value))) : []
  );
  // Many programs write the lesser end first. A weight would fall on both sides of a vertex, unless it grew with the rows.
  const isOrdered = isSimple && commonRange > NEAR_RANGE && lesser.every((v, row) => v < greater[row]) &&
    pearson(numbersOfIds, greater) < IN_STEP;
  const haveOneRange = areAlike && !isRanked && x.values.length < rowCount && rowCount >= ROWS_FOR_RANGE &&
    (commonRange > SAME_RANGE || isOrdered);
  const areLargeAlike = spanX + spanY > span && areIdsApart && rangeOf(survey, vertices)[0] > LARGE_WEIGHT;
  const doubt = isSimple && (haveOneRange || areLargeAlike || (isOddList && sharedBy(x, y) > 0))
    ? "perhaps"
    : undefined;
  if (!areAlike) return doubt;
  const isLarge = rowCount >= FEWEST_ROWS && (isOrdered || rowCount >= 2 * vertices.size);
  if (isSimple && x.values.length < rowCount && (areIdsApart || isLarge)) return "surely";
  // A weight that follows from one of a few hubs avoids loops too.
  if (x.values.length <= FEW_VALUES) return doubt;
  const [inX, inY] = [x, y].map(({ cells }) => countsOf(cells));
  const chanceLoops = inX.entries().reduce((sum, [value, count]) => sum + count * (inY.get(value) ?? 0), 0) / rowCount;
  const chanceGaps = (span - x.values.length) * (span - y.values.length) / span;
  const total = surprise(loops, chanceLoops) + surprise(repeats, chanceRepeatsIn(x, y)) +
    surprise(span - vertices.size, chanceGaps);
  return total > SURPRISE ? "surely" : doubt;
}

function mayBeTimes({ kind, values }: Column, survey: Survey): boolean {
  if (kind !== "whole numbers") return false;
  const [least, most] = rangeOf(survey, values);
  return TIMES.some(([from, to]) => least >= from && most <= to);
}

function loopsIn(x: Column, y: Column): number {
  return x.cells.filter((value, row) => value === y.cells[row]).length;
}

/** How many pairs of rows agree in both columns. */
function repeatsIn(x: Column, y: Column): number {
  const base = (y.values.at(-1) ?? 0) + 2;
  return equalPairs(new Float64Array(x.cells).map((value, row) => value * base + y.cells[row]));
}

function chanceRepeatsIn({ cells: x }: Column, { cells: y }: Column): number {
  return equalPairs(x) * equalPairs(y) / (x.length * (x.length - 1) / 2);
}

function equalPairs(values: Int32Array | Float64Array): number {
  const sorted = values.toSorted();
  let pairs = 0;
  for (let at = 1, run = 0; at < sorted.length; at++) pairs += run = sorted[at] === sorted[at - 1] ? run + 1 : 0;
  return pairs;
}

function countsOf(values: Iterable<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Minus the logarithm of Poisson's bound on the chance of so few. Half of chance is still put down to skew. */
function surprise(seen: number, expected: number): number {
  return 2 * seen >= expected ? 0 : expected - seen + (seen && seen * Math.log(seen / expected));
}

/** How many whole numbers lie from the least of these values to the greatest. */
function spanOf(survey: Survey, values: Iterable<number>): number {
  const [least, most] = rangeOf(survey, values);
  return most - least + 1;
}

function rangeOf({ values: texts }: Survey, values: Iterable<number>): [least: number, most: number] {
  let least = Infinity, most = -Infinity;
  for (const value of values) {
    const number = Number(texts.at(value));
    least = Math.min(least, number);
    most = Math.max(most, number);
  }
  return [least, most];
}
