// Runs tasks on several threads and returns their results in order.
//
// A worker takes a tenth of a second to start, load and warm up, and blocks its parent for part of that. So the calling
// thread is one of the threads, and a worker is added only when it looks set to pay. Small jobs never start one.
import { HAS_SHARED_MEMORY } from "../base/arrays.ts";
import { asTaskError, type Job, type Request } from "./job.ts";
import { PoolThread, type Ticket } from "./pool_thread.ts";
import { progressListener } from "./progress.ts";
import { hasSpareThread } from "./spare_thread.ts";
import { runInCell, StageMeter } from "./stage_meter.ts";
import { TaskFeed } from "./task_feed.ts";
import { threadCount } from "./thread_count.ts";
import { WorkerForecast } from "./worker_forecast.ts";

/** Enough that a worker does not run dry while the calling thread is busy with a task of its own. */
const SHORT_TASKS_PER_WORKER = 3;
/** How long tasks may keep timers and signal handlers waiting. */
const BUSY_MS_BEFORE_PAUSE = 20;
/** How often progress is reported while the calling thread waits for workers. */
const MS_BETWEEN_REPORTS = 200;

export interface MapOptions {
  /** Tasks take long: run them all in workers, one at a time each, and leave the calling thread responsive. */
  readonly longTasks?: boolean;
  /** How much of the work has been taken from the tasks, from 0 to 1, where that is known. */
  readonly progress?: () => number;
  /** What the work is called. With `progress`, it makes the map a stage that is reported: see progress.ts. */
  readonly label?: string;
  /** Use no more than this many threads, for a job in which each needs much memory. */
  readonly maxThreads?: number;
}

export class Pool {
  readonly threads: number;
  readonly #module: URL;
  readonly #workers: PoolThread[] = [];
  #channel: MessageChannel | undefined;
  #onChange: () => void = () => {};
  readonly #forecast: WorkerForecast = new WorkerForecast();
  #busySincePause: number = 0;

  /** `module` is a worker module that calls `serveJobs`. */
  constructor(module: URL, threads?: number) {
    this.#module = module;
    this.threads = Math.min(threadCount(threads), HAS_SHARED_MEMORY ? Infinity : 1);
    if (hasSpareThread()) this.startWorker();
  }

  /**
   * The result of each task, in order. Only a few tasks are taken ahead of the last result that was consumed. An error
   * from a task, or from `tasks` itself, is thrown after the results before it. One `map` runs at a time.
   */
  async *map<Setup, Task, Result>(
    job: Job<Setup, Task, Result>,
    setup: Setup,
    tasks: Iterable<Task> | AsyncIterable<Task>,
    { longTasks = false, progress, label, maxThreads = Infinity }: MapOptions = {},
  ): AsyncGenerator<Result, void> {
    const capacity = longTasks ? 1 : SHORT_TASKS_PER_WORKER;
    const window = (workers: number = this.#workers.length): number => (longTasks ? 4 : capacity + 2) * workers + 2;
    const listener = progressListener();
    const meter = label !== undefined && progress && listener
      ? new StageMeter(label, progress, listener, window(this.threads), longTasks || this.threads > 1)
      : undefined;
    const request: Request = { type: "setup", job: job.name, setup, cells: meter?.cells };
    let timer: ReturnType<typeof setInterval> | undefined;
    let run: ((task: Task) => Result | Promise<Result>) | undefined;
    let wake = (): void => {};
    const onChange = this.#onChange = (): void => {
      this.#dispatch(request, feed.waiting, capacity, Math.max(1, maxThreads) - (longTasks ? 0 : 1));
      wake();
    };
    const feed = new TaskFeed(tasks, window, onChange, meter);
    this.#forecast.follow(progress);
    try {
      while (true) {
        feed.refill();
        meter?.report();
        const outcome = feed.tickets[0]?.outcome;
        const failure = this.#workers.find((worker) => worker.failure)?.failure;
        if (outcome) {
          feed.tickets.shift();
          if ("error" in outcome) throw outcome.error;
          yield outcome.result as Result;
        } else if (failure) {
          throw failure;
        } else if (feed.ended && feed.tickets.length === 0) {
          return;
        } else if (feed.waiting.length > 0 && this.#wantsWorker(longTasks, feed.waiting.length, maxThreads)) {
          this.#addWorker();
          await this.#pause();
        } else if (feed.waiting.length > 0 && !(longTasks && this.#canUseWorkers())) {
          const ticket = feed.waiting.shift()!;
          const runTask = async (): Promise<Result> => (run ??= await job.start(setup))(ticket.task as Task);
          await this.#runHere(
            ticket,
            meter ? () => runInCell(meter.cells, ticket.cell!, runTask, () => meter.report()) : runTask,
          );
        } else {
          if (meter && this.#workers.length > 0) timer ??= setInterval(() => wake(), MS_BETWEEN_REPORTS);
          await new Promise<void>((resolve) => wake = resolve);
        }
      }
    } finally {
      feed.close();
      // The first use of any timer function costs Deno milliseconds.
      if (timer !== undefined) clearInterval(timer);
      meter?.end();
    }
  }

  /** Starts a first worker without waiting for proof that it pays, for a caller that knows of long work ahead. */
  startWorker(): void {
    if (this.threads > 1 && this.#workers.length === 0) this.#addWorker();
  }

  /** Stops the workers. */
  close(): void {
    for (const worker of this.#workers.splice(0)) worker.stop();
    this.#channel?.port1.close();
    this.#channel?.port2.close();
    this.#channel = undefined;
  }

  #canUseWorkers(): boolean {
    return HAS_SHARED_MEMORY && !this.#workers.some((worker) => worker.isMissing);
  }

  #wantsWorker(longTasks: boolean, waiting: number, maxThreads: number): boolean {
    if (!this.#canUseWorkers()) return false;
    const threads = Math.min(this.threads, maxThreads);
    const starting = this.#workers.filter((worker) => !worker.ready).length;
    if (longTasks) return this.#workers.length < threads && starting < waiting;
    return this.#workers.length < threads - 1 && this.#forecast.anotherPays(this.#workers.length + 1);
  }

  #addWorker(): void {
    this.#workers.push(new PoolThread(this.#module, () => this.#onChange()));
    this.#forecast.restart();
  }

  #dispatch(setup: Request, waiting: Ticket[], capacity: number, mostWorkers: number): void {
    const workers = this.#workers.slice(0, mostWorkers);
    for (let load = 0; load < capacity; load++) {
      for (const worker of workers) {
        if (waiting.length > 0 && worker.ready && worker.load <= load) worker.send(setup, waiting.shift()!);
      }
    }
  }

  async #runHere(ticket: Ticket, run: () => unknown): Promise<void> {
    const began = performance.now();
    try {
      ticket.outcome = { result: await run() };
    } catch (thrown) {
      ticket.outcome = { error: asTaskError(thrown) };
    }
    const busy = performance.now() - began;
    this.#forecast.addBusy(busy);
    this.#busySincePause += busy;
    if (this.#workers.length > 0 || this.#busySincePause > BUSY_MS_BEFORE_PAUSE) await this.#pause();
  }

  /** One turn of the event loop, so that replies arrive. A timer would cost a millisecond. */
  #pause(): Promise<unknown> {
    const { port1, port2 } = this.#channel ??= new MessageChannel();
    this.#busySincePause = 0;
    return new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
  }
}
