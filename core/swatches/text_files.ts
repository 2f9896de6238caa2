// The files for people: the classes that stand out, and the statistics.
import { sixDigits } from "../text/number_text.ts";
import type { Preparation, Ranking } from "./ranking.ts";
import { RELATIONS } from "./relations.ts";

const EXAMPLES = 10;
const RULE = `${"-".repeat(70)}\n\n`;

/** The file keeps the original's headings, for the programs that read it. So this is said wherever classes have numbers. */
export function rankIsNoClass(file: string, classes: string = "--classes"): string {
  return `In ${file}, "Equivalence Class 3" is a rank in one list, from 0. It is not class 3 of the report and ${classes}.`;
}

/** The `top` classes of each preparation, and of each ordered pair of them by difference; a section at a time. */
export function* viewFile(ranking: Ranking, top: number): Generator<string> {
  const { settings: { type, radius }, preparations } = ranking;
  const numbers = preparations.map((_, preparation) => preparation);
  // With many preparations, the same few classes head thousands of lists.
  const entries = new Map<number, string>();
  const entryOf = (rank: number): string =>
    `${RELATIONS[type].describe(ranking.vectorsOf(rank))}\n` +
    `Frequencies: ${followedBySpaces(numbers.map((p) => fourDecimals(ranking.frequencyOf(rank, p))))}` +
    numbers.map((p) =>
      `Examples in preparation ${p}: ${followedBySpaces(ranking.rootsOf(rank, p).subarray(0, EXAMPLES))}`
    ).join("");
  const describe = (rank: number, place: number): string =>
    `Equivalence Class ${place}\n${entries.get(rank) ?? entries.set(rank, entryOf(rank)).get(rank)}\n\n`;
  const section = (heading: string, p: number, minus?: number): string =>
    `SORTED BY FREQUENCY IN PREPARATION ${p}${heading}\n${
      ranking.sortedBy(p, minus, top).map(describe).join("")
    }${RULE}`;

  yield `Type = ${type}  Radius=${radius}  Number of Data Preparations=${numbers.length}\n\n${RULE}`;
  const filled = numbers.filter((p) => preparations[p].roots.length > 0);
  for (const p of filled) yield section("\n", p);
  for (const p of filled) {
    for (const q of filled) if (p !== q) yield section(` MINUS FREQUENCY IN PREPARATION ${q}`, p, q);
  }
}

export function statisticRow({ preparations }: Ranking, statistic: (preparation: Preparation) => number): string {
  return followedBySpaces(preparations.map((preparation) => sixDigits(statistic(preparation))));
}

export function statisticMatrix(
  ranking: Ranking,
  statistic: (row: Preparation, column: Preparation) => number,
): string {
  return ranking.preparations.map((row) => statisticRow(ranking, (column) => statistic(row, column))).join("");
}

function followedBySpaces(items: Iterable<string | number>): string {
  return `${Array.from(items, (item) => `${item} `).join("")}\n`;
}

/** As C rounds: an exact tie, such as 1/32, goes to the even digit. */
function fourDecimals(value: number): string {
  const exact = value.toFixed(30);
  return /^\d\.\d{3}[02468]50+$/.test(exact) ? exact.slice(0, 6) : value.toFixed(4);
}
