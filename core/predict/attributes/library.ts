import { csrOf, type Graph, graphOf } from "../../graph/graph.ts";
import type { ByteSource } from "../../text/unpack/chunks.ts";
import type { AttributeOptions } from "./matching.ts";

/**
 * The same graph with its vertices' attributes, which link prediction then uses. They are a table whose first column
 * names the vertex, or a matrix (`.npy`, SciPy's `.npz`, Matrix Market) with a row for each vertex.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { LinkPredictor, readAttributes, readGraph } from "graphloupe";
 *
 * const graph = await readGraph("ann bo\nbo cy\n");
 * const described = await readAttributes(graph, "name,town\nann,Oslo\nbo,Rome\ncy,Oslo\n");
 * const predictor = await LinkPredictor.learn(described);
 * assert.match(predictor.explain(["ann", "cy"]).join(), /town: Oslo/);
 * ```
 */
export async function readAttributes(graph: Graph, source: ByteSource, options: AttributeOptions = {}): Promise<Graph> {
  const { withAttributes } = await import("./read.ts");
  return graphOf(await withAttributes(csrOf(graph), source, options));
}
