import type { BondNetwork } from "../../core/structures/bond_network.ts";
import { sitesOfAtoms } from "../../core/structures/site_numbers.ts";
import type { Sample } from "../../core/swatches/distribution.ts";
import { type Halves, halvesOf } from "../../core/swatches/significance/halves.ts";

let latest: { readonly sample: Sample; readonly halves: Halves } | undefined;

/** The report, --per-frame and --significance ask in turn about each sample, so the latest one's are kept. */
export function halvesOfSample(network: BondNetwork, sample: Sample): Halves {
  if (latest?.sample !== sample) {
    latest = { sample, halves: halvesOf(network.graph, network.structure, sitesOfAtoms(network, sample.roots)) };
  }
  return latest.halves;
}
