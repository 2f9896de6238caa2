// The census of size 3. Each two arcs of a vertex are first counted as a path, and each triangle takes back its three.
import { TripleTally } from "../base/triple_tally.ts";
import { type DerivedCsr, orientByDegree } from "../csr/csr.ts";
import { Histogram } from "./histogram.ts";
import type { Census, KindGraph, Part } from "./kind_graph.ts";
import { tallyFor } from "./tally.ts";

/** An item is a vertex. A part's counts may be negative, but their sum is the census. */
export function triadCounter(graph: KindGraph): (part: Part) => Census {
  const { offsets, kinds, pairKinds } = graph;
  const { reversed } = pairKinds;
  const upward = orientByDegree(graph);
  const kindTo = new Int32Array(offsets.length);
  const triangles = new TripleTally(reversed.length, reversed.length, reversed.length);
  const histogram = new Histogram();
  return ({ first, step }) => {
    const tally = tallyFor(pairKinds, 3);
    for (let v = first; v + 1 < offsets.length; v += step) {
      histogram.fill(kinds, offsets[v], offsets[v + 1]);
      histogram.addPairs(tally, 0);
      countTriangles(upward, kinds, v, kindTo, triangles);
    }
    for (let slot = 0; slot < triangles.size; slot++) {
      const [uv, uw, vw] = [triangles.first[slot], triangles.second[slot], triangles.third[slot]];
      const count = triangles.counts[slot];
      tally.leaves.add(tally.nodeWith(0, uv), uw, vw, count);
      tally.leaves.add(tally.nodeWith(0, reversed[uv]), vw, 0, -count);
      tally.leaves.add(tally.nodeWith(0, reversed[uw]), reversed[vw], 0, -count);
    }
    triangles.truncate(0);
    return tally.take();
  };
}

function countTriangles(upward: DerivedCsr, kinds: Int32Array, u: number, kindTo: Int32Array, into: TripleTally): void {
  const { offsets, targets, arcs } = upward;
  const end = offsets[u + 1];
  for (let i = offsets[u]; i < end; i++) kindTo[targets[i]] = kinds[arcs[i]];
  for (let i = offsets[u]; i < end; i++) {
    const v = targets[i];
    const uv = kindTo[v];
    for (let j = offsets[v], last = offsets[v + 1]; j < last; j++) {
      const uw = kindTo[targets[j]];
      if (uw !== 0) into.add(uv, uw, kinds[arcs[j]], 1);
    }
  }
  for (let i = offsets[u]; i < end; i++) kindTo[targets[i]] = 0;
}
