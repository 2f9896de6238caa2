// How sure the edges around a pair are. An edge's confidence is the share of the edges that weigh no more than it,
// counting equal ones half, so any scale will do. An edge with no weight has the middle one.
import { countUpTo } from "../../../kernels/base/arrays.ts";
import { findArc } from "../../../kernels/csr/csr.ts";
import type { Stage } from "../design.ts";
import { type Family, type Feature, figure } from "./family.ts";

/** Paths of three steps go on from no vertex with more neighbours than this. */
const WIDEST_HUB = 200;
const OF_PAIR = [
  ["confident_neighbours", "their common neighbours, weighted by confidence, come to"],
  ["confident_allocation", "resource allocation by confidence is"],
  ["surest_path", "their surest path of two steps has a confidence of"],
  ["confident_three_paths", "their paths of three steps, weighted by confidence, come to"],
];
const OF_END = ["total", "mean", "best"];

export const confidence: Family = {
  features: ({ weighted }) =>
    !weighted ? [] : [
      ...OF_PAIR.map(([name, words]): Feature => ({ name, words: (value) => `${words} ${figure(value)}` })),
      ...(["anchor", "partner"] as const).flatMap((end) =>
        OF_END.map((kind): Feature => ({
          name: `${end}_${kind}_confidence`,
          words: (value, names) => `the ${kind} confidence of the edges of ${names[end]} is ${figure(value)}`,
        }))
      ),
    ],
  start(stage) {
    const { offsets, targets } = stage.plain, sure = confidencesOf(stage);
    const [totals, bests, toAnchor] = [0, 1, 2].map(() => new Float32Array(offsets.length));
    for (let v = 0; v + 1 < offsets.length; v++) {
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        totals[v] += sure[arc];
        bests[v] = Math.max(bests[v], sure[arc]);
      }
    }
    let marked = 0;
    return ({ anchored }, values, first, width) => {
      for (let i = 0; i < anchored.length; i += 2) {
        const anchor = anchored[i], partner = anchored[i + 1], at = first + (i >> 1) * width;
        if (i === 0 || anchor !== marked) {
          for (let arc = offsets[marked]; arc < offsets[marked + 1]; arc++) toAnchor[targets[arc]] = 0;
          for (let arc = offsets[marked = anchor]; arc < offsets[anchor + 1]; arc++) toAnchor[targets[arc]] = sure[arc];
        }
        for (let arc = offsets[partner]; arc < offsets[partner + 1]; arc++) {
          const v = targets[arc], both = sure[arc] * toAnchor[v];
          values[at] += both;
          values[at + 1] += both / totals[v];
          values[at + 2] = Math.max(values[at + 2], Math.min(sure[arc], toAnchor[v]));
          if (offsets[v + 1] - offsets[v] > WIDEST_HUB) continue;
          for (let next = offsets[v]; next < offsets[v + 1]; next++) {
            const w = targets[next];
            if (toAnchor[w] > 0) {
              values[at + 3] += sure[arc] * sure[next] * toAnchor[w] / Math.sqrt(totals[v] * totals[w]);
            }
          }
        }
        for (let end = 0; end < 2; end++) {
          const v = anchored[i + end], to = at + OF_PAIR.length + end * OF_END.length;
          values[to] = totals[v];
          values[to + 1] = totals[v] / (offsets[v + 1] - offsets[v] || 1);
          values[to + 2] = bests[v];
        }
      }
    };
  },
};

/** For each arc of the plain graph; of two opposite arcs, the surer. */
function confidencesOf({ links, plain }: Stage): Float32Array {
  const sorted = links.weights!.filter((weight) => !Number.isNaN(weight)).sort();
  const negated = sorted.map((weight) => -weight).reverse();
  const sure = new Float32Array(plain.targets.length);
  for (let v = 0; v + 1 < links.offsets.length; v++) {
    for (let arc = links.offsets[v]; arc < links.offsets[v + 1]; arc++) {
      const weight = links.weights![arc], w = links.targets[arc];
      const lead = Number.isNaN(weight) ? 0 : (countUpTo(sorted, weight) - countUpTo(negated, -weight)) / sorted.length;
      for (const place of [findArc(plain, v, w), findArc(plain, w, v)]) {
        sure[place] = Math.max(sure[place], (1 + lead) / 2);
      }
    }
  }
  return sure;
}
