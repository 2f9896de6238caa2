// Jobs for the pool's tests. As a worker module, it serves them.
import { GraphloupeError } from "../kernels/base/error.ts";
import { serveJobs } from "../kernels/threads/job.ts";
import { reportProgress } from "../kernels/threads/progress.ts";

const isWorker = "WorkerGlobalScope" in globalThis;

export const testJob = {
  name: "test",
  start: (shared: Int32Array) => (task: { id: number; sleep?: number; fault?: string }) => {
    if (task.sleep) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, task.sleep);
    if (task.fault === "input") throw new GraphloupeError("bad task", { file: "f", line: 3 });
    if (task.fault === "bug") throw new TypeError("a bug");
    if (task.fault === "close") self.close();
    if (task.fault === "crash") queueMicrotask(() => [].reduce(() => 0 as never));
    if (task.fault === "unsendable") return { id: task.id, isWorker, fault: () => {} };
    Atomics.add(shared, 0, task.id);
    return { id: task.id, isWorker };
  },
};

/** Says that it is half done, and then waits for `gate[0]` to be set. */
export const halfwayJob = {
  name: "halfway",
  start: (gate: Int32Array) => () => {
    reportProgress("inner", 1, 2);
    Atomics.wait(gate, 0, 0, 20_000);
    return isWorker;
  },
};

if (isWorker) serveJobs([testJob, halfwayJob]);
