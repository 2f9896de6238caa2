// A real value among those that chance gives.
import { mean, standardDeviation } from "./moments.ts";

/** Where a count lies among those of random networks. With none of them, every field is `NaN`. */
export interface AgainstChance {
  /** The mean of the random counts. */
  readonly randomMean: number;
  /** Their standard deviation, with divisor N − 1. */
  readonly randomSd: number;
  /** The count less the mean, in deviations. `NaN` where the deviation is 0. */
  readonly z: number;
  /** (1 + the random networks with at least that count) / (1 + N). */
  readonly pOver: number;
  /** (1 + the random networks with at most that count) / (1 + N). */
  readonly pUnder: number;
}

/** A Monte Carlo p-value. The pool includes the member that is tested, so it is never 0. */
export function pValueIn<Member>(pool: readonly Member[], isAsFarOut: (member: Member) => boolean): number {
  return pool.reduce((count, member) => count + Number(isAsFarOut(member)), 0) / pool.length;
}

/** The p-values compare counts exactly, at any size. */
export function againstChance(count: number | bigint, random: readonly (number | bigint)[]): AgainstChance {
  if (random.length === 0) return { randomMean: NaN, randomSd: NaN, z: NaN, pOver: NaN, pUnder: NaN };
  // Differences stay exact where the counts themselves are too large for a double.
  const excesses = random.map((other) =>
    typeof other === "number" && typeof count === "number" ? other - count : Number(BigInt(other) - BigInt(count))
  );
  const randomSd = standardDeviation(excesses);
  const pool = [0, ...excesses];
  return {
    randomMean: mean(random.map(Number)),
    randomSd,
    z: randomSd > 0 ? (0 - mean(excesses)) / randomSd : NaN,
    pOver: pValueIn(pool, (excess) => excess >= 0),
    pUnder: pValueIn(pool, (excess) => excess <= 0),
  };
}

export function twoSidedP({ pOver, pUnder }: AgainstChance): number {
  return Math.min(1, 2 * Math.min(pOver, pUnder));
}

/** Each p-value, corrected for their number (Benjamini and Hochberg, 1995). */
export function qValues(ps: readonly number[]): number[] {
  const qs = [...ps];
  let least = 1;
  [...ps.keys()].sort((a, b) => ps[b] - ps[a]).forEach((i, larger) => {
    qs[i] = least = Math.min(least, ps[i] * (ps.length / (ps.length - larger)));
  });
  return qs;
}
