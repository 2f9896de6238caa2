// What a score is worth: the score of the real set's two halves, and those of the two sets shuffled together.
import { Random } from "../../kernels/base/random.ts";
import { significanceOf } from "../crunch/significance/p_values.ts";
import { shareDifference, type Weighting } from "./points.ts";
import type { MmdStatistic } from "./statistics.ts";

/** With the real split they make 200, so a p-value goes down to 0.005. */
export const SHUFFLES = 199;

/** What real graphs score against each other, and whether the second set scores more than that. */
export interface MmdReference {
  /** By statistic. */
  readonly statistics: Readonly<
    Partial<
      Record<MmdStatistic, {
        /** The MMD² between two halves of the first set: the mean over every way to halve it. */
        readonly halves: number;
        /** That, scaled to the sizes of the two sets: the mean score of a second set that is as real as the first. */
        readonly expected: number;
        /** The share of the shuffles of the two sets that score at least as high, the real split included. */
        readonly p: number;
      }>
    >
  >;
  /** The p-value of all the statistics together, which allows for their number. */
  readonly p: number;
}

/** The real split, each shuffle of it, and then the first set alone. */
export function referenceWeightings(first: number, second: number, seed: number | string): Weighting[] {
  const random = new Random(String(seed), "mmd");
  const real = Uint8Array.from({ length: first + second }, (_, graph) => Number(graph < first));
  const splits = [real, ...Array.from({ length: SHUFFLES }, () => random.shuffle(real.slice()))];
  return [
    ...splits.map((isFirst) => shareDifference((graph) => isFirst[graph] === 1, first, second)),
    (graphs) => graphs.filter((graph) => graph < first).length,
  ];
}

/** `sums` has, for each statistic, the sum under each of the `referenceWeightings`. */
export function referenceOf(
  sums: ReadonlyMap<MmdStatistic, readonly number[]>,
  first: number,
  second: number,
): MmdReference {
  const test = significanceOf(
    [...sums.keys()].map((name) => ({ name, better: "lower" })),
    [...sums.values()].map((own) => own.slice(0, -1)),
  );
  const half = Math.floor(first / 2);
  const statistics = [...sums].map(([name, own]) => {
    // Samples of m and n graphs from one source score v (1/m + 1/n) on average, where v is the mean of 1 − k.
    const variety = (0 - own.at(-1)!) / (first * (first - 1));
    const [halves, expected] = [[half, first - half], [first, second]].map(([m, n]) => variety * (1 / m + 1 / n));
    return [name, { halves, expected, p: test.comparisons.get(name)!.p }];
  });
  return { statistics: Object.fromEntries(statistics), p: test.p };
}
