// Censuses from the device and the CPU's threads at once.
import type { GpuDevice } from "../../kernels/gpu/device.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { shareTasks } from "../../kernels/gpu/sharing.ts";
import { DeviceCensus, reasonForNoShader } from "../../kernels/motifs/gpu/census.ts";
import type { Census, PairKinds, Part } from "../../kernels/motifs/kind_graph.ts";
import type { RankedGraph } from "../../kernels/motifs/walk.ts";

/** In tasks. The device takes up to a third of them at once. */
export const WINDOW = 384;

/** The latest of each device, so that random networks find their classes named already. */
const kept = new WeakMap<GpuDevice, { kinds: PairKinds; size: number; census: DeviceCensus }>();

export function censusOn(device: GpuDevice, kinds: PairKinds, size: number): DeviceCensus {
  const last = kept.get(device);
  if (last?.kinds === kinds && last.size === size) return last.census;
  kept.set(device, { kinds, size, census: new DeviceCensus(device, kinds, size) });
  return kept.get(device)!.census;
}

/** Whether the device can count these. If not, the session says why, or fails. */
export function hasShader(gpu: GpuSession, kinds: PairKinds, size: number): boolean {
  const reason = reasonForNoShader(kinds, size);
  if (reason) gpu.giveUp(reason);
  return !reason;
}

/** Censuses that add up to that of all the parts, one for each. */
export async function* shareParts(
  gpu: GpuSession,
  graph: RankedGraph,
  size: number,
  parts: Iterable<Part>,
  onCpu: (parts: AsyncIterable<Part>) => AsyncIterable<Census>,
): AsyncGenerator<Census> {
  let close: (() => void) | undefined;
  yield* shareTasks(parts, {
    gpu,
    onCpu,
    async open(device) {
      const opened = await censusOn(device, graph.pairKinds, size).open(graph);
      close = opened.close;
      return {
        mostWeight: Infinity,
        run: async (batch) => [await opened.count(batch), ...batch.slice(1).map(() => new Map())],
      };
    },
    weightOf: () => 1,
    window: WINDOW,
    // A batch's first part stands for them all.
    repeatable: false,
  });
  if (gpu.isInUse) close?.();
}
