// vcp_generate on a cluster. A task is a block of pairs.
import { readCsrGraph } from "../../core/formats/read.ts";
import { writeCsrGraph } from "../../core/formats/write.ts";
import type { CsrGraph } from "../../core/graph/csr_graph.ts";
import type { Encoding } from "../../core/vcp/encode.ts";
import { generateProfiles } from "../../core/vcp/generate.ts";
import { planProfiles } from "../../core/vcp/plan.ts";
import { vcpPool } from "../../core/vcp/pool.ts";
import type { PairNames } from "../../core/vcp/table.ts";
import { sharedInt32, sharedUint8 } from "../../kernels/base/arrays.ts";
import type { VcpShape } from "../../kernels/vcp/shape.ts";
import type { Cluster } from "./cluster.ts";
import { bytesOf, type JobFile, type TaskRunner } from "./job_file.ts";
import type { TaskFolder } from "./task_folder.ts";

interface Settings {
  readonly shape: VcpShape;
  readonly encoding: Encoding;
  readonly isTable?: boolean;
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
  settings: Omit<Settings, "isTable">,
  naming?: PairNames,
): Promise<{ folder: TaskFolder; pairCount: number; chunks: Iterable<Uint8Array> } | undefined> {
  let pairCount = 0;
  await cluster.job.addPart("graph", writeCsrGraph(graph, { format: "vcp" }));
  if (naming?.names) {
    await cluster.job.addPart("names", [naming.names.bytes]);
    await cluster.job.addPart("name offsets", [bytesOf(naming.names.offsets)]);
  }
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
  const folder = await cluster.run({ settings: naming ? { ...settings, isTable: true } : settings, tasks });
  cluster.check();
  return folder && { folder, pairCount, chunks: tasks.keys().flatMap((i) => folder.chunksOf(i + 1)) };
}

function namingIn(job: JobFile<Settings, Task>): PairNames | undefined {
  if (!job.header.parts.names) return job.header.settings.isTable ? {} : undefined;
  const bytes = job.fill("names", sharedUint8(job.sizeOf("names")));
  return { names: { bytes, offsets: job.fill("name offsets", sharedInt32(job.sizeOf("name offsets") / 4)) } };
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
  const options = { gpu, naming: namingIn(job) };
  for await (const { bytes } of generateProfiles(index, encoding, blocks, vcpPool(threads), options)) {
    yield bytes;
  }
};
