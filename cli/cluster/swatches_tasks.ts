// swatches on a cluster. A task is a range of the roots of one network, and often all of them.
import { ClassTable } from "../../core/swatches/class_table.ts";
import { classifyRoots } from "../../core/swatches/classify.ts";
import { swatchesPool } from "../../core/swatches/pool.ts";
import type { SwatchSettings } from "../../core/swatches/settings.ts";
import { sharedInt32 } from "../../kernels/base/arrays.ts";
import { type Classify, type GatherRequest, surveyRoots } from "../swatches/gather.ts";
import type { Cluster } from "./cluster.ts";
import { bytesOf, type TaskRunner } from "./job_file.ts";
import type { TaskFolder } from "./task_folder.ts";

interface Task {
  readonly label: string;
  readonly network: number;
  readonly isBipartite: boolean;
  readonly first: number;
  readonly end: number;
}

/** Once every task has finished, a stand-in for classifying that reads their results; nothing if that is for another process. */
export async function classifyOnCluster(
  cluster: Cluster,
  request: GatherRequest,
): Promise<{ folder: TaskFolder; classify: Classify } | undefined> {
  const networks: { label: string; isBipartite: boolean; rootCount: number }[] = [];
  const settings = await surveyRoots(request, async ({ offsets, targets, colours, isBipartite }, roots, label) => {
    for (const [name, array] of Object.entries({ offsets, targets, colours: colours ?? new Int32Array(0), roots })) {
      await cluster.job.addPart(`${name}${networks.length}`, [bytesOf(array)]);
    }
    networks.push({ label, isBipartite, rootCount: roots.length });
  });
  const size = cluster.itemsPerTask(networks.reduce((sum, { rootCount }) => sum + rootCount, 0));
  const tasks = networks.flatMap(({ label, isBipartite, rootCount }, network) =>
    Array.from({ length: Math.ceil(rootCount / size) }, (_, i): Task => {
      const [first, end] = [i * size, Math.min(rootCount, (i + 1) * size)];
      return { label: `${label}, roots ${first + 1} to ${end}`, network, isBipartite, first, end };
    })
  );
  const folder = await cluster.run({ settings, tasks });
  cluster.check();
  if (!folder) return undefined;

  let next = 0;
  const classify: Classify = (_bonds, roots, table) => {
    const classes = new Int32Array(roots.length);
    for (let done = 0; done < roots.length; next++) {
      const result = folder.read(next + 1);
      const words = new Int32Array(result.buffer, 0, result.length >> 2);
      const [rootCount, classCount] = words;
      const offsets = words.subarray(2 + rootCount, 3 + rootCount + classCount);
      const numbers = table.absorb({ offsets, bytes: result.subarray(4 * (3 + rootCount + classCount)) });
      for (let i = 0; i < rootCount; i++) classes[done++] = numbers[words[2 + i]];
    }
    return Promise.resolve({ roots, classes });
  };
  return { folder, classify };
}

/** The numbers of roots and of classes, each root's class, and then the table of classes. */
export const runTask: TaskRunner<SwatchSettings, Task> = async function* (
  job,
  { network, isBipartite, first, end },
  { threads },
) {
  const [offsets, targets, colours, roots] = ["offsets", "targets", "colours", "roots"]
    .map((name) => job.fill(`${name}${network}`, sharedInt32(job.sizeOf(`${name}${network}`) / 4)));
  const graph = { offsets, targets, colours: colours.length > 0 ? colours : undefined, isBipartite };
  const table = new ClassTable();
  const classes = await classifyRoots(
    graph,
    roots.subarray(first, end),
    job.header.settings,
    table,
    swatchesPool(threads),
  );
  yield* [Int32Array.of(classes.length, table.count), classes, table.contents().offsets, table.contents().bytes].map(
    bytesOf,
  );
};
