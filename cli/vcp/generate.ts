// From vcp_generate's files to its output, on this machine or on a cluster.
import { fieldsOfNames } from "../../core/formats/tables/name_text.ts";
import { readPairs } from "../../core/formats/tables/pairs.ts";
import type { CsrGraph } from "../../core/graph/csr_graph.ts";
import { ByteSink } from "../../core/text/byte_sink.ts";
import { inFile } from "../../core/text/in_file.ts";
import { npyHeader } from "../../core/text/npy.ts";
import type { Encoding } from "../../core/vcp/encode.ts";
import { generateProfiles } from "../../core/vcp/generate.ts";
import { planProfiles } from "../../core/vcp/plan.ts";
import { vcpPool } from "../../core/vcp/pool.ts";
import { pairLines, type PairNames, tableHeader } from "../../core/vcp/table.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import type { ProfileIndex } from "../../kernels/vcp/profile_index.ts";
import type { VcpShape } from "../../kernels/vcp/shape.ts";
import type { Cluster } from "../cluster/cluster.ts";
import { rangeOfShard, type Shard } from "../cluster/shard.ts";
import type { Arguments } from "../framework/arguments.ts";
import { gpuFrom } from "../io/gpu.ts";
import { loadGraphForPairs } from "../io/graph_file.ts";
import { type Input, openInput } from "../io/input.ts";
import { type Content, writeTogether } from "../io/output.ts";
import { sizeOf } from "../io/spare_thread.ts";
import { printNote, printWarning } from "../io/terminal.ts";
import { writeProfiles } from "./write_profiles.ts";

/** From n = 4, a list of this size takes longer to count than a worker takes to start, on any graph. */
const MANY_PAIRS_BYTES = 1 << 23;

export interface ProfileRequest {
  readonly shape: VcpShape;
  readonly encoding: Encoding;
  readonly isTable: boolean;
  readonly graphPath: string;
  readonly pairsPath: string;
  readonly outputPath: string;
  readonly labelsPath?: string;
}

interface Prepared {
  readonly graph: CsrGraph;
  readonly index: ProfileIndex;
  readonly npyColumns?: number;
  /** For a table, or for labels. */
  readonly naming: PairNames;
  /** Of the same. It is made as it is read. */
  readonly header: Iterable<Uint8Array>;
  pairsIn(input: Input, onNote?: (note: string) => void): AsyncIterable<Int32Array>;
}

export async function generateHere(request: ProfileRequest, args: Arguments, shard?: Shard): Promise<void> {
  const gpu = gpuFrom(args);
  // The pool tells progress more finely than the reading does, where it sees all the pairs.
  const pairs = openInput(request.pairsPath, { isReported: gpu !== undefined || shard !== undefined });
  const isLong = request.shape.n >= 4 && sizeOf(request.pairsPath) >= MANY_PAIRS_BYTES * (shard?.count ?? 1);
  // Its worker gets ready while the graph loads.
  const earlyPool = isLong && !gpu ? vcpPool(args.threads) : undefined;
  earlyPool?.startWorker();
  const { index, npyColumns, naming, header, pairsIn } = await prepare(request, args, gpu);
  const pool = earlyPool ?? vcpPool(args.threads);
  const all = pairsIn(pairs);
  const blocks = shard ? pairsOfShard(shard, all, pairsIn(openInput(request.pairsPath, { isReported: false }))) : all;
  const fractionRead = shard ? undefined : pairs.fractionRead;
  const { encoding, isTable, labelsPath } = request;
  const batches = generateProfiles(index, encoding, blocks, pool, {
    fractionRead,
    gpu,
    naming: isTable ? naming : undefined,
  });
  await writeProfiles(batches, request.outputPath, {
    isLengthKnown: pairs.fractionRead !== undefined,
    npyColumns,
    // Shards of text are joined end to end.
    header: isTable && (shard?.number ?? 1) === 1 ? header : [],
    labels: labelsPath === undefined ? undefined : { path: labelsPath, header, naming },
  });
}

export async function generateOnCluster(request: ProfileRequest, args: Arguments, cluster: Cluster): Promise<void> {
  const { shape, encoding, isTable, outputPath, labelsPath } = request;
  const pairs = openInput(request.pairsPath);
  const { graph, npyColumns, naming, header, pairsIn } = await prepare(request, args);
  const { profilesOnCluster } = await import("../cluster/vcp_tasks.ts");
  const finished = await profilesOnCluster(
    cluster,
    graph,
    pairsIn(pairs),
    { shape, encoding },
    isTable ? naming : undefined,
  );
  if (!finished) return await cluster.handOver();
  const start = npyColumns ? [npyHeader(finished.pairCount, npyColumns)] : isTable ? header : [];
  const contents: [string, Content][] = [[outputPath, [start, finished.chunks].values().flatMap((chunks) => chunks)]];
  async function* labels(): AsyncGenerator<Uint8Array> {
    yield* header;
    const sink = new ByteSink();
    for await (const block of pairsIn(openInput(request.pairsPath), () => {})) yield pairLines(sink, naming, block);
  }
  if (labelsPath !== undefined) contents.push([labelsPath, labels()]);
  await writeTogether(contents);
  finished.folder.remove();
}

async function prepare(
  { shape, encoding, isTable, graphPath, labelsPath }: ProfileRequest,
  args: Arguments,
  gpu?: GpuSession,
): Promise<Prepared> {
  const { graph, pairOptions } = await loadGraphForPairs(graphPath, args, {
    directed: shape.directed,
    relations: shape.r,
    prefersVcp: true,
  });
  const pairsIn: Prepared["pairsIn"] = ({ chunks, name }, onNote = printNote) =>
    readPairs(chunks, graph, name, onNote, pairOptions);
  if (shape.r > 1 && !graph.masks && graph.targets.length > 0) {
    printWarning(
      `${graphPath}: The graph has no masks, so every edge is in the first relation alone. Name a column with --relation, or make r 1`,
    );
  }
  try {
    const options = { isGpuRequired: gpu?.isRequired, isCpuAlone: !gpu, onNote: printNote };
    const index = planProfiles(graph, shape, encoding, options);
    const addresses = encoding === "sparse" ? undefined : index.table!.addresses;
    return {
      graph,
      index,
      pairsIn,
      npyColumns: encoding === "int64" ? addresses!.length : undefined,
      naming: { names: isTable || labelsPath !== undefined ? fieldsOfNames(graph, true) : undefined },
      header: tableHeader(shape, addresses),
    };
  } catch (error) {
    throw inFile(error, graphPath);
  }
}

/** The pairs are read once to count them. A bad line ends them, and is the last shard's error. */
async function* pairsOfShard(
  shard: Shard,
  toCount: AsyncIterable<Int32Array>,
  blocks: AsyncIterable<Int32Array>,
): AsyncGenerator<Int32Array> {
  let total = 0;
  try {
    for await (const block of toCount) total += block.length / 2;
  } catch {
    // The second reading meets it again.
  }
  let [first, end] = rangeOfShard(shard, total).map((pair) => 2 * pair);
  const isLast = shard.number === shard.count;
  if (first === end && !isLast) return;
  for await (const block of blocks) {
    yield block.subarray(Math.max(0, first), Math.max(0, end));
    first -= block.length;
    if ((end -= block.length) <= 0 && !isLast) return;
  }
}
