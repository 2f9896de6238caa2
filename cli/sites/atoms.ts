// --atoms: a column for each measure, as a TSV or as extended XYZ.
import { idsOf, type Structure } from "../../core/atoms/structure.ts";
import { extendedXyz } from "../../core/formats/structures/xyz/writer.ts";
import { type Measure, NO_VALUE, type SiteValues } from "../../core/sites/measure.ts";
import { speciesOf } from "../../core/structures/pair_distances.ts";
import { ByteSink, NEWLINE, TAB } from "../../core/text/byte_sink.ts";
import { cellText, tableRow } from "../../core/text/table.ts";
import type { Output } from "../io/output.ts";

export function isXyzName(path: string): boolean {
  return /\.(ext)?xyz$/i.test(path);
}

export class AtomsWriter {
  readonly #output: Output;
  readonly #isXyz: boolean;
  readonly #namesFiles: boolean;
  readonly #text: ByteSink = new ByteSink();
  #hasHeadings: boolean = false;

  constructor(output: Output, isXyz: boolean, namesFiles: boolean) {
    [this.#output, this.#isXyz, this.#namesFiles] = [output, isXyz, namesFiles];
  }

  write(path: string, structure: Structure, measures: readonly Measure[], values: readonly SiteValues[]): void {
    const ids = idsOf(structure);
    if (!this.#isXyz) return this.#writeRows(path, structure, ids, measures, values);
    const columns = measures.map(({ name, isText }, i) => {
      const { codes, spell = String } = values[i];
      const word = (code: number): string => code === NO_VALUE ? "-" : spell(code).replaceAll(" ", "_");
      return { name, values: codes, spell: isText ? word : undefined };
    });
    const comment = structure.timestep === undefined ? "" : ` Timestep=${structure.timestep}`;
    for (const chunk of extendedXyz(structure, [{ name: "id", values: ids }, ...columns], comment)) {
      this.#output.write(chunk);
    }
  }

  #writeRows(
    path: string,
    { frame = 0, timestep, kinds, kindOfAtom }: Structure,
    ids: ArrayLike<number>,
    measures: readonly Measure[],
    values: readonly SiteValues[],
  ): void {
    const [text, first, encoder] = [this.#text, this.#namesFiles ? 0 : 1, new TextEncoder()];
    if (!this.#hasHeadings) {
      text.text(
        tableRow(["file", "frame", "timestep", "id", "species", ...measures.map(({ name }) => name)].slice(first)),
      );
      this.#hasHeadings = true;
    }
    const lead = encoder.encode(tableRow([path, frame, timestep ?? "", ""].slice(first)).slice(0, -1));
    const species = kinds.map((kind) => encoder.encode(`\t${cellText(speciesOf(kind))}`));
    for (let atom = 0; atom < kindOfAtom.length; atom++) {
      const name = species[kindOfAtom[atom]];
      text.copy(lead, 0, lead.length);
      text.integer(ids[atom]);
      text.copy(name, 0, name.length);
      for (const { codes, spell } of values) {
        text.byte(TAB);
        if (codes[atom] === NO_VALUE) continue;
        if (spell) text.text(cellText(spell(codes[atom])));
        else text.integer(codes[atom]);
      }
      text.byte(NEWLINE);
      if (text.isFull) this.#output.write(text.take());
    }
    this.#output.write(text.take());
  }
}
