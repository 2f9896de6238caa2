// Signature similarity: Milenković and Pržulj, "Uncovering biological network function via graphlet degree signatures"
// (2008).
import { usageError } from "../../kernels/base/error.ts";
import { GpuSession } from "../../kernels/gpu/session.ts";
import { toSimple } from "../graph/csr_graph.ts";
import { csrOf, type Graph, type Vertex } from "../graph/graph.ts";
import { type CountOptions, countOrbitTable, type OrbitTable } from "./count.ts";
import { type OrbitOptions, sizeOf } from "./orbits.ts";

/** How many orbits affect each one, as published. In nine places the graphlets would give another number. */
// deno-fmt-ignore
const AFFECTING_ORBITS = [
  1, 2, 2, 2, 3, 4, 3, 3, 4, 3, 4, 4, 4, 4, 3, 4, 6, 5, 4, 5, 6, 6, 4, 4, 4, 5, 7, 4, 6, 6, 7, 4, 6, 6, 6, 5, 6,
  7, 7, 5, 7, 6, 7, 6, 5, 5, 6, 8, 7, 6, 6, 8, 6, 9, 5, 6, 4, 6, 6, 7, 8, 6, 6, 8, 7, 6, 7, 7, 8, 5, 6, 6, 4,
];
export const WEIGHTS: readonly number[] = AFFECTING_ORBITS.map((count) =>
  1 - Math.log(count) / Math.log(AFFECTING_ORBITS.length)
);

/**
 * GraphCrunch 2's likeness of two vertices, from their 73 orbit counts or their first 15. It is 1 where they are equal,
 * and always above 0.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { countOrbits, Graph, signatureSimilarity } from "graphloupe";
 *
 * const orbits = await countOrbits(Graph.fromEdges([["a", "b"], ["b", "c"]]));
 * assert.equal(signatureSimilarity(orbits.of("a"), orbits.of("c")), 1);
 * assert.ok(signatureSimilarity(orbits.of("a"), orbits.of("b")) < 1);
 * ```
 */
export function signatureSimilarity(first: ArrayLike<number | bigint>, second: ArrayLike<number | bigint>): number {
  if (first.length !== second.length || (first.length !== 15 && first.length !== WEIGHTS.length)) {
    throw usageError(`Two signatures have 73 counts each, or 15 each, not ${first.length} and ${second.length}`);
  }
  let [distance, weights] = [0, 0];
  for (let orbit = 0; orbit < first.length; orbit++) {
    const u = Number(first[orbit]);
    const v = Number(second[orbit]);
    weights += WEIGHTS[orbit];
    if (u === v) continue;
    distance += WEIGHTS[orbit] * Math.abs(Math.log(u + 1) - Math.log(v + 1)) / Math.log(Math.max(u, v) + 2);
  }
  return 1 - distance / weights;
}

/** A vertex, and its likeness to the one that was asked about. */
export interface SimilarVertex {
  /** Its index. */
  readonly vertex: number;
  /** Its name. */
  readonly name: string;
  /** From {@linkcode signatureSimilarity}. */
  readonly similarity: number;
}

/** Options of {@linkcode similarVertices}. */
export interface SimilarityOptions extends OrbitOptions {
  /** The graph to search. Defaults to the vertex's own, in which the vertex itself is left out. */
  readonly in?: Graph;
  /** The most vertices to return. Defaults to all. */
  readonly top?: number;
}

/**
 * Vertices by their signature similarity to one, most alike first, and in input order where they tie.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Graph, similarVertices } from "graphloupe";
 *
 * const path = Graph.fromEdges([["a", "b"], ["b", "c"], ["c", "d"]]);
 * assert.deepEqual(await similarVertices(path, "a", { top: 1 }), [{ vertex: 3, name: "d", similarity: 1 }]);
 * ```
 */
export async function similarVertices(
  graph: Graph,
  vertex: Vertex,
  options: SimilarityOptions = {},
): Promise<SimilarVertex[]> {
  using gpu = GpuSession.for(options);
  return (await rankBySignature(graph, [vertex], options, { size: sizeOf(options), threads: options.threads, gpu }))[0];
}

/** A ranking for each of `vertices`, from one count. */
export async function rankBySignature(
  graph: Graph,
  vertices: readonly Vertex[],
  { in: other, top = Infinity }: Pick<SimilarityOptions, "in" | "top">,
  options: CountOptions,
): Promise<SimilarVertex[][]> {
  if (!(top >= 0)) throw usageError(`top must be 0 or more, not ${top}`);
  const indices = vertices.map((vertex) => graph.indexOf(vertex));
  const own = await countOrbitTable(toSimple(csrOf(graph)), options);
  const table = other ? await countOrbitTable(toSimple(csrOf(other)), options) : own;
  const rowOf = ({ counts, orbitCount }: OrbitTable, v: number): Float64Array =>
    counts.subarray(orbitCount * v, orbitCount * (v + 1));
  return indices.map((asked) => {
    const [searched, signature] = [other ?? graph, rowOf(own, asked)];
    const similarities = new Float64Array(searched.vertexCount).map((_, v) =>
      signatureSimilarity(signature, rowOf(table, v))
    );
    return [...similarities.keys()].filter((v) => other || v !== asked).sort((a, b) =>
      similarities[b] - similarities[a]
    )
      .slice(0, top).map((v) => ({ vertex: v, name: searched.nameOf(v), similarity: similarities[v] }));
  });
}
