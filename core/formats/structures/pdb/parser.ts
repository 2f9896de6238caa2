import { checkedCell, vectorsOf } from "../../../atoms/cell.ts";
import { elementWithSymbol } from "../../../atoms/elements.ts";
import type { AtomKind, Cell, Structure, Vector } from "../../../atoms/structure.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { LEFT_OUT } from "../atom_list.ts";
import { withStatedAxes } from "../stated_axes.ts";
import type { Fields } from "../fields.ts";
import type { StructureContext, StructureParser } from "../../format.ts";
import { KindPool, SiteList } from "../site_list.ts";
import {
  ALTERNATES_NOTE,
  elementOfAtom,
  isMassless,
  masslessNote,
  UNAPPLIED_COPIES_WARNING,
  unappliedSymmetryWarning,
} from "../biomolecules.ts";

/** Files list the bonds of ligands alone as a rule, and those are not the network. */
const LEAST_BONDED_SHARE = 0.8;

export function createParser(context: StructureContext): StructureParser {
  return new PdbParser(context);
}

class PdbParser implements StructureParser {
  readonly #context: StructureContext;
  readonly #pool: KindPool = new KindPool();
  /** By the columns of name, residue and element; null for a massless site. */
  readonly #kinds: Map<string, AtomKind | null> = new Map();
  readonly #massless: Set<string> = new Set();
  #cell: Cell | undefined;
  #scale: Vector[] = [];
  /** The atoms' records of this frame and of the one before. */
  #records: number = 0;
  #previousRecords: number = 0;
  #previousWasClosed: boolean = false;
  #isLeftOut: boolean = false;
  #sites: SiteList = new SiteList();
  /** A closed frame waits for the next to start, since its CONECT records may still come. */
  #isClosed: boolean = false;
  #hadFrameWithoutBonds: boolean = false;
  #serials: string[] = [];
  #leftOut: Set<string> = new Set();
  #links: string[] = [];
  #locationOfResidue: Map<string, string> = new Map();

  constructor(context: StructureContext) {
    this.#context = context;
  }

  take(line: Fields): Structure | undefined {
    const record = line.columns(0, 6).trimEnd();
    const isAtom = record === "HETATM" || /^ATOM[ \d]*$/.test(record);
    if (record === "END" || record === "ENDMDL") this.#isClosed = true;
    else if (record === "CONECT") this.#readLinks(line);
    else if (isAtom || /^(?:CRYST1|MODEL|SCALE[123])$/.test(record)) {
      const frame = this.#isClosed || record === "MODEL" ? this.#endFrame() : undefined;
      if (frame) line.putBack();
      else if (isAtom) this.#readAtom(line);
      else if (record === "CRYST1") this.#readCell(line);
      else if (record !== "MODEL") this.#scale[Number(record[5]) - 1] = rowOf(line);
      return frame;
    } else if (/^MTRIX[123]$/.test(record) && line.columns(59, 60) !== "1") {
      const isIdentity = [0, 1, 2, 3].every((i) => line.real(i + 2) === Number(i === Number(record[5]) - 1));
      if (!isIdentity) this.#context.warn(UNAPPLIED_COPIES_WARNING);
    }
  }

  finish(end: Fields): Structure | undefined {
    if (this.#previousWasClosed && !this.#isClosed && this.#records > 0 && this.#records < this.#previousRecords) {
      end.fail(
        `The last frame has no end, and ${grouped(this.#records)} of the ${
          counted(this.#previousRecords, "atom")
        } of the one before`,
      );
    }
    return this.#endFrame();
  }

  #readCell(line: Fields): void {
    // A matrix that only repeats an earlier frame's cell says nothing of this one.
    const [, b, c] = this.#scale;
    if (this.#previousRecords > 0 && b?.[0] === 0 && c?.[0] === 0 && c[1] === 0) this.#scale = [];
    const isSpaced = [1, 2, 3, 4, 5, 6].every((field) => !Number.isNaN(line.real(field)));
    const numbers = [[6, 9], [15, 9], [24, 9], [33, 7], [40, 7], [47, 7]].map(([start, width], i) =>
      isSpaced ? line.coordinate(i + 1) : line.coordinateIn(start, width)
    );
    const isNone = [0, 1].some((length) => numbers.slice(0, 3).every((number) => number === length));
    this.#cell = isNone ? undefined : checkedCell(vectorsOf(numbers), [true, true, true], line.line);
    const group = line.columns(55, 66).trim();
    if (!isNone && /^[A-Z]/.test(group) && !/^P ?1(?:\s+\d+)?$/.test(group)) {
      if (!this.#context.isCellGiven) this.#context.warn(unappliedSymmetryWarning(group));
    }
  }

  #readAtom(line: Fields): void {
    // The first frame is always read, since it may hold the bonds of all.
    if (this.#records++ === 0) this.#isLeftOut = this.#previousRecords > 0 && this.#context.skipsFrame?.() === true;
    if (this.#isLeftOut) return;
    const [x, y, z] = [line.coordinateIn(30, 8), line.coordinateIn(38, 8), line.coordinateIn(46, 8)];
    const kind = this.#kindOf(line);
    const serial = line.columns(6, 11).trim();
    if (!kind || this.#isAlternate(line)) return void this.#leftOut.add(serial);
    this.#sites.add(kind, x, y, z, /^\d+$/.test(serial) ? Number(serial) : undefined);
    this.#serials.push(serial);
  }

  #isAlternate(line: Fields): boolean {
    const location = line.columns(16, 17);
    if (location === " ") return false;
    const residue = line.columns(21, 27);
    if (!this.#locationOfResidue.has(residue)) this.#locationOfResidue.set(residue, location);
    if (this.#locationOfResidue.get(residue) === location) return false;
    this.#context.note(ALTERNATES_NOTE);
    return true;
  }

  #kindOf(line: Fields): AtomKind | null {
    // Open Babel's PQR has the element a column early, where the "i" of "Si" would be iodine.
    const elementAt = /^[A-Z][a-z] $/.test(line.columns(75, 78)) ? 75 : 76;
    const key = line.columns(12, 21) + line.columns(elementAt, elementAt + 2);
    let kind = this.#kinds.get(key);
    if (kind !== undefined) return kind;
    const [name, residue, symbol] = [key.slice(0, 4), key.slice(5, 9), key.slice(9)].map((text) => text.trim());
    const stated = symbol === "D" ? "H" : elementWithSymbol(symbol)?.symbol;
    const element = stated ?? elementOfAtom(name, residue, key[0] !== " ");
    if (!element && name === "") {
      line.fail("The atom has neither a name in columns 13 to 16 nor an element in 77 and 78");
    }
    kind = this.#pool.of({ name: element ?? name, type: name || undefined, element });
    if (!stated && isMassless(name, residue)) {
      this.#massless.add(name);
      kind = null;
    }
    this.#kinds.set(key, kind);
    return kind;
  }

  /** The columns after the fourth partner once held hydrogen bonds, but programs now go on with bonds there. */
  #readLinks(line: Fields): void {
    const [from, ...partners] = line.columns(6, 71).match(/.{1,5}/g)?.map((serial) => serial.trim()) ?? [];
    for (const to of partners) if (to !== "" && to !== "0") this.#links.push(from, to);
  }

  #endFrame(): Structure | undefined {
    const [records, wasClosed] = [this.#records, this.#isClosed];
    [this.#records, this.#isClosed] = [0, false];
    if (records === 0) return;
    [this.#previousRecords, this.#previousWasClosed] = [records, wasClosed];
    if (this.#isLeftOut) {
      this.#hadFrameWithoutBonds ||= this.#links.length === 0;
      this.#links = [];
      return LEFT_OUT;
    }
    if (this.#sites.length === 0) return;
    if (this.#massless.size > 0) this.#context.note(masslessNote(this.#massless));
    const hasScale = this.#scale.filter(Boolean).length === 3;
    const frame = this.#sites.toStructure(
      hasScale ? withStatedAxes(this.#cell, this.#scale, this.#context) : this.#cell,
    );
    const bonds = this.#links.length > 0 ? this.#bonds() : undefined;
    this.#hadFrameWithoutBonds ||= !bonds;
    [this.#sites, this.#serials, this.#links] = [new SiteList(), [], []];
    [this.#leftOut, this.#locationOfResidue] = [new Set(), new Map()];
    return bonds ? { ...frame, bonds } : frame;
  }

  #bonds(): Int32Array | undefined {
    const unused = (why: string): undefined => void this.#context.note(`The CONECT records are not used: ${why}`);
    if (this.#hadFrameWithoutBonds) return unused("not every frame has them");
    const count = this.#serials.length;
    const atomOfSerial = new Map(this.#serials.map((serial, atom) => [serial, atom]));
    if (atomOfSerial.size < count) return unused("the atoms' serial numbers repeat");
    const pairs = new Set<number>();
    for (let at = 0; at < this.#links.length; at += 2) {
      const serials = this.#links.slice(at, at + 2);
      const unknown = serials.find((serial) => !atomOfSerial.has(serial) && !this.#leftOut.has(serial));
      if (unknown !== undefined) return unused(`they name ${quoted(unknown)}, which is no atom's serial number`);
      const [a, b] = serials.map((serial) => atomOfSerial.get(serial));
      if (a !== undefined && b !== undefined && a !== b) pairs.add(Math.min(a, b) * count + Math.max(a, b));
    }
    const bonds = Int32Array.from([...pairs].flatMap((pair) => [Math.floor(pair / count), pair % count]));
    const bonded = new Set(bonds).size;
    if (bonded >= LEAST_BONDED_SHARE * count) return bonds;
    return unused(`they cover only ${grouped(bonded)} of ${counted(count, "atom")}`);
  }
}

/** Of a SCALEn record, whose numbers may be parted by blanks or fill their columns. */
function rowOf(line: Fields): Vector {
  if ([1, 2, 3].every((field) => !Number.isNaN(line.real(field)))) return line.vector(1);
  return [line.coordinateIn(10, 10), line.coordinateIn(20, 10), line.coordinateIn(30, 10)];
}
