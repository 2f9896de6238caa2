// From one network to its rings.
import { sharedBuffer, sharedInt32, sharedUint8 } from "../../kernels/base/arrays.ts";
import { twoCore } from "../../kernels/csr/two_core.ts";
import type { RingKind, RingSpace, SizeMemo } from "../../kernels/rings/kind.ts";
import { RING_KINDS, type RingKindName } from "../../kernels/rings/kinds.ts";
import { isBipartite } from "../../kernels/swatches/environment.ts";
import { mapRanges } from "../../kernels/threads/map_ranges.ts";
import type { Pool } from "../../kernels/threads/pool.ts";
import type { BondNetwork } from "../structures/bond_network.ts";
import { checkAffordable, type Refusal } from "./affordable.ts";
import { findRingsJob } from "./job.ts";
import { RingTotals } from "./totals.ts";

export const DEFAULT_MAX_SIZE = 24;
export const LARGEST_MAX_SIZE = 201;
/** Beyond this many bonds or angles, their rings' sizes are found again when needed. */
const MAX_MEMO_SLOTS = 2 ** 30;

export interface CensusRequest {
  readonly kind: RingKindName;
  /** 1 for each site that adds to a ring's size, in shared memory. */
  readonly isMeasured?: Uint8Array;
  /** How to refuse a search that would take hours. Without it, any search runs. */
  readonly refusal?: Refusal;
  readonly wantsProfile?: boolean;
  readonly wantsPasses?: boolean;
  /** Gets the rings in batches, in an order that does not depend on threads: each one's size, length and sites. */
  readonly onRings?: (list: Int32Array) => void;
  /** What progress calls the search. */
  readonly label?: string;
}

export interface Census {
  readonly totals: RingTotals;
  /** With `wantsPasses`: the rings of a size through each site. */
  passesOf(size: number): Float64Array;
}

/** `network` was made for closed walks of `maxSize` bonds. */
export function ringSpaceOf(network: BondNetwork, maxSize: number): RingSpace {
  const { siteCount, repeat = [1, 1, 1] } = network;
  // No ring enters a tree, and a hub's leaves would make angles by the billion.
  const { offsets, targets } = twoCore(network.graph);
  if (repeat.reduce((a, b) => a * b, siteCount) !== offsets.length - 1) throw new Error("The repeat is not known");
  const withTrees = { offsets: network.graph.offsets, targets: network.graph.targets };
  return {
    withTrees,
    graph: { offsets, targets, isBipartite: isBipartite({ offsets, targets }) },
    siteCount,
    repeat,
    maxSize,
  };
}

export async function takeCensus(whole: RingSpace, request: CensusRequest, pool: Pool): Promise<Census> {
  // Only a list shows the order of the rings, which programs may rely on.
  const space = request.onRings ? whole : { ...whole, withTrees: undefined };
  const { siteCount, maxSize } = space;
  const { kind, isMeasured, onRings, refusal } = request;
  if (refusal) checkAffordable(RING_KINDS[kind], space, refusal);
  const cells = (maxSize + 1) * siteCount;
  const half = (): Uint32Array => new Uint32Array(sharedBuffer(4 * cells));
  const finds = request.wantsProfile ? sharedUint8(cells) : undefined;
  const passes = request.wantsPasses ? { low: half(), high: half() } : undefined;
  const tally = { siteCount, maxSize, isMeasured, finds, passes, wantsList: onRings !== undefined };
  const setup = { kind, space, memo: memoFor(RING_KINDS[kind], space), tally, refusal };
  const { offsets } = space.graph, { slotsAt = (degree: number): number => degree } = RING_KINDS[kind];
  const workOf = (site: number): number => 1 + slotsAt(offsets[site + 1] - offsets[site]);
  const totals = new RingTotals(maxSize, isMeasured !== undefined);
  for await (
    const { counts, list } of mapRanges(pool, findRingsJob, setup, siteCount, request.label ?? "rings", workOf)
  ) {
    totals.addCounts(counts);
    onRings?.(list);
  }
  totals.addStarts(siteCount, finds);
  function passesOf(size: number): Float64Array {
    const through = new Float64Array(siteCount);
    for (let site = 0, at = size * siteCount; totals.counts[size] > 0 && site < siteCount; site++, at++) {
      through[site] = passes!.low[at] + 2 ** 32 * passes!.high[at];
    }
    return through;
  }
  return { totals, passesOf };
}

function memoFor({ slotsAt }: RingKind, { graph: { offsets }, siteCount }: RingSpace): SizeMemo | undefined {
  if (!slotsAt) return undefined;
  const starts = sharedInt32(siteCount);
  let slots = 0;
  for (let site = 0; site < siteCount; site++) {
    starts[site] = slots;
    slots += slotsAt(offsets[site + 1] - offsets[site]);
  }
  return slots <= MAX_MEMO_SLOTS ? { starts, sizes: sharedUint8(slots) } : undefined;
}
