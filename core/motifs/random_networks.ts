// The censuses of a graph's random networks.
import { componentSizes, twoColouring } from "../../kernels/csr/components.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import type { KindGraph } from "../../kernels/motifs/kind_graph.ts";
import { estimateAttempts } from "../../kernels/swaps/null_model.ts";
import { numberedTasks } from "../../kernels/threads/numbered_tasks.ts";
import { Pool } from "../../kernels/threads/pool.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import { workerModule } from "../../kernels/threads/worker_module.ts";
import { estimateCensusSeconds } from "./census.ts";
import { type RandomCensus, randomJob, type RandomSetup } from "./random_job.ts";
import type {} from "./random_worker.ts";

/** Each independent cycle is even about half of the time, so with this many a graph is not two-sided by chance. */
const FEWEST_EVEN_CYCLES = 20;
const SECONDS_PER_ATTEMPT = 5e-8;
/** Small networks go to a thread several at a time. */
const TASK_SECONDS = 0.005;
/** Past this, the work is sure to repay a second thread. */
const LONG_SECONDS = 0.5;

/** The side of each vertex, where the random networks must be told to keep them. */
export function sidesToKeep(graph: KindGraph, areDeclared: boolean): Uint8Array | undefined {
  const { offsets, targets, kinds } = graph;
  const vertices = new Uint8Array(offsets.length - 1);
  // A reader numbers the first side first.
  if (areDeclared) return vertices.map((_, v) => Number(offsets[v] < offsets[v + 1] && targets[offsets[v]] < v));
  const { ranks, reversed } = graph.pairKinds;
  const onlySendsOrReceives = (_: number, v: number): boolean =>
    kinds.subarray(offsets[v], offsets[v + 1])
      .every((kind, _, [first]) => ranks[ranks[first] > 0 ? reversed[kind] : kind] === 0);
  // Swaps keep senders and receivers apart by themselves.
  const colours = vertices.every(onlySendsOrReceives) ? undefined : twoColouring(graph);
  if (!colours || targets.length / 2 - vertices.length + componentSizes(graph).length < FEWEST_EVEN_CYCLES) return;
  return vertices.map((_, v) => Number(colours[v] < 0));
}

/** About how many seconds of one core it takes to draw and count one random network. */
export function estimateNetworkSeconds(graph: KindGraph, size: number): number {
  return SECONDS_PER_ATTEMPT * estimateAttempts(graph) + estimateCensusSeconds(graph, size);
}

/** Networks `first` up to `end`, in order. Each is the same on any thread or machine. */
export async function* randomCensuses(
  setup: RandomSetup,
  [first, end]: readonly [number, number],
  threads?: number,
  gpu?: GpuSession,
): AsyncGenerator<RandomCensus> {
  const seconds = estimateNetworkSeconds(setup.model.graph, setup.size);
  const step = Math.max(1, Math.min(end - first, Math.floor(TASK_SECONDS / seconds)));
  const { tasks, progress } = numberedTasks(
    Math.ceil((end - first) / step),
    (task) => [first + task * step, Math.min(end, first + (task + 1) * step)] as const,
  );
  const pool = new Pool(workerModule("random", import.meta.url), threads);
  try {
    if (gpu) {
      const { shareNetworks } = await import("./gpu_networks.ts");
      const longTasks = seconds > LONG_SECONDS;
      let done = 0;
      for await (
        const some of shareNetworks(gpu, setup, tasks, (own) => pool.map(randomJob, setup, own, { longTasks }))
      ) {
        reportProgress("counting random networks", done += some.length, end - first);
        yield* some;
      }
      return;
    }
    if (end - first > 1 && seconds * (end - first) > LONG_SECONDS) pool.startWorker();
    const options = { progress, label: "counting random networks", longTasks: seconds > LONG_SECONDS };
    for await (const some of pool.map(randomJob, setup, tasks, options)) yield* some;
  } finally {
    pool.close();
  }
}
