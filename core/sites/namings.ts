// The names that swatches borrows for its classes.
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { BondNetwork } from "../structures/bond_network.ts";
import type { Bonds } from "../structures/bonds.ts";
import { analyseCommonNeighbours, STRUCTURE_NAMES } from "./cna/analysis.ts";
import { NO_VALUE, type SiteFrame, type SiteValues } from "./measure.ts";
import { q } from "./measures/q.ts";
import { labelOf } from "./report/words.ts";

type NameOfSite = (site: number) => string | undefined;

/** Each needs all of the file's atoms, so it names nothing in a network that leaves some out. */
export const NAMINGS: readonly ((network: BondNetwork) => NameOfSite | undefined)[] = [structureNames, qNames];

function structureNames({ structure, atomOfSite }: BondNetwork): NameOfSite | undefined {
  if (!structure || atomOfSite) return undefined;
  const { types } = analyseCommonNeighbours(structure);
  return (site) => types[site] > 0 ? STRUCTURE_NAMES[types[site]] : undefined;
}

/** Nothing where `sites` would refuse, or warn about the formers. */
function qNames(network: BondNetwork): NameOfSite | undefined {
  const { structure, atomOfSite } = network;
  if (!structure || atomOfSite) return undefined;
  const bonded = { structure, bonds: bondsOfCell(network) };
  let isInDoubt = false;
  const frame: SiteFrame = {
    structure,
    fileName: undefined,
    settings: {},
    bonded: () => bonded,
    unbridged: () => bonded,
    network: () => network,
    shared: (make) => make(frame),
    note: () => {},
    warn: () => void (isInDoubt = true),
  };
  try {
    const { codes } = q.valuesOf(frame) as SiteValues;
    const labels: string[] = [];
    return (site) =>
      isInDoubt || codes[site] === NO_VALUE ? undefined : labels[codes[site]] ??= labelOf("q", String(codes[site]));
  } catch (error) {
    if (error instanceof GraphloupeError) return undefined;
    throw error;
  }
}

/** Their ends alone, which is all that `q` reads. An atom's bonds to its own copies join no former to an anion. */
function bondsOfCell({ graph: { offsets, targets }, siteCount }: BondNetwork): Bonds {
  const [from, to] = [new Int32Array(offsets[siteCount]), new Int32Array(offsets[siteCount])];
  let count = 0;
  for (let v = 0; v < siteCount; v++) {
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const w = targets[arc] % siteCount;
      if (v < w) from[count] = v, to[count++] = w;
    }
  }
  return {
    from: from.subarray(0, count),
    to: to.subarray(0, count),
    images: new Int32Array(count),
    strides: [0, 0, 0],
  };
}
