// Scoring with the device: it takes the plain profiles of its share of the tasks, and the threads do the rest of each.
import type { GpuDevice } from "../../kernels/gpu/device.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { type DeviceWorker, shareTasks } from "../../kernels/gpu/sharing.ts";
import type { Scene } from "../../kernels/predict/scene.ts";
import { openPlainProfiler, type PlainProfiler } from "../../kernels/vcp/gpu/plain.ts";
import { DeviceRows } from "../vcp/gpu/device_rows.ts";
import { Errands } from "../vcp/gpu/errands.ts";
import { anchoredPairs } from "./features/features.ts";
import type { Scored, ScoringTask } from "./jobs.ts";

const WINDOW_PER_THREAD = 12;
/** About the pairs in a task that lists its own. */
const USUAL_CANDIDATES = 1 << 14;

export class SharedScoring {
  readonly #gpu: GpuSession;
  readonly #threads: number;
  /** The device holds one graph at a time. */
  #held: { readonly scene: Scene; readonly profiler: Promise<PlainProfiler> } | undefined;

  constructor(gpu: GpuSession, threads: number) {
    this.#gpu = gpu;
    this.#threads = threads;
  }

  /** `map` is `scoringJob` on the pool. */
  scores(
    scene: Scene,
    tasks: Iterable<ScoringTask>,
    map: (tasks: AsyncIterable<ScoringTask>) => AsyncIterable<Scored>,
  ): AsyncIterable<Scored> {
    const errands = new Errands<ScoringTask, Scored>(map);
    const answers = shareTasks(tasks, {
      gpu: this.#gpu,
      open: async (device) => workerFor(scene, new DeviceRows(await this.#profilerFor(scene, device)), errands),
      onCpu: (own) => errands.alongside(own),
      weightOf: (task) => "pairs" in task ? task.pairs.length / 2 : USUAL_CANDIDATES,
      window: WINDOW_PER_THREAD * this.#threads,
      // The pool must be idle at the end, for whatever it does next.
      repeatable: false,
    });
    return this.#gpu.isRequired ? errands.aloneDuring(answers) : answers;
  }

  #profilerFor(scene: Scene, device: GpuDevice): Promise<PlainProfiler> {
    if (this.#held?.scene !== scene) {
      this.#held?.profiler.then((profiler) => profiler.close()).catch(() => {});
      this.#held = { scene, profiler: openPlainProfiler(device, scene.plain, scene.plainIndex.sums) };
    }
    return this.#held.profiler;
  }
}

function workerFor(
  { ranks }: Scene,
  rows: DeviceRows,
  errands: Errands<ScoringTask, Scored>,
): DeviceWorker<ScoringTask, Scored> {
  const pairsOf = (task: ScoringTask): Promise<Omit<Scored, "scores">> =>
    "pairs" in task ? Promise.resolve(task) : errands.run(() => ({ ...task, onlyLists: true }));
  return {
    mostWeight: rows.mostPairs,
    async run(tasks) {
      const lists = await Promise.all(tasks.map(pairsOf));
      const parts = await rows.of(lists.map(({ pairs }) => anchoredPairs(pairs, ranks)));
      return await Promise.all(lists.map(async ({ pairs }, i) => {
        const scored = await errands.run(() => ({ pairs, plainRows: parts[i].words }));
        parts[i].giveBack();
        return scored;
      }));
    },
  };
}
