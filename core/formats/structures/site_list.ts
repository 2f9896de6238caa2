import { IntList, withRoom } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { NO_CELL } from "../../atoms/cell.ts";
import { type AtomKind, type Cell, idsOf, MAX_ATOMS, type Structure } from "../../atoms/structure.ts";
import { grouped } from "../../text/wording.ts";

/** The atoms of one frame, in a format that need not say how many will come. */
export class SiteList {
  readonly #kinds: AtomKind[] = [];
  readonly #indexOfKind: Map<AtomKind, number> = new Map();
  readonly #kindOfAtom: IntList = new IntList();
  #positions: Float64Array = new Float64Array(96);
  /** Kept from the first id that is not its atom's place, counted from 1. */
  #ids: number[] | undefined;

  get length(): number {
    return this.#kindOfAtom.length;
  }

  /** Atoms of one kind share one `kind` object. */
  add(kind: AtomKind, x: number, y: number, z: number, id: number = this.length + 1): void {
    if (this.length === MAX_ATOMS) {
      throw new GraphloupeError(`A frame is over the limit of ${grouped(MAX_ATOMS)} atoms`);
    }
    let index = this.#indexOfKind.get(kind);
    if (index === undefined) this.#indexOfKind.set(kind, index = this.#kinds.push(kind) - 1);
    const at = 3 * this.length;
    const positions = this.#positions = withRoom(this.#positions, at + 3);
    positions[at] = x;
    positions[at + 1] = y;
    positions[at + 2] = z;
    if (id !== this.length + 1) this.#ids ??= Array.from({ length: this.length }, (_, atom) => atom + 1);
    this.#ids?.push(id);
    this.#kindOfAtom.push(index);
  }

  coordinate(atom: number, axis: number): number {
    return this.#positions[3 * atom + axis];
  }

  kindOf(atom: number): AtomKind {
    return this.#kinds[this.#kindOfAtom.view()[atom]];
  }

  /** With no `cell`, the frame says that its file has none. */
  toStructure(cell: Cell | undefined): Structure {
    const positions = this.#positions.slice(0, 3 * this.length);
    const atoms = {
      ...this.#ids && { ids: Float64Array.from(this.#ids) },
      positions,
      kindOfAtom: this.#kindOfAtom.view().slice(),
      kinds: this.#kinds,
    };
    return cell ? { ...atoms, cell } : { ...atoms, cell: NO_CELL, missingCell: "unstated" };
  }
}

/** Gives the same object for equal kinds. */
export class KindPool {
  readonly #kinds: Map<string, AtomKind> = new Map();

  of(kind: AtomKind): AtomKind {
    const key = `${kind.name}\n${kind.type}\n${kind.element}\n${kind.mass}`;
    if (!this.#kinds.has(key)) this.#kinds.set(key, kind);
    return this.#kinds.get(key)!;
  }
}

export function withoutKinds(frame: Structure, isDropped: (kind: AtomKind) => boolean): Structure {
  const { positions, kinds, kindOfAtom } = frame;
  const dropped = kinds.map(isDropped);
  if (!dropped.includes(true)) return frame;
  const [kept, ids] = [new SiteList(), idsOf(frame)];
  kindOfAtom.forEach((kind, atom) => {
    if (!dropped[kind]) {
      kept.add(kinds[kind], positions[3 * atom], positions[3 * atom + 1], positions[3 * atom + 2], ids[atom]);
    }
  });
  return { ...frame, ids: undefined, ...kept.toStructure(frame.cell) };
}
