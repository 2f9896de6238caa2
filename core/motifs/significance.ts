// A graph's census beside those of its random networks.
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { describeClass, type MotifClass } from "../../kernels/motifs/classes.ts";
import type { Census, ClassKey, KindGraph } from "../../kernels/motifs/kind_graph.ts";
import { nullModelOf, SWAPS_PER_EDGE } from "../../kernels/swaps/null_model.ts";
import { type AgainstChance, againstChance, qValues, twoSidedP } from "../statistics/chance.ts";
import { sum } from "../statistics/moments.ts";
import { censusOnThreads, censusWithGpu, gpuToUse } from "./census.ts";
import type { RandomCensus } from "./random_job.ts";
import { randomCensuses, sidesToKeep } from "./random_networks.ts";

/** Without random networks, all that depends on them is `NaN`. */
export interface MotifRow extends MotifClass, AgainstChance {
  readonly count: bigint;
  /** Of all connected sets. */
  readonly share: number;
  /** Twice the smaller p-value, at most 1, corrected over the rows by Benjamini and Hochberg. */
  readonly q: number;
  /** z over the length of the vector of every z that is defined. */
  readonly profile: number;
  /** In each random network, in order. */
  readonly randomCounts: readonly number[];
}

export interface NullOptions {
  readonly size: number;
  /** How many random networks. 0 gives the census alone. */
  readonly random: number;
  readonly seed: number | string;
  /** The `hasSides` of the graph as it was read. */
  readonly hasSides?: boolean;
  readonly threads?: number;
  readonly gpu?: GpuSession;
  readonly onNote?: (message: string) => void;
  readonly onWarning?: (message: string) => void;
  /** Every random network's census, in order, where they were counted elsewhere. */
  readonly counted?: Iterable<RandomCensus> | AsyncIterable<RandomCensus>;
}

/** A row for each class in the graph or in a random network. Highest z first, then the commonest of those with none. */
export async function motifRows(graph: KindGraph, options: NullOptions): Promise<MotifRow[]> {
  const { size, random, seed, hasSides = false, threads, counted, onNote, onWarning } = options;
  const gpu = await gpuToUse(graph, size, options.gpu);
  const census = await (gpu ? censusWithGpu(graph, size, gpu, threads) : censusOnThreads(graph, size, threads));
  const counts = new Map<ClassKey, (number | bigint)[]>();
  const countsOf = (key: ClassKey): (number | bigint)[] =>
    counts.get(key) ?? counts.set(key, new Array(random).fill(0)).get(key)!;
  for (const key of census.keys()) countsOf(key);
  const sides = random > 0 ? sidesToKeep(graph, hasSides) : undefined;
  if (sides) onNote?.("The graph has two sides, and its random networks keep them");
  const networks = counted ??
    (random > 0 ? randomCensuses({ model: nullModelOf(graph, sides), size, seed }, [0, random], threads, gpu) : []);
  let [drawn, fewestSwaps] = [0, Infinity];
  for await (const network of networks) {
    for (const [key, count] of network.census) {
      countsOf(key)[drawn] = count <= Number.MAX_SAFE_INTEGER ? Number(count) : count;
    }
    fewestSwaps = Math.min(fewestSwaps, network.swapsPerEdge);
    drawn++;
  }
  if (fewestSwaps < SWAPS_PER_EDGE) onWarning?.(fewSwapsWarning(fewestSwaps));
  return rowsOf(graph, size, census, counts);
}

function fewSwapsWarning(swapsPerEdge: number): string {
  const cause = swapsPerEdge === 0
    ? "No swap succeeded in a random network"
    : `In a random network, some kind of pair had only ${
      Math.floor(100 * swapsPerEdge) / 100
    } successful swaps an edge, of the ` +
      `${SWAPS_PER_EDGE} wanted, and may still resemble the real one`;
  return `${cause}. The degrees leave little freedom, so z and p say little. --random 0 gives the census alone`;
}

function rowsOf(
  { pairKinds }: KindGraph,
  size: number,
  census: Census,
  counts: ReadonlyMap<ClassKey, (number | bigint)[]>,
): MotifRow[] {
  const total = Number([...census.values()].reduce((all, count) => all + count, 0n));
  const rows = [...counts].map(([key, random]) => {
    const count = census.get(key) ?? 0n;
    return {
      ...describeClass(key, size, pairKinds),
      count,
      share: count === 0n ? 0 : Number(count) / total,
      ...againstChance(count <= Number.MAX_SAFE_INTEGER ? Number(count) : count, random),
      randomCounts: random.map(Number),
    };
  }).sort((a, b) =>
    Number(Number.isNaN(a.z)) - Number(Number.isNaN(b.z)) || b.z - a.z || Number(b.count - a.count) || a.id - b.id ||
    (a.key < b.key ? -1 : 1)
  );
  // After the sort, so that the sum does not depend on the order in which the classes were met.
  const length = Math.sqrt(sum(rows.map(({ z }) => z * z || 0)));
  const qs = qValues(rows.map(twoSidedP));
  return rows.map((row, i) => ({ ...row, q: qs[i], profile: row.z === 0 ? 0 : row.z / length }));
}
