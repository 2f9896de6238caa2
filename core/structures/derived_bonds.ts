// Networks on some of the atoms: hydrogen bonds, and formers joined across their bridges.
import { IntList } from "../../kernels/base/arrays.ts";
import type { AtomKind, Structure } from "../atoms/structure.ts";
import type { HydrogenRule } from "./bond_method.ts";
import { type Bonds, findBonds, PairList } from "./bonds.ts";
import { DONORS } from "./choose_cutoffs.ts";
import { imageBetween, neighboursOf, Spans } from "./neighbours.ts";

/** In Å. Nearly every hydrogen has an atom this near, which spares a wider search. */
const USUAL_HOLD = 1.6;
/** The farthest that a hydrogen is looked for from its atom, if the cutoff is no longer. */
const LONGEST_HOLD = 3.5;
/** So that an angle that is exactly the limit counts, whatever the rounding. */
const COSINE_TOLERANCE = 1e-9;

/** The vertices of a network, and its bonds. */
export interface BondedAtoms {
  readonly structure: Structure;
  readonly bonds: Bonds;
  /** Each atom's number in the file, where some have been left out. */
  readonly atomOfSite?: Int32Array;
}

export function isDonor({ element }: AtomKind): boolean {
  return DONORS.includes(element ?? "");
}

export function hydrogenBonded(structure: Structure, { length, angle }: HydrogenRule): BondedAtoms {
  const { kinds, kindOfAtom } = structure;
  const spans = new Spans(structure);
  const { firstHeld, nextHeld, directions } = heldHydrogens(structure, spans, Math.max(length, LONGEST_HOLD));
  const { from, to, images } = findBonds(structure, {
    groupOfKind: kinds.map((kind) => Number(isDonor(kind))),
    groupCount: 2,
    lengths: Float64Array.of(0, 0, 0, length),
  });
  const leastCosine = Math.cos(angle * Math.PI / 180) - COSINE_TOLERANCE;
  const way = new Float64Array(3);
  function donates(donor: number, signedLength: number): boolean {
    for (let h = firstHeld[donor]; h >= 0; h = nextHeld[h]) {
      const along = directions[3 * h] * way[0] + directions[3 * h + 1] * way[1] + directions[3 * h + 2] * way[2];
      if (along / signedLength >= leastCosine) return true;
    }
    return false;
  }
  const kept = new KeptBonds(spans, kindOfAtom, kinds.map(isDonor));
  for (let bond = 0; bond < from.length; bond++) {
    const distance = spans.measure(from[bond], to[bond], images[bond], way);
    if (donates(from[bond], distance) || donates(to[bond], -distance)) kept.add(from[bond], to[bond], images[bond]);
  }
  return kept.on({ structure });
}

/** A linked list of the hydrogens that are nearest to each atom, and the unit vector to each hydrogen from its atom. */
function heldHydrogens(
  structure: Structure,
  spans: Spans,
  farthest: number,
): { firstHeld: Int32Array; nextHeld: Int32Array; directions: Float64Array } {
  const { kinds, kindOfAtom } = structure;
  const [HYDROGEN, HEAVY, NO_ELEMENT] = [0, 1, 2];
  const groupOfKind = kinds.map(({ element }) => element === "H" ? HYDROGEN : element ? HEAVY : NO_ELEMENT);
  const isHydrogen = (atom: number): boolean => groupOfKind[kindOfAtom[atom]] === HYDROGEN;
  const holders = new Int32Array(kindOfAtom.length).fill(-1);
  const nearest = new Float64Array(kindOfAtom.length).fill(Infinity);
  const directions = new Float64Array(3 * kindOfAtom.length), way = new Float64Array(3);
  for (const reach of [USUAL_HOLD, farthest]) {
    const lengths = Float64Array.of(0, reach, 0, reach, 0, 0, 0, 0, 0);
    const { from, to, images } = findBonds(structure, { groupOfKind, groupCount: 3, lengths });
    for (let bond = 0; bond < from.length; bond++) {
      const distance = spans.measure(from[bond], to[bond], images[bond], way);
      const h = isHydrogen(to[bond]) ? to[bond] : from[bond];
      if (distance >= nearest[h]) continue;
      nearest[h] = distance;
      holders[h] = from[bond] + to[bond] - h;
      for (let i = 0; i < 3; i++) directions[3 * h + i] = way[i] / (h === to[bond] ? distance : -distance);
    }
    if (holders.every((holder, atom) => holder >= 0 || !isHydrogen(atom))) break;
  }
  const firstHeld = new Int32Array(holders.length).fill(-1), nextHeld = new Int32Array(holders.length);
  holders.forEach((holder, h) => {
    if (holder >= 0) nextHeld[h] = firstHeld[holder], firstHeld[holder] = h;
  });
  return { firstHeld, nextHeld, directions };
}

/** The atoms whose kind does not stay leave, and each two of their neighbours that stay are joined, once. */
export function bridged(source: BondedAtoms, stays: readonly boolean[]): BondedAtoms {
  const { kindOfAtom } = source.structure;
  const { offsets, atoms, images } = neighboursOf(source.bonds, kindOfAtom.length);
  const kept = new KeptBonds(new Spans(source.structure), kindOfAtom, stays);
  const met = new Set<number>();
  function join(v: number, w: number, image: number): void {
    // Each bond is met from both ends, and once more for each further bridge.
    if (!stays[kindOfAtom[w]] || w < v || (w === v && image <= imageBetween(image, 0))) return;
    const key = image * kindOfAtom.length + w;
    if (!met.has(key)) met.add(key), kept.add(v, w, image);
  }
  for (let v = 0; v < kindOfAtom.length; v++) {
    if (!stays[kindOfAtom[v]]) continue;
    met.clear();
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const next = atoms[arc], back = imageBetween(images[arc], 0);
      if (stays[kindOfAtom[next]]) join(v, next, images[arc]);
      else {for (let on = offsets[next]; on < offsets[next + 1]; on++) {
          join(v, atoms[on], imageBetween(back, images[on]));
        }}
    }
  }
  return kept.on(source);
}

/** Gathers bonds between the atoms that stay, and numbers those atoms afresh, in their order. */
class KeptBonds {
  readonly #spans: Spans;
  readonly #stays: readonly boolean[];
  readonly #siteOfAtom: Int32Array;
  readonly #atoms: IntList = new IntList();
  readonly #pairs: PairList = new PairList();

  constructor(spans: Spans, kindOfAtom: Int32Array, stays: readonly boolean[]) {
    this.#spans = spans;
    this.#stays = stays;
    this.#siteOfAtom = kindOfAtom.map((kind, atom) =>
      stays[kind] ? (this.#atoms.push(atom), this.#atoms.length - 1) : -1
    );
  }

  add(v: number, w: number, image: number): void {
    this.#pairs.add(this.#siteOfAtom[v], this.#siteOfAtom[w], image);
    for (let axis = 0; axis < 3; axis++) this.#pairs.stretch(axis, this.#spans.along(axis, v, w, image));
  }

  on({ structure, atomOfSite }: Omit<BondedAtoms, "bonds">): BondedAtoms {
    const atoms = this.#atoms.view();
    const kinds = structure.kinds.filter((_, kind) => this.#stays[kind]);
    let count = 0;
    const newKind = this.#stays.map((stays) => stays ? count++ : -1);
    const positions = new Float64Array(3 * atoms.length);
    for (let at = 0; at < positions.length; at++) positions[at] = structure.positions[3 * atoms[at / 3 | 0] + at % 3];
    const kindOfAtom = atoms.map((atom) => newKind[structure.kindOfAtom[atom]]);
    return {
      structure: { ...structure, kinds, kindOfAtom, positions, bonds: undefined, ids: undefined },
      bonds: this.#pairs.finish(),
      atomOfSite: atomOfSite ? atoms.map((atom) => atomOfSite[atom]) : atoms,
    };
  }
}
