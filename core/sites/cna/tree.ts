// A k-d tree of the atoms in one cell. It is slower than bins, but its cost does not depend on how they are spread.
import type { Bins } from "../../structures/bins.ts";
import { NEAREST, type Shortlist } from "./shortlist.ts";

const LEAF_SIZE = 16;
/** Keeps rounding from losing an atom that is exactly at a bound. */
const MARGIN = 1 + 1e-9;

export class AtomTree {
  readonly #bins: Bins;
  readonly #atoms: Int32Array;
  readonly #positions: Float64Array;
  /** The least x, y and z under each node, and then the greatest. The children of node n are 2n and 2n + 1. */
  readonly #boxes: Float64Array;
  /** Cells per unit of length, across each pair of faces. */
  readonly #thinness: readonly number[];
  /** An atom's own images fill its list within this distance. */
  readonly #farthest: number;

  constructor(bins: Bins) {
    this.#bins = bins;
    this.#atoms = bins.atomOfSlot.slice();
    this.#positions = bins.positionOfSlot.slice();
    this.#boxes = new Float64Array(6 * 4 * Math.ceil(this.#atoms.length / LEAF_SIZE));
    this.#thinness = bins.dual.map((vector) => Math.hypot(...vector) * MARGIN);
    const periods = bins.basis.map((vector, axis) => bins.counts[axis] > 0 ? Math.hypot(...vector) : Infinity);
    this.#farthest = Math.min(...periods) * NEAREST / 2 * MARGIN;
    this.#build(1, 0, this.#atoms.length);
  }

  /** Lists the nearest to `atom`, which is at x, y, z in the cell. */
  search(atom: number, x: number, y: number, z: number, list: Shortlist): void {
    list.clear(this.#farthest ** 2);
    this.#searchImages(0, atom, x, y, z, list);
  }

  /** Moves the centre by whole cells along each axis from `axis` on, while the cell is still in reach. */
  #searchImages(axis: number, skipped: number, x: number, y: number, z: number, list: Shortlist): void {
    if (axis === 3) return this.#visit(1, 0, this.#atoms.length, skipped, x, y, z, list);
    this.#searchImages(axis + 1, skipped, x, y, z, list);
    const { basis, dual, counts } = this.#bins;
    if (counts[axis] === 0) return;
    const along = x * dual[axis][0] + y * dual[axis][1] + z * dual[axis][2], vector = basis[axis];
    for (let cells = 1, isInReach = true; isInReach; cells++) {
      isInReach = false;
      for (let step = -cells; step <= cells; step += 2 * cells) {
        if (Math.abs(along + step - 0.5) - 0.5 * MARGIN > Math.sqrt(list.limit) * this.#thinness[axis]) continue;
        isInReach = true;
        this.#searchImages(axis + 1, -1, x + step * vector[0], y + step * vector[1], z + step * vector[2], list);
      }
    }
  }

  #visit(
    node: number,
    start: number,
    end: number,
    skipped: number,
    x: number,
    y: number,
    z: number,
    list: Shortlist,
  ): void {
    if (end - start <= LEAF_SIZE) {
      const positions = this.#positions, atoms = this.#atoms;
      for (let at = start; at < end; at++) {
        const dx = positions[3 * at] - x, dy = positions[3 * at + 1] - y, dz = positions[3 * at + 2] - z;
        const square = dx * dx + dy * dy + dz * dz;
        if (square <= list.limit && atoms[at] !== skipped) list.offer(atoms[at], square, dx, dy, dz);
      }
      return;
    }
    const middle = (start + end) >>> 1;
    const low = this.#squareToBox(2 * node, x, y, z), high = this.#squareToBox(2 * node + 1, x, y, z);
    if (low <= high && low <= list.limit) this.#visit(2 * node, start, middle, skipped, x, y, z, list);
    if (high <= list.limit) this.#visit(2 * node + 1, middle, end, skipped, x, y, z, list);
    if (low > high && low <= list.limit) this.#visit(2 * node, start, middle, skipped, x, y, z, list);
  }

  #squareToBox(node: number, x: number, y: number, z: number): number {
    const boxes = this.#boxes, at = 6 * node;
    const dx = Math.max(0, boxes[at] - x, x - boxes[at + 3]), dy = Math.max(0, boxes[at + 1] - y, y - boxes[at + 4]);
    const dz = Math.max(0, boxes[at + 2] - z, z - boxes[at + 5]);
    return dx * dx + dy * dy + dz * dz;
  }

  #build(node: number, start: number, end: number): void {
    const positions = this.#positions;
    let widest = 0;
    for (let axis = 0, width = 0; axis < 3; axis++) {
      let least = Infinity, greatest = -Infinity;
      for (let at = 3 * start + axis; at < 3 * end; at += 3) {
        if (positions[at] < least) least = positions[at];
        if (positions[at] > greatest) greatest = positions[at];
      }
      this.#boxes[6 * node + axis] = least, this.#boxes[6 * node + 3 + axis] = greatest;
      if (greatest - least > width) width = greatest - least, widest = axis;
    }
    if (end - start <= LEAF_SIZE) return;
    const middle = (start + end) >>> 1;
    this.#split(start, end - 1, middle, widest);
    this.#build(2 * node, start, middle);
    this.#build(2 * node + 1, middle, end);
  }

  /** Quickselect. The pivot's place is scrambled, since a crystal's atoms come in patterns. */
  #split(first: number, last: number, middle: number, axis: number): void {
    const positions = this.#positions, atoms = this.#atoms;
    while (first < last) {
      const pivot = positions[3 * (first + (Math.imul(first + last, 0x9e3779b1) >>> 1) % (last - first + 1)) + axis];
      let i = first, j = last;
      while (i <= j) {
        while (positions[3 * i + axis] < pivot) i++;
        while (positions[3 * j + axis] > pivot) j--;
        if (i > j) break;
        for (let k = 0; k < 3; k++) {
          const held = positions[3 * i + k];
          positions[3 * i + k] = positions[3 * j + k], positions[3 * j + k] = held;
        }
        const held = atoms[i];
        atoms[i++] = atoms[j], atoms[j--] = held;
      }
      if (j < middle) first = i;
      if (middle < i) last = j;
    }
  }
}
