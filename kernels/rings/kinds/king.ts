// King (1967): for each angle a-v-b, each shortest path from a to b that avoids v.
import { findArc } from "../../csr/csr.ts";
import { reportProgress } from "../../threads/progress.ts";
import type { RingKind } from "../kind.ts";
import { type CornerRule, ShortestRings } from "../shortest_rings.ts";

/** A site with this many is most of its task's work. */
const ANGLES_OF_A_HUB = 100_000;

const pairsOf = (count: number): number => count * (count - 1) / 2;

const ANGLE: CornerRule = {
  finders: 1,
  ownEdges: 2,
  slotOf: (graph, site, next, last) =>
    pairsOf(findArc(graph, site, Math.max(next, last)) - graph.offsets[site]) +
    findArc(graph, site, Math.min(next, last)) - graph.offsets[site],
  measure: (search, site, next, last, longest) => search.measure(next, last, site, longest),
};

export const king: RingKind = {
  title: "King",
  slotsAt: pairsOf,
  createSearch(space, memo, sink, work) {
    const { offsets, targets } = space.graph;
    const rings = new ShortestRings(ANGLE, space, memo, sink, work);
    return {
      findFrom(site): void {
        const end = offsets[site + 1];
        const angles = pairsOf(end - offsets[site]), isReported = angles >= ANGLES_OF_A_HUB && !work.isSampling;
        const stride = work.beginLoop(end - offsets[site]);
        for (let arc = offsets[site] + work.firstOf(stride); arc < end; arc += stride) {
          const otherStride = work.beginLoop(end - arc - 1);
          for (let other = arc + 1 + work.firstOf(otherStride); other < end; other += otherStride) {
            rings.findAt(site, targets[arc], targets[other]);
          }
          work.endLoop(otherStride);
          if (isReported) reportProgress("angles", angles - pairsOf(end - arc - 1), angles);
        }
        work.endLoop(stride);
      },
    };
  },
};
