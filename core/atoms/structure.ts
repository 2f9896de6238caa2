// One frame of atoms, as every structure format gives it.

/** Keeps a network, with its periodic copies, within a few gigabytes. */
export const MAX_ATOMS = 50_000_000;

export type Vector = readonly [number, number, number];

export interface Cell {
  readonly vectors: readonly Vector[];
  /** For each vector. One that is not periodic is ignored. */
  readonly periodic: readonly boolean[];
}

/** What a file calls some of its atoms. `--cutoff` may use either word. */
export interface AtomKind {
  /** The species, or the type where the file names no species. */
  readonly name: string;
  readonly type?: string;
  /** Its symbol. A reader gives it only where the format says more than `name` does, as PDB's columns do. */
  readonly element?: string;
  /** In atomic mass units, where the file gives it. */
  readonly mass?: number;
}

export interface Structure {
  /** Its number in its file, from 0. */
  readonly frame?: number;
  /** The step of the simulation, where the file gives it. */
  readonly timestep?: number;
  /** The file's number for each atom, where those are not simply 1, 2, 3 and so on. */
  readonly ids?: Float64Array;
  /** In Å, the unit that the file stated, in which a user may give cutoffs. Its lengths are in Å already. */
  readonly fileUnit?: number;
  readonly cell: Cell;
  /** Cartesian x, y and z of each atom, from the cell's corner. They need not lie in the cell. */
  readonly positions: Float64Array;
  /** Each atom's index into `kinds`. */
  readonly kindOfAtom: Int32Array;
  /** Only those that some atom has. */
  readonly kinds: readonly AtomKind[];
  /** The file's own bonds, if it has any: two atoms' indices each. A bond joins the nearest images of its atoms. */
  readonly bonds?: Int32Array;
  /** Where `cell` is `NO_CELL` though the file does not say that there is none: whether it says that there is one. */
  readonly missingCell?: "unstated" | "periodic";
}

export function idsOf({ ids, kindOfAtom }: Structure): Float64Array {
  return ids ?? new Float64Array(kindOfAtom.length).map((_, atom) => atom + 1);
}
