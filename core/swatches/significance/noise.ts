// How much of the L1 distance between two preparations is chance.
import type { Sample } from "../distribution.ts";
import type { Preparation, Ranking } from "../ranking.ts";
import { forEachClass, lpDistance } from "../statistics.ts";
import { floorOf } from "./findings.ts";
import type { Halves } from "./halves.ts";
import { isWithin } from "./words.ts";

/** A floor is itself a sample, so a distance must pass it by this many deviations. */
const CLEAR_DEVIATIONS = 3;

export interface Noise {
  /** The larger of the two preparations' distances between halves; or, if one has no halves, the mean by dealing. */
  readonly floor: number;
  readonly isByHalves: boolean;
  readonly reading: "within" | "near" | "above";
}

/** The L1 distance between two halves of a preparation, each pooled over its samples; `NaN` if one has no halves. */
export function pooledFloor(
  { rankOf }: Ranking,
  samples: readonly Sample[],
  halves: ReadonlyMap<Sample, Halves>,
): number {
  const filled = samples.filter(({ roots }) => roots.length > 0);
  if (!filled.every((sample) => halves.has(sample))) return NaN;
  const total = filled.reduce((sum, { roots }) => sum + roots.length, 0);
  const [classes, sides] = [new Int32Array(total), new Uint8Array(total)];
  let at = 0;
  for (const sample of filled) {
    classes.set(sample.classes, at);
    sides.set(halves.get(sample)!.sides, at);
    at += sample.classes.length;
  }
  if (!sides.includes(0) || !sides.includes(1)) return NaN;
  // Only the number of roots matters.
  const sample = { ...filled[0], classes, roots: classes };
  return floorOf({ sample, halves: { ...halves.get(filled[0])!, sides } }, 1, rankOf).distance;
}

export function noiseBetween(a: Preparation, b: Preparation, floors: readonly number[]): Noise {
  const [distance, { mean, deviation }, ofHalves] = [lpDistance(a, b, 1), dealtDistance(a, b), Math.max(...floors)];
  const isByHalves = !isNaN(ofHalves);
  const floor = isByHalves ? ofHalves : mean;
  const isClear = !isWithin(distance, Math.max(floor, mean) + CLEAR_DEVIATIONS * deviation);
  return { floor, isByHalves, reading: isWithin(distance, floor) ? "within" : isClear ? "above" : "near" };
}

/**
 * The L1 distance if the roots of both were dealt out afresh, as many to each as it had. A class's count in `a` is then
 * hypergeometric, and its mean absolute deviation has a closed form, which gives the mean. The deviation is a generous
 * estimate: it doubles the classes' variances, as is right for two classes, whose gaps are equal.
 */
export function dealtDistance(a: Preparation, b: Preparation): { mean: number; deviation: number } {
  const [drawn, rest] = [a.roots.length, b.roots.length];
  const all = drawn + rest;
  let [gaps, variance] = [0, 0];
  forEachClass(a, b, (ours, theirs) => {
    const size = ours + theirs;
    if (size === all) return;
    const above = Math.floor(size * drawn / all) + 1;
    const chance = Math.exp(logChoose(size, above) + logChoose(all - size, drawn - above) - logChoose(all, drawn));
    const gap = 2 * chance * above * (rest - size + above) / all;
    gaps += gap;
    variance += size * (all - size) * drawn * rest / (all * all * (all - 1)) - gap * gap;
  });
  const scale = all / (drawn * rest);
  // Where every root is alone in its class the mean is 2, which rounding must not move.
  return { mean: Number((scale * gaps).toPrecision(6)), deviation: scale * Math.sqrt(2 * Math.max(0, variance)) };
}

function logChoose(n: number, k: number): number {
  return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
}

/** From here, Stirling's series is right to 11 places. */
const STIRLING_FROM = 40;
const SMALL_LOG_FACTORIALS = [0];
for (let n = 1; n < STIRLING_FROM; n++) SMALL_LOG_FACTORIALS.push(SMALL_LOG_FACTORIALS[n - 1] + Math.log(n));

function logFactorial(n: number): number {
  if (n < STIRLING_FROM) return SMALL_LOG_FACTORIALS[n];
  return n * Math.log(n) - n + Math.log(2 * Math.PI * n) / 2 + 1 / (12 * n) - 1 / (360 * n ** 3);
}
