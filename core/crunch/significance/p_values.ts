// The data's place among a model's networks. A pool's first member is the data.
import { pValueIn } from "../../statistics/chance.ts";
import type { Comparison } from "../plugin.ts";

/** A model is rejected at this p-value or under. */
export const LEVEL = 0.05;
/** With fewer networks, no p-value reaches the level. */
export const FEWEST_NETWORKS = 19;
export const SIGNIFICANCE_NETWORKS = 99;

/** Means that differ by no more than this share are tied: sums of the same terms in another order round differently. */
const ROUNDING = 1e-12;

/** Where the data lies among a model's networks, under one comparison. */
export interface ComparisonSignificance {
  /** The share of the pool that is at least as far out as the data, the data included. `NaN` if `data` is. */
  readonly p: number;
  /** The data's mean comparison with the networks, over those with which it is defined. */
  readonly data: number;
  /** Each network's mean comparison with the other networks and the data. One that is `NaN` is left out of the pool. */
  readonly networks: readonly number[];
}

/** A test of one model. */
export interface ModelSignificance {
  /** The p-value of all the comparisons together, which allows for their number. With one comparison, it is that one's. */
  readonly p: number;
  /** The least that `p` could have been, for so many networks. */
  readonly leastP: number;
  /** By the name of the comparison. */
  readonly comparisons: ReadonlyMap<string, ComparisonSignificance>;
}

/** `means` has, for each comparison, the mean of each member. */
export function significanceOf(
  comparisons: readonly Pick<Comparison, "name" | "better">[],
  means: readonly number[][],
): ModelSignificance {
  const shares = comparisons.map(({ better }, c) => sharesAsFarOut(means[c], better));
  // Each member is judged as the data is: by its least p-value, then its next least, and so on.
  const members = means[0].map((_, member) => shares.map((column) => column[member]));
  const ranked = members.filter((own) => !own.every(Number.isNaN))
    .map((own) => own.map((p) => p || 1).sort((a, b) => a - b));
  const isAsFarOut = (own: number[]): boolean => {
    const first = own.findIndex((p, c) => p !== ranked[0][c]);
    return first < 0 || own[first] < ranked[0][first];
  };
  const hasValue = !members[0].every(Number.isNaN);
  return {
    p: hasValue ? pValueIn(ranked, isAsFarOut) : NaN,
    leastP: hasValue ? 1 / ranked.length : NaN,
    comparisons: new Map(
      comparisons.map(({ name }, c) => [name, { p: shares[c][0], data: means[c][0], networks: means[c].slice(1) }]),
    ),
  };
}

/** The p-value that each member would have if it were the data. */
function sharesAsFarOut(means: readonly number[], better: Comparison["better"]): number[] {
  const outness = means.map((mean) => better === "higher" ? -mean : mean);
  const pool = outness.filter((value) => !Number.isNaN(value));
  return outness.map((own) => {
    if (Number.isNaN(own)) return NaN;
    const bound = Number.isFinite(own) ? own - ROUNDING * Math.abs(own) : own;
    return pValueIn(pool, (other) => other >= bound);
  });
}
