import type { Csr } from "../../kernels/csr/csr.ts";
import { SOURCES_PER_SEARCH } from "../../kernels/csr/distance_search.ts";
import { setUpDistances } from "../../kernels/csr/distances.ts";
import { numberedTasks } from "../../kernels/threads/numbered_tasks.ts";
import { Pool } from "../../kernels/threads/pool.ts";
import { workerModule } from "../../kernels/threads/worker_module.ts";
import { type Arena, closeArena } from "../../kernels/wasm/arena.ts";
import { distanceJob } from "./distance_job.ts";
import type {} from "./distances_worker.ts";

/** A task's searches together sweep about this many arcs a step. */
const ARCS_PER_TASK = 1 << 18;

/** Ordered pairs of connected vertices by distance, from 1. `arena` is for tests. */
export async function countDistances(graph: Csr, threads?: number, arena?: Arena): Promise<Map<number, number>> {
  const setup = await setUpDistances(graph, arena);
  const { vertexCount, targets, maxThreads } = setup;
  const step = SOURCES_PER_SEARCH * Math.ceil(ARCS_PER_TASK / (targets.length + 1));
  const { tasks, progress } = numberedTasks(
    Math.ceil(vertexCount / step),
    (task) => [task * step, Math.min(vertexCount, (task + 1) * step)] as const,
  );
  const spectrum = new Map<number, number>();
  const pool = new Pool(workerModule("distances", import.meta.url), threads);
  try {
    for await (
      const pairs of pool.map(distanceJob, setup, tasks, { progress, maxThreads, label: "measuring distances" })
    ) {
      for (let distance = 1; distance < pairs.length; distance++) {
        spectrum.set(distance, (spectrum.get(distance) ?? 0) + pairs[distance]);
      }
    }
    closeArena(setup.arena);
    return spectrum;
  } finally {
    pool.close();
  }
}
