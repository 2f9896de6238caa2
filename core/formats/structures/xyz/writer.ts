// Writes extended XYZ, which OVITO and ASE open:
//
//   2
//   Lattice="5 0 0 0 5 0 0 0 5" Properties=species:S:1:pos:R:3:class:I:1 pbc="T T T"
//   Si 0 0 0 7
//   O 1.6 0 0 -1
import type { Structure } from "../../../atoms/structure.ts";
import { ByteSink, NEWLINE, SPACE } from "../../../text/byte_sink.ts";

const MINUS = 45;
/** ASE's dummy atom. It refuses any other species that is not an element. */
const NO_ELEMENT = "X";

/** An integer for each atom. The name is one word of letters, digits and underscores. */
export interface AtomColumn {
  readonly name: string;
  readonly values: ArrayLike<number>;
  /** Makes it a column of text, with one word for each integer. */
  readonly spell?: (value: number) => string;
}

/** One frame. Names that are not elements go in a `label` column. Each chunk holds until the next is asked for. */
export function* extendedXyz(
  structure: Structure,
  columns: readonly AtomColumn[],
  comment: string = "",
): Iterable<Uint8Array> {
  const { cell, positions, kinds, kindOfAtom } = structure;
  const species = kinds.map(({ element }) => element ?? NO_ELEMENT);
  const hasLabels = kinds.some(({ name }, kind) => name !== species[kind]);
  const labels = kinds.map(({ name }) => hasLabels ? ` ${name.replace(/[\s\p{Cc}]/gu, "_") || "_"}` : "");
  const properties = [
    "species:S:1:pos:R:3",
    ...columns.map(({ name, spell }) => `${name}:${spell ? "S" : "I"}:1`),
    ...hasLabels ? ["label:S:1"] : [],
  ];
  const lattice = cell.periodic.includes(true) ? `Lattice="${cell.vectors.flat().join(" ")}" ` : "";
  const pbc = cell.periodic.map((isPeriodic) => isPeriodic ? "T" : "F").join(" ");
  const sink = new ByteSink();
  sink.text(`${kindOfAtom.length}\n${lattice}Properties=${properties.join(":")} pbc="${pbc}"${comment}\n`);
  for (let atom = 0; atom < kindOfAtom.length; atom++) {
    const [kind, at] = [kindOfAtom[atom], 3 * atom];
    sink.text(`${species[kind]} ${rounded(positions[at])} ${rounded(positions[at + 1])} ${rounded(positions[at + 2])}`);
    for (const { values, spell } of columns) {
      sink.byte(SPACE);
      if (spell) {
        sink.text(spell(values[atom]));
        continue;
      }
      if (values[atom] < 0) sink.byte(MINUS);
      sink.integer(Math.abs(values[atom]));
    }
    if (hasLabels) sink.text(labels[kind]);
    sink.byte(NEWLINE);
    if (sink.isFull) yield sink.take();
  }
  yield sink.take();
}

/** Drops the noise that scaling and shifting leave in the last digits. */
function rounded(length: number): number {
  return Math.abs(length) < 1e-3 ? length : Math.round(length * 1e10) / 1e10;
}
