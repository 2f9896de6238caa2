import { checkedCell, scaled, toCartesian } from "../../../atoms/cell.ts";
import type { AtomKind, Cell, Structure, Vector } from "../../../atoms/structure.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import type { Fields } from "../fields.ts";
import type { StructureContext, StructureParser } from "../../format.ts";
import { KindPool, SiteList } from "../site_list.ts";

/** The "A" of a LAMMPS dump with unwrapped coordinates: it draws the cell that much larger, to hold the atoms that left. */
const UNWRAPPED_SCALE = 10;

export function createParser(context: StructureContext): StructureParser {
  return new AtomEyeParser(context);
}

class AtomEyeParser implements StructureParser {
  readonly #context: StructureContext;
  readonly #pool: KindPool = new KindPool();
  /** By key, in lower case and without blanks. */
  #header: Map<string, number> = new Map();
  #sites: SiteList = new SiteList();
  #claimed: number | undefined;
  #mass: number | undefined;
  #kind: AtomKind | undefined;
  #hasWarnedOfScale: boolean = false;

  constructor(context: StructureContext) {
    this.#context = context;
  }

  take(line: Fields): Structure | undefined {
    line.dropComment();
    if (line.count === 0 || line.text(0) === ".NO_VELOCITY.") return;
    if (line.startsWithLetter(0) && line.whole().includes("=")) return void this.#readSetting(line);
    if (this.#claimed === undefined) line.fail(`Expected "Number of particles =", found ${quoted(line.whole())}`);
    if (this.#sites.length === this.#claimed) line.fail(`${this.#claim()}, but there are more`);
    const width = this.#header.get("entry_count");
    if (width !== undefined && line.count === 1) return void this.#readKind(line);
    if (width === undefined) this.#kind = this.#pool.of({ name: line.text(1), mass: line.coordinate(0) });
    if (width === undefined ? line.count < 5 : line.count !== width) {
      line.fail(`Expected ${width ?? 8} columns for an atom, found ${line.count}`);
    }
    const kind = this.#kind ?? line.fail("Expected a mass and a symbol, on a line each, before the first atom");
    this.#sites.add(kind, ...line.vector(width === undefined ? 2 : 0));
    if (this.#sites.length < this.#claimed) return;
    const frame = this.#sites.toStructure(this.#cell(line));
    toCartesian(frame.positions, frame.cell.vectors);
    if (this.#header.get("a") === UNWRAPPED_SCALE && !this.#hasWarnedOfScale) this.#warnOfScale(frame.cell);
    return frame;
  }

  finish(end: Fields): undefined {
    if (this.#sites.length >= (this.#claimed ?? 0)) return;
    end.fail(`${this.#claim()}, but they end after ${grouped(this.#sites.length)}`);
  }

  #warnOfScale({ vectors }: Cell): void {
    this.#hasWarnedOfScale = true;
    const real = vectors.flat().map((length) => Number((length / UNWRAPPED_SCALE).toPrecision(10)));
    if (this.#context.isCellGiven) return;
    this.#context.warn(
      `The cell is scaled by A = ${UNWRAPPED_SCALE}. If LAMMPS wrote this from unwrapped coordinates, ` +
        `the true cell is smaller: pass --cell ${real.join()}`,
    );
  }

  #readSetting(line: Fields): void {
    const [left, right] = line.whole().toLowerCase().split("=");
    const [key, word] = [left.replace(/\s/g, ""), right.trim().split(/\s/)[0]];
    if (key.startsWith("auxiliary")) return;
    const value = word === "" ? NaN : Number(word.replace("d", "e"));
    if (!(Math.abs(value) <= 1e12)) line.fail(`Expected a number after "=", found ${quoted(word)}`);
    if (key.startsWith("eta(") && value !== 0) line.fail("A strain (eta) is not applied. Give the strained cell as H0");
    if (key !== "numberofparticles") return void this.#header.set(key, value);
    this.finish(line);
    if (!Number.isInteger(value) || value < 0) line.fail(`Expected the number of atoms, found ${quoted(word)}`);
    [this.#claimed, this.#header, this.#sites, this.#kind] = [value, new Map(), new SiteList(), undefined];
  }

  /** LAMMPS may write a type's number for the symbol, so only their order tells the two lines apart. */
  #readKind(line: Fields): void {
    if (this.#mass === undefined && !line.startsWithLetter(0)) return void (this.#mass = line.coordinate(0));
    this.#kind = this.#pool.of({ name: line.text(0), mass: this.#mass });
    this.#mass = undefined;
  }

  #cell(line: Fields): Cell {
    const header = this.#header;
    const matrix = (entry: (place: string, isDiagonal: boolean) => number): Vector[] =>
      [1, 2, 3].map((i) => [entry(`(${i},1)`, i === 1), entry(`(${i},2)`, i === 2), entry(`(${i},3)`, i === 3)]);
    const rows = Float64Array.from(
      matrix((place) => header.get(`h0${place}`) ?? line.fail(`The header has no H0${place}`)).flat(),
    );
    toCartesian(rows, matrix((place, isDiagonal) => header.get(`transform${place}`) ?? Number(isDiagonal)));
    const vectors = [0, 3, 6].map((at) => scaled([rows[at], rows[at + 1], rows[at + 2]], header.get("a") ?? 1));
    return checkedCell(vectors, [true, true, true], line.line);
  }

  #claim(): string {
    return `The header says ${counted(this.#claimed!, "atom")}`;
  }
}
