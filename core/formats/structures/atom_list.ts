import { GraphloupeError } from "../../../kernels/base/error.ts";
import { NO_CELL } from "../../atoms/cell.ts";
import type { AtomKind, Cell, Structure } from "../../atoms/structure.ts";
import { counted, grouped } from "../../text/wording.ts";
import type { Fields } from "./fields.ts";

const FIRST_CAPACITY = 1 << 12;
const GROWTH = 16;

/** Stands for a frame that was passed over. */
export const LEFT_OUT: Structure = {
  cell: NO_CELL,
  positions: new Float64Array(0),
  kindOfAtom: new Int32Array(0),
  kinds: [],
};
export const MORE_ATOMS = "but there are more";

/** The atoms of one frame as they are read. Memory follows the atoms that came, not the number that was claimed. */
export class AtomList {
  readonly claimed: number;
  length: number = 0;
  positions: Float64Array = new Float64Array(0);
  /** Whatever whole number the parser tells an atom's kind by. */
  codes: Int32Array = new Int32Array(0);
  #ids: Float64Array | undefined;

  constructor(claimed: number) {
    this.claimed = claimed;
  }

  get isFull(): boolean {
    return this.length === this.claimed;
  }

  /** Adds the atom on a line, whose coordinates are in the fields `x`, `y` and `z`; -1 if there is no z. */
  add(line: Fields, code: number, x: number, y: number = x + 1, z: number = x + 2): void {
    if (this.length === this.codes.length) this.#grow();
    const atom = this.length++;
    this.codes[atom] = code;
    this.positions[3 * atom] = line.coordinate(x);
    this.positions[3 * atom + 1] = line.coordinate(y);
    this.positions[3 * atom + 2] = z < 0 ? 0 : line.coordinate(z);
  }

  /** Gives the newest atom the id in a field. Either all atoms have one or none. */
  identify(line: Fields, field: number): void {
    const id = line.integer(field);
    if (id < 0 || id > Number.MAX_SAFE_INTEGER) line.expected("an atom's id", field);
    (this.#ids ??= new Float64Array(this.codes.length))[this.length - 1] = id;
  }

  failAsShort(line: Fields): never {
    line.fail(`The header says ${counted(this.claimed, "atom")}, but they end after ${grouped(this.length)}`);
  }

  failAsLong(line: Fields): never {
    line.fail(`The header says ${counted(this.claimed, "atom")}, ${MORE_ATOMS}`);
  }

  /** The full list, in order of id. `headingLine` is blamed for an id that repeats. */
  toStructure(cell: Cell, kindOf: (code: number) => AtomKind, headingLine?: number): Structure {
    // LAMMPS with "atom_modify id no" gives every atom the id 0.
    if (this.#ids?.every((id) => id === 0)) this.#ids = undefined;
    const ids = this.#ids;
    if (ids?.some((id, atom) => atom > 0 && id <= ids[atom - 1])) this.#reorder(orderOf(ids, headingLine));
    const { positions, codes } = this;
    const indexOfCode = new Map<number, number>();
    for (let atom = 0; atom < codes.length; atom++) {
      let index = indexOfCode.get(codes[atom]);
      if (index === undefined) indexOfCode.set(codes[atom], index = indexOfCode.size);
      codes[atom] = index;
    }
    const kinds = Array.from(indexOfCode.keys(), (code) => kindOf(code));
    const arePlain = !ids || ids.every((id) => id >= 1 && id <= ids.length);
    return { cell, positions, kindOfAtom: codes, kinds, ...!arePlain && { ids: ids.slice().sort() } };
  }

  /** Gives the index that `toStructure` gives the atom with an id, or -1. */
  indexer(): (id: number) => number {
    const sorted = this.#ids?.slice().sort() ?? new Float64Array(0);
    return (id) => {
      const index = sorted[id - 1] === id ? id - 1 : firstIndexOf(sorted, id);
      return sorted[index] === id ? index : -1;
    };
  }

  #grow(): void {
    const capacity = Math.min(this.claimed, Math.max(FIRST_CAPACITY, GROWTH * this.length));
    const { positions, codes } = this;
    const ids = this.#ids;
    (this.positions = new Float64Array(3 * capacity)).set(positions);
    (this.codes = new Int32Array(capacity)).set(codes);
    if (ids) (this.#ids = new Float64Array(capacity)).set(ids);
  }

  #reorder(order: Int32Array): void {
    const positions = new Float64Array(3 * order.length);
    for (let atom = 0; atom < order.length; atom++) {
      for (let axis = 0; axis < 3; axis++) positions[3 * atom + axis] = this.positions[3 * order[atom] + axis];
      order[atom] = this.codes[order[atom]];
    }
    [this.positions, this.codes] = [positions, order];
  }
}

/** The atoms by ascending id. Ids are nearly always 1 to n, which need no sorting. */
function orderOf(ids: Float64Array, line: number | undefined): Int32Array {
  const sorted = ids.every((id) => id >= 1 && id <= ids.length) ? undefined : ids.slice().sort();
  const order = new Int32Array(ids.length).fill(-1);
  for (let atom = 0; atom < ids.length; atom++) {
    const rank = sorted ? firstIndexOf(sorted, ids[atom]) : ids[atom] - 1;
    if (order[rank] >= 0) throw new GraphloupeError(`Two of these atoms have the id ${ids[atom]}`, { line });
    order[rank] = atom;
  }
  return order;
}

function firstIndexOf(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
