// Adaptive common neighbour analysis (Stukowski, 2012), and the clusters of the crystalline atoms that it finds.
import { countBits, lowestBit } from "../../../kernels/base/bits.ts";
import { findSet, joinSets, singleSets } from "../../../kernels/base/union_find.ts";
import type { Structure } from "../../atoms/structure.ts";
import { forEachNearest } from "./nearest.ts";
import { NEAREST, type Shortlist } from "./shortlist.ts";

/** By OVITO's numbers. */
export const STRUCTURE_NAMES: readonly string[] = ["other", "fcc", "hcp", "bcc", "ico"];
const OTHER = 0, FCC = 1, HCP = 2, BCC = 3, ICO = 4;

const CLOSE_PACKED_SHELL = 12;
const BCC_FIRST_SHELL = 8;
/** The second shell's distance in bcc, over the first's. */
const BCC_SHELL_RATIO = 2 / Math.sqrt(3);
/** Halfway between the first two shells of fcc. */
const JOINING_RATIO = (1 + Math.SQRT2) / 2;

export interface CommonNeighbours {
  /** Each atom's index into `STRUCTURE_NAMES`. */
  readonly types: Uint8Array;
  /** `NEAREST` for each atom, filled in only for a crystalline one. */
  readonly neighbours: Int32Array;
}

export function analyseCommonNeighbours(structure: Structure): CommonNeighbours {
  const types = new Uint8Array(structure.positions.length / 3);
  const neighbours = new Int32Array(NEAREST * types.length);
  const joined = new Int32Array(NEAREST);
  forEachNearest(structure, "Common neighbours", (atom, nearest) => {
    const type = types[atom] = closePackedType(nearest, joined) || (isBcc(nearest, joined) ? BCC : OTHER);
    if (isCrystalline(type)) { for (let i = 0; i < NEAREST; i++) neighbours[NEAREST * atom + i] = nearest.atoms[i]; }
  });
  return { types, neighbours };
}

/** For each atom, how many of the cell's atoms are in its crystallite; 0 if it is in none. */
export function crystalliteSizes({ types, neighbours }: CommonNeighbours): Int32Array {
  const parent = singleSets(types.length);
  for (let atom = 0; atom < types.length; atom++) {
    if (!isCrystalline(types[atom])) continue;
    const end = NEAREST * atom + (types[atom] === BCC ? NEAREST : CLOSE_PACKED_SHELL);
    for (let at = NEAREST * atom; at < end; at++) {
      if (isCrystalline(types[neighbours[at]])) joinSets(parent, atom, neighbours[at]);
    }
  }
  const sizes = new Int32Array(types.length);
  for (let atom = 0; atom < types.length; atom++) if (isCrystalline(types[atom])) sizes[findSet(parent, atom)]++;
  for (let atom = 0; atom < types.length; atom++) sizes[atom] = sizes[findSet(parent, atom)];
  return sizes;
}

/** The type of vertex 0 of a graph, by the same signatures, with its edges in place of distances. */
export function typeByBonds(edges: readonly { readonly from: number; readonly to: number }[]): number {
  const shell = edges.flatMap(({ from, to }) => from === 0 ? [to] : to === 0 ? [from] : []);
  if (shell.length !== CLOSE_PACKED_SHELL && shell.length !== NEAREST) return OTHER;
  const joined = new Int32Array(NEAREST);
  for (const { from, to } of edges) {
    const [i, j] = [shell.indexOf(from), shell.indexOf(to)];
    if (i < 0 || j < 0) continue;
    joined[i] |= 1 << j;
    joined[j] |= 1 << i;
  }
  return shell.length === CLOSE_PACKED_SHELL ? typeOfTwelve(joined) : areFourteenBcc(joined) ? BCC : OTHER;
}

function isCrystalline(type: number): boolean {
  return type !== OTHER && type !== ICO;
}

function closePackedType({ count, squares, vectors }: Shortlist, joined: Int32Array): number {
  if (count < CLOSE_PACKED_SHELL) return OTHER;
  let sum = 0;
  for (let i = 0; i < CLOSE_PACKED_SHELL; i++) sum += Math.sqrt(squares[i]);
  join(vectors, CLOSE_PACKED_SHELL, sum, joined);
  return typeOfTwelve(joined);
}

function typeOfTwelve(joined: Int32Array): number {
  let with421 = 0, with422 = 0, with555 = 0;
  for (let i = 0; i < CLOSE_PACKED_SHELL; i++) {
    const signature = signatureOf(joined[i], joined);
    if (signature === 0x40201) with421++;
    else if (signature === 0x40202) with422++;
    else if (signature === 0x50505) with555++;
    else return OTHER;
  }
  if (with421 === 6 && with422 === 6) return HCP;
  return with421 === CLOSE_PACKED_SHELL ? FCC : with555 === CLOSE_PACKED_SHELL ? ICO : OTHER;
}

function isBcc({ count, squares, vectors }: Shortlist, joined: Int32Array): boolean {
  if (count < NEAREST) return false;
  let sum = 0;
  for (let i = 0; i < NEAREST; i++) sum += Math.sqrt(squares[i]) * (i < BCC_FIRST_SHELL ? BCC_SHELL_RATIO : 1);
  join(vectors, NEAREST, sum, joined);
  return areFourteenBcc(joined);
}

function areFourteenBcc(joined: Int32Array): boolean {
  let with666 = 0;
  for (let i = 0; i < NEAREST; i++) {
    const signature = signatureOf(joined[i], joined);
    if (signature === 0x60606) with666++;
    else if (signature !== 0x40404) return false;
  }
  return with666 === BCC_FIRST_SHELL;
}

/** Gives each of the first `count` neighbours a mask of those that it is joined to. `sum` is of their distances. */
function join(vectors: Float64Array, count: number, sum: number, joined: Int32Array): void {
  const limit = (JOINING_RATIO * sum / count) ** 2;
  for (let i = 0; i < count; i++) {
    const x = vectors[3 * i], y = vectors[3 * i + 1], z = vectors[3 * i + 2];
    let mask = 0;
    for (let j = 0; j < i; j++) {
      const dx = vectors[3 * j] - x, dy = vectors[3 * j + 1] - y, dz = vectors[3 * j + 2] - z;
      const isJoined = +(dx * dx + dy * dy + dz * dz <= limit);
      mask |= isJoined << j;
      joined[j] |= isJoined << i;
    }
    joined[i] = mask;
  }
}

/** A byte each for the atoms in `common`, the bonds among them, and the bonds in their largest connected piece. */
function signatureOf(common: number, joined: Int32Array): number {
  let atoms = 0, allEnds = 0, touched = 0;
  for (let rest = common; rest !== 0; rest &= rest - 1, atoms++) {
    const bonded = joined[lowestBit(rest)] & common;
    allEnds += countBits(bonded);
    touched |= bonded;
  }
  const bonds = allEnds >> 1;
  // Two bonds are apart only if they touch four atoms, which spares close-packed atoms the search for pieces.
  const most = bonds === 2 ? 5 - countBits(touched) : bondsInLargestPiece(touched, joined);
  return atoms << 16 | bonds << 8 | most;
}

function bondsInLargestPiece(members: number, joined: Int32Array): number {
  let mostEnds = 0;
  for (let unseen = members; unseen !== 0;) {
    let ends = 0;
    for (let waiting = unseen & -unseen; waiting !== 0;) {
      const member = lowestBit(waiting), bonded = joined[member] & members;
      ends += countBits(bonded);
      unseen &= ~(1 << member);
      waiting = (waiting | bonded) & unseen;
    }
    mostEnds = Math.max(mostEnds, ends);
  }
  return mostEnds >> 1;
}
