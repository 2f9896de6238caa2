import { checkedCell } from "../../../atoms/cell.ts";
import type { AtomKind, Structure, Vector } from "../../../atoms/structure.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { LEFT_OUT } from "../atom_list.ts";
import type { Fields } from "../fields.ts";
import type { StructureContext, StructureParser } from "../../format.ts";
import { KindPool, SiteList } from "../site_list.ts";
import { elementOfAtom, isMassless, masslessNote } from "../biomolecules.ts";

const ANGSTROMS_PER_NANOMETRE = 10;
const [RESIDUE, NAME, SERIAL, POSITION] = [5, 10, 15, 20];

export function createParser(context: StructureContext): StructureParser {
  return new GroParser(context);
}

class GroParser implements StructureParser {
  readonly #context: StructureContext;
  readonly #pool: KindPool = new KindPool();
  /** By the columns of residue and name; null for a massless site. */
  readonly #kinds: Map<string, AtomKind | null> = new Map();
  readonly #massless: Set<string> = new Set();
  #part: "title" | "count" | "atoms" = "title";
  #hasTitle: boolean = false;
  #sites: SiteList = new SiteList();
  #claimed: number = 0;
  #read: number = 0;
  #width: number = 0;

  constructor(context: StructureContext) {
    this.#context = context;
  }

  take(line: Fields): Structure | undefined {
    // Some programs end the file with comments.
    if (this.#part !== "atoms") line.dropComment();
    if (this.#part === "title") {
      this.#hasTitle = line.count > 0;
      this.#part = "count";
    } else if (this.#part === "count") {
      if (line.count === 0 && !this.#hasTitle) return;
      [this.#claimed, this.#read, this.#sites, this.#part] = [line.atomCount(0), 0, new SiteList(), "atoms"];
      if (!this.#context.skipsFrame?.()) return;
      line.passOver(this.#claimed + 1);
      this.#part = "title";
      return LEFT_OUT;
    } else if (this.#read < this.#claimed) this.#readAtom(line);
    else return this.#readBox(line);
  }

  finish(end: Fields): undefined {
    if (this.#part === "count" && this.#hasTitle) end.fail("The file ends after a title, with no number of atoms");
    if (this.#part === "atoms") {
      if (this.#read < this.#claimed) this.#failAsShort(end);
      end.fail("The file ends before the box, which follows the atoms");
    }
  }

  #readAtom(line: Fields): void {
    if (this.#read === 0) {
      // The format's own rule: the columns are as wide as their decimal points are apart.
      const [, between] = line.columns(POSITION, 200).split(".");
      this.#width = between === undefined ? 8 : between.length + 1;
    }
    const width = this.#width;
    const kind = this.#kindOf(line);
    const x = line.coordinateIn(POSITION, width) * ANGSTROMS_PER_NANOMETRE;
    const y = line.coordinateIn(POSITION + width, width) * ANGSTROMS_PER_NANOMETRE;
    const z = line.coordinateIn(POSITION + 2 * width, width) * ANGSTROMS_PER_NANOMETRE;
    // GROMACS numbers atoms by their place, and the serial column wraps at 100,000.
    if (kind) this.#sites.add(kind, x, y, z, this.#read + 1);
    this.#read++;
  }

  #kindOf(line: Fields): AtomKind | null {
    const key = line.columns(RESIDUE, SERIAL);
    let kind = this.#kinds.get(key);
    if (kind !== undefined) return kind;
    const [residue, name] = [line.columns(RESIDUE, NAME).trim(), line.columns(NAME, SERIAL).trim()];
    if (name === "" || /\.\d/.test(key) || /^\s*\d+\./.test(line.columns(0, NAME))) this.#failAsShort(line);
    const element = elementOfAtom(name, residue);
    // The ion CA and the carbon CA must not be one species.
    const isRenamed = element?.length === 2 && /^[HCNOSP]/.test(element) && element.toUpperCase() === name;
    kind = this.#pool.of(isRenamed ? { name: element, type: name, element } : { name, element });
    if (isMassless(name, residue)) {
      this.#massless.add(name);
      kind = null;
    }
    this.#kinds.set(key, kind);
    return kind;
  }

  #readBox(line: Fields): Structure {
    if (line.count !== 3 && line.count !== 9 || line.words().some((_, field) => Number.isNaN(line.real(field)))) {
      line.fail(
        `Expected a box of 3 or 9 numbers after ${counted(this.#claimed, "atom")}, found ${quoted(line.whole())}`,
      );
    }
    const box = line.words().map((_, field) => line.coordinate(field) * ANGSTROMS_PER_NANOMETRE);
    const [ax, by, cz, ay = 0, az = 0, bx = 0, bz = 0, cx = 0, cy = 0] = box;
    const vectors: Vector[] = [[ax, ay, az], [bx, by, bz], [cx, cy, cz]];
    const periodic = vectors.map((vector) => Math.hypot(...vector) > 0);
    this.#part = "title";
    if (this.#massless.size > 0) this.#context.note(masslessNote(this.#massless));
    return this.#sites.toStructure(periodic.includes(true) ? checkedCell(vectors, periodic, line.line) : undefined);
  }

  #failAsShort(line: Fields): never {
    line.fail(`The header says ${counted(this.#claimed, "atom")}, but they end after ${grouped(this.#read)}`);
  }
}
