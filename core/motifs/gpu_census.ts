// Censuses from the device and the CPU's threads at once.
import { Random } from "../../kernels/base/random.ts";
import type { GpuDevice } from "../../kernels/gpu/device.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { shareTasks } from "../../kernels/gpu/sharing.ts";
import { DeviceCensus, reasonForNoShader } from "../../kernels/motifs/gpu/census.ts";
import { type Census, type PairKinds, type Part, WHOLE } from "../../kernels/motifs/kind_graph.ts";
import { rankByDegree, type RankedGraph } from "../../kernels/motifs/walk.ts";
import { Shuffler } from "../../kernels/swaps/null_model.ts";
import type { RandomCensus, RandomSetup } from "./random_job.ts";

/** In tasks. The device takes up to a third of them at once. */
const WINDOW = 384;

type Networks = readonly [first: number, end: number];

/** The latest of each device, so that random networks find their classes named already. */
const kept = new WeakMap<GpuDevice, { kinds: PairKinds; size: number; census: DeviceCensus }>();

function censusOn(device: GpuDevice, kinds: PairKinds, size: number): DeviceCensus {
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

/** What `randomJob` gives for each task. */
export function shareNetworks(
  gpu: GpuSession,
  { model, size, seed }: RandomSetup,
  tasks: Iterable<Networks>,
  onCpu: (tasks: AsyncIterable<Networks>) => AsyncIterable<RandomCensus[]>,
): AsyncGenerator<RandomCensus[]> {
  return shareTasks(tasks, {
    gpu,
    onCpu,
    open(device) {
      const [shuffler, counter] = [new Shuffler(model), censusOn(device, model.graph.pairKinds, size)];
      async function countNetworks([first, end]: Networks): Promise<RandomCensus[]> {
        const censuses: RandomCensus[] = [];
        for (let network = first; network < end; network++) {
          const { graph, swapsPerEdge } = shuffler.draw(new Random(seed, "motifs", network));
          const opened = await counter.open(rankByDegree(graph, (length) => new Int32Array(length)));
          censuses.push({ census: await opened.count([WHOLE]), swapsPerEdge });
          opened.close();
        }
        return censuses;
      }
      return Promise.resolve({ mostWeight: 1, run: (batch) => Promise.all(batch.map(countNetworks)) });
    },
    weightOf: ([first, end]) => end - first,
    window: WINDOW,
    repeatable: true,
  });
}
