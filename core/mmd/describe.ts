// The descriptors of many graphs. Threads take whole graphs, in batches of about equal work.
import { GraphloupeError } from "../../kernels/base/error.ts";
import { componentSizes } from "../../kernels/csr/components.ts";
import type { Csr } from "../../kernels/csr/csr.ts";
import { rowStart } from "../../kernels/spectra/tridiagonal.ts";
import { numberedTasks } from "../../kernels/threads/numbered_tasks.ts";
import type { Pool } from "../../kernels/threads/pool.ts";
import { vertexCountOf } from "../graph/csr_graph.ts";
import { grouped } from "../text/wording.ts";
import { describeJob } from "./jobs.ts";
import type { Descriptor } from "./points.ts";
import { type MmdStatistic, workOf } from "./statistics.ts";

/** A spectrum takes a dense matrix for each component: 400 MB and minutes at this size. */
const MAX_SPECTRAL_VERTICES = 10_000;
const BYTES_FOR_MATRICES = 2e9;
const WORK_PER_TASK = 5e6;
const WORK_OF_LONG_TASK = 2e8;

function largestComponent(graph: Csr): number {
  return componentSizes(graph).reduce((a, b) => Math.max(a, b), 0);
}

/** Refuses a graph whose spectrum is out of reach. `label` names it. */
export function checkSpectrumFits(graph: Csr, label: string): void {
  if (vertexCountOf(graph) <= MAX_SPECTRAL_VERTICES) return;
  const size = largestComponent(graph);
  if (size <= MAX_SPECTRAL_VERTICES) return;
  throw new GraphloupeError(
    `${label} has a component of ${grouped(size)} vertices, and the spectral statistic takes at most ${
      grouped(MAX_SPECTRAL_VERTICES)
    }. Choose the statistics degree,clustering,orbit`,
  );
}

/** For each graph, its descriptor under each statistic. */
export async function describeGraphs(
  pool: Pool,
  graphs: readonly Csr[],
  statistics: readonly MmdStatistic[],
): Promise<Descriptor[][]> {
  const batches: Csr[][] = [];
  const works: number[] = [];
  let [mostWork, largest] = [0, 1];
  for (const { offsets, targets } of graphs) {
    const matrixSize = statistics.includes("spectral") ? largestComponent({ offsets, targets }) : 0;
    const work = statistics.reduce((sum, name) => sum + workOf(name, { offsets, targets }), 0);
    if ((works.at(-1) ?? Infinity) + work > WORK_PER_TASK) {
      batches.push([]);
      works.push(0);
    }
    works[works.length - 1] += work;
    batches.at(-1)!.push({ offsets, targets });
    [mostWork, largest] = [Math.max(mostWork, work), Math.max(largest, matrixSize)];
  }
  const { tasks, progress } = numberedTasks(batches.length, (task) => batches[task], (task) => works[task]);
  const longTasks = pool.threads > 1 && mostWork > WORK_OF_LONG_TASK;
  const maxThreads = Math.floor(BYTES_FOR_MATRICES / (8 * rowStart(largest)));
  const options = { progress, label: "measuring graphs", longTasks, maxThreads };
  return (await Array.fromAsync(pool.map(describeJob, statistics, tasks, options))).flat();
}
