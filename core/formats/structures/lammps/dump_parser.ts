import { checkedCell, moveOrigin, toCartesian } from "../../../atoms/cell.ts";
import type { AtomKind, Cell, Structure, Vector } from "../../../atoms/structure.ts";
import { Names } from "../../../graph/names.ts";
import { quoted } from "../../../text/wording.ts";
import { AtomList, LEFT_OUT } from "../atom_list.ts";
import type { Fields } from "../fields.ts";
import type { StructureContext, StructureParser } from "../../format.ts";
import { openedIfFlat, THIN_BOX, withOpenZ } from "../flat_run.ts";
import { inAngstroms, UNIT_STYLES } from "./units.ts";

/** What follows x, y and z in a column's name: nothing, unwrapped, scaled, or both. */
const COORDINATE_SUFFIXES = ["", "u", "s", "su"];
/** An atom's code holds the numbers of its element and of its type. */
const MAX_NAMES = 1 << 15;

interface Box {
  readonly cell: Cell;
  readonly origin: readonly number[];
}

/** Places from 0; -1 for a column that is not there. */
interface Columns {
  readonly count: number;
  readonly id: number;
  readonly element: number;
  readonly type: number;
  readonly mass: number;
  readonly position: readonly number[];
  readonly isScaled: boolean;
  readonly headingLine: number;
}

export function createParser(context: StructureContext): StructureParser {
  return new DumpParser(context);
}

class DumpParser implements StructureParser {
  readonly #context: StructureContext;
  readonly #names: Names = new Names([""]);
  /** The heading that the current line is under, without "ITEM:". Absent between frames. */
  #item: string | undefined;
  /** By code; NaN where the atoms of a kind differ. */
  readonly #masses: Map<number, number> = new Map();
  #boxRows: number[][] = [];
  #box: Box | undefined;
  #atoms: AtomList | undefined;
  #previous: AtomList | undefined;
  #columns: Columns | undefined;
  /** Only the first frame states them. */
  #units: string | undefined;
  #timestep: number | undefined;

  constructor(context: StructureContext) {
    this.#context = context;
  }

  take(line: Fields): Structure | undefined {
    if (line.count === 0) return;
    if (this.#columns) this.#readAtom(line, this.#atoms!, this.#columns);
    else if (line.text(0) === "ITEM:") this.#startItem(line);
    else this.#readValue(line);
    const atoms = this.#atoms!;
    if (!this.#columns) return;
    const isLeftOut = atoms.length === 0 && this.#context.skipsFrame?.();
    if (isLeftOut) line.passOver(atoms.claimed);
    else if (!atoms.isFull) return;
    const frame = isLeftOut ? LEFT_OUT : this.#frameOf(atoms, this.#columns, this.#box!);
    this.#previous = atoms;
    this.#item =
      this.#atoms =
      this.#box =
      this.#columns =
        undefined;
    return frame;
  }

  finish(end: Fields): undefined {
    if (this.#columns) this.#atoms!.failAsShort(end);
    if (this.#item !== undefined) end.fail("The file ends before the atoms of its last frame");
  }

  #startItem(line: Fields): void {
    const words = line.words().slice(1);
    this.#item = words.join(" ");
    this.#boxRows = [];
    if (words[0] === "TIMESTEP" && this.#atoms) line.fail("The frame before this one has no ITEM: ATOMS");
    if (words[0] !== "ATOMS") return;
    if (!this.#atoms) line.fail("The frame has no ITEM: NUMBER OF ATOMS");
    if (!this.#box) line.fail("The frame has no ITEM: BOX BOUNDS with three rows");
    this.#columns = columnsOf(words.slice(1), line);
  }

  #readValue(line: Fields): void {
    const item = this.#item;
    if (item === undefined) {
      if (line.count >= 3) this.#previous?.failAsLong(line);
      line.fail(`Expected "ITEM:", as in a LAMMPS dump, found ${quoted(line.whole())}`);
    }
    if (item === "UNITS") {
      this.#units = line.text(0);
      if (!UNIT_STYLES.has(this.#units)) line.expected(`a style of units (${[...UNIT_STYLES.keys()].join(", ")})`, 0);
    }
    if (item === "TIMESTEP") this.#timestep = Number.isFinite(line.real(0)) ? line.real(0) : undefined;
    if (item === "NUMBER OF ATOMS") this.#atoms = new AtomList(line.atomCount(0));
    if (!item.startsWith("BOX BOUNDS")) return;
    if (this.#boxRows.length === 3) line.fail("The box has more than three rows");
    const width = item.includes("abc") ? 4 : item.includes("xy") ? 3 : 2;
    if (line.count !== width) line.fail(`Expected ${width} numbers in a row of this box, found ${line.count}`);
    this.#boxRows.push(Array.from({ length: width }, (_, field) => line.coordinate(field)));
    if (this.#boxRows.length === 3) this.#box = boxOf(item, this.#boxRows, line);
  }

  #readAtom(line: Fields, atoms: AtomList, { count, id, element, type, mass, position }: Columns): void {
    if (line.startsWithLetter(0) && line.find(0, ITEM) === 0) atoms.failAsShort(line);
    if (line.count !== count) line.fail(`Expected the ${count} columns of ITEM: ATOMS, found ${line.count}`);
    const elementName = element < 0 ? 0 : line.intern(element, this.#names);
    const typeName = type < 0 ? 0 : line.intern(type, this.#names);
    if (this.#names.count > MAX_NAMES) line.fail(`There are over ${MAX_NAMES} elements and types`);
    const code = elementName * MAX_NAMES + typeName;
    if (mass >= 0 && this.#masses.get(code) !== line.real(mass)) {
      this.#masses.set(code, this.#masses.has(code) ? NaN : line.real(mass));
    }
    atoms.add(line, code, position[0], position[1], position[2]);
    if (id >= 0) atoms.identify(line, id);
  }

  #frameOf(atoms: AtomList, { isScaled, position, headingLine }: Columns, { cell, origin }: Box): Structure {
    if (isScaled) toCartesian(atoms.positions, cell.vectors);
    else moveOrigin(atoms.positions, origin);
    const frame = atoms.toStructure(cell, (code) => this.#kindOf(code), headingLine);
    const hasZ = position[2] >= 0;
    if (!hasZ && cell.vectors[2][2] > THIN_BOX && !this.#context.isCellGiven) {
      this.#context.warn(
        "The atoms have no z, so they are taken to lie in one plane. If the run has three dimensions, dump z too",
      );
    } else if (!hasZ) this.#context.note("The atoms have no z, as in a two-dimensional run, so z is not periodic");
    const opened = hasZ ? openedIfFlat(frame, this.#context, origin[2], origin[2]) : withOpenZ(frame);
    return inAngstroms({ ...opened, timestep: this.#timestep }, this.#units, this.#context);
  }

  #kindOf(code: number): AtomKind {
    const type = this.#names.at(code % MAX_NAMES) || undefined;
    return {
      name: this.#names.at(Math.floor(code / MAX_NAMES)) || (type ?? "1"),
      type,
      mass: this.#masses.get(code) || undefined,
    };
  }
}

const ITEM = new Names(["ITEM:"]);

function columnsOf(names: readonly string[], line: Fields): Columns {
  const placesWith = (suffix: string): number[] => ["x", "y", "z"].map((axis) => names.indexOf(axis + suffix));
  const suffix = COORDINATE_SUFFIXES.find((suffix) => !placesWith(suffix).includes(-1)) ??
    COORDINATE_SUFFIXES.find((suffix) =>
      placesWith(suffix).indexOf(-1) === 2 && !names.some((name) => /^zs?u?$/.test(name))
    ) ??
    line.fail("The atoms have no positions. Dump x y z, xs ys zs, xu yu zu or xsu ysu zsu");
  return {
    count: names.length,
    id: names.indexOf("id"),
    element: names.indexOf(names.includes("element") ? "element" : "typelabel"),
    type: names.indexOf("type"),
    mass: names.indexOf("mass"),
    position: placesWith(suffix),
    isScaled: suffix.startsWith("s"),
    headingLine: line.line,
  };
}

function boxOf(item: string, rows: readonly number[][], line: Fields): Box {
  const flags = item.match(/\b[pfsm]{2}\b/g) ?? ["pp", "pp", "pp"];
  if (flags.length !== 3) line.fail(`Expected three boundary flags in ${quoted(item)}`);
  const periodic = flags.map((flag) => flag === "pp");
  if (rows[0].length === 4) {
    const vectors = rows.map(([x, y, z]): Vector => [x, y, z]);
    return { cell: checkedCell(vectors, periodic, line.line), origin: rows.map((row) => row[3]) };
  }
  // The bounds of a tilted cell are those of the upright box around it.
  const [xy, xz, yz] = rows.map((row) => row[2] ?? 0);
  const overhangs = [[0, xy, xz, xy + xz], [0, yz], [0]];
  const origin = rows.map(([low], axis) => low - Math.min(...overhangs[axis]));
  const [x, y, z] = rows.map(([, high], axis) => high - Math.max(...overhangs[axis]) - origin[axis]);
  if (Math.min(x, y, z) < 0) line.fail("The box's upper bound is not above its lower bound");
  return { cell: checkedCell([[x, 0, 0], [xy, y, 0], [xz, yz, z]], periodic, line.line), origin };
}
