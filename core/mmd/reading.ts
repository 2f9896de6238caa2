// A score and its reference in plain words, for the terminal and the report alike.
import { LEVEL } from "../crunch/significance/p_values.ts";
import { pText } from "../crunch/significance/verdicts.ts";
import { inProse } from "../text/wording.ts";
import type { GraphSet, MmdResult } from "./discrepancy.ts";
import type { MmdStatistic } from "./statistics.ts";

/** A set with less variety than the real one can differ from it at a ratio near 1, which would only confuse. */
const NOTABLE_RATIO = 1.5;

/** The graphs of each set that were scored. */
export function sizesOf(sets: readonly GraphSet[], { withoutVertices }: MmdResult): number[] {
  return sets.map(({ graphs }, i) => graphs.length - withoutVertices[i]);
}

/** A score as a multiple of the expected one. `NaN` where both are 0. */
export function ratioOf({ mmd2, reference }: MmdResult, name: MmdStatistic): number {
  return mmd2[name]! / reference!.statistics[name]!.expected;
}

/** For a result that has a reference. */
export function readingOf(sets: readonly GraphSet[], result: MmdResult): string {
  const [{ name: real }, { name: other }] = sets;
  const { statistics, p } = result.reference!;
  const [first, second] = sizesOf(sets, result);
  if (leastP(first, second) > LEVEL) {
    return `With ${first} and ${second} graphs, the sets are too small to tell any difference from chance.`;
  }
  if (p > LEVEL) {
    return `${other} cannot be told from a second sample of ${real} (p = ${pText(p)}). ` +
      "More graphs, or other statistics, might still tell them apart.";
  }
  const telling = (Object.keys(statistics) as MmdStatistic[]).filter((name) => statistics[name]!.p <= LEVEL);
  const ratios = telling.map((name) => ({ name, ratio: ratioOf(result, name) }));
  const [worst] = ratios.filter(({ ratio }) => ratio >= NOTABLE_RATIO && ratio < Infinity).sort((a, b) =>
    b.ratio - a.ratio
  );
  const where = telling.length > 0 ? `, in ${inProse(telling)}` : "";
  const size = worst
    ? ` Its ${worst.name} score is ${Number(worst.ratio.toPrecision(2))} times what real graphs would get.`
    : "";
  return `${other} differs from ${real} by more than chance (p = ${pText(p)})${where}.${size}`;
}

/** One over the number of ways to split the graphs. Sets of one size score the same when swapped. */
function leastP(first: number, second: number): number {
  let share = first === second ? 2 : 1;
  for (let i = 1; i <= second; i++) share *= i / (first + i);
  return share;
}
