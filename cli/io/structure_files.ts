// The structures of one run. Colours and cutoffs depend on them all, so each is read through before any is bonded.
import type { Structure } from "../../core/atoms/structure.ts";
import { parseFrames } from "../../core/formats/structures/frame_slice.ts";
import { parseCell, parseSpecies } from "../../core/structures/amend.ts";
import type { BondNetwork, Extent } from "../../core/structures/bond_network.ts";
import { BondPlanner } from "../../core/structures/bond_planner.ts";
import type { FrameBonder } from "../../core/structures/frame_bonder.ts";
import type { PairCurve } from "../../core/structures/pair_distances.ts";
import { type FrameOptions, readAmendedFrames } from "../../core/structures/read.ts";
import { counted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { type NetworkInput, openNetworkInput } from "./network_input.ts";
import { printNote, printWarning } from "./terminal.ts";

/** Up to this many atoms, at 28 bytes each, are kept from the first reading. Files beyond that are read again. */
const KEPT_ATOMS = 4_000_000;
/** A file of several frames is kept only up to this many, so that a trajectory takes the memory of a few frames. */
const KEPT_TRAJECTORY_ATOMS = 50_000;
/** What a frame's own objects cost, in atoms. */
const FRAME_OVERHEAD = 50;

interface SurveyedFile {
  readonly name: string;
  readonly canReopen: boolean;
  frames: Structure[] | undefined;
  readonly frameCount?: number;
  /** Of a long stream, which cannot be read twice: the frames that were not surveyed. */
  readonly rest?: AsyncGenerator<Structure>;
}

export class StructureFiles {
  readonly planner: BondPlanner;
  readonly #args: Arguments;
  readonly #options: FrameOptions;
  readonly #files: Map<string, SurveyedFile> = new Map();
  #keptAtoms: number = 0;

  /** `storedCutoff` stands in for `--cutoff` if that is not given. */
  constructor(args: Arguments, storedCutoff?: string, onNote: (note: string) => void = printNote) {
    this.#args = args;
    this.planner = new BondPlanner(
      args.flag("cutoff") ? args.all("cutoff").join(",") : storedCutoff,
      { note: onNote, warn: printWarning },
      !args.flag("cutoff"),
      { bonds: args.text("bonds"), angle: args.text("angle"), bridge: args.all("bridge") },
    );
    this.#options = {
      cell: args.flag("cell") ? parseCell(args.text("cell")!) : undefined,
      species: args.flag("species") ? parseSpecies(args.all("species").join(",")) : undefined,
      frames: args.flag("frames") ? parseFrames(args.text("frames")!) : undefined,
      atomStyle: args.text("atom-style"),
      onNote,
      onWarning: printWarning,
    };
  }

  has(path: string): boolean {
    return this.#files.has(path);
  }

  /** Checks a file and learns its species. Every file is surveyed before the first network is asked for. */
  async survey(path: string, input: NetworkInput): Promise<void> {
    const { name, canReopen } = input;
    const source = this.#framesOf(input);
    let frames: Structure[] | undefined = [];
    let atoms = 0;
    let count = 0;
    for (let next; !(next = await source.next()).done; count++) {
      await this.#surveyFrame(input, next.value, count);
      frames?.push(next.value);
      atoms += next.value.kindOfAtom.length + FRAME_OVERHEAD;
      if (!canReopen && atoms > KEPT_ATOMS / 8) {
        return void this.#files.set(path, { name, canReopen, frames, rest: source });
      }
      if (canReopen && (this.#keptAtoms + atoms > KEPT_ATOMS || (count > 0 && atoms > KEPT_TRAJECTORY_ATOMS))) {
        frames = undefined;
      }
    }
    if (frames) this.#keptAtoms += atoms;
    this.#files.set(path, { name, canReopen, frames, frameCount: count });
  }

  async *networks(path: string, extent: Extent): AsyncGenerator<BondNetwork> {
    const bonder = this.bonderOf(path);
    for await (const structure of this.frames(path)) yield bonder.networkOf(structure, structure.frame!, extent);
  }

  /** 0 for a long stream, whose end is not known. */
  frameCountOf(path: string): number {
    return this.#files.get(path)!.frameCount ?? 0;
  }

  bonderOf(path: string): FrameBonder {
    return this.planner.bonderFor(this.#files.get(path)!.name);
  }

  async *frames(path: string): AsyncGenerator<Structure> {
    const file = this.#files.get(path)!;
    const frames = file.frames ?? this.#framesOf(await openNetworkInput(path, this.#args));
    if (file.canReopen) file.frames = undefined;
    yield* frames;
    yield* file.rest ?? [];
  }

  curvesOf(path: string): PairCurve[] {
    return this.planner.curvesOf(this.#files.get(path)!.name);
  }

  /** Surveys a run's only file, and keeps one frame of it, counted among those that `--frames` takes. */
  async pickFrame(input: NetworkInput, frame: number): Promise<{ structure: Structure; frameCount: number }> {
    let structure: Structure | undefined;
    let frameCount = 0;
    for await (const next of this.#framesOf(input)) {
      await this.#surveyFrame(input, next, frameCount);
      if (frameCount++ === frame) structure = next;
    }
    if (structure) return { structure, frameCount };
    throw usageError(
      `There is no --frame ${frame}: ${input.name} has ${counted(frameCount, "frame")}, numbered from 0`,
    );
  }

  /** One frame of a run's only file, with the colours that the whole file has. */
  async onlyFrame(input: NetworkInput, wanted: number | undefined, extent: Extent): Promise<BondNetwork> {
    if (wanted !== undefined && this.#options.frames) throw usageError("Pass --frame or --frames, not both");
    const { structure, frameCount } = await this.pickFrame(input, wanted ?? 0);
    const network = this.planner.bonderFor(input.name).networkOf(structure, structure.frame!, extent);
    if (frameCount > 1 && wanted === undefined) {
      printWarning(
        this.#options.frames
          ? `${input.name}: Took frame ${structure.frame}, the first of ${frameCount}. For another, pass --frames N`
          : `${input.name}: Took frame 0 of ${frameCount}. For another, pass --frame N, up to ${frameCount - 1}`,
      );
    }
    return network;
  }

  async #surveyFrame({ name, file }: NetworkInput, structure: Structure, count: number): Promise<void> {
    try {
      this.planner.survey(name, structure, count);
    } catch (error) {
      throw await file.blame(error);
    }
  }

  #framesOf({ file, structureFormat, name, canReopen }: NetworkInput): AsyncGenerator<Structure> {
    const reopen = async (): Promise<NetworkInput["file"]> => (await openNetworkInput(name, this.#args)).file;
    return readAmendedFrames(file, structureFormat!, this.#options, canReopen ? reopen : undefined);
  }
}
