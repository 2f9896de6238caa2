// How alike the ends are in all their attributes together, and how alike each is to the other's surroundings.
import { SpreadRow } from "../../../kernels/predict/similarity.ts";
import { counted } from "../../text/wording.ts";
import { type Family, type Feature, figure } from "./family.ts";

/** Of a hub's neighbours, this many are compared, evenly spaced. */
const MOST_NEIGHBOURS = 48;
/** In place of a cosine, where a vertex has no attributes or no neighbours. */
const NO_COSINE = -2;
const COSINES = [
  ["attribute_cosine", "their attributes"],
  ["attribute_cosine_1", "the attributes one step around them"],
  ["attribute_cosine_2", "the attributes two steps around them"],
];

const cosineWords = (value: number): string => value === NO_COSINE ? "unknown" : figure(value);

const FEATURES: readonly Feature[] = [
  ...COSINES.map(([name, what]): Feature => ({
    name,
    words: (value) => `the similarity of ${what} is ${cosineWords(value)}`,
  })),
  ...([["anchor", "partner"], ["partner", "anchor"]] as const).flatMap(([end, other]): Feature[] => [
    ...["mean", "best"].map((kind): Feature => ({
      name: `${end}_${kind}_cosine`,
      words: (value, names) =>
        `the ${kind} similarity of ${names[end]} to a neighbour of ${names[other]} is ${cosineWords(value)}`,
    })),
    {
      name: `${end}_more_alike`,
      words: (value, names) =>
        value < 0
          ? `${names[other]} is not among the most like ${names[end]}`
          : `${counted(value, "vertex is", "vertices are")} more like ${names[end]} than ${names[other]} is`,
    },
    {
      name: `${end}_cosine_lead`,
      words: (value, names) => `their similarity is ${figure(value)} times the least of those most like ${names[end]}`,
    },
  ]),
];
const PER_END = (FEATURES.length - COSINES.length) / 2;
/** Keeps a ratio of cosines finite. */
const LEAST_COSINE = 0.01;

export const similarity: Family = {
  features: ({ attributes }) => attributes ? [...FEATURES] : [],
  start({ links, averages, plain: { offsets, targets } }) {
    const { units, alike: { count, cosines } } = links.likeness!;
    const layers = [units, ...averages!];
    const [spreads, partnerSpread] = [layers.map((rows) => new SpreadRow(rows)), new SpreadRow(units)];
    const isEmpty = (v: number, { offsets } = units): boolean => offsets[v] === offsets[v + 1];

    function describeEnd(
      v: number,
      other: number,
      spread: SpreadRow,
      cosine: number,
      values: Float32Array,
      at: number,
    ): void {
      const degree = offsets[other + 1] - offsets[other], taken = isEmpty(v) ? 0 : Math.min(degree, MOST_NEIGHBOURS);
      let sum = 0, best = NO_COSINE, compared = 0, ahead = 0;
      for (let i = 0; i < taken; i++) {
        const w = targets[offsets[other] + Math.floor(i * degree / taken)];
        if (w === v || isEmpty(w)) continue;
        const value = spread.cosine(v, w);
        sum += value;
        best = Math.max(best, value);
        compared++;
      }
      while (ahead < count && cosines[count * v + ahead] > cosine) ahead++;
      values[at] = compared > 0 ? sum / compared : NO_COSINE;
      values[at + 1] = best;
      values[at + 2] = ahead < count && cosine > 0 ? ahead : -1;
      values[at + 3] = Math.max(0, cosine) / Math.max(LEAST_COSINE, cosines[count * v + count - 1]);
    }

    return ({ anchored }, values, first, width) => {
      for (let i = 0; i < anchored.length; i += 2) {
        const anchor = anchored[i], partner = anchored[i + 1], at = first + (i >> 1) * width;
        for (let k = 0; k < layers.length; k++) {
          const isUnknown = isEmpty(anchor, layers[k]) || isEmpty(partner, layers[k]);
          values[at + k] = isUnknown ? NO_COSINE : spreads[k].cosine(anchor, partner);
        }
        describeEnd(anchor, partner, spreads[0], values[at], values, at + layers.length);
        describeEnd(partner, anchor, partnerSpread, values[at], values, at + layers.length + PER_END);
      }
    };
  },
};
