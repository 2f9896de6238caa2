import { checkedCell, scaled, toCartesian, volumeOf } from "../../../atoms/cell.ts";
import { type Cell, MAX_ATOMS, type Structure, type Vector } from "../../../atoms/structure.ts";
import { grouped } from "../../../text/wording.ts";
import { AtomList, LEFT_OUT } from "../atom_list.ts";
import type { Fields } from "../fields.ts";
import type { StructureContext, StructureParser } from "../../format.ts";

type Part = "title" | "scale" | "vectors" | "species" | "counts" | "mode" | "positions" | "after positions" | "rest";

const FRAME_HEADING = /^(?:direct|cartesian)\s+configuration/i;

export function createParser(context: StructureContext): StructureParser {
  return new PoscarParser(context);
}

class PoscarParser implements StructureParser {
  readonly #context: StructureContext;
  /** What the next line is. */
  #part: Part = "title";
  #title: string[] = [];
  /** One factor, a volume (negative), or a factor for each of x, y and z. Three factors once the cell is known. */
  #scale: readonly number[] = [];
  #vectors: Vector[] = [];
  #cell: Cell | undefined;
  #species: string[] | undefined;
  /** For each species, the number of atoms up to its last. */
  #ends: number[] = [];
  #kind: number = 0;
  #isCartesian: boolean = false;
  #isTrajectory: boolean = false;
  #atoms: AtomList = new AtomList(0);
  #followsEmptyLine: boolean = false;
  #followsCounts: boolean = false;

  constructor(context: StructureContext) {
    this.#context = context;
  }

  take(line: Fields): Structure | undefined {
    switch (this.#part) {
      case "positions":
        return this.#readPosition(line);
      case "title":
        return void this.#readTitle(line);
      case "scale":
        return void this.#readScale(line);
      case "vectors":
        return void this.#readVector(line);
      case "species":
        return void (line.startsWithLetter(0) ? this.#readSpecies(line) : this.#readCounts(line));
      case "counts":
        return void this.#readCounts(line);
      case "mode":
        return this.#readMode(line);
      case "after positions":
        return this.#readAfterPositions(line);
      case "rest":
        return void this.#checkRest(line);
    }
  }

  finish(end: Fields): undefined {
    if (this.#part === "positions") this.#atoms.failAsShort(end);
    if (this.#part !== "after positions" && this.#part !== "rest") end.fail("The file ends before the positions");
  }

  #readTitle(line: Fields): void {
    this.#title = line.words();
    this.#vectors = [];
    this.#species = undefined;
    this.#part = "scale";
  }

  #readScale(line: Fields): void {
    const hasThree = !Number.isNaN(line.real(1));
    this.#scale = hasThree ? line.vector(0) : [line.coordinate(0)];
    if (this.#scale.some((factor) => hasThree ? factor <= 0 : factor === 0)) {
      line.fail("Expected a scale: one factor, three factors, or a negative volume");
    }
    this.#part = "vectors";
  }

  #readVector(line: Fields): void {
    if (this.#vectors.push(line.vector(0)) < 3) return;
    const [first] = this.#scale;
    const factor = first > 0 ? first : Math.cbrt(-first / Math.abs(volumeOf(this.#vectors)));
    const [x, y, z] = this.#scale = this.#scale.length === 3 ? this.#scale : [factor, factor, factor];
    const vectors = this.#vectors.map((vector): Vector => [vector[0] * x, vector[1] * y, vector[2] * z]);
    this.#cell = checkedCell(vectors, [true, true, true], line.line);
    this.#part = "species";
  }

  /** VASP 6 writes a potential's name and hash, as in `Si_sv/1a2b3c`. */
  #readSpecies(line: Fields): void {
    this.#species = line.whole().replace(/\s*[#!].*/, "").split(/\s+/).map((word) => word.replace(/[_/].*/, ""));
    this.#part = "counts";
  }

  #readCounts(line: Fields): void {
    const ends: number[] = this.#ends = [];
    do ends.push((ends.at(-1) ?? 0) + line.atomCount(ends.length)); while (!Number.isNaN(line.real(ends.length)));
    if (ends.at(-1) === 0) line.fail("The file has no atoms");
    if (ends.at(-1)! > MAX_ATOMS) line.fail(`The counts add up to over the limit of ${grouped(MAX_ATOMS)} atoms`);
    if (this.#species && this.#species.length !== ends.length) {
      line.fail(`Expected a count for each of the ${this.#species.length} species, found ${ends.length}`);
    }
    // Before VASP 5 there was no line of species, and the custom was to list them in the title.
    const isList = this.#title.length === ends.length && this.#title.every((word) => /^[A-Z][a-z]?$/.test(word));
    this.#species ??= isList ? this.#title : undefined;
    this.#part = "mode";
  }

  #readMode(line: Fields): Structure | undefined {
    const mode = line.whole();
    if (/^s/i.test(mode)) return;
    if (line.count > 0 && !line.startsWithLetter(0)) line.expected("Direct or Cartesian", 0);
    this.#isCartesian = /^[ck]/i.test(mode);
    // After an empty line a CONTCAR has velocities, and an XDATCAR its next frame.
    const name = (this.#context.fileName ?? "").replace(/^.*[/\\]/s, "");
    this.#isTrajectory ||= FRAME_HEADING.test(mode) || /XDATCAR/i.test(name) && !/CONTCAR|POSCAR/i.test(name) ||
      mode === "" && !/POSCAR|CONTCAR/i.test(name);
    return this.#startFrame(line);
  }

  #startFrame(line: Fields): Structure | undefined {
    this.#atoms = new AtomList(this.#ends.at(-1)!);
    this.#kind = 0;
    this.#followsEmptyLine = false;
    this.#part = this.#context.skipsFrame?.() ? "after positions" : "positions";
    if (this.#part === "positions") return;
    line.passOver(this.#atoms.claimed);
    return LEFT_OUT;
  }

  #readPosition(line: Fields): Structure | undefined {
    const atoms = this.#atoms;
    if (line.count === 0) atoms.failAsShort(line);
    while (atoms.length === this.#ends[this.#kind]) this.#kind++;
    atoms.add(line, this.#kind, 0);
    if (!atoms.isFull) return;
    this.#part = "after positions";
    const axes: Vector[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
    const basis = this.#isCartesian ? axes.map((axis, i) => scaled(axis, this.#scale[i])) : this.#cell!.vectors;
    toCartesian(atoms.positions, basis);
    return atoms.toStructure(this.#cell!, (kind) => ({
      name: this.#species?.[kind] ?? String(kind + 1),
      type: String(kind + 1),
    }));
  }

  /** Velocities, which are not read, come after an empty line or a heading. */
  #readAfterPositions(line: Fields): Structure | undefined {
    if ([0, 1, 2].every((field) => !Number.isNaN(line.real(field)))) {
      if (!this.#followsEmptyLine) this.#atoms.failAsLong(line);
      line.putBack();
      return this.#startFrame(line);
    }
    if (FRAME_HEADING.test(line.whole())) return this.#readMode(line);
    if (!this.#isTrajectory) this.#part = "rest";
    else if (line.count === 0) this.#followsEmptyLine = true;
    else {
      this.#readTitle(line);
      // The empty line was the title of a new header.
      if (this.#followsEmptyLine && line.count === 1 && !Number.isNaN(line.real(0))) this.#readScale(line);
    }
  }

  #checkRest(line: Fields): void {
    if (FRAME_HEADING.test(line.whole()) || this.#followsCounts && /^(?:direct|cart|selective)/i.test(line.text(0))) {
      line.fail("Another structure follows the first. If this is a trajectory, start its name with XDATCAR");
    }
    this.#followsCounts = line.integer(0) > 0 && line.integer(line.count - 1) > 0;
  }
}
