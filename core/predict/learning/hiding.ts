// Takes some edges out of a graph, so that they can be looked for.
import { IntList, sharedFloat64, sharedInt32 } from "../../../kernels/base/arrays.ts";
import { Random } from "../../../kernels/base/random.ts";
import { singleSets } from "../../../kernels/base/union_find.ts";
import { findArc } from "../../../kernels/csr/csr.ts";
import type { Links } from "../design.ts";

export const HIDDEN_SHARE = 0.1;

/** Which edges to hide: one tenth of a seeded shuffle; or those of a span of time, with all later ones gone too. */
export type Fold = { readonly seed: string; readonly tenth: number } | {
  readonly after: number;
  readonly until: number;
};

export interface Hiding {
  readonly known: Links;
  /** Source, target, source, target, … in a random order. */
  readonly hidden: Int32Array;
}

export function hide(links: Links, fold: Fold): Hiding {
  const { offsets, targets, directed, times } = links;
  const [sources, arcs] = [new IntList(), new IntList()];
  for (let v = 0; v + 1 < offsets.length; v++) {
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      if (!directed && targets[arc] < v) continue;
      sources.push(v);
      arcs.push(arc);
    }
  }
  const shuffled = new Random("hide", "seed" in fold ? fold.seed : fold.after).shuffle(singleSets(arcs.length));
  const isKept = new Uint8Array(targets.length).fill(1);
  const chosen = "seed" in fold
    ? shuffled.subarray(
      ...[fold.tenth, fold.tenth + 1].map((tenths) => Math.round(tenths * HIDDEN_SHARE * shuffled.length)),
    )
    : shuffled.filter((edge) => times![arcs.values[edge]] > fold.after && times![arcs.values[edge]] <= fold.until);
  if ("after" in fold) times!.forEach((time, arc) => isKept[arc] = Number(time <= fold.after));
  const hidden = new Int32Array(2 * chosen.length);
  chosen.forEach((edge, i) => {
    const v = hidden[2 * i] = sources.values[edge], w = hidden[2 * i + 1] = targets[arcs.values[edge]];
    isKept[arcs.values[edge]] = 0;
    if (!directed) isKept[findArc(links, w, v)] = 0;
  });
  return { known: withArcs(links, isKept), hidden };
}

function withArcs(links: Links, isKept: Uint8Array): Links {
  const offsets = sharedInt32(links.offsets.length);
  for (let v = 0, count = 0; v + 1 < offsets.length; v++) {
    for (let arc = links.offsets[v]; arc < links.offsets[v + 1]; arc++) count += isKept[arc];
    offsets[v + 1] = count;
  }
  function kept<T extends Int32Array | Float64Array>(values: T, into: T): T {
    for (let arc = 0, count = 0; arc < isKept.length; arc++) if (isKept[arc]) into[count++] = values[arc];
    return into;
  }
  const arcCount = offsets[offsets.length - 1];
  return {
    ...links,
    offsets,
    targets: kept(links.targets, sharedInt32(arcCount)),
    maskIds: links.maskIds && kept(links.maskIds, sharedInt32(arcCount)),
    weights: links.weights && kept(links.weights, sharedFloat64(arcCount)),
    times: links.times && kept(links.times, sharedFloat64(arcCount)),
  };
}

/** The last time before about this share of the edges came. Edges of one time stay together, and some always come after. */
export function timeBefore(times: Float64Array, share: number): number | undefined {
  const sorted = times.slice().sort();
  const time = sorted[Math.max(0, Math.ceil((1 - share) * sorted.length) - 1)];
  return time < sorted[sorted.length - 1] ? time : sorted.findLast((other) => other < time);
}

export function hasTwoTimes({ times }: Links): boolean {
  const other = times?.find((time) => time !== times[0]);
  return other !== undefined && times!.every((time) => time === times![0] || time === other);
}
