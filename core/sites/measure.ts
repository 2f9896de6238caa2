// What a measure is given for a frame, and what it returns.
import type { Structure } from "../atoms/structure.ts";
import type { BondNetwork } from "../structures/bond_network.ts";
import type { BondedAtoms } from "../structures/derived_bonds.ts";

/** The code of an atom that a measure says nothing of, as `q` of an oxygen. It has no row. */
export const NO_VALUE = -1;

/** The options of all measures. Each measure has its own defaults. */
export interface SiteSettings {
  readonly formers?: readonly string[];
  readonly shells?: number;
  readonly maxSize?: number;
  readonly force?: boolean;
  readonly threads?: number;
}

/** One frame. Bonds are chosen and found only when they are first asked for, and then kept. */
export interface SiteFrame {
  /** All of the file's atoms. */
  readonly structure: Structure;
  readonly fileName: string | undefined;
  readonly settings: SiteSettings;
  /** The bonds in force. Hydrogen bonds and bridges leave atoms out: see `codesOfAtoms`. */
  bonded(): BondedAtoms;
  /** The same, before `--bridge` takes any atoms out. */
  unbridged(): BondedAtoms;
  /** The bonds in force, repeated so that no closed walk of up to `longestCycle` bonds wraps around the cell. */
  network(longestCycle: number): BondNetwork;
  /** What `make` gives for this frame, made once however many measures ask. */
  shared<Value>(make: (frame: SiteFrame) => Value): Value;
  /** Each text is said once in a run. */
  note(text: string): void;
  warn(text: string): void;
}

export interface SiteValues {
  /** For each atom of the file, a number from 0 or `NO_VALUE`. It is the atom's number in XYZ, unless `isText`. */
  readonly codes: Int32Array;
  /** The value as tables show it, by which frames are matched. By default, the code's digits. */
  readonly spell?: (code: number) => string;
}

export interface Measure {
  readonly name: string;
  /** The order of spelled values. By default, the numbers in them are compared from the left. */
  readonly compare?: (a: string, b: string) => number;
  /** Its codes mean nothing outside their frame, so XYZ gets the spelled value, with `_` for a blank. */
  readonly isText?: boolean;
  /** From frame to frame only its largest code is followed, as the count of the value `largest` of the species `all`. */
  readonly followsLargest?: boolean;
  valuesOf(frame: SiteFrame): SiteValues | Promise<SiteValues>;
}

/** From a code for each site of a network to one for each atom of the file. */
export function codesOfAtoms({ structure }: SiteFrame, codes: Int32Array, atomOfSite?: Int32Array): Int32Array {
  if (!atomOfSite) return codes;
  const ofAtoms = new Int32Array(structure.kindOfAtom.length).fill(NO_VALUE);
  for (let site = 0; site < atomOfSite.length; site++) ofAtoms[atomOfSite[site]] = codes[site];
  return ofAtoms;
}
