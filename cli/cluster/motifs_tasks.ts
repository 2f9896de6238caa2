// motifs on a cluster. The random networks of all its graphs are numbered in one run, and a task is a range of them.
import type { Subject } from "../../core/motifs/findings.ts";
import type { RandomCensus } from "../../core/motifs/random_job.ts";
import { randomCensuses, sidesToKeep } from "../../core/motifs/random_networks.ts";
import { counted } from "../../core/text/wording.ts";
import { sharedInt32, toSharedInt32 } from "../../kernels/base/arrays.ts";
import type { KindGraph } from "../../kernels/motifs/kind_graph.ts";
import { nullModelOf } from "../../kernels/swaps/null_model.ts";
import { writeOutput } from "../io/output.ts";
import { printNote } from "../io/terminal.ts";
import type { Cluster } from "./cluster.ts";
import { bytesOf, JobWriter, type TaskRunner } from "./job_file.ts";
import { rangeOfShard, type Shard } from "./shard.ts";
import { sealed, TaskFolder } from "./task_folder.ts";

const ARRAYS = ["offsets", "targets", "kinds"] as const;

interface Numbers {
  readonly size: number;
  /** For each graph. */
  readonly random: number;
  readonly seed: number;
}

interface RandomWork extends Numbers {
  readonly graphs: readonly { readonly graph: KindGraph; readonly hasSides: boolean }[];
  readonly threads?: number;
}

interface Settings extends Numbers {
  readonly graphs: readonly {
    readonly hasSides: boolean;
    readonly directed: boolean;
    readonly labels: readonly string[];
    readonly reversed: number[];
    readonly ranks: number[];
  }[];
}

interface Task {
  readonly label: string;
  readonly first: number;
  readonly end: number;
}

/** Networks that were counted elsewhere. */
export interface Gathered {
  /** To be removed once the outputs are written. */
  readonly folder: TaskFolder;
  /** Those of the first graph, then at the next call those of the second, and so on. */
  nextGraph(): AsyncIterable<RandomCensus>;
}

/** With neither a cluster nor a shard, it gathers shards. Nothing if the result is for another process to assemble. */
export async function spreadNetworks(
  subjects: readonly Subject[],
  request: Omit<RandomWork, "graphs">,
  cluster: Cluster | undefined,
  shard: Shard | undefined,
): Promise<Gathered | undefined> {
  const graphs = subjects.map(({ counted, graph }) => ({ graph: counted, hasSides: graph.hasSides ?? false }));
  const work = { ...request, graphs };
  if (shard) return void await runShard(shard, work);
  return await (cluster ? gatherFromCluster(cluster, work) : gatherFromShards(work));
}

async function gatherFromCluster(cluster: Cluster, work: RandomWork): Promise<Gathered | undefined> {
  const total = work.graphs.length * work.random;
  const step = cluster.itemsPerTask(total, 1);
  const tasks = Array.from({ length: Math.ceil(total / step) }, (_, i): Task => {
    const [first, end] = [i * step, Math.min(total, (i + 1) * step)];
    return { label: `networks ${first + 1} to ${end}`, first, end };
  });
  const folder = await cluster.run({ settings: await addGraphs(cluster.job, work), tasks });
  cluster.check();
  async function* networks(): AsyncGenerator<RandomCensus> {
    for (let task = 1; task <= tasks.length; task++) yield* decoded(folder!.read(task));
  }
  return folder && gathered(folder, networks(), work);
}

/** A shard's result is filed under its first network, so shards of any sizes fit together. */
async function runShard(shard: Shard, work: RandomWork): Promise<void> {
  const [first, end] = rangeOfShard(shard, work.graphs.length * work.random);
  const folder = await folderOfShards(work);
  if (first < end) {
    folder.prepare([]);
    await writeOutput(folder.pathOf(first + 1), sealed(folder.jobId, first + 1, encoded(censusesOf(work, first, end))));
  }
  printNote(
    `Kept ${counted(end - first, "random network")} in ${folder.path}. ` +
      "When every shard is done, run the same command with --resume in place of --shard",
  );
}

/** Takes what shards have finished, and draws the rest. */
async function gatherFromShards(work: RandomWork): Promise<Gathered> {
  const total = work.graphs.length * work.random;
  const folder = await folderOfShards(work);
  const pieces: { first: number; end: number; isKept: boolean }[] = [];
  for (let first = 0; first < total; first = pieces.at(-1)!.end) {
    const isKept = folder.isFinished(first + 1);
    let end = first + (isKept ? linesOf(folder.read(first + 1)).length : 1);
    while (!isKept && end < total && !folder.isFinished(end + 1)) end++;
    pieces.push({ first, end, isKept });
  }
  const kept = pieces.reduce((sum, { first, end, isKept }) => isKept ? sum + end - first : sum, 0);
  printNote(`Kept ${counted(kept, "finished network")} of ${total}`);
  async function* networks(): AsyncGenerator<RandomCensus> {
    for (const { first, end, isKept } of pieces) {
      yield* isKept ? decoded(folder.read(first + 1)) : censusesOf(work, first, end);
    }
  }
  return gathered(folder, networks(), work);
}

export const runTask: TaskRunner<Settings, Task> = (job, { first, end }, { threads }) => {
  const { settings } = job.header;
  const graphs = settings.graphs.map(({ hasSides, directed, labels, reversed, ranks }, g) => {
    const [offsets, targets, kinds] = ARRAYS.map((name) => job.fill(name + g, sharedInt32(job.sizeOf(name + g) / 4)));
    const pairKinds = { directed, labels, reversed: toSharedInt32(reversed), ranks: toSharedInt32(ranks) };
    return { graph: { offsets, targets, kinds, pairKinds }, hasSides };
  });
  return encoded(censusesOf({ ...settings, graphs, threads }, first, end));
};

async function addGraphs(job: JobWriter, { graphs, size, random, seed }: RandomWork): Promise<Settings> {
  for (const [g, { graph }] of graphs.entries()) {
    for (const name of ARRAYS) await job.addPart(name + g, [bytesOf(graph[name])]);
  }
  const described = graphs.map(({ graph: { pairKinds: { directed, labels, reversed, ranks } }, hasSides }) => (
    { hasSides, directed, labels, reversed: [...reversed], ranks: [...ranks] }
  ));
  return { size, random, seed, graphs: described };
}

/** Its name is a hash of all that decides the networks, so another job's shards are never taken. */
async function folderOfShards(work: RandomWork): Promise<TaskFolder> {
  const job = new JobWriter(true);
  return new TaskFolder(job.addHeader("motifs", await addGraphs(job, work), []));
}

async function* censusesOf(work: RandomWork, first: number, end: number): AsyncGenerator<RandomCensus> {
  const { graphs, size, random, seed, threads } = work;
  for (const [g, { graph, hasSides }] of graphs.entries()) {
    const range = [Math.max(0, first - g * random), Math.min(random, end - g * random)] as const;
    if (range[0] >= range[1]) continue;
    yield* randomCensuses({ model: nullModelOf(graph, sidesToKeep(graph, hasSides)), size, seed }, range, threads);
  }
}

function gathered(folder: TaskFolder, networks: AsyncGenerator<RandomCensus>, work: RandomWork): Gathered {
  let graphsLeft = work.graphs.length;
  return {
    folder,
    async *nextGraph(): AsyncGenerator<RandomCensus> {
      for (let taken = 0; taken < work.random; taken++) yield (await networks.next()).value;
      // Only so does a pool that drew the last of them close.
      if (--graphsLeft === 0) await networks.return(undefined);
    },
  };
}

/** A line for each network: its swaps an edge, and then KEY=COUNT for each class. */
async function* encoded(networks: AsyncIterable<RandomCensus>): AsyncGenerator<Uint8Array> {
  for await (const { swapsPerEdge, census } of networks) {
    yield new TextEncoder().encode(`${[swapsPerEdge, ...[...census].map((entry) => entry.join("="))].join(" ")}\n`);
  }
}

function* decoded(result: Uint8Array): Generator<RandomCensus> {
  for (const line of linesOf(result)) {
    const [swaps, ...entries] = line.split(" ");
    const pairs = entries.map((entry) => entry.split("="));
    yield { swapsPerEdge: Number(swaps), census: new Map(pairs.map(([key, count]) => [key, BigInt(count)])) };
  }
}

function linesOf(result: Uint8Array): string[] {
  return new TextDecoder().decode(result).split("\n").slice(0, -1);
}
