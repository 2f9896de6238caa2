import type { Matrix } from "../../../kernels/boosting/binning.ts";
import { accumulate } from "../../../kernels/csr/csr.ts";
import type { Scene } from "../../../kernels/predict/scene.ts";
import type { Design, Stage } from "../design.ts";
import { confidence } from "./confidence.ts";
import { direction } from "./direction.ts";
import { ends } from "./ends.ts";
import type { Family, Feature, Filler } from "./family.ts";
import { lowRank } from "./low_rank.ts";
import { ownFields } from "./own_fields.ts";
import { paths } from "./paths.ts";
import { plainProfile } from "./plain_profile.ts";
import { recency } from "./recency.ts";
import { relations } from "./relations.ts";
import { similarity } from "./similarity.ts";
import { typedProfile } from "./typed_profile.ts";

/**
 * Every family of features, in the order of their columns. Paths come first: see `PathColumn`. Saved models go by the
 * features' names, so a released name keeps its value for ever.
 */
const FAMILIES: readonly Family[] = [
  paths,
  ends,
  plainProfile,
  lowRank,
  direction,
  relations,
  recency,
  confidence,
  similarity,
  ownFields,
  typedProfile(3),
  typedProfile(4),
];

function familiesOf(design: Design): readonly Family[] {
  if (!design.features) return FAMILIES;
  const named = new Set(design.features);
  return FAMILIES.filter((family) => family === paths || family.features(design).some(({ name }) => named.has(name)));
}

export function featuresOf(design: Design): Feature[] {
  return familiesOf(design).flatMap((family) => family.features(design));
}

/** One thread's means of describing pairs. */
export class Describer {
  readonly columns: number;
  readonly #stage: Stage;
  readonly #fillers: readonly (readonly [Filler, first: number])[];

  constructor(stage: Stage) {
    let columns = 0;
    this.#stage = stage;
    this.#fillers = familiesOf(stage.design).flatMap((family) => {
      const { length } = family.features(stage.design);
      return length > 0 ? [[family.start(stage), (columns += length) - length] as const] : [];
    });
    this.columns = columns;
  }

  /** A row for each pair, the same however the pairs are batched. It is quickest if they are sorted by anchor. */
  describe(
    given: Int32Array,
    values: Float32Array = new Float32Array(given.length / 2 * this.columns),
  ): Matrix {
    const { ranks, design } = this.#stage;
    const anchored = anchoredPairs(given, ranks);
    const batch = { pairs: design.directed ? given : anchored, anchored };
    values.fill(0, 0, given.length / 2 * this.columns);
    for (const [fill, first] of this.#fillers) fill(batch, values, first, this.columns);
    return { values, rows: given.length / 2, columns: this.columns };
  }
}

/** Each pair with its end of higher rank first. */
export function anchoredPairs(pairs: Int32Array, ranks: Int32Array): Int32Array {
  return pairs.map((v, i) => (ranks[v] > ranks[pairs[i ^ 1]]) === (i % 2 === 0) ? v : pairs[i ^ 1]);
}

/** The numbers of the pairs, with those of one anchor together. */
export function orderByAnchor(pairs: Int32Array, { ranks }: Scene): Int32Array {
  const anchorOf = (pair: number): number =>
    pairs[2 * pair + Number(ranks[pairs[2 * pair + 1]] > ranks[pairs[2 * pair]])];
  const next = new Int32Array(ranks.length + 1);
  const order = new Int32Array(pairs.length / 2);
  for (let pair = 0; pair < order.length; pair++) next[anchorOf(pair) + 1]++;
  accumulate(next);
  for (let pair = 0; pair < order.length; pair++) order[next[anchorOf(pair)]++] = pair;
  return order;
}

export function pairsIn(pairs: Int32Array, order: Int32Array): Int32Array {
  return new Int32Array(2 * order.length).map((_, i) => pairs[2 * order[i >> 1] + (i & 1)]);
}
