import { basisOf, checkedCell, dualOf, scaled, toCartesian } from "../../../atoms/cell.ts";
import { elementWithSymbol } from "../../../atoms/elements.ts";
import type { AtomKind, Cell, Structure, Vector } from "../../../atoms/structure.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { LEFT_OUT } from "../atom_list.ts";
import type { Fields } from "../fields.ts";
import type { StructureContext, StructureParser } from "../../format.ts";
import { SiteList, withoutKinds } from "../site_list.ts";

const SLAB = 6;
/** In Å. A shell is on a spring from its core, and nearer to it than any atom. */
const SHELL_REACH = 0.6;
const MOST_SHELL_KINDS = 32;

export function createParser(context: StructureContext): StructureParser {
  return new DlPolyParser(context);
}

class DlPolyParser implements StructureParser {
  readonly #context: StructureContext;
  readonly #kinds: Map<string, AtomKind> = new Map();
  #shells: ReadonlySet<AtomKind> | undefined;
  #sites: SiteList = new SiteList();
  #vectors: Vector[] = [];
  #level: number = 0;
  #boundary: number = 0;
  #claimed: number = -1;
  #isInHistory: boolean = false;
  #kind: AtomKind | undefined;
  /** The vectors that the current atom still has to give. */
  #rowsLeft: number = 0;

  constructor(context: StructureContext) {
    this.#context = context;
  }

  take(line: Fields): Structure | undefined {
    if (this.#rowsLeft > 0) return void this.#readVector(line);
    const name = line.text(0);
    const isHeading = name === "timestep" && line.count >= 6 && line.integer(4) >= 0;
    const isCutHeading = !isHeading && this.#isInHistory && name !== "" && "timestep".startsWith(name);
    if ((isHeading || isCutHeading) && (this.#isInHistory || this.#sites.length > 0)) {
      const frame = this.finish(line);
      [this.#claimed, this.#sites] = [-1, new SiteList()];
      if (frame) {
        line.putBack();
        return frame;
      }
    }
    if (isCutHeading) line.fail("The heading of this frame is cut short");
    if (isHeading) {
      this.#isInHistory = true;
      this.#startFrame(line, 3, line.atomCount(2));
      // With no boundary, only some versions write a cell.
      if (this.#boundary === 0 || !this.#context.skipsFrame?.()) return;
      line.passOver(3 + this.#claimed * (this.#level + 2));
      this.#claimed = -1;
      return LEFT_OUT;
    }
    if (line.line === 2 && !this.#isInHistory) return void this.#startFrame(line, 0, line.integer(2) || -1);
    if (line.line === 1 || line.count === 0) return;
    const isVector = line.count === 3 && !line.startsWithLetter(0);
    if (this.#sites.length === 0 && this.#vectors.length < 3 && (this.#boundary > 0 || isVector)) {
      return void this.#vectors.push(line.vector(0));
    }
    if (/^[-+]?\d*\.\d/.test(name)) line.fail(`Expected an atom's name. Does levcfg (${this.#level}) fit the file?`);
    if (!this.#kinds.has(name)) this.#kinds.set(name, { name, mass: this.#isInHistory && line.real(2) || undefined });
    this.#kind = this.#kinds.get(name);
    this.#rowsLeft = this.#level + 1;
  }

  finish(end: Fields): Structure | undefined {
    const count = this.#sites.length;
    if (this.#rowsLeft > 0) end.fail("The file ends in the middle of an atom");
    if (this.#claimed >= 0 && count !== this.#claimed) {
      end.fail(`The header says ${counted(this.#claimed, "atom")}, but there are ${grouped(count)}`);
    }
    if (count === 0) return;
    const frame = this.#sites.toStructure(this.#cell(end));
    if (!this.#shells) {
      this.#shells = new Set(shellsOf(frame));
      const names = [...this.#shells].map(({ name }) => quoted(name)).join(", ");
      if (names) this.#context.note(`Left out the shells ${names}, which are no atoms`);
    }
    return withoutKinds(frame, (kind) => this.#shells!.has(kind));
  }

  #startFrame(line: Fields, field: number, claimed: number): void {
    [this.#level, this.#boundary] = [line.integer(field), line.integer(field + 1)];
    if (this.#level < 0 || this.#level > 2) line.expected("levcfg, from 0 to 2", field);
    if (this.#boundary < 0 || this.#boundary > 7) line.expected("imcon, from 0 to 7", field + 1);
    // DL_POLY Classic writes the time step where later versions write the number of atoms.
    const mayBeStep = field === 0 && line.count === 4 && line.real(3) > 0 && line.real(3) < 1;
    [this.#claimed, this.#sites, this.#vectors] = [mayBeStep ? -1 : claimed, new SiteList(), []];
  }

  #readVector(line: Fields): void {
    const [x, y, z] = line.vector(0);
    if (this.#rowsLeft-- > this.#level) this.#sites.add(this.#kind!, x, y, z);
  }

  /** For a truncated octahedron (4), a rhombic dodecahedron (5) or a hexagonal prism (7), the box holds two cells. */
  #cell(line: Fields): Cell | undefined {
    const boundary = this.#boundary;
    if (boundary === 0) return;
    const [a, b, c] = this.#vectors;
    const halfSum = (...vectors: Vector[]): Vector =>
      scaled(vectors.reduce((sum, [x, y, z]) => [sum[0] + x, sum[1] + y, sum[2] + z]), 0.5);
    const vectors = boundary === 7
      ? [halfSum(a, b), b, c]
      : [a, b, boundary === 4 || boundary === 5 ? halfSum(a, b, c) : c];
    return checkedCell(vectors, [true, true, boundary !== SLAB], line.line);
  }
}

/** A name such as O_s or OS could be an atom's too, so it takes a core beside the first of them. */
function shellsOf({ kinds, kindOfAtom, positions, cell }: Structure): AtomKind[] {
  const basis = basisOf(cell);
  const dual = dualOf(basis);
  const areClose = (a: number, b: number): boolean => {
    const [x, y, z] = [0, 1, 2].map((axis) => positions[3 * a + axis] - positions[3 * b + axis]);
    const step = Float64Array.from(dual, (row, axis) => {
      const along = row[0] * x + row[1] * y + row[2] * z;
      return cell.periodic[axis] ? along - Math.round(along) : along;
    });
    toCartesian(step, basis);
    return Math.hypot(...step) < SHELL_REACH;
  };
  return kinds.filter(({ name }) => /.(?:s|sh|shl|she|shell?)\d*$/i.test(name)).slice(0, MOST_SHELL_KINDS).filter(
    (kind) => {
      if (/sh(?:l|ell?)/i.test(kind.name)) return true;
      const index = kinds.indexOf(kind);
      const first = kindOfAtom.indexOf(index);
      return elementWithSymbol(kind.name)?.symbol !== kind.name &&
        kindOfAtom.some((other, atom) => other !== index && areClose(first, atom));
    },
  );
}
