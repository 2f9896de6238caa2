import { sharedUint8 } from "../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { elementWithSymbol } from "../atoms/elements.ts";
import type { AtomKind } from "../atoms/structure.ts";
import type { BondNetwork } from "../structures/bond_network.ts";
import { listItems } from "../text/lists.ts";
import { quoted } from "../text/wording.ts";

const LISTED_SPECIES = 12;

/**
 * 1 for each site of a list of species: elements with all their labels, labels, types, or a graph's colours.
 * Only a file's first frame is checked, since a trajectory may lose a species.
 */
export function measuredSites(network: BondNetwork, list: string, isFirst: boolean = true, file?: string): Uint8Array {
  const { structure, graph: { colours }, siteCount, species = [] } = network;
  const isMeasured = sharedUint8(siteCount);
  const hasSpacedLabel = structure?.kinds.some(({ name }) => /\s/.test(name));
  const isSpecies = (name: string): boolean =>
    kindsCalled(name, structure!.kinds).includes(true) || species.includes(name);
  for (const name of listItems(list, hasSpacedLabel ? isSpecies : undefined)) {
    const matches = structure && kindsCalled(name, structure.kinds);
    let isFound = false;
    for (let site = 0; site < siteCount; site++) {
      if (!(matches ? matches[structure.kindOfAtom[site]] : String(colours?.[site] ?? 0) === name)) continue;
      isMeasured[site] = 1;
      isFound = true;
    }
    // A dopant may be only in another frame or input.
    if (isFirst && !isFound && !species.includes(name)) throw absent(network, name, file);
  }
  if (isFirst && !isMeasured.includes(1)) throw absent(network, list, file);
  return isMeasured;
}

function kindsCalled(species: string, kinds: readonly AtomKind[]): boolean[] {
  const symbol = elementWithSymbol(species)?.symbol;
  // "HO" and "Os" may be labels of hydrogen and oxygen, so a symbol comes first only where some atom is that element.
  const isElement = symbol !== undefined && kinds.some(({ element }) => element === symbol);
  const isLabel = kinds.some(({ name }) => name === species);
  return kinds.map(({ name, type, element }) => isElement ? element === symbol : (isLabel ? name : type) === species);
}

function absent({ structure, graph: { colours } }: BondNetwork, species: string, file?: string): GraphloupeError {
  const known = structure ? structure.kinds.flatMap(({ name, element }) => [element ?? name, name]) : colours ?? [0];
  return new GraphloupeError(
    `No ${structure ? "atom is of the species" : "vertex has the colour"} ${quoted(species)}. ` +
      `Count one of ${[...new Set<string | number>(known)].slice(0, LISTED_SPECIES).join(", ")}`,
    { kind: "usage", file },
  );
}
