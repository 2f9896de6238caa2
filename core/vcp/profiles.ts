// Vertex collocation profiles for library users. Lichtenwalter and Chawla, "Vertex collocation profiles: theory,
// computation, and results" (2014).
import { GraphloupeError } from "../../kernels/base/error.ts";
import { TwoHopSearch } from "../../kernels/csr/two_hop.ts";
import { type GpuOptions, GpuSession } from "../../kernels/gpu/session.ts";
import type { ProfileIndex } from "../../kernels/vcp/profile_index.ts";
import { Profiler } from "../../kernels/vcp/profiler.ts";
import { csrOf, type Graph, type Vertex } from "../graph/graph.ts";
import { ByteSink } from "../text/byte_sink.ts";
import { checkShape } from "./counts.ts";
import type { Encoding } from "./encode.ts";
import { generateProfiles } from "./generate.ts";
import type { ProfileResult } from "./jobs.ts";
import { planProfiles } from "./plan.ts";
import { vcpPool } from "./pool.ts";

/** Exact counts by canonical address, ascending, with zeros left out. */
export type VcpProfile = Map<bigint, bigint>;

/** An ordered pair of different vertices. */
export type VertexPair = readonly [s: Vertex, t: Vertex];

/** Which profile to take. It is directed if the graph is. */
export interface VcpOptions {
  /** Vertices in a subgraph, the pair included: 3 to 8. */
  readonly n: number;
  /** Relations. Defaults to the graph's `relationCount`; give it when comparing graphs, since addresses depend on it. */
  readonly r?: number;
}

/** Options for many pairs at once. */
export interface VcpBatchOptions extends VcpOptions, GpuOptions {
  /** The most threads to use. Defaults to the number of cores. */
  readonly threads?: number;
}

/** Dense profiles, a row a pair and a column an element. */
export interface VcpMatrix {
  /** The number of pairs. */
  readonly rows: number;
  /** The number of elements. */
  readonly columns: number;
  /** Row after row. Every count is exact. */
  readonly counts: Float64Array;
}

const PAIRS_PER_BLOCK = 8192;

/** What was prepared for each graph, by shape, so that only the first call pays for it. */
const prepared = new WeakMap<Graph, Map<string, { index: ProfileIndex; profiler?: Profiler }>>();

function prepare(
  graph: Graph,
  options: VcpOptions,
  encoding: Encoding,
  gpu?: VcpBatchOptions["gpu"],
): { index: ProfileIndex; profiler?: Profiler } {
  const csr = csrOf(graph);
  const shape = checkShape({ n: options.n, r: options.r ?? graph.relationCount, directed: graph.directed });
  const devices = { isGpuRequired: gpu === "required", isCpuAlone: !gpu };
  const key = `${shape.n} ${shape.r} ${encoding} ${devices.isGpuRequired} ${devices.isCpuAlone}`;
  const byShape = prepared.get(graph) ?? new Map();
  prepared.set(graph, byShape);
  if (!byShape.has(key)) byShape.set(key, { index: planProfiles(csr, shape, encoding, devices) });
  return byShape.get(key);
}

/**
 * The profile of one pair. The first call for a graph and a shape prepares the graph; later ones cost only as much as
 * the pair's surroundings, for n up to 5.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Graph, vcpProfile } from "graphloupe";
 *
 * const graph = Graph.fromEdges([[0, 2], [1, 2], [1, 3]]);
 * // Vertex 3 is next to t alone (address 4), and vertex 2 to both s and t (address 6).
 * assert.deepEqual(vcpProfile(graph, [0, 1], { n: 3 }), new Map([[4n, 1n], [6n, 1n]]));
 * ```
 */
export function vcpProfile(graph: Graph, pair: VertexPair, options: VcpOptions): VcpProfile {
  const entry = prepare(graph, options, "sparse");
  const indices = Int32Array.from(indicesOf(graph, pair));
  const profiler = entry.profiler ?? new Profiler(entry.index);
  entry.profiler = undefined;
  const rows = profiler.profile(indices);
  // Kept only now, since a profiler that has thrown is unusable.
  entry.profiler = profiler;
  const profile: VcpProfile = new Map();
  for (let i = rows.starts[0]; i < rows.ends[0]; i++) {
    if (rows.counts[i] !== 0) profile.set(BigInt(profiler.catalogue.addressOf(rows.ids[i])), rows.exactCount(i));
  }
  return profile;
}

/**
 * The profile of each pair, in order, counted on all cores. Memory stays flat however many pairs there are.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Graph, vcpProfiles } from "graphloupe";
 *
 * const graph = Graph.fromEdges([["a", "b"], ["b", "c"], ["c", "d"]]);
 * const profiles = await Array.fromAsync(vcpProfiles(graph, [["a", "c"], ["a", "d"]], { n: 4 }));
 * assert.deepEqual(profiles, [new Map([[26n, 1n]]), new Map([[44n, 1n]])]);
 * ```
 */
export async function* vcpProfiles(
  graph: Graph,
  pairs: Iterable<VertexPair> | AsyncIterable<VertexPair>,
  options: VcpBatchOptions,
): AsyncGenerator<VcpProfile, void> {
  const decoder = new TextDecoder();
  for await (const { bytes } of runBatch(graph, pairs, options, "sparse")) {
    for (const line of decoder.decode(bytes.slice()).split("\n").slice(0, -1)) {
      const entries = line === "" ? [] : line.split(" ");
      yield new Map(entries.map((entry) => entry.split(",").map(BigInt) as [bigint, bigint]));
    }
  }
}

/**
 * The dense profiles of all the pairs, as one matrix of features. This is the fastest way to profile many pairs.
 * It throws if a count could pass 2^53, or if the shape has more than 2^24 subgraphs.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Graph, twoHopPairs, vcpMatrix } from "graphloupe";
 *
 * const graph = Graph.fromEdges([[0, 1], [1, 2], [2, 3]]);
 * const { rows, columns, counts } = await vcpMatrix(graph, twoHopPairs(graph), { n: 3 });
 * assert.deepEqual([rows, columns], [2, 8]);
 * assert.deepEqual([...counts.subarray(0, columns)], [0, 0, 0, 0, 1, 0, 1, 0]);
 * ```
 */
export async function vcpMatrix(
  graph: Graph,
  pairs: Iterable<VertexPair> | AsyncIterable<VertexPair>,
  options: VcpBatchOptions,
): Promise<VcpMatrix> {
  const columns = prepare(graph, options, "float64", options.gpu).index.table!.addresses.length;
  const sink = new ByteSink();
  for await (const { bytes } of runBatch(graph, pairs, options, "float64")) {
    sink.reserve(bytes.length);
    sink.bytes.set(bytes, sink.length);
    sink.length += bytes.length;
  }
  const counts = new Float64Array(sink.bytes.buffer, 0, sink.length / 8);
  return { rows: counts.length / columns, columns, counts };
}

/**
 * Every pair u < v at distance exactly 2, by index, in order: the usual candidates in link prediction. In a directed
 * graph the two steps go along arcs from u.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Graph, twoHopPairs } from "graphloupe";
 *
 * assert.deepEqual([...twoHopPairs(Graph.fromEdges([[0, 1], [1, 2], [2, 3]]))], [[0, 2], [1, 3]]);
 * ```
 */
export function* twoHopPairs(graph: Graph): Generator<[number, number], void> {
  const search = new TwoHopSearch(csrOf(graph));
  for (let source = 0; source < graph.vertexCount; source++) {
    for (const target of search.found.subarray(0, search.find(source))) yield [source, target];
  }
}

async function* runBatch(
  graph: Graph,
  pairs: Iterable<VertexPair> | AsyncIterable<VertexPair>,
  options: VcpBatchOptions,
  encoding: Encoding,
): AsyncGenerator<ProfileResult> {
  const { index } = prepare(graph, options, encoding, options.gpu);
  const pool = vcpPool(options.threads);
  const gpu = GpuSession.for(options);
  try {
    yield* generateProfiles(index, encoding, blocksOf(graph, pairs), pool, { gpu });
  } finally {
    gpu?.close();
    pool.close();
  }
}

async function* blocksOf(
  graph: Graph,
  pairs: Iterable<VertexPair> | AsyncIterable<VertexPair>,
): AsyncGenerator<Int32Array> {
  if (Symbol.asyncIterator in pairs) {
    // The next pair may depend on this one's profile, so none waits for another.
    for await (const pair of pairs) yield Int32Array.from(indicesOf(graph, pair));
    return;
  }
  const block: number[] = [];
  try {
    for (const pair of pairs) {
      if (block.push(...indicesOf(graph, pair)) === 2 * PAIRS_PER_BLOCK) yield Int32Array.from(block.splice(0));
    }
  } finally {
    yield Int32Array.from(block);
  }
}

function indicesOf(graph: Graph, [s, t]: VertexPair): [number, number] {
  const indices: [number, number] = [graph.indexOf(s), graph.indexOf(t)];
  if (indices[0] === indices[1]) {
    throw new GraphloupeError(`A pair needs two different vertices, but this has ${s} twice`);
  }
  return indices;
}
