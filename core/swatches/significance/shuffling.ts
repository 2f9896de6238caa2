// The permutation test: whole samples are dealt out afresh between two preparations.
import { Random } from "../../../kernels/base/random.ts";
import { reportProgress } from "../../../kernels/threads/progress.ts";
import type { Preparation } from "../ranking.ts";

export const DEFAULT_SHUFFLES = 9999;
export const MAX_SHUFFLES = 10_000_000;
/** Distances this close, as a ratio, differ by rounding alone, and count as equal. */
const TIE = 1e-10;

export interface ShuffleSettings {
  /** The p of the Lp distance. */
  readonly exponent: number;
  /** Random splits to try besides the real one, unless there are no more than that in all. */
  readonly shuffles: number;
  readonly seed: string;
}

/** The outcome of shuffling samples between two preparations. */
export interface ShuffleTest {
  /** The share of the splits whose distance is at least the real one, the real split included. */
  readonly p: number;
  /** What `p` cannot go under with this many samples and shuffles. */
  readonly smallestP: number;
  /** The splits that were tried, the real one included. */
  readonly splits: number;
  /** Whether those are all that there are. */
  readonly isExact: boolean;
}

/** Each side has at least one sample, and each sample a root. */
export function shuffleTest(
  first: readonly Preparation[],
  second: readonly Preparation[],
  { exponent, shuffles, seed }: ShuffleSettings,
  label: string = "shuffling",
): ShuffleTest {
  // The distance is symmetric, so only the side with fewer samples is ever added up.
  const samples = first.length <= second.length ? [...first, ...second] : [...second, ...first];
  const size = Math.min(first.length, second.length);
  const table = new SampleTable(samples, exponent);
  const order = Int32Array.from(samples.keys());
  const chosen = order.subarray(0, size);
  const threshold = table.logDistance(chosen) - TIE;

  const possible = splitCount(samples.length, size, shuffles + 1);
  const isExact = possible <= shuffles + 1;
  const splits = isExact ? possible : shuffles + 1;
  const random = new Random("swatches", seed);
  let asFar = 1;
  for (let done = 1; done < splits; done++) {
    if (isExact) nextSubset(chosen, samples.length);
    else random.shuffle(order);
    if (table.logDistance(chosen) >= threshold) asFar++;
    if (done % 64 === 0 || done + 1 === splits) reportProgress(label, done + 1, splits);
  }
  // With sides of one size, the real split's mirror image always ties with it.
  const fewest = isExact && first.length === second.length ? 2 : 1;
  return { p: asFar / splits, smallestP: fewest / splits, splits, isExact };
}

/** `count` choose `size`, or some number over `limit` if it is that large. */
function splitCount(count: number, size: number, limit: number): number {
  let ways = 1;
  for (let i = 1; i <= size && ways <= limit; i++) ways = ways * (count - size + i) / i;
  return ways;
}

/** Steps an ascending subset of 0 to `count - 1` to the next in dictionary order. */
function nextSubset(subset: Int32Array, count: number): void {
  let i = subset.length - 1;
  while (subset[i] === count - subset.length + i) i--;
  subset[i]++;
  while (++i < subset.length) subset[i] = subset[i - 1] + 1;
}

/** A sparse row of counts for each sample, over the classes that these samples have. */
class SampleTable {
  readonly #exponent: number;
  readonly #rows: { readonly columns: Int32Array; readonly counts: Int32Array; readonly rootCount: number }[];
  readonly #rootCount: number;
  readonly #totals: Float64Array;
  readonly #sums: Float64Array;

  constructor(samples: readonly Preparation[], exponent: number) {
    const rankCount = samples.reduce((most, { ranks }) => Math.max(most, ranks.at(-1)! + 1), 0);
    const holders = new Int32Array(rankCount);
    for (const { ranks } of samples) for (const rank of ranks) holders[rank]++;
    const columnOf = new Int32Array(rankCount).fill(-1);
    const totals: number[] = [];
    this.#rows = samples.map(({ ranks, starts, roots }) => {
      const [columns, counts]: number[][] = [[], []];
      let own = 0;
      ranks.forEach((rank, i) => {
        const count = starts[i + 1] - starts[i];
        // The classes that only one sample has always move together, so under L1 they act as one. Often most are such.
        if (exponent === 1 && holders[rank] === 1) return void (own += count);
        if (columnOf[rank] < 0) columnOf[rank] = totals.push(0) - 1;
        totals[columnOf[rank]] += count;
        columns.push(columnOf[rank]);
        counts.push(count);
      });
      columns.push(totals.push(own) - 1);
      counts.push(own);
      return { columns: Int32Array.from(columns), counts: Int32Array.from(counts), rootCount: roots.length };
    });
    this.#exponent = exponent;
    this.#rootCount = samples.reduce((sum, { roots }) => sum + roots.length, 0);
    this.#totals = Float64Array.from(totals);
    this.#sums = new Float64Array(totals.length);
  }

  /** Between the chosen samples pooled and the rest pooled. As a logarithm, which no exponent makes overflow. */
  logDistance(chosen: Int32Array): number {
    const totals = this.#totals, sums = this.#sums.fill(0), all = this.#rootCount, exponent = this.#exponent;
    let ours = 0;
    for (const sample of chosen) {
      const { columns, counts, rootCount } = this.#rows[sample];
      for (let i = 0; i < columns.length; i++) sums[columns[i]] += counts[i];
      ours += rootCount;
    }
    // Over a common denominator the gaps are whole numbers, so that equal frequencies cancel exactly.
    const theirs = all - ours;
    let sum = 0;
    for (let i = 0; i < sums.length; i++) sum += sums[i] = Math.abs(sums[i] * theirs - (totals[i] - sums[i]) * ours);
    if (exponent === 1 || sum === 0) return Math.log(sum / (ours * theirs));
    let largest = 0, powers = 0;
    for (let i = 0; i < sums.length; i++) if (sums[i] > largest) largest = sums[i];
    for (let i = 0; i < sums.length; i++) {
      const gap = sums[i] / largest;
      powers += exponent === 2 ? gap * gap : gap ** exponent;
    }
    return Math.log(largest / (ours * theirs)) + Math.log(powers) / exponent;
  }
}
