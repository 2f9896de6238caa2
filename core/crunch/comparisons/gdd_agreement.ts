// Agreement of graphlet degree distributions (Pržulj, 2007).
import { type Network, orbitTableOf } from "../network.ts";
import { oncePerTable, orbitDistributions } from "../orbit_summaries.ts";
import type { Comparison } from "../plugin.ts";
import { mean, sum } from "../statistics.ts";

/** For each orbit, d(k)/k over k ≥ 1, scaled to sum to 1. */
const normalised = oncePerTable((table) =>
  orbitDistributions(table).map((distribution) => {
    const touching = distribution.filter(([k]) => k > 0);
    const scaled = touching.map(([k, vertices]) => vertices / Number(k));
    const total = sum(scaled);
    return { keys: touching.map(([k]) => k), shares: scaled.map((share) => share / total) };
  })
);

/** From 0 to 1, for each of the 73 orbits. */
export async function agreementByOrbit(data: Network, other: Network): Promise<number[]> {
  const [ours, theirs] = [normalised(await orbitTableOf(data)), normalised(await orbitTableOf(other))];
  return ours.map((a, orbit) => {
    const b = theirs[orbit];
    let squares = 0;
    for (let i = 0, j = 0; i < a.keys.length || j < b.keys.length;) {
      const inA = j === b.keys.length || (i < a.keys.length && a.keys[i] <= b.keys[j]);
      const inB = i === a.keys.length || (j < b.keys.length && b.keys[j] <= a.keys[i]);
      squares += ((inA ? a.shares[i++] : 0) - (inB ? b.shares[j++] : 0)) ** 2;
    }
    return 1 - Math.sqrt(squares / 2);
  });
}

const arithmetic: Comparison = {
  name: "gdd-agreement:amean",
  title: "GDD Agreement (amean)",
  better: "higher",
  compare: async (data, other) => mean(await agreementByOrbit(data, other)),
};

export const GDD_AGREEMENTS: readonly Comparison[] = [{ ...arithmetic, name: "gdd-agreement" }, arithmetic, {
  name: "gdd-agreement:gmean",
  title: "GDD Agreement (gmean)",
  better: "higher",
  async compare(data, other) {
    const positive = (await agreementByOrbit(data, other)).filter((agreement) => agreement > 0);
    return positive.length > 0 ? Math.exp(mean(positive.map(Math.log))) : 0;
  },
}];
