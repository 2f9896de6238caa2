// Distance between relative graphlet frequencies (Pržulj, Corneil and Jurisica, 2004).
import { orbitTableOf } from "../network.ts";
import { graphletTotals, oncePerTable } from "../orbit_summaries.ts";
import { totalOf } from "../parameters.ts";
import type { Comparison } from "../plugin.ts";
import { sum } from "../../statistics/moments.ts";

/** The sum of absolute differences in `score` over graphlets 1 to 29. A graphlet that is absent scores 0. */
function distance(name: string, title: string, score: (count: number, total: number) => number): Comparison {
  const scoresOf = oncePerTable((table) => {
    const counts = graphletTotals(table);
    const total = Number(totalOf(counts));
    return counts.slice(1).map((count) => count > 0n ? score(Number(count), total) : 0);
  });
  return {
    name,
    title,
    better: "lower",
    async compare(data, other) {
      const [ours, theirs] = [scoresOf(await orbitTableOf(data)), scoresOf(await orbitTableOf(other))];
      return sum(ours.map((value, i) => Math.abs(value - theirs[i])));
    },
  };
}

export const RGF_DISTANCES: readonly Comparison[] = [
  distance("graphlet-dist", "RGF Distance", (count, total) => count > 1 ? Math.log(count) / Math.log(total) : 0),
  distance("graphlet-dist:paper", "RGF Distance (paper)", (count, total) => -Math.log(count / total)),
];
