import { reportProgress } from "../../kernels/threads/progress.ts";
import type {} from "./predict_worker.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import type { Job } from "../../kernels/threads/job.ts";
import { numberedTasks } from "../../kernels/threads/numbered_tasks.ts";
import { type MapOptions, Pool } from "../../kernels/threads/pool.ts";
import { workerModule } from "../../kernels/threads/worker_module.ts";
import { type CsrGraph, edgeCountOf } from "../graph/csr_graph.ts";
import { type Scored, scoringJob, type ScoringTask } from "./jobs.ts";
import type { ScoringSetup } from "./model.ts";
import type { SharedScoring } from "./shared_scoring.ts";

/** Below this many edges, starting a worker takes longer than the work. */
const FEWEST_EDGES_FOR_WORKERS = 300;

export interface SessionOptions {
  readonly threads?: number;
  readonly gpu?: GpuSession;
  readonly onNote?: (note: string) => void;
  readonly onWarning?: (warning: string) => void;
  /** Whether the user said how many candidates to score. */
  readonly isLimitChosen?: boolean;
  /** Whether every score is hedged: see hedge.ts. */
  readonly hedge?: boolean;
}

/** The threads of one run, and whom it tells how it goes. */
export class Session {
  readonly note: (note: string) => void;
  readonly warn: (warning: string) => void;
  readonly isLimitChosen: boolean;
  readonly #hedge: boolean | undefined;
  readonly #pool: Pool;
  readonly #poolOptions: MapOptions;
  readonly #gpu: GpuSession | undefined;
  #shared: SharedScoring | undefined;

  constructor(
    graph: CsrGraph,
    { threads, gpu, onNote, onWarning = onNote, isLimitChosen = false, hedge }: SessionOptions,
  ) {
    const said = new Set<string>();
    this.note = (note): void => void (said.size < said.add(note).size && onNote?.(note));
    this.warn = (warning): void => void (said.size < said.add(warning).size && onWarning?.(warning));
    this.isLimitChosen = isLimitChosen;
    this.#pool = new Pool(workerModule("predict", import.meta.url), threads);
    const usesWorkers = this.#pool.threads > 1 && edgeCountOf(graph) >= FEWEST_EDGES_FOR_WORKERS;
    this.#poolOptions = usesWorkers ? { longTasks: true } : { maxThreads: 1 };
    this.#gpu = gpu;
    this.#hedge = hedge;
    // It opens during the learning, to be ready for the scoring, which reports a required one's failure.
    gpu?.attempt(() => Promise.resolve()).catch(() => {});
  }

  map<Setup, Task, Result>(
    label: string,
    job: Job<Setup, Task, Result>,
    setup: Setup,
    count: number,
    task: (index: number) => Task,
  ): AsyncGenerator<Result> {
    const { tasks, progress } = numberedTasks(count, task);
    return this.#pool.map(job, setup, tasks, { ...this.#poolOptions, label, progress });
  }

  /** `map` for `scoringJob`, shared with the GPU if there is one. */
  async *score(
    label: string,
    setup: ScoringSetup,
    count: number,
    task: (index: number) => ScoringTask,
  ): AsyncGenerator<Scored> {
    setup = { ...setup, hedge: this.#hedge };
    if (!this.#gpu) return yield* this.map(label, scoringJob, setup, count, task);
    this.#shared ??= new (await import("./shared_scoring.ts")).SharedScoring(this.#gpu, this.#pool.threads);
    const map = (tasks: AsyncIterable<ScoringTask>): AsyncIterable<Scored> =>
      this.#pool.map(scoringJob, setup, tasks, this.#poolOptions);
    let done = 0;
    for await (const scored of this.#shared.scores(setup.stage, numberedTasks(count, task).tasks, map)) {
      reportProgress(label, ++done, count);
      yield scored;
    }
  }

  /** The same threads, for work whose messages would be taken to be about the answer. */
  silent(): Session {
    const [note, warn] = [(): void => {}, (): void => {}];
    return Object.assign(Object.create(this), { note, warn, map: this.map.bind(this), score: this.score.bind(this) });
  }

  close(): void {
    this.#pool.close();
  }
}
