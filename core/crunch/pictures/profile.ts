// What the report shows of one network, small enough to keep for every network of an analysis.
import { agreementByOrbit } from "../comparisons/gdd_agreement.ts";
import { findingsOf, type Network, type Spectrum } from "../network.ts";

export interface Profile {
  readonly degrees: Spectrum;
  readonly clustering: Spectrum;
  /** These three are slow to work out, so they are here only if the analysis did so. */
  readonly distances?: Spectrum;
  readonly graphlets?: readonly number[];
  /** With the data, in each orbit. */
  readonly agreement?: readonly number[];
}

/** The data's, and those of each model's networks. */
export interface Profiles {
  readonly data: Profile;
  readonly models: ReadonlyMap<string, readonly Profile[]>;
}

export async function profileOf(network: Network, data: Network): Promise<Profile> {
  const { distances, orbits } = findingsOf(network);
  return {
    degrees: network.degreeDistribution(),
    clustering: network.clusteringSpectrum(),
    distances,
    graphlets: orbits && (await network.graphletCounts()).map(Number),
    agreement: orbits && findingsOf(data).orbits && await agreementByOrbit(data, network),
  };
}
