import type { Parameter } from "./plugin.ts";
import { sum } from "../statistics/moments.ts";

export const averageDiameter: Parameter = {
  name: "diameter-avg",
  title: "Average Diameter",
  decimals: 6,
  async measure(network) {
    const spectrum = await network.distanceSpectrum();
    return sum([...spectrum].map(([distance, pairs]) => distance * pairs)) / (sum(spectrum.values()) || 1);
  },
};

export const clusteringCoefficient: Parameter = {
  name: "clustcoef-avg",
  title: "Clustering Coefficient",
  measure(network) {
    const clustering = network.clusteringSpectrum();
    const total = sum(
      [...network.degreeDistribution()].map(([degree, vertices]) => vertices * clustering.get(degree)!),
    );
    return total / (network.graph.vertexCount || 1);
  },
};

/** Of graphlets 1 to 29: single edges do not count. */
export function totalOf(graphletCounts: readonly bigint[]): bigint {
  return graphletCounts.slice(1).reduce((total, count) => total + count);
}

/** Every parameter. */
export const PARAMETERS: readonly Parameter[] = [averageDiameter, clusteringCoefficient, {
  name: "graphlet-count",
  title: "Total Number of Graphlets",
  measure: async (network) => totalOf(await network.graphletCounts()),
}];
