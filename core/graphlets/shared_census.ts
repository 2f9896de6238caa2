// A census that the device and the CPU's threads take from one queue.
import type { GpuDevice } from "../../kernels/gpu/device.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { type DeviceWorker, shareTasks } from "../../kernels/gpu/sharing.ts";
import { DeviceShare } from "../../kernels/graphlets/gpu/share.ts";
import type { CountSetup } from "../../kernels/graphlets/host/setup.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import { censusTasks, COUNTING, type VertexRange } from "./census_tasks.ts";
import { censusJob, type CensusResult } from "./jobs.ts";
import { graphletsPool } from "./pool.ts";

/** The device keeps what it has counted, and answers a task with the task itself. */
type Outcome = CensusResult | VertexRange;

export async function shareCensus(setup: CountSetup, threads: number, gpu: GpuSession): Promise<CensusResult[]> {
  const { tasks: source, maxThreads } = censusTasks(setup);
  const tasks = [...source];
  const share = new DeviceShare(setup);
  const pool = graphletsPool(threads);

  async function open(device: GpuDevice): Promise<DeviceWorker<VertexRange, Outcome>> {
    await share.open(device, verticesOf(tasks.slice(0, 1)));
    return {
      mostWeight: Infinity,
      async run(batch): Promise<readonly Outcome[]> {
        await share.countAt(verticesOf(batch));
        return batch;
      },
    };
  }

  try {
    const outcomes = await Array.fromAsync(
      shareTasks<VertexRange, Outcome>(tasks, {
        gpu,
        open,
        // Workers do all the counting, or each message to the device would wait for a task of this thread's.
        onCpu: (given) => pool.map(censusJob, setup, given, { maxThreads, longTasks: true }),
        weightOf: () => 1,
        window: tasks.length + 1,
        repeatable: false,
      }),
      (outcome, index) => {
        reportProgress(COUNTING, index + 1, tasks.length);
        return outcome;
      },
    );
    const [results, onDevice] = [
      outcomes.filter((each) => "spills" in each),
      outcomes.filter((each) => "step" in each),
    ];
    // The queue may have ended before it could judge.
    if (gpu.device?.isSoftware && onDevice.length < results.length) gpu.retire();
    if (onDevice.length === 0) return results;
    const collected = await gpu.attempt(() => share.collect(verticesOf(onDevice)));
    if (collected) return [...results, collected];
    // Each thread needs a new tally, and the first ones are still held.
    const again = pool.map(censusJob, setup, onDevice, { maxThreads: Math.ceil(maxThreads / 2) });
    return [...results, ...await Array.fromAsync(again)];
  } finally {
    share.close();
    pool.close();
  }
}

function verticesOf(ranges: readonly VertexRange[]): Int32Array {
  const vertices: number[] = [];
  for (const { first, end, step } of ranges) for (let v = first; v < end; v += step) vertices.push(v);
  return Int32Array.from(vertices);
}
