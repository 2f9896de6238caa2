// Atomic structures and their bonds, for library users.
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { NO_CELL } from "../atoms/cell.ts";
import type { Structure } from "../atoms/structure.ts";
import { detectStructureFormat } from "../formats/detect.ts";
import { type OpenedFile, openFile } from "../formats/open.ts";
import { parseFrames } from "../formats/structures/frame_slice.ts";
import { STRUCTURE_FORMATS } from "../formats/formats.ts";
import { type Graph, graphOf } from "../graph/graph.ts";
import type { ByteSource } from "../text/unpack/chunks.ts";
import { amended, parseCell } from "./amend.ts";
import type { BondNetwork, Extent } from "./bond_network.ts";
import { BondPlanner } from "./bond_planner.ts";
import { coordinationOf } from "./describe.ts";
import type { FrameBonder } from "./frame_bonder.ts";
import { speciesOf } from "./pair_distances.ts";
import { readAmendedFrames } from "./read.ts";

/** Options of {@linkcode readStructures}. */
export interface StructureOptions {
  /** A format's name, as in `rings --from`. By default it is found from the content and `fileName`. */
  readonly format?: string;
  /** It suggests the format, and errors name it. */
  readonly fileName?: string;
  /** In place of the file's: a, b, c and perhaps α, β, γ in degrees; three vectors as nine numbers; or `"none"`. */
  readonly cell?: readonly number[] | "none";
  /** A species for some labels or types, as in `{ 1: "Si", 2: "O" }`. */
  readonly species?: Readonly<Record<string, string>>;
  /** Only these frames, as in `--frames`: `"100:"`, `"::10"`, `"-5:"`, or one number. */
  readonly frames?: string | number;
  /** The atom style of a LAMMPS data file. */
  readonly atomStyle?: string;
  /** Hears what was done, where nothing is in doubt. */
  readonly onNote?: (note: string) => void;
  /** Hears each doubt that could change the structure. Defaults to `onNote`. */
  readonly onWarning?: (warning: string) => void;
}

/** Options of {@linkcode AtomicStructure.bond}. */
export interface BondOptions {
  /** As in `--cutoff`: `"Si-O=2.0"`, one length, or `"auto"`. By default the file's own bonds, and else `"auto"`. */
  readonly cutoff?: string | number;
  /** `"hydrogen"` for the hydrogen bonds between O, N and F atoms; `"file"` for the file's own, with no check. */
  readonly bonds?: "hydrogen" | "file";
  /** The widest hydrogen-donor-acceptor angle of a hydrogen bond, in degrees: 30 by default. Its `cutoff` is 3.5. */
  readonly angle?: number;
  /** Species that leave after bonding, each two of an atom's neighbours being joined, as in `"O"`. */
  readonly bridge?: string | readonly string[];
  /** Hears what was chosen. */
  readonly onNote?: (note: string) => void;
  /** Hears of a missing cell, or bonds that do not fit the atoms. Defaults to `onNote`. */
  readonly onWarning?: (warning: string) => void;
}

let structureOf: (frame: Structure, fileName?: string) => AtomicStructure;
let bondedOf: (frame: Structure, fileName: string | undefined, options: BondOptions) => BondedStructure;
/** The atoms behind a frame. Not part of the public API. */
export let frameOf: (structure: AtomicStructure) => Structure;
/** The network behind a bonded structure. Not part of the public API. */
export let networkOf: (bonded: BondedStructure, extent: Extent) => BondNetwork;

/**
 * One frame of atoms, perhaps in a periodic cell.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { AtomicStructure } from "graphloupe";
 *
 * const polonium = AtomicStructure.of(["Po"], [0, 0, 0], { cell: [3.35, 3.35, 3.35] });
 * assert.equal(polonium.bond().coordination.get("Po"), 6);
 * ```
 */
export class AtomicStructure {
  /** Atoms are numbered from 0, in the file's order or by its ids. */
  readonly atomCount: number;
  /** The number of this frame in its file, from 0. */
  readonly frame: number;
  /** The three vectors, each `undefined` where the structure is not periodic along it. */
  readonly cell: readonly (readonly [number, number, number] | undefined)[];
  readonly #frame: Structure;
  readonly #fileName: string | undefined;

  static {
    structureOf = (frame, fileName): AtomicStructure => new AtomicStructure(frame, fileName);
    frameOf = (structure): Structure => structure.#frame;
  }

  private constructor(frame: Structure, fileName?: string) {
    this.#frame = frame;
    this.#fileName = fileName;
    this.frame = frame.frame ?? 0;
    this.atomCount = frame.kindOfAtom.length;
    this.cell = frame.cell.vectors.map((vector, axis) => frame.cell.periodic[axis] ? [...vector] : undefined);
  }

  /** From each atom's species, and its x, y and z. Without a cell it is a cluster. */
  static of(
    species: readonly string[],
    positions: ArrayLike<number>,
    options: Pick<StructureOptions, "cell"> = {},
  ): AtomicStructure {
    const coordinates = Float64Array.from(positions);
    if (species.length === 0 || coordinates.length !== 3 * species.length || !coordinates.every(Number.isFinite)) {
      throw usageError(
        `Expected some atoms and three finite coordinates for each, found ${species.length} and ${coordinates.length}`,
      );
    }
    const indices = new Map([...new Set(species)].map((name, kind) => [name, kind]));
    const kinds = Array.from(indices.keys(), (name) => ({ name }));
    const frame = {
      cell: NO_CELL,
      positions: coordinates,
      kinds,
      kindOfAtom: Int32Array.from(species, (name) => indices.get(name)!),
    };
    return new AtomicStructure(amended(frame, { cell: parseCell(options.cell ?? "none") }));
  }

  /** An atom's element, or its label where that names none. */
  speciesOf(atom: number): string {
    return speciesOf(this.#frame.kinds[this.#frame.kindOfAtom[this.#checked(atom)]]);
  }

  /** An atom's Cartesian position. */
  positionOf(atom: number): [number, number, number] {
    const [x, y, z] = this.#frame.positions.subarray(3 * this.#checked(atom));
    return [x, y, z];
  }

  /** Joins the atoms. Throws, with the candidates, if it is left to choose and there is no clear answer. */
  bond(options: BondOptions = {}): BondedStructure {
    return bondedOf(this.#frame, this.#fileName, options);
  }

  #checked(atom: number): number {
    if (Number.isInteger(atom) && atom >= 0 && atom < this.atomCount) return atom;
    throw usageError(`There is no atom ${atom}: they are 0 to ${this.atomCount - 1}`);
  }
}

/** The bonds of a structure, as those of the infinite solid where it is periodic. From {@linkcode AtomicStructure.bond}. */
export class BondedStructure {
  /** The cutoff that gives these bonds; `undefined` if they are the file's own. */
  readonly cutoff: string | undefined;
  /** In one cell. */
  readonly bondCount: number;
  /** The mean number of bonds of each species. */
  readonly coordination: ReadonlyMap<string, number>;
  /** The species of each colour. */
  readonly species: readonly string[];
  readonly #frame: Structure;
  readonly #bonder: FrameBonder;
  readonly #atomOfSite: Int32Array | undefined;

  static {
    bondedOf = (frame, fileName, options): BondedStructure => new BondedStructure(frame, fileName, options);
    networkOf = (bonded, extent): BondNetwork => bonded.#bonder.networkOf(bonded.#frame, 0, extent);
  }

  private constructor(frame: Structure, fileName: string | undefined, options: BondOptions) {
    const { cutoff, onNote: note = (): void => {}, onWarning: warn = note } = options;
    if (frame.kinds.length === 0) throw new GraphloupeError("The frame has no atoms", { file: fileName });
    const planner = new BondPlanner(cutoff === undefined ? undefined : String(cutoff), { note, warn }, false, options);
    planner.survey(fileName, frame, 0);
    this.#frame = frame;
    this.#bonder = planner.bonderFor(fileName);
    const { structure, bonds, atomOfSite } = this.#bonder.bond(frame);
    this.#bonder.announce();
    this.cutoff = planner.cutoff;
    this.bondCount = bonds.from.length;
    this.coordination = coordinationOf(structure, bonds);
    this.#atomOfSite = atomOfSite;
    this.species = this.#bonder.bonding.colours;
  }

  /** The atom behind each vertex of one cell. Hydrogen bonds and bridges leave some atoms out. */
  atoms(): Int32Array {
    return this.#atomOfSite?.slice() ?? this.#frame.kindOfAtom.map((_, atom) => atom);
  }

  /** The cell, repeated as asked, as a coloured graph with bonds across its faces. It has cycles around the cell. */
  toGraph(options: { readonly repeat?: readonly [number, number, number] } = {}): Graph {
    const { repeat = [1, 1, 1] } = options;
    if (repeat.length !== 3 || !repeat.every((count) => Number.isInteger(count) && count > 0)) {
      throw usageError(`The repeat must be three whole numbers from 1, not ${repeat}`);
    }
    return graphOf(networkOf(this, { repeat }).graph);
  }
}

/**
 * The frames of a structure file, one at a time.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { readStructures } from "graphloupe";
 *
 * for await (const frame of readStructures("3\nwater\nO 0 0 0\nH 0.96 0 0\nH -0.24 0.93 0\n", { format: "xyz" })) {
 *   assert.equal(frame.bond({ cutoff: "O-H=1.2" }).bondCount, 2);
 * }
 * ```
 */
export async function* readStructures(
  source: ByteSource,
  options: StructureOptions = {},
): AsyncGenerator<AtomicStructure> {
  const { fileName, atomStyle, onNote, onWarning } = options;
  const cell = options.cell && parseCell(options.cell);
  const species = options.species && new Map(Object.entries(options.species));
  const frames = options.frames === undefined ? undefined : parseFrames(options.frames);
  const open = (): Promise<OpenedFile> => openFile(source, { fileName });
  const reopen = typeof source === "string" || source instanceof Uint8Array ? open : undefined;
  const file = await open();
  try {
    const format = detectStructureFormat(file, options.format);
    if (!format) {
      const names = STRUCTURE_FORMATS.map(({ name }) => name).join(", ");
      throw new GraphloupeError(`This is no atomic structure that is known. Name its format, one of ${names}`, {
        file: fileName,
      });
    }
    for await (
      const frame of readAmendedFrames(file, format, { cell, species, frames, atomStyle, onNote, onWarning }, reopen)
    ) {
      yield structureOf(frame, fileName);
    }
  } catch (error) {
    throw error instanceof GraphloupeError && error.kind === "input" ? await file.blame(error) : error;
  } finally {
    await file.close();
  }
}
