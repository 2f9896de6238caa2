// The check of each frame's bonds against its atoms, however the bonds were chosen. docs/structures.md states the rules.
import { elementWithSymbol } from "../atoms/elements.ts";
import type { Structure } from "../atoms/structure.ts";
import type { StructureContext } from "../formats/format.ts";
import { counted } from "../text/wording.ts";
import type { BondLengths, BondRules } from "./bond_rules.ts";
import { type Bonds, searchPairs } from "./bonds.ts";
import {
  ANIONS,
  type Candidate,
  COVALENT,
  LONGEST_BETWEEN_CATIONS,
  LONGEST_BOND,
  MODIFIERS,
  pairName,
} from "./choose_cutoffs.ts";
import { BEFORE_PEAK } from "./cutoff_warnings.ts";
import { isDonor } from "./derived_bonds.ts";
import { areBonded, moleculeSizes, type Neighbours, neighboursOf, shareNeighbour, Spans } from "./neighbours.ts";
import { MAX_SURVEYED_SPECIES, speciesOf } from "./pair_distances.ts";

/** With a smaller share of the atoms, an anion is an impurity, and does not make the others cations. */
const LEAST_ANION_SHARE = 0.05;
/** A cation on an anion's site is within this many times their radii of the cations around it. */
const LONGEST_AT_ANTISITE = 1.3;
/** In atoms. */
const LARGEST_SMALL_MOLECULE = 30;
const FEWEST_MOLECULES = 4;
/** Of the atoms, for which a file's own bonds may be silent without a warning. */
const MOST_UNLISTED = 0.1;

/** What is known of a file before its frames are bonded. */
export interface CheckContext {
  readonly rules: BondRules;
  /** The text of `--cutoff` in use; nothing for the file's own bonds. */
  readonly cutoff: string | undefined;
  readonly isChosenByUser: boolean;
  /** Its first shells, nearest first. */
  readonly candidates: readonly Candidate[];
  /** The pairs that `auto` bonds, if it has an answer. */
  readonly autoCutoff: string | undefined;
  /** Covalent radii say nothing of lengths in another unit. */
  readonly isInAngstroms: boolean;
}

/** The atoms of a frame that have one species and are alike to `--cutoff`. */
interface Group {
  /** As `--cutoff` names it, or would. */
  readonly name: string;
  readonly species: string;
  readonly radius: number | undefined;
  readonly isNamed: boolean;
  readonly firstKind: number;
  size: number;
}

interface Frame extends BondLengths {
  readonly structure: Structure;
  readonly groups: readonly Group[];
  /** The commonest, if the frame is a compound of one. */
  readonly anion: Group | undefined;
}

export class BondCheck {
  readonly #context: CheckContext;
  readonly #warn: (text: string) => void;
  readonly #note: (text: string) => void;
  /** The species that a warning has named: a doubt is raised once for a file, and not once a frame. */
  readonly #raised: Set<string> = new Set();
  /** The length that would bond each pair that was found to be left out, in any frame so far. */
  readonly #additions: Map<string, number> = new Map();
  /** The cutoff joins second neighbours by name, as O-O does in ice, so it means to leave the other atoms out. */
  readonly #skipsAtoms: boolean;
  #hasCheckedList: boolean = false;

  constructor(context: CheckContext, { note, warn }: Pick<StructureContext, "note" | "warn">) {
    this.#context = context;
    this.#warn = warn;
    this.#note = note;
    const named = context.rules.kinds.filter((kind) => context.rules.nameOf(kind) !== undefined);
    this.#skipsAtoms = context.isChosenByUser &&
      context.candidates.some(({ role, species: [a, b], peak }) =>
        role === "not a bond" &&
        named.some((one) =>
          speciesOf(one) === a &&
          named.some((other) => speciesOf(other) === b && (context.rules.namedLength(one, other) ?? 0) >= peak)
        )
      );
  }

  /** The bonds of a frame: `own`, or else those of the cutoffs, which one search finds along with what they miss. */
  checkedBonds(structure: Structure, own?: Bonds): Bonds {
    const frame = this.#frameOf(structure, own !== undefined);
    const watched = Float64Array.from(frame.lengths, (_, pair) => this.#watchedLength(frame, pair));
    const sizes = frame.groups.map(({ size }) => size);
    const { bonds: found, nearMisses } = searchPairs(structure, frame, { watched, sizes });
    const bonds = own ?? found;
    const where = structure.frame ? ` in frame ${structure.frame}` : "";
    this.#checkPairs(frame, watched, bonds, nearMisses, where);
    if (own) this.#checkListed(structure, own);
    else if (bonds.from.length > 0) this.#checkSpecies(frame, bonds, where);
    return bonds;
  }

  #frameOf(structure: Structure, hasOwnBonds: boolean): Frame {
    const { kinds, kindOfAtom } = structure;
    const { rules } = this.#context;
    const given = rules.lengthsFor(kinds);
    const [indices, groups] = [new Map<string, number>(), [] as Group[]];
    const groupOfKind = kinds.map((kind, firstKind) => {
      const [name, species] = [hasOwnBonds ? undefined : rules.nameOf(kind), speciesOf(kind)];
      // A file may have a label for every atom, which would make the tables huge.
      const key = `${given.groupOfKind[firstKind]} ${
        kind.element ?? (kinds.length > MAX_SURVEYED_SPECIES ? "" : species)
      }`;
      if (indices.has(key)) return indices.get(key)!;
      const radius = this.#context.isInAngstroms && kind.element ? elementWithSymbol(kind.element)?.radius : undefined;
      indices.set(key, groups.length);
      return groups.push({ name: name ?? species, species, radius, isNamed: !!name, firstKind, size: 0 }) - 1;
    });
    for (let atom = 0; atom < kindOfAtom.length; atom++) groups[groupOfKind[kindOfAtom[atom]]].size++;
    const givenGroups = groups.map(({ firstKind }) => given.groupOfKind[firstKind]);
    const lengths = Float64Array.from(
      givenGroups.flatMap((a) => givenGroups.map((b) => hasOwnBonds ? 0 : given.lengths[a * given.groupCount + b])),
    );
    const [anion] = groups.filter(({ species, radius, size }) =>
      radius && ANIONS.includes(species) && size >= LEAST_ANION_SHARE * kindOfAtom.length
    ).sort((a, b) => b.size - a.size);
    return { structure, groups, groupOfKind, groupCount: groups.length, lengths, anion };
  }

  /** Within what length two atoms of a pair of groups look bonded; 0 if their being unbonded is no doubt. */
  #watchedLength(frame: Frame, pair: number): number {
    const [a, b] = groupsOf(frame, pair);
    if (!a.radius || !b.radius || this.#isLeftOnPurpose(frame, a) || this.#isLeftOnPurpose(frame, b)) return 0;
    if (this.#additions.has(pairName([a.name, b.name]))) return 0;
    const { kinds } = frame.structure, { rules, cutoff } = this.#context;
    if (cutoff !== undefined && rules.namedLength(kinds[a.firstKind], kinds[b.firstKind]) !== undefined) return 0;
    // Where the cutoff meets a pair's first peak, that peak is what it is judged by.
    const [length, shell] = [frame.lengths[pair], this.#shellOf(a, b)];
    if (length > 0 && shell && (shell.role === "bond" || shell.peak <= length)) return 0;
    const radii = a.radius + b.radius;
    const longest = !frame.anion || ANIONS.includes(a.species) || ANIONS.includes(b.species)
      ? LONGEST_BOND * radii
      : COVALENT.includes(a.species) && COVALENT.includes(b.species)
      ? LONGEST_BETWEEN_CATIONS * radii
      : Math.min(
        LONGEST_BETWEEN_CATIONS * radii,
        LONGEST_AT_ANTISITE * (Math.min(a.radius, b.radius) + frame.anion.radius!),
      );
    return longest > length ? longest : 0;
  }

  /** Ions beside a network, or the atoms that a cutoff between second neighbours skips. */
  #isLeftOnPurpose({ groups, anion }: Frame, { species, isNamed }: Group): boolean {
    const isIon = (name: string): boolean => MODIFIERS.includes(name);
    const isFormer = (name: string): boolean => !isIon(name) && !ANIONS.includes(name);
    return !isNamed &&
      (this.#skipsAtoms || (isIon(species) && anion !== undefined && groups.some((other) => isFormer(other.species))));
  }

  #nearestShellOf(species: string): Candidate | undefined {
    return this.#context.candidates.find((shell) => shell.species.includes(species));
  }

  #shellOf(a: Group, b: Group): Candidate | undefined {
    return this.#context.candidates.find(({ name }) => name === pairName([a.species, b.species]));
  }

  #checkPairs(frame: Frame, watched: Float64Array, bonds: Bonds, misses: Bonds, where: string): void {
    if (misses.from.length === 0) return;
    const { groupOfKind, groupCount, structure: { kindOfAtom, positions } } = frame;
    const { cutoff, autoCutoff } = this.#context;
    const isAnion = frame.groups.map(({ species }) => ANIONS.includes(species));
    const counts = new Float64Array(watched.length), longest = new Float64Array(watched.length);
    const way = new Float64Array(3);
    let neighbours: Neighbours | undefined, spans: Spans | undefined, acrossFaces = 0;
    const around = (): Neighbours => neighbours ??= neighboursOf(bonds, kindOfAtom.length);
    for (let miss = 0; miss < misses.from.length; miss++) {
      const v = misses.from[miss], w = misses.to[miss], image = misses.images[miss];
      const a = groupOfKind[kindOfAtom[v]], b = groupOfKind[kindOfAtom[w]];
      if (cutoff === undefined && areBonded(around(), v, w, image)) continue;
      // Metals, and cations of polyhedra that share an edge, have second neighbours as near as a bond.
      if (!isAnion[a] && !isAnion[b] && shareNeighbour(around(), v, w, image)) continue;
      const pair = Math.min(a, b) * groupCount + Math.max(a, b);
      counts[pair]++;
      longest[pair] = Math.max(longest[pair], (spans ??= new Spans(frame.structure)).measure(v, w, image, way));
      if (cutoff === undefined && distanceAsWritten(positions, v, w) > watched[a * groupCount + b]) acrossFaces++;
    }
    const found = new Map<string, number>();
    counts.forEach((count, pair) => {
      if (count === 0) return;
      const [a, b] = groupsOf(frame, pair);
      const [name, shell] = [pairName([a.name, b.name]), this.#shellOf(a, b)];
      // A dopant's whole first shell is bonded, even where it is a little longer than the radii suggest.
      const isFirstShell = [a, b].some(({ species }) => this.#nearestShellOf(species) === shell);
      const enough = !shell
        ? watched[pair]
        : isFirstShell || shell.role === "bond"
        ? shell.gap
        : Math.min(watched[pair], BEFORE_PEAK * shell.peak);
      found.set(name, (found.get(name) ?? 0) + count);
      this.#additions.set(name, roundedUp(Math.max(enough, longest[pair])));
      this.#raised.add(a.name).add(b.name);
    });
    if (found.size === 0) return;
    const total = counts.reduce((sum, count) => sum + count);
    const what = `${counted(total, "pair")} of atoms as close as a bond${where} (${
      [...found].map(([name, count]) => `${count} ${name}`).join(", ")
    })`;
    if (cutoff !== undefined) return this.#warn(`The cutoff leaves out ${what}. ${this.#remedy([...found.keys()])}`);
    const chosen = new Set(autoCutoff?.split(",").map((item) => item.split("=")[0]));
    const remedy = this.#additions.keys().every((name) => chosen.has(name)) ? "auto" : this.#cutoffFor(frame, bonds);
    this.#warn(
      `The file's own bonds leave out ${what}${acrossFaces === total ? ", all across the cell's faces" : ""}. ` +
        `To bond by distance, pass --cutoff ${remedy}; to keep the file's bonds, --bonds file`,
    );
  }

  /** A cutoff for the pairs that a file's own bonds have, and those that they miss. */
  #cutoffFor(frame: Frame, { from, to }: Bonds): string {
    const { groups, groupOfKind, structure: { kindOfAtom } } = frame;
    const pairs = new Set(
      from.map((v, bond) => groupOfKind[kindOfAtom[v]] * groups.length + groupOfKind[kindOfAtom[to[bond]]]),
    );
    const lengths = new Map(this.#additions);
    for (const [a, b] of pairs.values().map((pair) => groupsOf(frame, pair))) {
      const name = pairName([a.name, b.name]);
      const length = a.radius && b.radius ? LONGEST_BOND * (a.radius + b.radius) : this.#shellOf(a, b)?.gap;
      if (length && !lengths.has(name)) lengths.set(name, roundedUp(length));
    }
    return [...lengths].map((item) => item.join("=")).join(",");
  }

  #remedy(pairs: readonly string[]): string {
    const cutoffWith = (left: readonly string[]): string =>
      [
        this.#context.cutoff,
        ...[...this.#additions].map(([name, length]) => `${name}=${left.includes(name) ? 0 : length}`),
      ]
        .join(",");
    return `To bond them, pass --cutoff ${cutoffWith([])}; to leave them, --cutoff ${cutoffWith(pairs)}`;
  }

  #checkSpecies(frame: Frame, { from, to }: Bonds, where: string): void {
    const { groups, groupOfKind, lengths, structure: { kindOfAtom } } = frame;
    const { isChosenByUser, cutoff } = this.#context;
    const doubted = new Set(
      groups.filter((group) => !group.isNamed && !this.#raised.has(group.name) && !this.#isLeftOnPurpose(frame, group)),
    );
    const isDoubted = groups.map((group) => doubted.has(group));
    const clear = (group: number): void => {
      if (isDoubted[group]) isDoubted[group] = false, doubted.delete(groups[group]);
    };
    for (let bond = 0; bond < from.length && doubted.size > 0; bond++) {
      clear(groupOfKind[kindOfAtom[from[bond]]]);
      clear(groupOfKind[kindOfAtom[to[bond]]]);
    }
    const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
    for (const { name, species, radius, size } of doubted) {
      const nearest = this.#nearestShellOf(species);
      // Without an element to go by, a type is in doubt only if it is as near as bonded atoms are. Else it may be an ion.
      const isInDoubt = radius !== undefined || (nearest !== undefined && nearest.peak <= longest);
      if (!isInDoubt && isChosenByUser) continue;
      this.#raised.add(name);
      const what = `The cutoff gives ${name} (${counted(size, "atom")}) no bond${where}`;
      if (!isInDoubt) {
        this.#note(nearest ? `${what}. To bond it, add ${nearest.name}=${nearest.gap}` : what);
        continue;
      }
      if (nearest) this.#additions.set(nearest.name, nearest.gap);
      this.#warn(
        `${what}. ${
          nearest ? this.#remedy([nearest.name]) : `If that is meant, pass --cutoff ${cutoff},${name}-${name}=0`
        }`,
      );
    }
  }

  /** What only a file's own bonds can get wrong. They are the same in every frame. */
  #checkListed({ kinds, kindOfAtom }: Structure, bonds: Bonds): void {
    if (this.#hasCheckedList) return;
    this.#hasCheckedList = true;
    const sizes = moleculeSizes(bonds, kindOfAtom.length);
    const unbonded = sizes.filter((size) => size === 1).length;
    const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
    const keep = "to keep the file's bonds, --bonds file";
    if (
      sizes.length - unbonded >= FEWEST_MOLECULES && largest <= LARGEST_SMALL_MOLECULE && this.#additions.size === 0
    ) {
      const hasHydrogenBonds = kinds.some(({ element }) => element === "H") && kinds.some(isDonor);
      const contact = this.#context.candidates.find(({ role, species }) =>
        role === "not a bond" && !species.includes("H")
      );
      const remedy = hasHydrogenBonds ? "--bonds hydrogen" : `--cutoff ${contact?.gap ?? "auto"}`;
      this.#warn(
        `The file's own bonds make no network, but ${
          counted(sizes.length, "separate molecule")
        } of at most ${largest} ` +
          `atoms. To join them, pass ${remedy}; ${keep}`,
      );
    } else if (unbonded > MOST_UNLISTED * kindOfAtom.length && this.#additions.size === 0) {
      this.#warn(
        `The file lists no bond for ${counted(unbonded, "atom")}. To bond by distance, pass --cutoff auto; ${keep}`,
      );
    }
  }
}

function roundedUp(length: number): number {
  return Math.ceil(100 * length - 1e-9) / 100;
}

function groupsOf({ groups }: Frame, pair: number): [Group, Group] {
  return [groups[Math.floor(pair / groups.length)], groups[pair % groups.length]];
}

function distanceAsWritten(positions: Float64Array, v: number, w: number): number {
  return Math.hypot(...[0, 1, 2].map((i) => positions[3 * v + i] - positions[3 * w + i]));
}
