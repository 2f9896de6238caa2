// Random networks, counted by the device and the CPU's threads at once.
import { Random } from "../../kernels/base/random.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { shareTasks } from "../../kernels/gpu/sharing.ts";
import { WHOLE } from "../../kernels/motifs/kind_graph.ts";
import { rankByDegree } from "../../kernels/motifs/walk.ts";
import { Shuffler } from "../../kernels/swaps/null_model.ts";
import { censusOn, WINDOW } from "./gpu_census.ts";
import type { RandomCensus, RandomSetup } from "./random_job.ts";

type Networks = readonly [first: number, end: number];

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
