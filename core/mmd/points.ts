// Descriptors as weighted points, laid out so that every kernel's distance is a plain L1 or Euclidean one.
import { sharedFloat64 } from "../../kernels/base/arrays.ts";
import type { Statistic } from "./statistics.ts";

/** The distance inside the Gaussian kernel: total variation, or earth mover's. */
export type MmdKernel = "tv" | "emd";

export const KERNELS: readonly MmdKernel[] = ["tv", "emd"];

/** A graph's number of vertices, and then the bin and the count of each bin that is not empty, ascending. */
export type Descriptor = readonly number[];

export interface Points {
  /** A row for each distinct descriptor, in units of σ. */
  readonly coordinates: Float64Array;
  readonly dimensions: number;
  readonly rows: number;
  /** Each row's weight under each weighting, row after row. */
  readonly weights: Float64Array;
  readonly euclidean: boolean;
}

export function descriptorOf(tally: ArrayLike<number>, vertexCount: number): Descriptor {
  const descriptor = [vertexCount];
  for (let bin = 0; bin < tally.length; bin++) if (tally[bin] > 0) descriptor.push(bin, tally[bin]);
  return descriptor;
}

/** The weight of some graphs, by their places, that have one descriptor. */
export type Weighting = (graphs: readonly number[]) => number;

/** The weighting of MMD²: their share of the first set, less their share of the second. */
export function shareDifference(isFirst: (graph: number) => boolean, first: number, second: number): Weighting {
  return (graphs) => {
    const inFirst = graphs.filter(isFirst).length;
    return inFirst / first - (graphs.length - inFirst) / second;
  };
}

export function pointsOf(
  descriptors: readonly Descriptor[],
  weightings: readonly Weighting[],
  { sigma, binDistance }: Statistic,
  kernel: MmdKernel,
): Points {
  const rows = distinctWeighted(descriptors, weightings);
  const used = new Set<number>();
  for (const { descriptor } of rows) for (let at = 1; at < descriptor.length; at += 2) used.add(descriptor[at]);
  const bins = Int32Array.from(used).sort();
  const coordinates = sharedFloat64(rows.length * bins.length);
  const weights = sharedFloat64(rows.length * weightings.length);
  // The earth mover's distance is the L1 distance of the running totals, each of which holds until the next used bin.
  const cumulative = kernel === "emd" && binDistance !== undefined;
  const factor = (kernel === "tv" ? 0.5 : binDistance ?? 1) / sigma;
  rows.forEach(({ descriptor, weights: own }, row) => {
    weights.set(own, row * own.length);
    for (let column = 0, at = 1, total = 0; column < bins.length; column++) {
      const count = at < descriptor.length && descriptor[at] === bins[column] ? descriptor[(at += 2) - 1] : 0;
      total += count;
      const value = cumulative ? total * (bins[Math.min(column + 1, bins.length - 1)] - bins[column]) : count;
      coordinates[row * bins.length + column] = factor * (value / descriptor[0]);
    }
  });
  return {
    coordinates,
    dimensions: bins.length,
    rows: rows.length,
    weights,
    euclidean: kernel === "emd" && !cumulative,
  };
}

/** Small graphs often share a descriptor, and the work grows with the square of the number of rows. */
function distinctWeighted(
  descriptors: readonly Descriptor[],
  weightings: readonly Weighting[],
): { descriptor: Descriptor; weights: number[] }[] {
  const groups = Map.groupBy(descriptors.keys(), (index) => descriptors[index].join());
  return Array.from(groups.values(), (members) => ({
    descriptor: descriptors[members[0]],
    weights: weightings.map((weigh) => weigh(members)),
  })).filter(({ weights }) => weights.some((weight) => weight !== 0));
}

/**
 * One row's part of Σ wᵢ wⱼ (k(i, j) − 1) under each weighting: its pairs with the rows before it, both ways round. Where
 * the weights sum to 0, that is MMD² = Σ wᵢ wⱼ k(i, j). But it has no diagonal, and keeps its digits when the sets are close.
 */
export function termsOfRow({ coordinates, dimensions, rows, weights, euclidean }: Points, row: number): Float64Array {
  const count = weights.length / rows;
  const totals = new Float64Array(count);
  for (let other = 0; other < row; other++) {
    const square = euclidean
      ? squaredDistance(coordinates, row * dimensions, other * dimensions, dimensions)
      : absoluteDistance(coordinates, row * dimensions, other * dimensions, dimensions) ** 2;
    const shortfall = Math.expm1(-square / 2);
    for (let i = 0, at = other * count; i < count; i++) totals[i] += weights[at + i] * shortfall;
  }
  return totals.map((total, i) => 2 * weights[row * count + i] * total);
}

function squaredDistance(values: Float64Array, a: number, b: number, length: number): number {
  let total = 0;
  for (let i = 0; i < length; i++) total += (values[a + i] - values[b + i]) ** 2;
  return total;
}

/** Two sums, so that an addition need not wait for the one before. */
function absoluteDistance(values: Float64Array, a: number, b: number, length: number): number {
  let even = length % 2 ? Math.abs(values[a] - values[b]) : 0, odd = 0;
  for (let i = length % 2; i < length; i += 2) {
    even += Math.abs(values[a + i] - values[b + i]);
    odd += Math.abs(values[a + i + 1] - values[b + i + 1]);
  }
  return even + odd;
}
