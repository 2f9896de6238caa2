// The model networks of an analysis, on this machine.
import { type Draw, drawsOf } from "../../core/crunch/analysis.ts";
import { findingsOf, type Network } from "../../core/crunch/network.ts";
import { csrOf } from "../../core/graph/graph.ts";
import { isForDevice } from "../../core/graphlets/count.ts";
import { counted } from "../../core/text/wording.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { numberedTasks } from "../../kernels/threads/numbered_tasks.ts";
import { Pool } from "../../kernels/threads/pool.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import { workerModule } from "../../kernels/threads/worker_module.ts";
import type { DataSet } from "./data_set.ts";
import { drawJob } from "./draw_job.ts";
import type { Finished } from "./significance.ts";
import type { StoredAnalysis } from "./store/stored_analysis.ts";

/** From this many edges, one network may take too long for the calling thread, which must hear Ctrl-C. */
const LARGE_EDGES = 50_000;
/** The same, for a plugin, whose cost is unknown. */
const LARGE_EDGES_FOR_PLUGINS = 4000;

export interface DrawRequest {
  readonly dataSet: DataSet;
  readonly plugins: readonly string[];
  readonly threads?: number;
  readonly gpu?: GpuSession;
  onNote(note: string): void;
}

/** Each of `all` in order, drawn first if it is not stored. */
export async function* finishNetworks(
  request: DrawRequest,
  analysis: StoredAnalysis,
  data: Network,
  all: readonly Draw[],
  digests: boolean,
): AsyncGenerator<Finished> {
  const { dataSet, plugins } = request;
  const missing = all.filter((draw) => !analysis.valuesOf(draw));
  if (missing.length < all.length) {
    request.onNote(`Kept ${counted(all.length - missing.length, "finished network")} of ${all.length}`);
  }
  const { graph } = data;
  // A device belongs to one thread, so with one the networks take turns, and each has all the threads.
  const onGpu = request.gpu?.isInUse && isForDevice(request.gpu, csrOf(graph), 5)
    ? { gpu: request.gpu, threads: request.threads }
    : undefined;
  const setup = {
    data: { offsets: csrOf(graph).offsets, targets: csrOf(graph).targets },
    names: plugins.length > 0 ? Array.from({ length: graph.vertexCount }, (_, v) => graph.nameOf(v)) : undefined,
    findings: findingsOf(data),
    plan: analysis.plan,
    plugins,
    scratch: dataSet.folder,
    digests,
    onGpu,
  };
  const { tasks, progress } = numberedTasks(
    missing.length,
    (i) => ({ ...missing[i], folder: analysis.folderOf(missing[i]) }),
  );
  const pool = new Pool(workerModule("draw", import.meta.url), onGpu ? 1 : request.threads);
  const isLarge = graph.edgeCount >= (plugins.length > 0 ? LARGE_EDGES_FOR_PLUGINS : LARGE_EDGES);
  const drawn = pool.map(drawJob, setup, tasks, { progress, label: "model networks", longTasks: !onGpu && isLarge });
  try {
    let next = 0;
    for (const draw of all) {
      const isMissing = draw === missing[next];
      if (isMissing) next++;
      yield { draw, digest: isMissing ? (await drawn.next()).value ?? undefined : undefined };
    }
  } finally {
    await drawn.return();
    pool.close();
  }
}

/** Every network of an analysis that has them all. */
export function* storedNetworks({ plan }: StoredAnalysis): Generator<Finished> {
  const all = drawsOf(plan);
  for (const [i, draw] of all.entries()) {
    reportProgress("stored networks", i + 1, all.length);
    yield { draw };
  }
}
