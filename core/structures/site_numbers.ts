// Users know an atom by its number in the file, also where the network leaves other atoms out.
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { BondNetwork } from "./bond_network.ts";

type Numbering = Pick<BondNetwork, "atomOfSite">;

export function atomsOfSites({ atomOfSite }: Numbering, sites: Int32Array): Int32Array {
  return atomOfSite ? sites.map((site) => atomOfSite[site]) : sites;
}

export function sitesOfAtoms({ atomOfSite }: Numbering, atoms: Int32Array): Int32Array {
  if (!atomOfSite) return atoms;
  const siteOfAtom = new Int32Array((atomOfSite.at(-1) ?? -1) + 1).fill(-1);
  atomOfSite.forEach((atom, site) => siteOfAtom[atom] = site);
  return atoms.map((atom) => {
    if (siteOfAtom[atom] >= 0) return siteOfAtom[atom];
    throw new GraphloupeError(`Atom ${atom} is not in the network`);
  });
}
