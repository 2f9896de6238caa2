// The top of the report: the most and the least alike graphs, and how to read each comparison.
import { meaningOf } from "../../crunch/comparisons/meanings.ts";
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { reportTable, withAside } from "../../pictures/report_table.ts";
import { threeDigits } from "../../text/number_text.ts";
import { counted } from "../../text/wording.ts";
import type { ComparisonMatrix } from "../comparison_matrix.ts";

/** Values that differ by no more than this share are tied. */
const ROUNDING = 1e-12;

type Pair = readonly [number, number];
type End = "most" | "least";

/** The first pair with the best or the worst value, and how many pairs have it. */
interface Extreme {
  readonly pair: Pair;
  readonly value: number;
  count: number;
}

interface Range extends Readonly<Record<End, Extreme>> {
  readonly matrix: ComparisonMatrix;
  /** The pairs whose value is not `NaN`. */
  readonly pairs: number;
  readonly mean: number;
}

export function answerSection(names: readonly string[], matrices: readonly ComparisonMatrix[]): Content {
  const n = names.length;
  if (n < 2 || matrices.length === 0) return false;
  const ranges = matrices.map((matrix) => rangeOf(matrix, n));
  const rows = matrices.map((matrix, i) => {
    const { title } = matrix.comparison, { looksAt, scale } = meaningOf(matrix.comparison);
    const range = ranges[i];
    const cells = n === 2
      ? [threeDigits(valueOf(matrix, n, [0, 1]))]
      : range
      ? [cellOf(names, range.most), cellOf(names, range.least), threeDigits(range.mean)]
      : ["no value", "no value", "nan"];
    return [
      withAside(title, looksAt, 8),
      ...cells,
      markup`<div class="note" style="min-width: 11rem; max-width: 14rem">${scale}</div>`,
    ];
  });
  const headings = n === 2 ? ["Value"] : ["Most alike", "Least alike", "Mean"];
  const remarks = [
    "No value marks the line between alike and unlike, so judge one against other pairs under the same comparison.",
    n > 2 && "The mean is over all pairs.",
    matrices.some((matrix) => isAsymmetric(matrix, n)) &&
    "Where a value depends on which graph comes first, this table has the mean of the two ways, or the one that is defined.",
    n > 2 && ranges.some((range) => range && range.pairs < n * (n - 1) / 2) && "Pairs with no value are left out.",
  ];
  return markup`<p class="answer">${n === 2 ? onePair(names, matrices) : manyPairs(names, ranges)}</p>
${
    reportTable(["Comparison, and what it looks at", ...headings, "Scale"], rows, n === 2 ? [2] : [1, 2, 4])
  }<p class="note">${remarks.filter(Boolean).join(" ")}</p>\n`;
}

function onePair(names: readonly string[], matrices: readonly ComparisonMatrix[]): string {
  const scored = matrices.find((matrix) => !Number.isNaN(valueOf(matrix, 2, [0, 1])));
  if (!scored) return `No comparison has a value for ${pairText(names, [0, 1])}.`;
  const { title, better } = scored.comparison;
  return `Under ${title}, ${pairText(names, [0, 1])} score ${
    threeDigits(valueOf(scored, 2, [0, 1]))
  }, where ${better} ` +
    "is more alike. They are the only pair. To judge that score, add a graph that you know well.";
}

function manyPairs(names: readonly string[], ranges: readonly (Range | undefined)[]): string {
  const telling = ranges.filter((range): range is Range => range !== undefined && range.most.count < range.pairs);
  if (telling.length === 0) return "No pair is more alike than another: the values that are defined are all the same.";
  if (ranges.length === 1) {
    const [{ matrix, most, least }] = telling;
    const text = ({ pair, value, count }: Extreme): string =>
      `${pairText(names, pair)} (${threeDigits(value)}${count > 1 ? `, ${tiedText(count)}` : ""})`;
    return `Under ${matrix.comparison.title}, the most alike are ${text(most)}, and the least alike are ${
      text(least)
    }.`;
  }
  return (["most", "least"] as const).map((end) => {
    const under = (pair: Pair): Range[] =>
      telling.filter((range) => areTied(valueOf(range.matrix, names.length, pair), range[end].value));
    const [{ pair, agreeing }, ...others] = telling.map(({ [end]: { pair } }) => ({ pair, agreeing: under(pair) }))
      .sort((a, b) => b.agreeing.length - a.agreeing.length);
    const isSplit = others.some((other) =>
      other.agreeing.length === agreeing.length && other.agreeing.some((range) => !agreeing.includes(range))
    );
    if (isSplit) return `The comparisons disagree on the ${end} alike pair.`;
    const share = agreeing.length < ranges.length
      ? `${agreeing.length} of the ${ranges.length} comparisons`
      : "every comparison";
    const tied = agreeing.some((range) => range[end].count > 1) ? ", counting ties" : "";
    const often = agreeing.length < telling.length ? " most often" : "";
    return `The ${end} alike are${often} ${pairText(names, pair)}, under ${share}${tied}.`;
  }).join(" ");
}

/** Nothing, if no pair has a value. */
function rangeOf(matrix: ComparisonMatrix, n: number): Range | undefined {
  const sign = matrix.comparison.better === "higher" ? -1 : 1;
  let most: Extreme | undefined, least: Extreme | undefined, pairs = 0, total = 0;
  const further = (held: Extreme | undefined, pair: Pair, value: number, way: number): Extreme => {
    if (held && areTied(held.value, value)) held.count++;
    else if (!held || way * value > way * held.value) return { pair, value, count: 1 };
    return held;
  };
  for (let a = 0; a < n; a++) {
    for (let b = a + 1; b < n; b++) {
      const pair: Pair = [a, b], value = valueOf(matrix, n, pair);
      if (Number.isNaN(value)) continue;
      most = further(most, pair, value, -sign);
      least = further(least, pair, value, sign);
      pairs++;
      total += value;
    }
  }
  return most && least && { matrix, most, least, pairs, mean: total / pairs };
}

/** As the tree takes it: the mean of the two ways, or the one that is defined. */
function valueOf({ values }: ComparisonMatrix, n: number, [a, b]: Pair): number {
  const there = values[a * n + b], back = values[b * n + a];
  return Number.isNaN(there) ? back : Number.isNaN(back) ? there : there / 2 + back / 2;
}

function isAsymmetric({ values }: ComparisonMatrix, n: number): boolean {
  return values.some((there, at) => {
    const back = values[at % n * n + Math.floor(at / n)];
    return !Object.is(there, back) && !areTied(there, back);
  });
}

function areTied(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
}

/** The lines of a graph6 file have only numbers. */
function pairText(names: readonly string[], pair: Pair): string {
  return pair.map((graph) => /^\d+$/.test(names[graph]) ? `graph ${names[graph]}` : names[graph]).join(" and ");
}

function tiedText(count: number): string {
  return `tied with ${counted(count - 1, "other pair")}`;
}

function cellOf(names: readonly string[], { pair, value, count }: Extreme): Markup {
  return withAside(pairText(names, pair), [threeDigits(value), count > 1 && `, ${tiedText(count)}`]);
}
