// vcp_generate on a cluster. A task is a block of pairs.
import { readCsrGraph } from "../../core/formats/read.ts";
import { writeCsrGraph } from "../../core/formats/write.ts";
import type { CsrGraph } from "../../core/graph/csr_graph.ts";
import type { Encoding } from "../../core/vcp/encode.ts";
import { generateProfiles } from "../../core/vcp/generate.ts";
import { planProfiles } from "../../core/vcp/plan.ts";
import { vcpPool } from "../../core/vcp/pool.ts";
import type { VcpShape } from "../../kernels/vcp/shape.ts";
import type { Cluster } from "./cluster.ts";
import { bytesOf, type TaskRunner } from "./job_file.ts";
import type { TaskFolder } from "./task_folder.ts";

interface Settings {
  readonly shape: VcpShape;
  readonly encoding: Encoding;
}

interface Task {
  readonly label: string;
  readonly first: number;
  readonly end: number;
}

const PAIR_BYTES = 8;

/** All the vectors, once every task has finished; nothing if they are not for this process to write. */
export async function profilesOnCluster(
  cluster: Cluster,
  graph: CsrGraph,
  blocks: AsyncIterable<Int32Array>,
  settings: Settings,
): Promise<{ folder: TaskFolder; pairCount: number; chunks: Iterable<Uint8Array> } | undefined> {
  let pairCount = 0;
  await cluster.job.addPart("graph", writeCsrGraph(graph, { format: "vcp" }));
  await cluster.job.addPart(
    "pairs",
    (async function* (): AsyncGenerator<Uint8Array> {
      for await (const block of blocks) {
        pairCount += block.length / 2;
        yield bytesOf(block);
      }
    })(),
  );
  const tasks: Task[] = [];
  for (let first = 0, size = cluster.itemsPerTask(pairCount); first < pairCount; first += size) {
    const end = Math.min(pairCount, first + size);
    tasks.push({ label: `pairs ${first + 1} to ${end}`, first, end });
  }
  const folder = await cluster.run({ settings, tasks });
  cluster.check();
  return folder && { folder, pairCount, chunks: tasks.keys().flatMap((i) => folder.chunksOf(i + 1)) };
}

export const runTask: TaskRunner<Settings, Task> = async function* (job, { first, end }, { threads, gpu }) {
  const { shape, encoding } = job.header.settings;
  const graph = await readCsrGraph(job.chunks("graph"), {
    format: "vcp",
    directed: shape.directed,
    relations: shape.r,
  });
  const blocks = job.chunks("pairs", PAIR_BYTES * first, PAIR_BYTES * end).map((bytes) =>
    new Int32Array(bytes.buffer, 0, bytes.length / 4)
  );
  const index = planProfiles(graph, shape, encoding, { isGpuRequired: gpu?.isRequired, isCpuAlone: !gpu });
  for await (const { bytes } of generateProfiles(index, encoding, blocks, vcpPool(threads), { gpu })) {
    yield bytes;
  }
};
