import { checkedCell, NO_CELL } from "../../../atoms/cell.ts";
import type { Structure, Vector } from "../../../atoms/structure.ts";
import { Names } from "../../../graph/names.ts";
import { counted, quoted } from "../../../text/wording.ts";
import { AtomList, LEFT_OUT } from "../atom_list.ts";
import type { Fields } from "../fields.ts";
import type { StructureContext, StructureParser } from "../../format.ts";
import { openedIfFlat } from "../flat_run.ts";
import { withoutKinds } from "../site_list.ts";
import { cellInComment } from "./comment.ts";

/** `key=value`, where the value may be in quotes, braces or nested brackets. */
const SETTING = /(?<!\S)([^\s="]+)\s*=\s*("(?:[^"\\]|\\.)*"|'[^']*'|\{[^{}]*\}|\[(?:[^[\]]|\[[^[\]]*\])*\]|\S*)/g;
const VECTOR_NAME = /^VEC[123]$/i;
const SPECIES_COLUMNS = ["species", "element", "symbols", "z", "numbers", "type"];

interface Columns {
  readonly species: number;
  readonly x: number;
  /** Where `Properties` gives it. */
  readonly count?: number;
  readonly id?: number;
}

export function createParser(context: StructureContext): StructureParser {
  return new XyzParser(context);
}

class XyzParser implements StructureParser {
  readonly #context: StructureContext;
  readonly #species: Names = new Names();
  #atoms: AtomList | undefined;
  #previous: AtomList | undefined;
  #columns: Columns | undefined;
  #cell: Pick<Structure, "cell" | "missingCell"> = { cell: NO_CELL };
  #unit: number = 1;
  #timestep: number | undefined;
  /** They name the atoms, and do not order them. */
  #ids: number[] = [];
  /** The z of the cell's corner, where `Origin` gives it. */
  #bottom: number | undefined;
  /** A frame waits for the next to start, since VEC lines may follow its atoms. */
  #waiting: Structure | undefined;
  #vectors: (Vector | undefined)[] = [];

  constructor(context: StructureContext) {
    this.#context = context;
  }

  take(line: Fields): Structure | undefined {
    const atoms = this.#atoms;
    if (!atoms) {
      if (line.count === 0) return;
      if (this.#waiting && VECTOR_NAME.test(line.text(0))) {
        return void (this.#vectors[Number(line.text(0)[3]) - 1] = line.vector(1));
      }
      if (line.count >= 4) this.#previous?.failAsLong(line);
      if (!this.#waiting) return void this.#readCount(line);
      const frame = this.#release(line);
      line.putBack();
      return frame;
    }
    if (this.#columns) this.#readAtom(line, atoms, this.#columns);
    else this.#readComment(line);
    if (!atoms.isFull) return;
    this.#previous = atoms;
    this.#atoms = this.#columns = undefined;
    if (this.#unit !== 1) atoms.positions = atoms.positions.map((value) => value * this.#unit);
    this.#waiting = {
      ...atoms.toStructure(NO_CELL, (code) => ({ name: this.#species.at(code) })),
      ...this.#cell,
      ...this.#timestep !== undefined && { timestep: this.#timestep },
      ...this.#ids.length > 0 && this.#ids.every((id) => id >= 0) && { ids: Float64Array.from(this.#ids) },
    };
  }

  finish(end: Fields): Structure | undefined {
    this.#atoms?.failAsShort(end);
    return this.#release(end);
  }

  #release(line: Fields): Structure | undefined {
    const [frame, given] = [this.#waiting, this.#vectors];
    [this.#waiting, this.#vectors] = [undefined, []];
    if (!frame || frame === LEFT_OUT) return frame;
    // Some programs count the VEC lines among the atoms.
    frame.kinds.forEach(({ name }, kind) => {
      if (!VECTOR_NAME.test(name)) return;
      const [x, y, z] = frame.positions.subarray(3 * frame.kindOfAtom.indexOf(kind));
      given[Number(name[3]) - 1] = [x, y, z];
    });
    if (given.length === 0) return openedIfFlat(frame, this.#context, this.#bottom);
    const vectors = [0, 1, 2].map((axis): Vector => given[axis] ?? [0, 0, 0]);
    const cell = checkedCell(vectors, vectors.map((_, axis) => given[axis] !== undefined), line.line);
    return withoutKinds({ ...frame, cell, missingCell: undefined }, ({ name }) => VECTOR_NAME.test(name));
  }

  #readCount(line: Fields): void {
    this.#atoms = new AtomList(line.atomCount(0));
    if (!Number.isNaN(line.real(1))) line.fail("Expected the number of atoms alone on its line");
    if (!this.#context.skipsFrame?.()) return;
    line.passOver(this.#atoms.claimed + 1);
    [this.#previous, this.#atoms, this.#waiting] = [this.#atoms, undefined, LEFT_OUT];
  }

  #readComment(line: Fields): void {
    const settings = new Map(line.whole().matchAll(SETTING).map(([, key, value]) => [key.toLowerCase(), value]));
    const items = (key: string): string[] | undefined => settings.get(key)?.split(/[\s,:"'[\]{}]+/).filter(Boolean);
    const other = settings.has("lattice") ? undefined : cellInComment(line, this.#context.note);
    this.#cell = other ? { cell: other.cell } : cellOf(items("lattice"), items("pbc"), line);
    this.#unit = other?.unit ?? 1;
    this.#bottom = items("origin")?.map(Number)[2];
    const [step = ""] = items("timestep") ?? items("step") ?? [];
    [this.#timestep, this.#ids] = [/^\d+$/.test(step) ? Number(step) : undefined, []];
    const properties = items("properties");
    this.#columns = properties ? columnsOf(properties, line) : { species: 0, x: 1 };
  }

  #readAtom(line: Fields, atoms: AtomList, { species, x, count, id }: Columns): void {
    if (count === undefined ? line.count < 4 : line.count !== count) {
      if (line.count === 0 || (line.count === 1 && line.integer(0) >= 0)) atoms.failAsShort(line);
      const wanted = count === undefined ? "a species and three coordinates" : `the ${count} columns of Properties`;
      line.fail(`Expected ${wanted}, found ${counted(line.count, "column")}`);
    }
    atoms.add(line, line.intern(species, this.#species), x);
    if (id !== undefined) this.#ids.push(line.integer(id));
  }
}

function cellOf(
  lattice: string[] | undefined,
  pbc: string[] | undefined,
  line: Fields,
): Pick<Structure, "cell" | "missingCell"> {
  if (pbc && (pbc.length !== 3 || !pbc.every((flag) => /^(t|true|1|f|false|0)$/i.test(flag)))) {
    line.fail(`Expected three of T or F in pbc, found ${quoted(pbc.join(" "))}`);
  }
  const periodic = pbc?.map((flag) => /^[t1]/i.test(flag));
  if (!lattice && periodic?.includes(true) === false) return { cell: NO_CELL };
  if (!lattice) return { cell: NO_CELL, missingCell: periodic ? "periodic" : "unstated" };
  const numbers = lattice.map((item) => Number(item.replace(/d/i, "e")));
  if (numbers.length !== 9 || !numbers.every(Number.isFinite)) line.fail("Expected nine numbers in Lattice, in quotes");
  const vectors = [0, 3, 6].map((at): Vector => [numbers[at], numbers[at + 1], numbers[at + 2]]);
  return { cell: checkedCell(vectors, periodic ?? [true, true, true], line.line) };
}

/** `properties` holds a name, a type and a number of columns for each property. */
function columnsOf(properties: readonly string[], line: Fields): Columns {
  const firstColumns = new Map<string, number>();
  let count = 0;
  for (let at = 0; at < properties.length; at += 3) {
    const [name, type = "", width = ""] = properties.slice(at, at + 3).map((item) => item.toLowerCase());
    if (!/^[sril]$/.test(type) || !/^[1-9]\d{0,5}$/.test(width)) {
      line.fail(`Expected name:type:columns in Properties, found ${quoted(properties.slice(at, at + 3).join(":"))}`);
    }
    firstColumns.set(`${name}:${width}`, count);
    count += Number(width);
  }
  const x = firstColumns.get("pos:3") ?? firstColumns.get("positions:3") ?? line.fail("Properties has no pos:R:3");
  const species = SPECIES_COLUMNS.map((name) => firstColumns.get(`${name}:1`)).find((column) => column !== undefined);
  return { species: species ?? line.fail("Properties has no species:S:1"), x, count, id: firstColumns.get("id:1") };
}
