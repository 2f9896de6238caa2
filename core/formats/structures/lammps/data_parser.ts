import { IntList, withRoom } from "../../../../kernels/base/arrays.ts";
import { GraphloupeError, usageError } from "../../../../kernels/base/error.ts";
import { checkedCell, moveOrigin } from "../../../atoms/cell.ts";
import type { Cell, Structure, Vector } from "../../../atoms/structure.ts";
import { Names } from "../../../graph/names.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { AtomList } from "../atom_list.ts";
import type { Fields } from "../fields.ts";
import { openedIfFlat, withOpenZ } from "../flat_run.ts";
import { inAngstroms } from "./units.ts";
import { ATOM_STYLES, type AtomStyle, atomStyleNamed, USUAL_STYLES } from "./styles.ts";
import type { StructureContext, StructureParser } from "../../format.ts";

const NAME_THE_STYLE = "Name the style with --atom-style";

/** A style that the atoms so far fit, and their types if it is the one. */
interface Candidate {
  readonly style: AtomStyle;
  readonly types: IntList;
}

/** Sections that show whether the file is whole, with the header's word for their length. */
const COUNTED_SECTIONS: ReadonlyMap<string, string> = new Map([
  ["Velocities", "atoms"],
  ["Bonds", "bonds"],
  ["Angles", "angles"],
  ["Dihedrals", "dihedrals"],
  ["Impropers", "impropers"],
]);

export function createParser(context: StructureContext): StructureParser {
  const { atomStyle } = context;
  const style = atomStyle === undefined ? undefined : atomStyleNamed(atomStyle);
  if (style || atomStyle === undefined) return new DataParser(style, context);
  throw usageError(
    `There is no atom style ${quoted(atomStyle)}. --atom-style takes ${[...ATOM_STYLES.keys()].sort().join(", ")}`,
  );
}

class DataParser implements StructureParser {
  readonly #context: StructureContext;
  /** `write_data` ends the title with them. */
  #units: string | undefined;
  /** The numbers before each keyword. */
  readonly #header: Map<string, number[]> = new Map();
  readonly #labels: Names = new Names();
  readonly #typeOfLabel: number[] = [];
  readonly #labelOfType: Map<number, string> = new Map();
  readonly #commentOfType: Map<number, string> = new Map();
  #section: string | undefined;
  #sectionRows: number = 0;
  #typeCount: number = 2 ** 31 - 1;
  #box: { readonly cell: Cell; readonly origin: readonly number[] } | undefined;
  #atoms: AtomList | undefined;
  #atomsLine: number = 0;
  #style: AtomStyle | undefined;
  #columnCount: number = 0;
  /** Where no style is named. */
  #candidates: Candidate[] = [];
  readonly #massOfType: Map<number, number> = new Map();
  /** Two ids and a line for each bond. */
  #bondRows: Float64Array = new Float64Array(0);
  #bondCount: number = 0;

  constructor(style: AtomStyle | undefined, context: StructureContext) {
    this.#context = context;
    this.#style = style;
  }

  take(line: Fields): undefined {
    if (line.line === 1) return void (this.#units = /\bunits = (\w+)/.exec(line.whole())?.[1]);
    line.dropComment();
    if (line.count === 0) return;
    if (isHeading(line)) return void this.#startSection(line);
    this.#sectionRows++;
    if (this.#section === "Atoms") this.#readAtom(line, this.#atoms!);
    else if (this.#section === undefined) this.#readHeader(line);
    else if (this.#section === "Atom Type Labels") this.#readLabel(line);
    else if (this.#section === "Masses") this.#readMass(line);
    else if (this.#section === "Bonds") this.#readBond(line);
  }

  finish(end: Fields): Structure {
    this.#endSection(end);
    const atoms = this.#atoms ?? end.fail("The file ends with no Atoms section");
    const [first, second] = this.#candidates;
    if (first) atoms.codes.set(first.types.view());
    if (second?.types.view().some((type, atom) => type !== atoms.codes[atom])) {
      const [one, other] = [first.style.name, second.style.name];
      const reason =
        `These atoms could be in the style ${one} or ${other}. Pass --atom-style ${one} or --atom-style ${other}`;
      throw new GraphloupeError(reason, { line: this.#atomsLine });
    }
    moveOrigin(atoms.positions, this.#box!.origin);
    const asWritten = atoms.toStructure(this.#box!.cell, (type) => ({
      name: this.#labelOfType.get(type) ?? this.#commentOfType.get(type) ?? String(type),
      type: String(type),
      mass: this.#massOfType.get(type),
    }), this.#atomsLine);
    const bottom = this.#box!.origin[2];
    const hasZ = this.#header.has("zlo zhi") || this.#header.has("cvec");
    if (!hasZ && asWritten.positions.some((value, at) => at % 3 === 2 && !(value >= 0 && value <= 1))) {
      throw new GraphloupeError('The header has no "zlo zhi"', { line: this.#atomsLine });
    }
    const opened = hasZ ? openedIfFlat(asWritten, this.#context, bottom, bottom) : withOpenZ(asWritten);
    const structure = inAngstroms(opened, this.#units, this.#context);
    return this.#bondCount > 0 ? { ...structure, bonds: this.#bonds(atoms) } : structure;
  }

  #readBond(line: Fields): void {
    for (const field of [2, 3]) if (line.integer(field) < 0) line.expected("the id of a bond's atom", field);
    const at = 3 * this.#bondCount++;
    (this.#bondRows = withRoom(this.#bondRows, at + 3)).set([line.integer(2), line.integer(3), line.line], at);
  }

  #bonds(atoms: AtomList): Int32Array {
    const [rows, indexOf] = [this.#bondRows, atoms.indexer()];
    return new Int32Array(2 * this.#bondCount).map((_, end) => {
      const row = 3 * (end >> 1);
      const id = rows[row + end % 2];
      const atom = indexOf(id);
      if (atom < 0) throw new GraphloupeError(`This bond is to ${id}, which is no atom's id`, { line: rows[row + 2] });
      return atom;
    });
  }

  #readHeader(line: Fields): void {
    const words = line.words();
    const count = words.findIndex((_, field) => line.startsWithLetter(field));
    if (count <= 0) {
      line.fail(`Expected a LAMMPS header line, found ${quoted(line.whole())}. If this is another format, pass --from`);
    }
    const keyword = words.slice(count).join(" ");
    const numbers = words.slice(0, count).map((_, field) => line.coordinate(field));
    const wanted = /^.lo .hi$/.test(keyword) ? 2 : /^(xy xz yz|.vec|abc origin)$/.test(keyword) ? 3 : count;
    if (count !== wanted) line.fail(`Expected ${wanted} numbers before ${quoted(keyword)}`);
    if (wanted === 2 && numbers[1] <= numbers[0]) line.fail("The box's upper bound is not above its lower bound");
    if (keyword === "atoms") line.atomCount(0);
    if (keyword === "atom types") this.#typeCount = Math.min(this.#typeCount, numbers[0]);
    this.#header.set(keyword, numbers);
  }

  #readBox(line: Fields): void {
    const header = this.#header;
    const needed = (keyword: string): number[] => header.get(keyword) ?? line.fail(`The header has no "${keyword}"`);
    needed("atoms");
    let vectors: Vector[];
    let origin = header.get("abc origin") ?? [0, 0, 0];
    if (header.has("avec")) {
      vectors = ["avec", "bvec", "cvec"].map(needed).map(([x, y, z]) => [x, y, z]);
    } else {
      const [x, y] = ["xlo xhi", "ylo yhi"].map(needed);
      const z = header.get("zlo zhi") ?? [-0.5, 0.5];
      const [xy, xz, yz] = header.get("xy xz yz") ?? [0, 0, 0];
      vectors = [[x[1] - x[0], 0, 0], [xy, y[1] - y[0], 0], [xz, yz, z[1] - z[0]]];
      origin = [x[0], y[0], z[0]];
    }
    this.#box = { cell: checkedCell(vectors, [true, true, true], line.line), origin };
  }

  #startSection(line: Fields): void {
    this.#endSection(line);
    this.#section = line.words().join(" ");
    this.#sectionRows = 0;
    if (this.#section !== "Atoms") return;
    if (this.#atoms) line.fail("There is a second Atoms section");
    this.#readBox(line);
    this.#atoms = new AtomList(this.#header.get("atoms")![0]);
    this.#atomsLine = line.line;
    const [, word, rest] = /#\s*([\w/-]+)(.*)/.exec(line.whole()) ?? [];
    this.#style ??= atomStyleNamed(word ?? "");
    // Several words are a remark, such as a list of the columns.
    if (!this.#style && word && rest.trim() === "") {
      line.fail(
        `The atom style ${
          quoted(word)
        } is not known. Pass --atom-style with one that has the same columns, such as atomic, charge or full`,
      );
    }
  }

  #endSection(line: Fields): void {
    if (this.#atoms?.isFull === false) this.#atoms.failAsShort(line);
    const claimed = this.#header.get(COUNTED_SECTIONS.get(this.#section ?? "") ?? "")?.[0];
    if (claimed === undefined || claimed === this.#sectionRows) return;
    line.fail(`${this.#section} has ${counted(this.#sectionRows, "row")}, but the header says ${grouped(claimed)}`);
  }

  #readLabel(line: Fields): void {
    if (line.count !== 2 || line.integer(0) < 1) line.fail("Expected a type's number and its label");
    this.#typeOfLabel[line.intern(1, this.#labels)] = line.integer(0);
    this.#labelOfType.set(line.integer(0), line.text(1));
  }

  /** A comment names the species if it is one word, or starts with what could be an element. */
  #readMass(line: Fields): void {
    const name = /^[^#]*#+\s*([A-Za-z]\S*$|[A-Z][a-z]?(?=[\s,]))/.exec(line.whole())?.[1];
    if (line.real(1) > 0) this.#massOfType.set(this.#typeIn(line, 0), line.real(1));
    if (name) this.#commentOfType.set(this.#typeIn(line, 0), name);
  }

  #readAtom(line: Fields, atoms: AtomList): void {
    if (atoms.isFull) atoms.failAsLong(line);
    if (atoms.length === 0) this.#chooseColumns(line);
    if (line.count !== this.#columnCount) {
      line.fail(`Expected ${this.#columnCount} columns, as for the first atom, found ${line.count}`);
    }
    const style = this.#style ?? this.#narrowCandidates(line);
    const type = this.#typeIn(line, style.type);
    if (type < 0) line.expected(`one of the header's atom types in column ${style.type + 1}`, style.type);
    atoms.add(line, type, style.x);
    atoms.identify(line, 0);
  }

  #chooseColumns(line: Fields): void {
    const count = this.#columnCount = line.count;
    const { name, width } = this.#style ?? {};
    if (width !== undefined && count !== width && count !== width + 3) {
      line.fail(`The style ${name} has ${width} or ${width + 3} columns, not ${count}. ${NAME_THE_STYLE}`);
    }
    if (this.#style) return;
    const names = USUAL_STYLES[count] ?? USUAL_STYLES[count - 3] ??
      line.fail(`No usual atom style has ${counted(count, "column")}. ${NAME_THE_STYLE}`);
    this.#candidates = names.map((name) => ({ style: ATOM_STYLES.get(name)!, types: new IntList() }));
  }

  #narrowCandidates(line: Fields): AtomStyle {
    if (!this.#candidates.every(({ style }) => this.#fits(line, style))) {
      this.#candidates = this.#candidates.filter(({ style }) => this.#fits(line, style));
    }
    if (this.#candidates.length === 0) {
      line.fail(`This atom fits no usual style with the header's types. ${NAME_THE_STYLE}`);
    }
    for (const { style, types } of this.#candidates) types.push(this.#typeIn(line, style.type));
    return this.#candidates[0].style;
  }

  /** Image flags and a molecule's id are whole, and a sphere has a diameter and a density. */
  #fits(line: Fields, { name, type, width }: AtomStyle): boolean {
    for (let field = width!; field < line.count; field++) if (!Number.isInteger(line.real(field))) return false;
    if (this.#typeIn(line, type) < 0) return false;
    return name === "sphere" ? line.real(2) >= 0 && line.real(3) > 0 : type === 1 || Number.isInteger(line.real(1));
  }

  /** A type, given by its number or its label; otherwise -1. */
  #typeIn(line: Fields, field: number): number {
    if (field >= line.count) return -1;
    const number = line.integer(field);
    const type = number >= 0 ? number : this.#typeOfLabel[line.find(field, this.#labels)] ?? -1;
    return type >= 1 && type <= this.#typeCount ? type : -1;
  }
}

/** A row may start with a type's label, but only a heading has no number. */
function isHeading(line: Fields): boolean {
  return line.startsWithLetter(0) && line.words().every((_, field) => Number.isNaN(line.real(field)));
}
