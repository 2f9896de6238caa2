// Maximum mean discrepancy between two sets of graphs: the biased MMD² that papers on graph generation print.
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import type { Csr } from "../../kernels/csr/csr.ts";
import { mapRanges } from "../../kernels/threads/map_ranges.ts";
import { Pool } from "../../kernels/threads/pool.ts";
import { workerModule } from "../../kernels/threads/worker_module.ts";
import { vertexCountOf } from "../graph/csr_graph.ts";
import { suggestion } from "../text/nearest.ts";
import { quoted } from "../text/wording.ts";
import { checkSpectrumFits, describeGraphs } from "./describe.ts";
import { termsJob } from "./jobs.ts";
import type {} from "./mmd_worker.ts";
import { KERNELS, type MmdKernel, pointsOf, shareDifference } from "./points.ts";
import { type MmdReference, referenceOf, referenceWeightings } from "./reference.ts";
import { type MmdStatistic, STATISTIC_NAMES, STATISTICS } from "./statistics.ts";

export const DEFAULT_SEED = "1";

/** Options of {@linkcode maximumMeanDiscrepancy}. */
export interface MmdOptions {
  /** Defaults to `"tv"`. */
  readonly kernel?: MmdKernel;
  /** Defaults to all four. */
  readonly statistics?: readonly MmdStatistic[];
  /** Whether to work out what real graphs would score, and p-values. The first set is taken as the real one. */
  readonly reference?: boolean;
  /** Settles the shuffles behind the p-values. Defaults to 1. */
  readonly seed?: number | string;
  /** The most threads to use. Defaults to the number of cores. */
  readonly threads?: number;
}

/** How far apart two sets of graphs are. */
export interface MmdResult {
  /** The biased MMD² of each statistic that was asked for, in that order. */
  readonly mmd2: Readonly<Partial<Record<MmdStatistic, number>>>;
  /** What to set the scores beside, if it was asked for. */
  readonly reference?: MmdReference;
  /** For each set, the number of graphs with no vertices. They have no distribution, and are left out. */
  readonly withoutVertices: readonly [number, number];
  /** For each set, the number of graphs with vertices but no edges. They are scored like any other. */
  readonly withoutEdges: readonly [number, number];
}

/** Simple undirected graphs, and what errors call them. */
export interface GraphSet {
  readonly name: string;
  readonly graphs: readonly Csr[];
}

export function checkedStatistics(names: readonly string[] = STATISTIC_NAMES): MmdStatistic[] {
  const choices = `Choose from ${STATISTIC_NAMES.join(", ")}`;
  if (!Array.isArray(names) || names.length === 0) throw usageError(`A list of statistics is needed. ${choices}`);
  for (const name of names.map(String)) {
    if (Object.hasOwn(STATISTICS, name)) continue;
    throw usageError(`There is no statistic ${quoted(name)}${suggestion(name, STATISTIC_NAMES)} ${choices}`);
  }
  return [...new Set<MmdStatistic>(names)];
}

export async function discrepancyOf(
  sets: readonly [GraphSet, GraphSet],
  options: MmdOptions,
): Promise<MmdResult> {
  const { kernel = "tv", reference, seed = DEFAULT_SEED, threads } = options;
  if (!KERNELS.includes(kernel)) throw usageError(`The kernel must be tv or emd, not ${quoted(String(kernel))}`);
  const statistics = checkedStatistics(options.statistics);
  const [a, b] = sets.map((set) => scorableGraphs(set, statistics));
  if (reference && a.length < 2) {
    throw new GraphloupeError(
      `A reference halves the real graphs, and ${sets[0].name} has only one with a vertex. Give the real set first`,
    );
  }
  const weightings = reference
    ? referenceWeightings(a.length, b.length, seed)
    : [shareDifference((graph) => graph < a.length, a.length, b.length)];
  const sums = new Map<MmdStatistic, number[]>();
  const pool = new Pool(workerModule("mmd", import.meta.url), threads);
  try {
    const described = await describeGraphs(pool, [...a, ...b], statistics);
    for (const [index, name] of statistics.entries()) {
      const points = pointsOf(described.map((own) => own[index]), weightings, STATISTICS[name], kernel);
      const totals = weightings.map(() => 0);
      const label = `comparing by ${name}`;
      for await (const rows of mapRanges(pool, termsJob, points, points.rows, label, (row) => 1 + row)) {
        for (const terms of rows) terms.forEach((term, i) => totals[i] += term);
      }
      sums.set(name, totals);
    }
  } finally {
    pool.close();
  }
  const edgeless = (graphs: readonly Csr[]): number => graphs.filter(({ targets }) => targets.length === 0).length;
  return {
    mmd2: Object.fromEntries([...sums].map(([name, [mmd2]]) => [name, mmd2])),
    ...reference && { reference: referenceOf(sums, a.length, b.length) },
    withoutVertices: [sets[0].graphs.length - a.length, sets[1].graphs.length - b.length],
    withoutEdges: [edgeless(a), edgeless(b)],
  };
}

function scorableGraphs({ name, graphs }: GraphSet, statistics: readonly MmdStatistic[]): Csr[] {
  if (statistics.includes("spectral")) {
    graphs.forEach((graph, i) => checkSpectrumFits(graph, `Graph ${i + 1} of ${name}`));
  }
  const scorable = graphs.filter((graph) => vertexCountOf(graph) > 0);
  if (scorable.length > 0) return scorable;
  throw new GraphloupeError(`No graph of ${name} has a vertex. Each set needs at least one that does`);
}
