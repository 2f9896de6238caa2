// "id a b" and "vertex parent weight" both start with a column that numbers the rows. What tells them apart is that a
// weight knows nothing of the vertex beside it, while two ends avoid loops and repeats and name every vertex.
import { type Column, sharedBy, type Survey } from "./overlap.ts";

/** Chance would give such a fit once in e to this power. */
const SURPRISE = 8;
/** With fewer rows, weights avoid loops and repeats by chance. */
const FEWEST_ROWS = 30;
/** A weight that follows from its hub avoids loops too, so this many values are needed to excuse repeats. */
const FEWEST_VALUES = 13;
/** A range that covers this much of another is taken for the same. */
const SAME_RANGE = 0.9;

/** Whether it has each number of a range once, in any order. */
export function numbersRows(column: Column, survey: Survey): boolean {
  const { kind, values, cells } = column;
  return kind === "whole numbers" && values.length === cells.length && spanOf(survey, values) === cells.length;
}

/** Whether two columns are ends, and not a vertex and a weight. The survey's first numbers the rows. */
export function fitAsEnds([x, y]: readonly Column[], survey: Survey): "surely" | "perhaps" | undefined {
  if (x.kind === "words") return "surely";
  const [rowCount, [ids]] = [x.cells.length, survey.columns];
  const [inX, inY] = [x, y].map(({ cells }) => countsOf(cells));
  const equalPairs = (counts: Map<number, number>): number =>
    counts.values().reduce((sum, count) => sum + count * (count - 1) / 2, 0);
  const loops = x.cells.filter((value, row) => value === y.cells[row]).length;
  const repeats = equalPairs(countsOf(Float64Array.from(x.cells, (v, row) => v * survey.values.count + y.cells[row])));
  const vertices = new Set([...x.values, ...y.values]), span = spanOf(survey, vertices);
  const isSimple = loops + repeats === 0 && x.values.length < rowCount;
  if (isSimple) {
    const all = vertices.union(new Set(ids.values));
    const areIdsApart = sharedBy(ids, x) === 0 && spanOf(survey, all) > all.size;
    if (areIdsApart || rowCount >= Math.max(FEWEST_ROWS, 2 * vertices.size)) return "surely";
  }
  if (x.values.length < FEWEST_VALUES) return undefined;
  const chanceLoops = inX.entries().reduce((sum, [value, count]) => sum + count * (inY.get(value) ?? 0), 0) / rowCount;
  const chanceRepeats = equalPairs(inX) * equalPairs(inY) / (rowCount * (rowCount - 1) / 2);
  const chanceGaps = (span - x.values.length) * (span - y.values.length) / span;
  const total = surprise(loops, chanceLoops) + surprise(repeats, chanceRepeats) +
    surprise(span - vertices.size, chanceGaps);
  if (total > SURPRISE) return "surely";
  const haveOneRange = [x, y].every(({ values }) => spanOf(survey, values) > SAME_RANGE * span);
  return isSimple && rowCount >= FEWEST_ROWS && haveOneRange && span < SAME_RANGE * rowCount ? "perhaps" : undefined;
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
function spanOf({ values: texts }: Survey, values: Iterable<number>): number {
  let least = Infinity, most = -Infinity;
  for (const value of values) {
    const number = Number(texts.at(value));
    least = Math.min(least, number);
    most = Math.max(most, number);
  }
  return most - least + 1;
}
