// The orbits of many graphs. Threads take whole graphs, unless one is so large that they would wait for it.

import type {} from "./collections_worker.ts";
import { edgeOrbitCountOf } from "../../kernels/graphlets/edges/edge_orbits.ts";
import { orbitCountOf } from "../../kernels/graphlets/graphlets.ts";
import type { Job } from "../../kernels/threads/job.ts";
import { numberedTasks } from "../../kernels/threads/numbered_tasks.ts";
import { Pool } from "../../kernels/threads/pool.ts";
import { threadCount } from "../../kernels/threads/thread_count.ts";
import { workerModule } from "../../kernels/threads/worker_module.ts";
import { fieldsOfNames } from "../formats/tables/name_text.ts";
import { edgeCountOf, vertexCountOf } from "../graph/csr_graph.ts";
import { Names } from "../graph/names.ts";
import { type CountOptions, isForDevice, type OrbitTable } from "../graphlets/count.ts";
import type { RowLayout } from "../graphlets/encode.ts";
import { headerOf, type Layout } from "../graphlets/orbit_file.ts";
import { SPACE, TAB } from "../text/byte_sink.ts";
import { type Batch, batchOf, cutIntoBatches, splitTable, weightOf } from "./batches.ts";
import { type LabelledBatch, tableJob, textJob } from "./jobs.ts";
import type { NamedGraph } from "./named_graph.ts";

/** Arcs and vertices, below which a graph is counted before a second thread could help. */
const SHARED_GRAPH_SIZE = 1 << 17;

export interface CollectionCountOptions extends CountOptions {
  /** Count the orbits of edges, not of vertices. */
  readonly ofEdges?: boolean;
}

export async function orbitTablesOf(
  graphs: readonly NamedGraph[],
  options: CollectionCountOptions,
): Promise<OrbitTable[]> {
  const results = mapBatches(graphs, tableJob, {}, (batch) => batch, options);
  return (await Array.fromAsync(results)).flatMap(({ table, starts }) => splitTable(table, starts));
}

/** A row for each vertex or edge after a column for its graph, or else a row of sums for each graph. */
export async function* collectionOrbitFile(
  graphs: readonly NamedGraph[],
  form: Layout,
  perGraph: boolean,
  options: CollectionCountOptions,
): AsyncGenerator<Uint8Array> {
  const { size, ofEdges } = options;
  const orbitCount = (ofEdges ? edgeOrbitCountOf : orbitCountOf)(size);
  const rowCount = perGraph
    ? graphs.length
    : graphs.reduce((sum, { graph }) => sum + (ofEdges ? edgeCountOf : vertexCountOf)(graph), 0);
  const headings = ["graph", ...perGraph ? [] : ofEdges ? ["source", "target"] : ["vertex"]];
  yield headerOf(form, headings, rowCount, orbitCount + (form === "npy" && !perGraph ? 1 : 0));

  const isTsv = form === "tsv";
  const isNamed = isTsv || form === "ndump2";
  const layout: RowLayout = form === "npy" ? "int64" : { separator: isTsv ? TAB : SPACE, named: isNamed };
  const hasGraphs = isNamed || (form === "orca" && !perGraph);
  const graphNames = hasGraphs ? fieldsOfNames({ names: new Names(graphs.map(({ name }) => name)) }, isTsv) : undefined;
  const spares: ArrayBufferLike[] = [];
  const labelled = (batch: Batch, members: readonly NamedGraph[]): LabelledBatch => ({
    ...batch,
    spare: spares.pop(),
    labels: isNamed && !perGraph
      ? members.map(({ graph, firstNumber }) => fieldsOfNames(graph, isTsv) ?? firstNumber ?? 0)
      : undefined,
  });
  for await (const bytes of mapBatches(graphs, textJob, { layout, graphNames, perGraph }, labelled, options)) {
    yield bytes;
    spares.push(bytes.buffer);
  }
}

async function* mapBatches<Setup, Task, Result>(
  graphs: readonly NamedGraph[],
  job: Job<NoInfer<Setup> & CountOptions, Task, Result>,
  setup: Setup,
  taskOf: (batch: Batch, members: readonly NamedGraph[]) => Task,
  { size, threads, gpu: session, ofEdges = false }: CollectionCountOptions,
): AsyncGenerator<Result> {
  const cuts = cutIntoBatches(graphs);
  const { tasks, progress } = numberedTasks(cuts.length - 1, (i) => {
    const members = graphs.slice(cuts[i], cuts[i + 1]);
    return taskOf(batchOf(members, cuts[i], ofEdges), members);
  }, (i) => graphs.slice(cuts[i], cuts[i + 1]).reduce((sum, graph) => sum + weightOf(graph), 0));
  const gpu = session && !ofEdges && graphs.some(({ graph }) => isForDevice(session, graph, size))
    ? session
    : undefined;
  // So that the adapter is named all the same.
  const opened = gpu || ofEdges ? undefined : session?.attempt(() => Promise.resolve());
  // A device cannot go to a worker either.
  const oneByOne = gpu !== undefined || hasLargeGraph(graphs, threadCount(threads));
  const pool = new Pool(workerModule("collections", import.meta.url), oneByOne ? 1 : threads);
  try {
    const whole = { ...setup, size, threads: oneByOne ? threads : 1, gpu };
    yield* pool.map(job, whole, tasks, { progress, label: "counting graphlets" });
    await opened;
  } finally {
    pool.close();
  }
}

function hasLargeGraph(graphs: readonly NamedGraph[], threads: number): boolean {
  const weights = graphs.map(weightOf);
  const fairShare = weights.reduce((sum, weight) => sum + weight, 0) / (2 * threads);
  return weights.some((weight) => weight > Math.max(SHARED_GRAPH_SIZE, fairShare));
}
