// What the pool and its workers say to each other.
import { type ErrorDetails, GraphloupeError } from "../base/error.ts";
import { runInCell } from "./stage_meter.ts";

/**
 * Work that any thread can do. Setups, tasks and results cross threads by structured clone, so bulk data belongs in
 * shared memory. Nothing is transferred: the first detached buffer makes V8 throw away a thread's optimised code.
 */
export interface Job<Setup, Task, Result> {
  /** Tells this job from the others in its worker module. */
  readonly name: string;
  /** Called once on each thread that takes part, so scratch arrays belong here. */
  start(setup: Setup): Runner<Task, Result> | Promise<Runner<Task, Result>>;
}

export type Runner<Task, Result> = (task: Task) => Result | Promise<Result>;

export type Request =
  | { readonly type: "setup"; readonly job: string; readonly setup: unknown; readonly cells?: Float32Array }
  | { readonly type: "task"; readonly task: unknown; readonly cell?: number };

export type Reply =
  | { readonly type: "ready" }
  | { readonly type: "result"; readonly result: unknown }
  | { readonly type: "error"; readonly reason: string; readonly details: ErrorDetails };

interface WorkerScope {
  onmessage: ((event: MessageEvent<Request>) => void) | null;
  postMessage(reply: Reply): void;
  close(): void;
}

/** Anything that a task threw, as the project's error. */
export function asTaskError(thrown: unknown): GraphloupeError {
  if (thrown instanceof GraphloupeError) return thrown;
  const cause = thrown instanceof Error ? thrown.message : String(thrown);
  return new GraphloupeError(`A worker failed: ${cause}`, { kind: "system" });
}

/** Makes the calling worker module answer a pool. */
export function serveJobs(jobs: readonly Job<never, never, unknown>[]): void {
  const scope = globalThis as unknown as WorkerScope;
  let start: () => Runner<never, unknown> | Promise<Runner<never, unknown>>;
  let run: ((task: never) => unknown) | undefined;
  let cells: Float32Array | undefined;
  // A worker that closes itself sends no event, and the pool would wait for ever.
  scope.close = (): never => {
    throw new Error("it tried to stop its thread");
  };
  async function answer(request: Request): Promise<void> {
    if (request.type === "setup") {
      start = () => jobs.find(({ name }) => name === request.job)!.start(request.setup as never);
      run = undefined;
      cells = request.cells;
      return;
    }
    try {
      const runTask = async (): Promise<unknown> => (run ??= await start())(request.task as never);
      scope.postMessage({
        type: "result",
        result: await (cells ? runInCell(cells, request.cell!, runTask) : runTask()),
      });
    } catch (thrown) {
      const { reason, kind, file, line } = asTaskError(thrown);
      scope.postMessage({ type: "error", reason, details: { kind, file, line } });
    }
  }
  let answered = Promise.resolve();
  scope.onmessage = ({ data }): void => void (answered = answered.then(() => answer(data)));
  scope.postMessage({ type: "ready" });
}
