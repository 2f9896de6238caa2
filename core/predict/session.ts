import type { Job } from "../../kernels/threads/job.ts";
import { numberedTasks } from "../../kernels/threads/numbered_tasks.ts";
import { type MapOptions, Pool } from "../../kernels/threads/pool.ts";
import { workerModule } from "../../kernels/threads/worker_module.ts";
import { type CsrGraph, edgeCountOf } from "../graph/csr_graph.ts";

/** Below this many edges, starting a worker takes longer than the work. */
const FEWEST_EDGES_FOR_WORKERS = 300;

export interface SessionOptions {
  readonly threads?: number;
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
  readonly hedge: boolean | undefined;
  readonly #pool: Pool;
  readonly #poolOptions: MapOptions;

  constructor(
    graph: CsrGraph,
    { threads, onNote, onWarning = onNote, isLimitChosen = false, hedge }: SessionOptions,
  ) {
    const said = new Set<string>();
    this.note = (note): void => void (said.size < said.add(note).size && onNote?.(note));
    this.warn = (warning): void => void (said.size < said.add(warning).size && onWarning?.(warning));
    this.isLimitChosen = isLimitChosen;
    this.#pool = new Pool(workerModule("predict", import.meta.url), threads);
    const usesWorkers = this.#pool.threads > 1 && edgeCountOf(graph) >= FEWEST_EDGES_FOR_WORKERS;
    this.#poolOptions = usesWorkers ? { longTasks: true } : { maxThreads: 1 };
    this.hedge = hedge;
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

  /** The same threads, for work whose messages would be taken to be about the answer. */
  silent(): Session {
    const [note, warn] = [(): void => {}, (): void => {}];
    return Object.assign(Object.create(this), { note, warn, map: this.map.bind(this) });
  }

  close(): void {
    this.#pool.close();
  }
}
