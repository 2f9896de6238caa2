// Schweinhart, Rodney and Mason, "Statistical topology of bond networks with applications to silica" (2019).
import type { Preparation } from "./ranking.ts";

/** The Kullback–Leibler divergence over the classes that two preparations share. */
export interface Divergence {
  /** Σ p ln(p/q) over the shared classes, which can be negative. */
  readonly value: number;
  /** The share of the first preparation's roots, and of the second's, that are in classes which the other lacks. */
  readonly leftOut: readonly [number, number];
}

/** −Σ p ln p. */
export function entropyOf({ starts, roots }: Preparation): number {
  let entropy = 0;
  for (let i = 0; i + 1 < starts.length; i++) {
    const frequency = (starts[i + 1] - starts[i]) / roots.length;
    entropy -= frequency * Math.log(frequency);
  }
  return entropy;
}

/** The entropy over its greatest possible value, ln(roots); 0 for under two roots. */
export function rescaledEntropyOf(preparation: Preparation): number {
  return preparation.roots.length > 1 ? entropyOf(preparation) / Math.log(preparation.roots.length) : 0;
}

/** `NaN` if either has no root. */
export function lpDistance(a: Preparation, b: Preparation, p: number): number {
  // Scaled by the largest gap, so that a large p does not underflow.
  let [largest, sum] = [0, 0];
  const gapOf = (ours: number, theirs: number): number => Math.abs(ours / a.roots.length - theirs / b.roots.length);
  forEachClass(a, b, (ours, theirs) => largest = Math.max(largest, gapOf(ours, theirs)));
  forEachClass(a, b, (ours, theirs) => sum += (gapOf(ours, theirs) / largest) ** p);
  return largest === 0 ? 0 : largest * sum ** (1 / p);
}

/** `NaN` if either has no root. */
export function klDivergence(a: Preparation, b: Preparation): Divergence {
  let [value, onlyOurs, onlyTheirs] = [0, 0, 0];
  forEachClass(a, b, (ours, theirs) => {
    if (theirs === 0) onlyOurs += ours;
    else if (ours === 0) onlyTheirs += theirs;
    else value += ours / a.roots.length * Math.log(ours * b.roots.length / (theirs * a.roots.length));
  });
  const isDefined = a === b || (a.roots.length > 0 && b.roots.length > 0);
  return { value: isDefined ? value : NaN, leftOut: [onlyOurs / a.roots.length, onlyTheirs / b.roots.length] };
}

/** Visits the two counts of each class that either preparation has. */
export function forEachClass(a: Preparation, b: Preparation, visit: (ours: number, theirs: number) => unknown): void {
  for (let i = 0, j = 0; i < a.ranks.length || j < b.ranks.length;) {
    const inA = j === b.ranks.length || (i < a.ranks.length && a.ranks[i] <= b.ranks[j]);
    const inB = i === a.ranks.length || (j < b.ranks.length && b.ranks[j] <= a.ranks[i]);
    visit(inA ? -a.starts[i] + a.starts[++i] : 0, inB ? -b.starts[j] + b.starts[++j] : 0);
  }
}
