import type { GpuSession } from "../../kernels/gpu/session.ts";
import type { JobFile } from "./job_file.ts";

export interface TaskOptions {
  readonly threads?: number;
  readonly gpu?: GpuSession;
}

/** A task's result. Each chunk holds until the next is asked for. */
export type TaskRunner<Settings, Task> = (
  job: JobFile<Settings, Task>,
  task: Task,
  options: TaskOptions,
) => AsyncIterable<Uint8Array>;
