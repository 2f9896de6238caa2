import { type Arena, doublesIn, intsIn } from "../../wasm/arena.ts";
import type { ProfileRows } from "../profile_rows.ts";
import { cellCount } from "../shape.ts";
import type { Catalogue } from "./catalogue.ts";

/** Makes rows of elements that are given as keys: the labels from cell 1 on, side by side, `width` bits each. */
export class PackedIds {
  /** The row in hand, in ascending order. */
  readonly keys: Int32Array;
  readonly counts: Float64Array;
  readonly #catalogue: Pick<Catalogue, "edition" | "idOf">;
  readonly #width: number;
  readonly #cells: Int32Array;
  /** For each label of cell 0, the id of each key plus one, or 0 until it is met. */
  #known: (Int32Array | undefined)[] = [];
  #edition: number = 0;

  constructor(catalogue: Pick<Catalogue, "edition" | "idOf">, n: number, width: number, arena: Arena = {}) {
    this.#catalogue = catalogue;
    this.#width = width;
    this.#cells = new Int32Array(cellCount(n));
    this.keys = intsIn(arena, 1 << (width * (cellCount(n) - 1)));
    this.counts = doublesIn(arena, this.keys.length);
  }

  writeRow(link: number, length: number, rows: ProfileRows, pair: number): void {
    if (this.#edition !== this.#catalogue.edition) this.#known = [];
    this.#edition = this.#catalogue.edition;
    const { keys, counts } = this;
    const known = this.#known[link] ??= new Int32Array(keys.length);
    const start = rows.open(pair, length);
    const { ids: rowIds, counts: rowCounts } = rows;
    for (let i = 0; i < length; i++) {
      rowIds[start + i] = (known[keys[i]] ||= this.#idOf(link, keys[i]) + 1) - 1;
      rowCounts[start + i] = counts[i];
    }
  }

  #idOf(link: number, key: number): number {
    const cells = this.#cells;
    cells[0] = link;
    for (let cell = 1; cell < cells.length; cell++, key >>= this.#width) cells[cell] = key & ((1 << this.#width) - 1);
    return this.#catalogue.idOf(cells);
  }
}
