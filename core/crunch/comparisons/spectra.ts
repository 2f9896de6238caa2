import type { Network, Spectrum } from "../network.ts";
import type { Comparison } from "../plugin.ts";
import { pearson } from "../../statistics/moments.ts";

/** Pearson's correlation over the keys of either spectrum, a missing one being 0. */
function correlation(
  name: string,
  subject: string,
  spectrumOf: (network: Network) => Spectrum | Promise<Spectrum>,
): Comparison {
  return {
    name,
    title: `${subject} (Pearson)`,
    better: "higher",
    async compare(data, other) {
      const [a, b] = [await spectrumOf(data), await spectrumOf(other)];
      const keys = [...new Set([...a.keys(), ...b.keys()])].sort((x, y) => x - y);
      return pearson(keys.map((key) => a.get(key) ?? 0), keys.map((key) => b.get(key) ?? 0));
    },
  };
}

export const SPECTRUM_CORRELATIONS: readonly Comparison[] = [
  correlation("degree-distrib", "Degree Distribution", (network) => network.degreeDistribution()),
  correlation("diameter-spectrum", "Distance Spectrum", (network) => network.distanceSpectrum()),
  correlation("clust-spectrum", "Clustering Spectrum", (network) => network.clusteringSpectrum()),
];
