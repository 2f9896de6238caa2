// "id a b" and "vertex parent weight" both start with a column that numbers the rows. What tells them apart is that a
// weight knows nothing of the vertex beside it, while two ends avoid loops and repeats and name every vertex.
import type { Column, Survey } from "./overlap.ts";

/** Chance would give such a fit once in e to this power. */
const SURPRISE = 8;
/** With fewer rows, weights avoid loops and repeats by chance. */
const FEWEST_ROWS = 30;
/** A weight that follows from its hub avoids loops too, so this many values are needed to excuse repeats. */
const FEWEST_VALUES = 13;

/** Whether it has each number of a range once, in any order. */
export function numbersRows(column: Column, survey: Survey): boolean {
  const { kind, values, cells } = column;
  return kind === "whole numbers" && values.length === cells.length && spanOf(survey, values) === cells.length;
}

/** `isFarBetter` is whether the two also overlap far better than the first two columns. */
export function fitBeyondChance([x, y]: readonly Column[], survey: Survey, isFarBetter: boolean): boolean {
  if (x.kind === "words") return true;
  const [rowCount, valueCount] = [x.cells.length, survey.values.count + 1];
  const [inX, inY] = [new Float64Array(valueCount), new Float64Array(valueCount)];
  const keys = Float64Array.from(x.cells, (value, row) => {
    inX[value + 1]++;
    inY[y.cells[row] + 1]++;
    return value * valueCount + y.cells[row];
  }).sort();
  const loops = x.cells.filter((value, row) => value === y.cells[row]).length;
  const repeats = keys.filter((key, i) => key === keys[i - 1]).length;
  const areIdsApart = !survey.columns[0].values.some((value) => inX[value + 1] > 0);
  if (isFarBetter && loops + repeats === 0 && (rowCount >= FEWEST_ROWS || areIdsApart)) return true;
  if (x.values.length < FEWEST_VALUES) return false;

  const used = Int32Array.from(inX.keys(), (value) => value - 1).filter((v) => v >= 0 && inX[v + 1] + inY[v + 1] > 0);
  const span = spanOf(survey, used);
  const equalPairs = (counts: Float64Array): number => counts.reduce((sum, count) => sum + count * (count - 1) / 2, 0);
  const pairsOfRows = equalPairs(inX) * equalPairs(inY) / (rowCount * (rowCount - 1) / 2);
  const chanceLoops = inX.reduce((sum, count, value) => sum + count * inY[value], 0) / rowCount;
  const chanceGaps = (span - x.values.length) * (span - y.values.length) / span;
  const equalRows = keys.reduce(([sum, run], key, i) => key === keys[i - 1] ? [sum + run, run + 1] : [sum, 1], [0, 1]);
  return surprise(loops, chanceLoops) + surprise(equalRows[0], pairsOfRows) +
      (span === used.length ? chanceGaps : 0) > SURPRISE;
}

/** Minus the logarithm of Poisson's bound on the chance of so few. Half of chance is still put down to skew. */
function surprise(seen: number, expected: number): number {
  return 2 * seen >= expected ? 0 : expected - seen + (seen && seen * Math.log(seen / expected));
}

/** How many whole numbers lie from the least of these values to the greatest. */
function spanOf({ values: texts }: Survey, values: Int32Array): number {
  let least = Infinity, most = -Infinity;
  for (const value of values) {
    const number = Number(texts.at(value));
    least = Math.min(least, number);
    most = Math.max(most, number);
  }
  return most - least + 1;
}
