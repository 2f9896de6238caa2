// AUC, average precision and curves, from scores that stream past. Only the scores of the positives are kept.
import { countUpTo } from "../../kernels/base/arrays.ts";

export class RankTally {
  positives: number = 0;
  negatives: number = 0;
  readonly #levels: Float64Array;
  /** Slot 2i + 1 counts the scores equal to level i, and slot 2i those just below it. */
  readonly #counts: readonly [Float64Array, Float64Array];

  /** Every positive that is added has one of these scores. */
  constructor(positiveScores: Float64Array) {
    this.#levels = positiveScores.slice().sort().filter((score, i, sorted) => i === 0 || score !== sorted[i - 1]);
    this.#counts = [new Float64Array(2 * this.#levels.length + 1), new Float64Array(2 * this.#levels.length + 1)];
  }

  add(score: number, isPositive: boolean, weight: number = 1): void {
    const reached = countUpTo(this.#levels, score);
    this.#counts[Number(isPositive)][2 * reached - Number(reached > 0 && this.#levels[reached - 1] === score)] +=
      weight;
    if (isPositive) this.positives += weight;
    else this.negatives += weight;
  }

  /** The positives and negatives at or above each level and each gap between levels, from the top down. */
  *steps(): Generator<readonly [positives: number, negatives: number]> {
    const [negatives, positives] = this.#counts;
    for (let slot = positives.length - 1, hits = 0, misses = 0; slot >= 0; slot--) {
      if (positives[slot] + negatives[slot] > 0) yield [hits += positives[slot], misses += negatives[slot]];
    }
  }

  /** The chance that a positive is above a negative, with a tie as a half. */
  auc(): number {
    return this.#sum((hits, misses, lastHits, lastMisses) => (misses - lastMisses) * (hits + lastHits) / 2) /
      (this.positives * this.negatives);
  }

  /** The mean, over the positives, of the precision among all that score at least as high. */
  averagePrecision(): number {
    return this.#sum((hits, misses, lastHits) => (hits - lastHits) * hits / (hits + misses)) / this.positives;
  }

  /** The positives among the best `count`. A tie at the edge counts as it would on average. */
  hitsAt(count: number): number {
    return this.#sum((hits, misses, lastHits, lastMisses) =>
      (hits - lastHits) *
      Math.max(0, Math.min(1, (count - lastHits - lastMisses) / (hits + misses - lastHits - lastMisses)))
    );
  }

  /** Among the best `count`, or all if there are fewer. */
  precisionAt(count: number): number {
    return this.hitsAt(count) / Math.min(count, this.positives + this.negatives);
  }

  /** What `precisionAt` would be if the positives came first. */
  mostPrecisionAt(count: number): number {
    return Math.min(count, this.positives) / Math.min(count, this.positives + this.negatives);
  }

  #sum(term: (hits: number, misses: number, lastHits: number, lastMisses: number) => number): number {
    let [sum, lastHits, lastMisses] = [0, 0, 0];
    for (const [hits, misses] of this.steps()) {
      sum += term(hits, misses, lastHits, lastMisses);
      [lastHits, lastMisses] = [hits, misses];
    }
    return sum;
  }
}
