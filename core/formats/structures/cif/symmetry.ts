// Fills a cell from its sites and its symmetry operations.
import { dualOf, volumeOf } from "../../../atoms/cell.ts";
import type { AtomKind, Vector } from "../../../atoms/structure.ts";
import { SiteList } from "../site_list.ts";

/** For each new coordinate, the factors of x, y and z and then the shift. */
export type Operation = readonly (readonly number[])[];

export const IDENTITY: Operation = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]];

/** In Å: far below any bond, and above the error of a third that is written 0.333. */
const SAME_PLACE = 0.1;
const MOST_BINS = 100_000;
const TERM = /([-+]?)(?:(\d+\.?\d*|\.\d+)(?:\/(\d+))?\*?)?([xyz])?/y;

/** From text such as `-y, x-y, z+2/3`; nothing if it is not an operation. */
export function parseOperation(text: string): Operation | undefined {
  const rows = text.toLowerCase().replace(/\s/g, "").split(",").map(parseRow);
  if (rows.length !== 3 || !rows.flat().every(Number.isFinite)) return;
  return Math.abs(Math.abs(volumeOf(rows.map(([x, y, z]) => [x, y, z]))) - 1) < 1e-6 ? rows : undefined;
}

/** `inner`, and then `outer`. */
export function composed(outer: Operation, inner: Operation): Operation {
  return outer.map(([x, y, z, shift]) =>
    [0, 1, 2, 3].map((i) => x * inner[0][i] + y * inner[1][i] + z * inner[2][i] + (i === 3 ? shift : 0))
  );
}

function parseRow(text: string): number[] {
  const row = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at = TERM.lastIndex) {
    TERM.lastIndex = at;
    const [, sign, number, divisor = "1", axis] = TERM.exec(text)!;
    if (!number && !axis || at > 0 && !sign) return [NaN];
    row[axis ? "xyz".indexOf(axis) : 3] += Number(`${sign}${number ?? 1}`) / Number(divisor);
  }
  return row;
}

/** Atoms at fractional positions, of which no two are in the same place. */
export class FilledCell {
  readonly atoms: SiteList = new SiteList();
  readonly #vectors: readonly Vector[];
  readonly #reach: readonly number[];
  readonly #bins: readonly number[];
  readonly #lastInBin: Map<number, number> = new Map();
  readonly #earlierInBin: number[] = [];

  constructor(vectors: readonly Vector[]) {
    this.#vectors = vectors;
    this.#reach = dualOf(vectors).map((dual) => Math.min(0.5, SAME_PLACE * Math.hypot(...dual)));
    this.#bins = this.#reach.map((reach) => Math.max(1, Math.min(MOST_BINS, Math.floor(0.1 / reach))));
  }

  /** Returns the kind of the atom that is there already, if there is one. */
  add(kind: AtomKind, site: readonly number[], operation: Operation): AtomKind | undefined {
    const place = operation.map(([x, y, z, shift]) => x * site[0] + y * site[1] + z * site[2] + shift)
      .map((value) => value - Math.floor(value));
    const [low, own, high] = [-1, 0, 1].map((side) =>
      place.map((value, axis) => Math.floor((value + side * this.#reach[axis]) * this.#bins[axis]))
    );
    for (let i = low[0]; i <= high[0]; i++) {
      for (let j = low[1]; j <= high[1]; j++) {
        for (let k = low[2]; k <= high[2]; k++) {
          for (let atom = this.#lastInBin.get(this.#key(i, j, k)) ?? -1; atom >= 0; atom = this.#earlierInBin[atom]) {
            if (this.#distance(atom, place) < SAME_PLACE) return this.atoms.kindOf(atom);
          }
        }
      }
    }
    const key = this.#key(own[0], own[1], own[2]);
    this.#earlierInBin.push(this.#lastInBin.get(key) ?? -1);
    this.#lastInBin.set(key, this.atoms.length);
    this.atoms.add(kind, place[0], place[1], place[2]);
  }

  #key(i: number, j: number, k: number): number {
    const [a, b, c] = this.#bins;
    return ((i + a) % a * b + (j + b) % b) * c + (k + c) % c;
  }

  #distance(atom: number, place: readonly number[]): number {
    const [u, v, w] = place.map((value, axis) => value - this.atoms.coordinate(atom, axis))
      .map((step) => step - Math.round(step));
    const [a, b, c] = this.#vectors;
    return Math.hypot(...a.map((_, axis) => u * a[axis] + v * b[axis] + w * c[axis]));
  }
}
