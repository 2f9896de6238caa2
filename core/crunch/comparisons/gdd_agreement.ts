// Agreement of graphlet degree distributions (Pržulj, 2007).
import { type Network, orbitTableOf } from "../network.ts";
import { countAt, type OrbitDistribution } from "../orbit_distribution.ts";
import { oncePerTable, orbitDistributions } from "../orbit_summaries.ts";
import type { Comparison } from "../plugin.ts";
import { mean } from "../../statistics/moments.ts";

const END = 2 ** 31 - 1;

/** d(k)/k over k ≥ 1 in one orbit, scaled to sum to 1. */
interface Shares {
  /** Each k under `END`, ascending, and then `END`. */
  readonly keys: Int32Array;
  /** Each larger k. */
  readonly largeKeys: readonly (number | bigint)[];
  /** For both kinds of key in turn, and then 0. */
  readonly shares: Float64Array;
}

const normalised = oncePerTable((table) => orbitDistributions(table).map(sharesOf));

function sharesOf(distribution: OrbitDistribution): Shares {
  const { counts, vertices } = distribution;
  const first = counts[0] === 0 ? 1 : 0;
  const length = counts.length - first;
  const keys = new Int32Array(length + 1).fill(END), shares = new Float64Array(length + 1);
  const largeKeys: (number | bigint)[] = [];
  let total = 0;
  for (let i = 0; i < length; i++) {
    const k = counts[first + i];
    if (k >= END) largeKeys.push(countAt(distribution, first + i));
    else keys[i] = k;
    total += shares[i] = vertices[first + i] / k;
  }
  for (let i = 0; i < length; i++) shares[i] /= total;
  return { keys: largeKeys.length > 0 ? keys.slice(0, -largeKeys.length) : keys, largeKeys, shares };
}

function squaredDistance(a: Shares, b: Shares): number {
  const { keys: keysA, shares: sharesA } = a;
  const { keys: keysB, shares: sharesB } = b;
  const endA = keysA.length - 1, endB = keysB.length - 1;
  let squares = 0;
  // Which list is ahead cannot be predicted, so this merge multiplies by 0 or 1 where it might branch.
  for (let i = 0, j = 0; i + j < endA + endB;) {
    const lead = (keysA[i] - keysB[j]) | 0;
    const inA = (lead - 1) >>> 31;
    const inB = ~lead >>> 31;
    const gap = inA * sharesA[i] - inB * sharesB[j];
    squares += gap * gap;
    i += inA;
    j += inB;
  }
  for (let i = 0, j = 0; i < a.largeKeys.length || j < b.largeKeys.length;) {
    const [keyA, keyB] = [a.largeKeys[i] ?? Infinity, b.largeKeys[j] ?? Infinity];
    squares += ((keyA <= keyB ? sharesA[endA + i++] : 0) - (keyB <= keyA ? sharesB[endB + j++] : 0)) ** 2;
  }
  return squares;
}

/** A network's latest agreement, since the two means ask for the same one in turn. */
const latest = new WeakMap<Shares[], { readonly theirs: Shares[]; readonly agreement: readonly number[] }>();

/** From 0 to 1, for each of the 73 orbits. */
export async function agreementByOrbit(data: Network, other: Network): Promise<number[]> {
  const [ours, theirs] = [normalised(await orbitTableOf(data)), normalised(await orbitTableOf(other))];
  if (latest.get(ours)?.theirs !== theirs) {
    const agreement = ours.map((shares, orbit) => 1 - Math.sqrt(squaredDistance(shares, theirs[orbit]) / 2));
    latest.set(ours, { theirs, agreement });
  }
  return [...latest.get(ours)!.agreement];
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
