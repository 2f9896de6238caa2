// Motifs for library users.
import { usageError } from "../../kernels/base/error.ts";
import { GpuSession } from "../../kernels/gpu/session.ts";
import { csrOf, type Graph } from "../graph/graph.ts";
import { checkAffordable, checkId, checkSize } from "./affordable.ts";
import { occurrencesOf } from "./census.ts";
import {
  DEFAULT_NETWORKS,
  DEFAULT_SEED,
  DEFAULT_SIZE,
  findingsOf,
  MOST_NETWORKS,
  picker,
  subjectOf,
} from "./findings.ts";

/** Options of {@linkcode findMotifs}. */
export interface MotifOptions {
  /** The vertices in a motif: 3 to 5, or to 7 with no direction or relations. Defaults to 3. */
  readonly size?: number;
  /** How many random networks to test against. Defaults to 100; 0 gives the counts alone. */
  readonly random?: number;
  /** A whole number that settles the random networks. Defaults to 1. */
  readonly seed?: number;
  /** Gets each occurrence once: its class, and the indices of the vertices at a, b, c and so on. */
  readonly onOccurrence?: (motif: Motif, vertices: number[]) => void;
  /** Keeps `onOccurrence` to the classes with these ids. */
  readonly ids?: readonly number[];
  /** Run even a job that looks set to take over an hour. */
  readonly force?: boolean;
  /** The most threads to use. Defaults to the number of cores. */
  readonly threads?: number;
  /** `true` enumerates on the GPU where it can; `"required"` throws where it cannot. The results are the same. */
  readonly gpu?: boolean | "required";
  /** Hears what was done, where nothing is in doubt. */
  readonly onNote?: (note: string) => void;
  /** Hears each doubt about the random networks. Defaults to `onNote`. */
  readonly onWarning?: (warning: string) => void;
}

/** A class of connected subgraphs, with its count. Without random networks, `randomMean` and all after it are `NaN`. */
export interface Motif {
  /** mfinder's: the least sum, over all numberings of the vertices, of bit i·size + j for each arc i → j. */
  readonly id: number;
  /** Each arc's relations, in the order of those bits. Empty where the graph has none. */
  readonly labels: readonly string[];
  /** What the field calls it, or else empty. */
  readonly name: string;
  /** As in `a>b a>c b>c`, or `a-b a-c` without direction. */
  readonly edges: string;
  /** The sets of vertices that induce it. */
  readonly count: bigint;
  /** Its share of all connected sets. */
  readonly share: number;
  /** Its mean count in the random networks. */
  readonly randomMean: number;
  /** The standard deviation of those counts. */
  readonly randomSd: number;
  /** The count less the mean, in deviations. `NaN` where the deviation is 0. */
  readonly z: number;
  /** (1 + the random networks with at least this count) / (1 + all of them). */
  readonly pOver: number;
  /** (1 + the random networks with at most this count) / (1 + all of them). */
  readonly pUnder: number;
  /** Twice the smaller p, at most 1, corrected over the classes by Benjamini and Hochberg. */
  readonly q: number;
  /** z over the length of the vector of all z. */
  readonly profile: number;
}

/**
 * Counts a graph's connected subgraphs by class, and tests each against random networks with the same degrees.
 * The graph's direction and relations count. The highest z comes first.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { findMotifs, readGraph } from "graphloupe";
 *
 * const graph = await readGraph("crp araC\ncrp araB\naraC araB\naraC araE\n", { directed: true });
 * const loops: string[] = [];
 * const motifs = await findMotifs(graph, {
 *   random: 0,
 *   ids: [38],
 *   onOccurrence: (_, vertices) => loops.push(vertices.map((v) => graph.nameOf(v)).join(" ")),
 * });
 * assert.equal(motifs.find(({ name }) => name === "feed-forward loop")?.count, 1n);
 * assert.deepEqual(loops, ["crp araC araB"]);
 * ```
 */
export async function findMotifs(graph: Graph, options: MotifOptions = {}): Promise<Motif[]> {
  const { size = DEFAULT_SIZE, random = DEFAULT_NETWORKS, seed = DEFAULT_SEED, ids, onOccurrence, threads } = options;
  const { onNote, onWarning = onNote } = options;
  for (
    const [name, value, most] of [["random", random, MOST_NETWORKS], ["seed", seed, Number.MAX_SAFE_INTEGER]] as const
  ) {
    if (Number.isInteger(value) && value >= 0 && value <= most) continue;
    throw usageError(`${name} must be a whole number from 0 to ${most}, not ${value}`);
  }
  const subject = subjectOf("", csrOf(graph));
  const spelling = { size: "size:", random: "random:", force: "force: true" };
  checkSize(subject.counted, size, spelling);
  for (const id of ids ?? []) checkId(subject.counted, size, id, spelling);
  if (!options.force) checkAffordable(subject.counted, size, random, spelling);
  using gpu = GpuSession.for({ gpu: options.gpu, onNote });
  const { rows } = await findingsOf(subject, { size, random, seed, threads, gpu, onNote, onWarning });
  const motifs = new Map(rows.map((row): [string, Motif] => {
    const { id, labels, name, edges, count, share, randomMean, randomSd, z, pOver, pUnder, q, profile } = row;
    return [row.key, { id, labels, name, edges, count, share, randomMean, randomSd, z, pOver, pUnder, q, profile }];
  }));
  if (onOccurrence) {
    for (const { keys, vertices } of occurrencesOf(subject.counted, size, picker(ids && new Set(ids)))) {
      keys.forEach((key, i) => onOccurrence(motifs.get(key)!, Array.from(vertices.slice(i * size, (i + 1) * size))));
    }
  }
  return [...motifs.values()];
}
