// Rings for library users.
import { usageError } from "../../kernels/base/error.ts";
import { RING_KIND_NAMES, type RingKindName } from "../../kernels/rings/kinds.ts";
import { toSimple } from "../graph/csr_graph.ts";
import { csrOf, type Graph } from "../graph/graph.ts";
import type { BondNetwork } from "../structures/bond_network.ts";
import { BondedStructure, networkOf } from "../structures/library.ts";
import { atomsOfSites } from "../structures/site_numbers.ts";
import { quoted } from "../text/wording.ts";
import { DEFAULT_MAX_SIZE, LARGEST_MAX_SIZE, ringSpaceOf, takeCensus } from "./census.ts";
import { measuredSites } from "./measured_sites.ts";
import { ringsPool } from "./pool.ts";
import { type RingSize, RingTotals, SMALLEST_RING } from "./totals.ts";

/** Options of {@linkcode countRings}. */
export interface RingOptions {
  /** Defaults to `"primitive"`. */
  readonly kind?: RingKindName;
  /** The most vertices in a ring, of all species. Defaults to 24. */
  readonly maxSize?: number;
  /** Give sizes in the atoms of these elements or labels, as in `"Si"` or `"Si,B"`, or in a graph's vertices of these colours. */
  readonly count?: string | number | readonly (string | number)[];
  /** Gets each ring once: the indices of its vertices or atoms, in order round it. */
  readonly onRing?: (vertices: number[]) => void;
  /** Run even a search that looks set to take over an hour. */
  readonly force?: boolean;
  /** The most threads to use. Defaults to the number of cores. */
  readonly threads?: number;
}

/**
 * The rings of a graph or a structure, by ascending size. Arcs are taken as edges.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { countRings, Graph } from "graphloupe";
 *
 * const house = Graph.fromEdges([[0, 1], [1, 2], [2, 3], [3, 0], [2, 4], [3, 4]]);
 * const sizes = await countRings(house, { kind: "guttman", maxSize: 5 });
 * assert.deepEqual(sizes.map(({ size, count }) => [size, count]), [[3, 1], [4, 1], [5, 0]]);
 * ```
 */
export async function countRings(subject: Graph | BondedStructure, options: RingOptions = {}): Promise<RingSize[]> {
  const { kind = "primitive", maxSize = DEFAULT_MAX_SIZE, count, onRing } = options;
  if (!RING_KIND_NAMES.includes(kind)) {
    throw usageError(`The kind of ring must be one of ${RING_KIND_NAMES.join(", ")}, not ${quoted(String(kind))}`);
  }
  if (!Number.isInteger(maxSize) || maxSize < SMALLEST_RING || maxSize > LARGEST_MAX_SIZE) {
    throw usageError(`maxSize must be a whole number from ${SMALLEST_RING} to ${LARGEST_MAX_SIZE}, not ${maxSize}`);
  }
  const network: BondNetwork = subject instanceof BondedStructure
    ? networkOf(subject, { longestCycle: maxSize })
    : { graph: toSimple(csrOf(subject)), siteCount: subject.vertexCount };
  const isMeasured = count === undefined ? undefined : measuredSites(network, String(count));
  const space = ringSpaceOf(network, maxSize);
  const refusal = options.force ? undefined : { maxSizeOption: "maxSize:", forceOption: "force: true" };
  const onRings = onRing && ((list: Int32Array): void => {
    for (let at = 0; at < list.length; at += 2 + list[at + 1]) {
      onRing([...atomsOfSites(network, list.subarray(at + 2, at + 2 + list[at + 1]))]);
    }
  });
  const pool = ringsPool(options.threads);
  try {
    const { totals } = await takeCensus(space, { kind, refusal, isMeasured, wantsProfile: true, onRings }, pool);
    return RingTotals.sizesOf([totals]).map((size) => totals.at(size));
  } finally {
    pool.close();
  }
}
