// What the user adds to a structure file, and what its labels imply: the cell, and each kind's element.
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { checkedCell, NO_CELL, vectorsOf } from "../atoms/cell.ts";
import { elementOfLabel, elementOfMass, ELEMENTS, elementWithSymbol } from "../atoms/elements.ts";
import type { AtomKind, Cell, Structure, Vector } from "../atoms/structure.ts";
import { isNumber } from "../formats/lexing/cell_values.ts";
import { listItems } from "../text/lists.ts";
import { quoted } from "../text/wording.ts";

export interface Amendments {
  /** `NO_CELL` says that there is none. */
  readonly cell?: Cell;
  /** By label or type. */
  readonly species?: ReadonlyMap<string, string>;
}

/** From the text of `--cell`, or its numbers. */
export function parseCell(given: string | readonly number[]): Cell {
  if (given === "none") return NO_CELL;
  const numbers = typeof given === "string"
    ? listItems(given).map((word) => isNumber(word) ? Number(word) : NaN)
    : given;
  const isValid = [1, 3, 6, 9].includes(numbers.length) &&
    numbers.every((value, i) =>
      numbers.length === 9 ? Number.isFinite(value) : value > 0 && value < (i < 3 ? Infinity : 180)
    );
  if (!isValid) {
    throw usageError(
      `--cell takes a,b,c, with α,β,γ in degrees if need be; three vectors as nine numbers; or none. Not ${
        quoted(String(given))
      }`,
    );
  }
  const vectors = numbers.length === 9
    ? [0, 3, 6].map((at): Vector => [numbers[at], numbers[at + 1], numbers[at + 2]])
    : vectorsOf(numbers.length === 1 ? [numbers[0], numbers[0], numbers[0]] : numbers);
  try {
    return checkedCell(vectors, [true, true, true]);
  } catch {
    throw usageError(`--cell ${quoted(String(given))} has no volume`);
  }
}

/** From the text of `--species`. */
export function parseSpecies(text: string): Map<string, string> {
  return new Map(
    listItems(text.replace(/\s*=\s*/g, "=")).map((item) => {
      const [, label, species] = /^([^=]+)=([^-=]+)$/.exec(item) ?? [];
      if (!label) {
        throw usageError(`--species takes a species for each label or type, as in 1=Si,2=O, not ${quoted(item)}`);
      }
      return [label, species];
    }),
  );
}

export function amended(structure: Structure, { cell, species }: Amendments): Structure {
  if (!cell && structure.missingCell === "periodic") {
    throw new GraphloupeError("The file says that it is periodic, but gives no cell. Pass --cell a,b,c");
  }
  // An XYZ file of species 1, 2 and 3 has types, not hydrogen, helium and lithium.
  const areAtomicNumbers = structure.kinds.some(({ name }) => Number(name) > Math.max(structure.kinds.length, 4));
  const kinds = structure.kinds.map((kind): AtomKind => {
    const given = species?.get(kind.type ?? kind.name) ?? species?.get(kind.name);
    if (given === undefined) return { ...kind, element: elementOf(kind, areAtomicNumbers) };
    return { name: given, type: kind.type ?? kind.name, element: elementWithSymbol(given)?.symbol };
  });
  return { ...structure, kinds, ...cell && { cell, missingCell: undefined } };
}

function elementOf({ name, type, element, mass }: AtomKind, areAtomicNumbers: boolean): string | undefined {
  if (element) return element;
  const byLabel = /^\d+$/.test(name)
    ? type === undefined && areAtomicNumbers ? ELEMENTS[Number(name) - 1]?.symbol : undefined
    : elementOfLabel(name);
  // Reduced units give everything a mass of 1.
  const byMass = mass === undefined || (mass === 1 && byLabel) ? undefined : elementOfMass(mass);
  const fitsLabel = byLabel !== undefined && Math.abs(elementWithSymbol(byLabel)!.mass / mass! - 1) < 0.1;
  return fitsLabel ? byLabel : byMass ?? byLabel;
}
