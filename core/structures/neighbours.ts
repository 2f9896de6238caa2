// Bonds as seen from each atom, and as vectors in space.
import { accumulate } from "../../kernels/csr/csr.ts";
import { basisOf, dualOf } from "../atoms/cell.ts";
import type { Structure } from "../atoms/structure.ts";
import { type Bonds, imageAlong, packedImage } from "./bonds.ts";

export interface Neighbours {
  /** Where each atom's arcs start. */
  readonly offsets: Int32Array;
  readonly atoms: Int32Array;
  /** The image that each neighbour is in, as in `Bonds`. */
  readonly images: Int32Array;
}

export function neighboursOf({ from, to, images: bondImages }: Bonds, atomCount: number): Neighbours {
  // Counted one place further on, so that filling the rows leaves their starts behind.
  const offsets = new Int32Array(atomCount + 2);
  for (let bond = 0; bond < from.length; bond++) offsets[from[bond] + 2]++, offsets[to[bond] + 2]++;
  accumulate(offsets);
  const atoms = new Int32Array(2 * from.length), images = new Int32Array(2 * from.length);
  for (let bond = 0; bond < from.length; bond++) {
    const out = offsets[from[bond] + 1]++, back = offsets[to[bond] + 1]++;
    atoms[out] = to[bond], images[out] = bondImages[bond];
    atoms[back] = from[bond], images[back] = imageBetween(bondImages[bond], 0);
  }
  return { offsets, atoms, images };
}

/** The image `end`, as seen from the image `start`. */
export function imageBetween(start: number, end: number): number {
  return start === 0 ? end : packedImage(
    imageAlong(end, 0) - imageAlong(start, 0),
    imageAlong(end, 1) - imageAlong(start, 1),
    imageAlong(end, 2) - imageAlong(start, 2),
  );
}

export function areBonded({ offsets, atoms, images }: Neighbours, v: number, w: number, image: number): boolean {
  for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) if (atoms[arc] === w && images[arc] === image) return true;
  return false;
}

export function shareNeighbour(neighbours: Neighbours, v: number, w: number, image: number): boolean {
  const { offsets, atoms, images } = neighbours;
  for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
    if (areBonded(neighbours, atoms[arc], w, imageBetween(images[arc], image))) return true;
  }
  return false;
}

/** The number of atoms in each connected part of one cell. */
export function moleculeSizes({ from, to }: Bonds, atomCount: number): Int32Array {
  // A root holds its molecule's size, negated.
  const parents = new Int32Array(atomCount).fill(-1);
  const rootOf = (atom: number): number => parents[atom] < 0 ? atom : parents[atom] = rootOf(parents[atom]);
  for (let bond = 0; bond < from.length; bond++) {
    const one = rootOf(from[bond]), other = rootOf(to[bond]);
    if (one === other) continue;
    const larger = parents[one] <= parents[other] ? one : other, smaller = one + other - larger;
    parents[larger] += parents[smaller];
    parents[smaller] = larger;
  }
  return parents.filter((parent) => parent < 0).map((size) => -size);
}

/** The way from one atom to an image of another. */
export class Spans {
  readonly #basis: Float64Array;
  /** Three for each atom, wrapped into the cell. */
  readonly #fractions: Float64Array;

  constructor({ cell, positions }: Structure) {
    const basis = basisOf(cell);
    this.#basis = Float64Array.from(basis.flat());
    const fractions = this.#fractions = new Float64Array(positions.length);
    for (const [axis, [x, y, z]] of dualOf(basis).entries()) {
      for (let at = 0; at < positions.length; at += 3) {
        const along = positions[at] * x + positions[at + 1] * y + positions[at + 2] * z;
        fractions[at + axis] = cell.periodic[axis] ? along - Math.floor(along) : along;
      }
    }
  }

  /** In cells. */
  along(axis: number, v: number, w: number, image: number): number {
    return this.#fractions[3 * w + axis] - this.#fractions[3 * v + axis] + imageAlong(image, axis);
  }

  /** Writes x, y and z into `vector`, and returns the length. */
  measure(v: number, w: number, image: number, vector: Float64Array): number {
    const a = this.along(0, v, w, image), b = this.along(1, v, w, image), c = this.along(2, v, w, image);
    for (let i = 0; i < 3; i++) vector[i] = a * this.#basis[i] + b * this.#basis[3 + i] + c * this.#basis[6 + i];
    return Math.sqrt(vector[0] ** 2 + vector[1] ** 2 + vector[2] ** 2);
  }
}
