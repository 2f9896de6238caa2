// --cutoff auto: which first shells are the bonds of the network. docs/structures.md states the rules.
import { elementWithSymbol } from "../atoms/elements.ts";
import { type FirstShell, firstShellOf } from "./first_shell.ts";
import type { PairCounts } from "./pair_distances.ts";

/** A gap is clear if the density there is under this share of the peak's. */
export const CLEAR_DEPTH = 0.05;
/** A bond's peak is at most this many times the sum of the covalent radii; less, between two cations. */
export const LONGEST_BOND = 1.2;
export const LONGEST_BETWEEN_CATIONS = 1.12;
/** Without elements to go by, the shortest pair must be this much shorter than any other. */
const CLEAR_LEAD = 1.3;

/** The later of two is named second, as in Si-O and O-H. */
export const ANIONS: readonly string[] = ["Te", "Se", "I", "S", "Br", "Cl", "N", "O", "F"];
export const MODIFIERS: readonly string[] = ["Li", "Na", "K", "Rb", "Cs", "Mg", "Ca", "Sr", "Ba"];
/** The vertices of a network of hydrogen bonds. */
export const DONORS: readonly string[] = ["O", "N", "F"];
/** Cations that also bond with each other. */
export const COVALENT: readonly string[] = ["H", "B", "C", "Si", "Ge", "P", "As", "Sb"];

export type Role = "bond" | "ionic" | "no clear gap" | "not a bond" | "unknown elements";

export interface Candidate extends FirstShell {
  /** As `--cutoff` would name it. */
  readonly name: string;
  readonly role: Role;
}

export interface Choice {
  /** Nearest first. */
  readonly candidates: readonly Candidate[];
  /** The text of `--cutoff`; or else why there is no clear answer. */
  readonly cutoff?: string;
  readonly doubt?: string;
}

/** `elements` are those of the species that are known to be elements. */
export function chooseCutoffs(pairs: readonly PairCounts[], elements: ReadonlySet<string>): Choice {
  const shells = pairs.flatMap((pair) => firstShellOf(pair) ?? []).sort((a, b) => a.peak - b.peak);
  const isKnown = pairs.every(({ species }) => species.every((name) => elements.has(name)));
  const roles = pairs.length === 1
    ? shells.map((shell) => ifClear(shell))
    : isKnown
    ? rolesByChemistry(shells)
    : rolesByDistance(shells);
  const candidates = shells.map((shell, i) => ({ ...shell, name: pairName(shell.species), role: roles[i] }));
  const having = (role: Role): Candidate[] => candidates.filter((candidate) => candidate.role === role);
  const bonds = having("bond");
  const doubt = having("unknown elements").length > 0
    ? "its species are not all known elements. Name them with --species, as in 1=Si,2=O"
    : having("no clear gap").length > 0
    ? `there is no clear gap after the first peak of ${having("no clear gap").map(({ name }) => name).join(", ")}`
    : bonds.length === 0
    ? "no two species are at the length of a bond"
    : pairs.length > 1 && bonds.every(({ species }) => species.includes("H"))
    ? `its only bonds are to hydrogen, and make no network${
      bonds.some(({ species }) => species.some((name) => DONORS.includes(name)))
        ? ". For its hydrogen bonds, pass --bonds hydrogen"
        : ""
    }`
    : undefined;
  return doubt ? { candidates, doubt } : { candidates, cutoff: cutoffText(bonds) };
}

/** Network formers come first, so that they get the first colours. */
export function cutoffText(bonds: readonly Candidate[]): string {
  const key = ({ name, species }: Candidate): string =>
    `${Number(species.includes("H"))}${Number(!name.startsWith("Si-"))}${name}`;
  return bonds.toSorted((a, b) => key(a) < key(b) ? -1 : 1).map(({ name, gap }) => `${name}=${gap}`).join(",");
}

export function pairName(species: readonly string[]): string {
  const rank = (name: string): number => name === "H" ? ANIONS.length : ANIONS.indexOf(name);
  return species.toSorted((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1)).join("-");
}

function ifClear({ depth }: FirstShell): Role {
  return depth < CLEAR_DEPTH ? "bond" : "no clear gap";
}

function rolesByDistance(shells: readonly FirstShell[]): Role[] {
  const leads = shells.length > 0 && shells[0].depth < CLEAR_DEPTH &&
    (shells[1]?.peak ?? Infinity) >= CLEAR_LEAD * shells[0].peak;
  return shells.map((_, i) => !leads ? "unknown elements" : i === 0 ? "bond" : "not a bond");
}

function rolesByChemistry(shells: readonly FirstShell[]): Role[] {
  const stretchOf = ({ peak, species: [a, b] }: FirstShell): number =>
    peak / (elementWithSymbol(a)!.radius + elementWithSymbol(b)!.radius);
  const near = shells.filter((shell) => stretchOf(shell) <= LONGEST_BOND);
  const holdsAnion = (name: string): boolean =>
    !ANIONS.includes(name) &&
    near.some(({ species }) => species.includes(name) && species.some((other) => ANIONS.includes(other)));
  // Two cations that share an anion can be as near as their radii would allow a bond to be.
  const isBridged = (shell: FirstShell): boolean =>
    shell.species.every(holdsAnion) &&
    !(shell.species.every((name) => COVALENT.includes(name)) && stretchOf(shell) <= LONGEST_BETWEEN_CATIONS);
  const bonded = near.filter((shell) => !isBridged(shell));
  const isIonic = ({ species }: FirstShell): boolean => species.some((name) => MODIFIERS.includes(name));
  const hasNetwork = bonded.some((shell) => !isIonic(shell) && shell.species.some((name) => ANIONS.includes(name)));
  return shells.map((shell) =>
    !bonded.includes(shell) ? "not a bond" : hasNetwork && isIonic(shell) ? "ionic" : ifClear(shell)
  );
}

export function describeCandidate({ name, peak, gap, depth, coordination, species }: Candidate): string {
  const gapText = `${depth < CLEAR_DEPTH ? "gap" : "shallow minimum"} at ${gap}`;
  return `${name}: peak at ${peak.toPrecision(3)}, ${gapText}, ${coordination.toFixed(2)} ${species[1]} around each ${
    species[0]
  }`;
}
