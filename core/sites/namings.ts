// The names that swatches borrows for its classes.
import type { BondNetwork } from "../structures/bond_network.ts";
import { analyseCommonNeighbours, STRUCTURE_NAMES } from "./cna/analysis.ts";

type NameOfSite = (site: number) => string | undefined;

/** Each needs all of the file's atoms, so it names nothing in a network that leaves some out. */
export const NAMINGS: readonly ((network: BondNetwork) => NameOfSite | undefined)[] = [structureNames];

function structureNames({ structure, atomOfSite }: BondNetwork): NameOfSite | undefined {
  if (!structure || atomOfSite) return undefined;
  const { types } = analyseCommonNeighbours(structure);
  return (site) => types[site] > 0 ? STRUCTURE_NAMES[types[site]] : undefined;
}
