import { Names } from "../names.ts";
import { counted } from "../wording.ts";

/** The labels of a format that numbers its vertices from 1. Unlike names, they may be missing or repeated. */
export class Labels {
  readonly #labels: Map<number, string> = new Map();

  get count(): number {
    return this.#labels.size;
  }

  has(v: number): boolean {
    return this.#labels.has(v);
  }

  set(v: number, label: string): void {
    this.#labels.set(v, label);
  }

  /** A vertex with no label is named by its number; one whose label is taken gets its number after a "#". */
  toNames(vertexCount: number, note: (note: string) => void): Names {
    const names = new Names();
    let renamed = 0;
    for (let v = 0; v < vertexCount; v++) {
      let name = this.#labels.get(v) || String(v + 1);
      if (names.internText(name) === v) continue;
      renamed++;
      do name += `#${v + 1}`; while (names.internText(name) !== v);
    }
    if (renamed > 0) {
      note(`Told apart ${counted(renamed, "vertex", "vertices")} with a repeated label by adding "#" and its number`);
    }
    return names;
  }
}
