// The paths and walks between the two ends.
import { portableLog } from "../../../kernels/base/portable_math.ts";
import { PairDistance } from "../../../kernels/predict/pair_distance.ts";
import { AnchorWalks, LONGEST_WALK, Trace } from "../../../kernels/predict/walks.ts";
import { counted } from "../../text/wording.ts";
import type { Stage } from "../design.ts";
import { type Family, type Feature, figure } from "./family.ts";

const DISTANCE_ARCS = 2500;
/** Stands for the distance between components. */
const APART = 1000;

const scored = (name: string, title: string): Feature => ({ name, words: (value) => `${title} of ${figure(value)}` });

const FEATURES: readonly Feature[] = [
  { name: "common_neighbours", words: (value) => counted(value, "common neighbour") },
  scored("adamic_adar", "an Adamic-Adar index"),
  scored("resource_allocation", "a resource allocation index"),
  scored("preferential_attachment", "a product of degrees"),
  scored("short_walks", "a summed chance of meeting by random walks"),
  scored("three_path_allocation", "a resource allocation over 3-paths"),
  scored("three_paths", "a degree-normalised count of 3-paths"),
  scored("three_path_cosine", "a share of possible 3-paths"),
  scored("jaccard", "a Jaccard index"),
  {
    name: "partner_covered",
    words: (value, { partner }) => `${figure(100 * value)}% of the neighbours of ${partner} are common`,
  },
  {
    name: "partner_near",
    words: (value, { anchor, partner }) =>
      `${figure(100 * value)}% of the neighbours of ${partner} are within two steps of ${anchor}`,
  },
  {
    name: "closest_likeness",
    words: (value, { anchor, partner }) =>
      `a neighbour of ${partner} shares ${figure(100 * value)}% of its surroundings with ${anchor}`,
  },
  scored("summed_likeness", "a likeness between one end and the other's neighbours"),
  scored("common_cohesion", "a cohesion of the common neighbours"),
  {
    name: "least_common_degree",
    words: (value) => value > 0 ? `a common neighbour has only ${value} neighbours` : "no common neighbour",
  },
  scored("walks_over_degrees", "a chance of meeting by random walks, for their degrees,"),
  {
    name: "distance",
    words: (value) =>
      value === APART ? "the two are in different components" : `the two are ${counted(value, "step")} apart`,
  },
  ...Array.from(
    { length: LONGEST_WALK - 1 },
    (_, i) => scored(`walk_${i + 2}`, `a chance of meeting in ${i + 2} random steps`),
  ),
  {
    name: "alike_share",
    words: (value, { anchor, partner }) =>
      `${figure(100 * value)}% of the vertices most like ${anchor} are next to ${partner}`,
  },
  {
    name: "closest_share",
    words: (value, { anchor, partner }) =>
      `a neighbour of ${partner} is ${figure(100 * value)}% as like ${anchor} as any vertex is`,
  },
];

/** The columns that others read, in a row that starts with this family. */
export const PathColumn = {
  commonNeighbours: 0,
  adamicAdar: 1,
  allocation: 2,
  attachment: 3,
  walks: 4,
  threePathAllocation: 5,
} as const;

export const paths: Family = {
  features: () => [...FEATURES],
  start(stage) {
    const measurer = new PathMeasurer(stage);
    return ({ anchored }, values, first, width) => {
      for (let i = 0; i < anchored.length; i += 2) {
        measurer.write(anchored[i], anchored[i + 1], values, first + (i >> 1) * width);
      }
    };
  },
};

/** Lets a few near twins outweigh many vertices that are slightly alike. */
function sharpened(likeness: number): number {
  return likeness * likeness * likeness * likeness;
}

class PathMeasurer {
  readonly #stage: Stage;
  readonly #walks: AnchorWalks;
  readonly #distance: PairDistance;
  readonly #arrivals: Float64Array = new Float64Array(LONGEST_WALK - 1);
  /** By degree, each filled in when it is first needed. */
  readonly #inverseLogs: Float64Array;
  #anchor: number = -1;
  /** Over all other vertices: the sum of `sharpened` likeness to the anchor, and the greatest likeness. */
  #allAlike: number = 0;
  #closestOfAll: number = 0;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#inverseLogs = new Float64Array(stage.plain.offsets.length);
    this.#walks = new AnchorWalks(stage.plain);
    this.#distance = new PairDistance(stage.plain, DISTANCE_ARCS);
  }

  #setAnchor(anchor: number): void {
    this.#walks.setAnchor(this.#anchor = anchor);
    const { offsets } = this.#stage.plain, { traces, twoStepsAway } = this.#walks;
    let sum = 0, closest = 0;
    for (let i = 0, degree = offsets[anchor + 1] - offsets[anchor]; i < twoStepsAway.length; i++) {
      const v = twoStepsAway[i], shared = traces[Trace.width * v + Trace.sharedNeighbours];
      const jaccard = v === anchor ? 0 : shared / (degree + offsets[v + 1] - offsets[v] - shared);
      sum += sharpened(jaccard);
      if (jaccard > closest) closest = jaccard;
    }
    this.#allAlike = sum;
    this.#closestOfAll = closest;
  }

  write(anchor: number, partner: number, values: Float32Array, at: number): void {
    if (anchor !== this.#anchor) this.#setAnchor(anchor);
    const { plain: { offsets, targets }, plainIndex: { sums: { trianglesOnArc } }, components } = this.#stage;
    const traces = this.#walks.traces, arrivals = this.#arrivals.fill(0);
    const anchorDegree = offsets[anchor + 1] - offsets[anchor], partnerDegree = offsets[partner + 1] - offsets[partner];
    let common = 0, adamicAdar = 0, allocation = 0, cohesion = 0, leastDegree = 0;
    let threePaths = 0, rawThreePaths = 0, near = 0, closest = 0, likeness = 0, alike = 0;
    for (let arc = offsets[partner]; arc < offsets[partner + 1]; arc++) {
      const v = targets[arc], trace = Trace.width * v, degree = offsets[v + 1] - offsets[v];
      for (let step = 0; step < arrivals.length; step++) arrivals[step] += traces[trace + step];
      const shared = traces[trace + Trace.sharedNeighbours];
      if (traces[trace] > 0) {
        common++;
        adamicAdar += this.#inverseLogs[degree] ||= 1 / portableLog(degree);
        allocation += 1 / degree;
        cohesion += (2 + shared + trianglesOnArc[arc]) / (2 * degree);
        if (leastDegree === 0 || degree < leastDegree) leastDegree = degree;
      } else if (shared === 0) continue;
      const jaccard = shared / (anchorDegree + degree - shared);
      near++;
      threePaths += traces[trace + Trace.sharedByRootDegree] / Math.sqrt(degree);
      rawThreePaths += shared;
      likeness += jaccard;
      if (v !== anchor) alike += sharpened(jaccard);
      closest = Math.max(closest, jaccard);
    }
    // A walk is reversible, so the chance from the other end follows from the degrees.
    const bothWays = 1 + anchorDegree / (partnerDegree || 1);
    let walks = 0;
    for (let step = 0; step < arrivals.length; step++) walks += arrivals[step];
    const product = anchorDegree * partnerDegree;
    values[at++] = common;
    values[at++] = adamicAdar;
    values[at++] = allocation;
    values[at++] = product;
    values[at++] = walks * bothWays;
    values[at++] = arrivals[1] * anchorDegree;
    values[at++] = threePaths;
    values[at++] = rawThreePaths / (product || 1);
    values[at++] = common / (anchorDegree + partnerDegree - common || 1);
    values[at++] = common / (partnerDegree || 1);
    values[at++] = near / (partnerDegree || 1);
    values[at++] = closest;
    values[at++] = likeness;
    values[at++] = cohesion;
    values[at++] = leastDegree;
    values[at++] = walks / (partnerDegree || 1);
    values[at++] = traces[Trace.width * partner] > 0
      ? 1
      : common > 0
      ? 2
      : near > 0
      ? 3
      : components[anchor] !== components[partner]
      ? APART
      : Math.max(3, this.#distance.between(anchor, partner));
    for (let step = 0; step < arrivals.length; step++) values[at++] = arrivals[step] * bothWays;
    values[at++] = alike / (this.#allAlike || 1);
    values[at++] = closest / (this.#closestOfAll || 1);
  }
}
