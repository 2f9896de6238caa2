// Collections of graphs for library users.

import { GpuSession } from "../../kernels/gpu/session.ts";
import type { NetworkOptions } from "../crunch/network.ts";
import { BUILT_IN, lookUp } from "../crunch/registry.ts";
import type { ReadOptions } from "../formats/format.ts";
import { toSimple } from "../graph/csr_graph.ts";
import { csrOf, type Graph, graphOf } from "../graph/graph.ts";
import { exactRow, type OrbitCounts, orbitCountsOf, type OrbitOptions, sizeOf } from "../graphlets/orbits.ts";
import type { ByteSource } from "../text/unpack/chunks.ts";
import { sumOfRows } from "./batches.ts";
import { compareAll } from "./compare.ts";
import type { NamedGraph } from "./named_graph.ts";
import { orbitTablesOf } from "./orbits.ts";
import { readGraphsOfFile, readMembers } from "./read.ts";

/**
 * Reads many graphs, each made simple and undirected, by name. `source` is a graph6 file of many lines, a zip, or the
 * files of a folder by their names, which may be those of a TU data set.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { readCollection } from "graphloupe";
 *
 * const lines = await readCollection("Bw\nCh\n", { format: "graph6" });
 * assert.deepEqual([...lines.values()].map((graph) => graph.edgeCount), [3, 3]);
 * const files = new Map([["DS_A.txt", "1, 2\n2, 1\n"], ["DS_graph_indicator.txt", "1\n1\n2\n"]]);
 * assert.equal((await readCollection(files)).get("2")!.vertexCount, 1);
 * ```
 */
export async function readCollection(
  source: ByteSource | ReadonlyMap<string, ByteSource>,
  options: ReadOptions = {},
): Promise<Map<string, Graph>> {
  const graphs = source instanceof Map
    ? await readMembers([...source].map(([name, bytes]) => ({ name, open: () => bytes })), options.fileName, options)
    : (await readGraphsOfFile(source as ByteSource, options)).graphs;
  return new Map(graphs.map(({ name, graph }) => [name, graphOf(graph)]));
}

/** The orbits of one graph of a collection. */
export interface GraphOrbitCounts extends OrbitCounts {
  /** The exact sum of each orbit over the vertices. */
  sums(): bigint[];
}

/**
 * The orbits of every vertex of many graphs, with threads that take whole graphs.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { countCollectionOrbits, Graph } from "graphloupe";
 *
 * const graphs = [Graph.fromEdges([[0, 1]]), Graph.fromEdges([[0, 1], [1, 2], [2, 0]])];
 * const [, triangle] = await countCollectionOrbits(graphs, { size: 4 });
 * assert.deepEqual(triangle.sums().slice(0, 4), [6n, 0n, 0n, 3n]);
 * ```
 */
export async function countCollectionOrbits(
  graphs: Iterable<Graph>,
  options: OrbitOptions = {},
): Promise<GraphOrbitCounts[]> {
  const all = [...graphs];
  using gpu = GpuSession.for(options);
  const tables = await orbitTablesOf(numbered(all), { size: sizeOf(options), threads: options.threads, gpu });
  return tables.map((table, i) => ({ ...orbitCountsOf(all[i], table), sums: () => exactRow(sumOfRows(table), 0) }));
}

/**
 * A comparison, named as in `crunch -c`, of each graph with each: a row for each graph in the part of the data.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { compareCollection, Graph } from "graphloupe";
 *
 * const [path, triangle] = [Graph.fromEdges([[0, 1], [1, 2]]), Graph.fromEdges([[0, 1], [1, 2], [2, 0]])];
 * const rows = await compareCollection([path, triangle], "clustcoef-avg:difference");
 * assert.deepEqual(rows.map((row) => [...row]), [[0, 1], [1, 0]]);
 * ```
 */
export async function compareCollection(
  graphs: Iterable<Graph>,
  comparison: string,
  options: NetworkOptions = {},
): Promise<Float64Array[]> {
  const [all, chosen] = [numbered([...graphs]), lookUp(BUILT_IN, "comparisons", comparison)];
  using gpu = GpuSession.for(options);
  const [{ values }] = await compareAll(all, [chosen], { threads: options.threads, gpu });
  return all.map((_, row) => values.subarray(row * all.length, (row + 1) * all.length));
}

function numbered(graphs: readonly Graph[]): NamedGraph[] {
  return graphs.map((graph, i) => ({ name: String(i), graph: toSimple(csrOf(graph)) }));
}
