// Leaves of one hub are alike to every other vertex, so one of them can be scored for all.
import { IntList } from "../../kernels/base/arrays.ts";
import type { ScoringSetup } from "./model.ts";

type Score = (pairs: Int32Array) => Float64Array[];

/** The same scores as `score`, for pairs that come as anchor, partner, …, by anchor. */
export function sparingTwins(
  { stage: { plain: { offsets, targets }, links }, isHeldOut }: ScoringSetup,
  score: Score,
): Score {
  const { directed, maskIds, times, weights, likeness } = links;
  if (isHeldOut || directed || maskIds || times || weights || likeness) return score;
  /** For each hub, the last pair that was kept with one of its leaves as partner. */
  const lastKept = new Int32Array(offsets.length);
  return (pairs) => {
    const [kept, places] = [new IntList(), new Int32Array(pairs.length / 2)];
    lastKept.fill(-1);
    for (let i = 0; i < places.length; i++) {
      const anchor = pairs[2 * i], partner = pairs[2 * i + 1];
      if (offsets[partner + 1] - offsets[partner] === 1) {
        const hub = targets[offsets[partner]], twin = places[i] = lastKept[hub];
        if (twin >= 0 && kept.values[2 * twin] === anchor) continue;
        lastKept[hub] = kept.length >> 1;
      }
      places[i] = kept.length >> 1;
      kept.push(anchor);
      kept.push(partner);
    }
    return score(kept.view()).map((scores) => {
      const all = new Float64Array(places.length);
      for (let i = 0; i < all.length; i++) all[i] = scores[places[i]];
      return all;
    });
  };
}
