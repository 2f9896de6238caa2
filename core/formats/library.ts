// Graph files for library users.
import { csrOf, type Graph, graphOf } from "../graph/graph.ts";
import type { ByteSource } from "../text/unpack/chunks.ts";
import type { ReadOptions, WriteOptions } from "./format.ts";
import { readCsrGraph } from "./read.ts";
import { writeCsrGraph } from "./write.ts";

/**
 * Reads a graph from text, bytes or a stream, gzipped or not.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { readGraph } from "graphloupe";
 *
 * const graph = await readGraph("source,target\nann,bo\nbo,cy\n", { fileName: "friends.csv" });
 * assert.deepEqual([graph.vertexCount, graph.edgeCount, graph.nameOf(2)], [3, 2, "cy"]);
 * ```
 */
export async function readGraph(source: ByteSource, options: ReadOptions = {}): Promise<Graph> {
  return graphOf(await readCsrGraph(source, options));
}

/**
 * A graph's file, as a stream of bytes.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Graph, writeGraph } from "graphloupe";
 *
 * const stream = writeGraph(Graph.fromEdges([[0, 1], [1, 2]]), { format: "vcp" });
 * assert.equal(await new Response(stream).text(), "1\n0 2\n1\n");
 * ```
 */
export function writeGraph(graph: Graph, options: WriteOptions): ReadableStream<Uint8Array> {
  return streamOf(writeCsrGraph(csrOf(graph), options));
}

/** A stream of copies, for chunks that share one buffer. */
export function streamOf(source: Iterable<Uint8Array>): ReadableStream<Uint8Array> {
  const chunks = source[Symbol.iterator]();
  return new ReadableStream({
    pull(controller): void {
      const { done, value } = chunks.next();
      if (done) controller.close();
      else controller.enqueue(value.slice());
    },
  });
}
