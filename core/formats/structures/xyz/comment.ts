// The cells that programs write in an XYZ comment without extended XYZ's Lattice.
import { BOHR, checkedCell, scaled, vectorsOf } from "../../../atoms/cell.ts";
import type { Cell, Vector } from "../../../atoms/structure.ts";
import { quoted } from "../../../text/wording.ts";
import type { Fields } from "../fields.ts";

const ANGSTROMS = new Map(
  Object.entries({
    angstrom: 1,
    ase: 1,
    atomic_unit: BOHR,
    bohr: BOHR,
    automatic: BOHR,
    nanometer: 10,
    picometer: 0.01,
    meter: 1e10,
  }),
);

export interface CommentCell {
  readonly cell: Cell;
  /** The unit of the positions, in Å. */
  readonly unit: number;
}

export function cellInComment(line: Fields, note: (note: string) => void): CommentCell | undefined {
  const cellOf = (vectors: readonly Vector[], unit: number): Cell =>
    checkedCell(vectors.map((vector) => scaled(vector, unit)), [true, true, true], line.line);
  if (line.text(0).toUpperCase() === "CUB" && !Number.isNaN(line.real(1))) {
    return { cell: cellOf(vectorsOf([1, 1, 1]), line.coordinate(1)), unit: 1 };
  }
  const comment = line.whole();
  const [, form, rest] = /\bCELL[([{](abcABC|H|GENH)[)\]}]:?(.*)/s.exec(comment) ?? [];
  if (!form) return;
  const count = form === "abcABC" ? 6 : 9;
  const numbers = rest.trim().split(/\s+/, count).map(Number);
  if (numbers.length < count || !numbers.every((number) => Math.abs(number) <= 1e12)) {
    line.fail(`Expected ${count} numbers after CELL(${form})`);
  }
  const units = new Map(comment.matchAll(/\b(\w+)\{(\w*)\}/g).map(([, key, unit]) => [key, unit.toLowerCase()]));
  const other = [...units.keys()].find((key) => /^(?:velocities|forces|momenta|[vfp]_centroid)/.test(key));
  if (other) line.fail(`This i-PI file holds ${quoted(other)}, not positions`);
  const unitOf = (key: string, name: string | undefined): number => {
    if (!name) {
      note(`Took the ${key} to be in bohr, as i-PI does where the comment has no ${key}{angstrom}`);
    }
    return ANGSTROMS.get(name || "bohr") ??
      line.fail(`The unit ${quoted(name!)} is not known. Write the file in angstrom`);
  };
  // The vectors are the columns of H, and the rows of GENH.
  const vectors = count === 6
    ? vectorsOf(numbers)
    : [0, 1, 2].map((i): Vector =>
      form === "H"
        ? [numbers[i], numbers[i + 3], numbers[i + 6]]
        : [numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]]
    );
  return {
    cell: cellOf(vectors, unitOf("cell", units.get("cell"))),
    unit: unitOf("positions", units.get("positions") ?? units.get("x_centroid")),
  };
}
