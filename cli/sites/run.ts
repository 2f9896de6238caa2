// sites: each input and frame in turn, holding one frame at a time.
import { LARGEST_MAX_SIZE } from "../../core/rings/census.ts";
import { SMALLEST_RING } from "../../core/rings/totals.ts";
import { measuresNamed, suitedMeasures } from "../../core/sites/choose.ts";
import { checkFormers } from "../../core/sites/formers.ts";
import { measureFrame, once, siteFrame } from "../../core/sites/frame.ts";
import type { Measure, SiteSettings } from "../../core/sites/measure.ts";
import { MOST_SHELLS } from "../../core/sites/measures/sequence.ts";
import { SERIES_FRAMES, SiteTally } from "../../core/sites/tally.ts";
import { NO_CELL_WARNING } from "../../core/structures/bond_planner.ts";
import type { FrameBonder } from "../../core/structures/frame_bonder.ts";
import { aboutFile } from "../../core/text/in_file.ts";
import { usageError } from "../../kernels/base/error.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import type { Arguments } from "../framework/arguments.ts";
import { openNetworkInput } from "../io/network_input.ts";
import { checkOutputs, Output } from "../io/output.ts";
import { showProgress } from "../io/progress.ts";
import { letSignalsIn } from "../io/signals.ts";
import { StructureFiles } from "../io/structure_files.ts";
import { printNote, printWarning } from "../io/terminal.ts";
import { AtomsWriter, isXyzName } from "./atoms.ts";
import { printShares } from "./table.ts";

const FILE_OPTIONS = ["atoms", "report"];
const BOND_OPTIONS = ["cutoff", "bonds", "angle", "bridge"];
/** The options that only some measures use. */
const USERS_OF = { formers: ["q", "anion"], shells: ["sequence"], "max-size": ["symbol"], force: ["symbol"] };

function settingsOf(args: Arguments): SiteSettings {
  return {
    formers: args.list("formers"),
    shells: args.integer("shells", 1, MOST_SHELLS),
    maxSize: args.integer("max-size", SMALLEST_RING, LARGEST_MAX_SIZE),
    force: args.flag("force"),
    threads: args.threads,
  };
}

export class SitesRun {
  readonly #args: Arguments;
  readonly #paths: readonly string[];
  readonly #settings: SiteSettings;
  readonly #structures: StructureFiles;
  readonly #outputs: Map<string, Output> = new Map();
  #atoms: AtomsWriter | undefined;
  /** If they are not named, the first frame chooses them for the whole run. */
  #measures: readonly Measure[] | undefined;
  #hasBonded: boolean = false;

  constructor(args: Arguments) {
    this.#args = args;
    this.#paths = [...new Set(args.all("FILE"))];
    this.#settings = settingsOf(args);
    this.#structures = new StructureFiles(args);
    this.#measures = args.flag("measure") ? measuresNamed(args.list("measure")!) : undefined;
  }

  async run(): Promise<void> {
    try {
      this.#openOutputs();
      for (const path of this.#paths) await this.#survey(path);
      checkFormers(this.#settings.formers, this.#structures.planner.kinds);
      const tallies = new Map<string, SiteTally>();
      for (const path of this.#paths) tallies.set(path, await this.#measureFile(path));
      this.#warnOfIdleOptions();
      await this.#writeReport(tallies);
      showProgress();
      await Output.finishTogether(
        [...this.#outputs.values()],
        () => printShares(tallies, this.#args.flag("per-frame")),
      );
    } finally {
      showProgress();
      for (const output of this.#outputs.values()) output.discard();
    }
  }

  #openOutputs(): void {
    checkOutputs(FILE_OPTIONS.map((option) => this.#args.text(option)), this.#paths);
    for (const option of FILE_OPTIONS) {
      const path = this.#args.text(option);
      if (path === undefined) continue;
      if (path === "-") throw usageError(`--${option} needs a file's name, since the shares go to standard output`);
      const output = new Output(path);
      this.#outputs.set(option, output);
      if (option === "atoms") this.#atoms = new AtomsWriter(output, isXyzName(path), this.#paths.length > 1);
    }
  }

  async #survey(path: string): Promise<void> {
    const input = await openNetworkInput(path, this.#args);
    if (input.structureFormat) return this.#structures.survey(path, input);
    throw usageError(
      `${input.name} is no atomic structure that is known. If it is one, name its format with --from; ` +
        "for a graph, use swatches or rings",
    );
  }

  async #measureFile(path: string): Promise<SiteTally> {
    const [args, structures] = [this.#args, this.#structures];
    const context = { fileName: path, settings: this.#settings, note: once(printNote), warn: once(printWarning) };
    const given = { bonds: BOND_OPTIONS.some((name) => args.flag(name)), bridge: args.flag("bridge") };
    const mostKept = args.flag("per-frame") ? Infinity : this.#outputs.has("report") ? SERIES_FRAMES : 0;
    const frameCount = structures.frameCountOf(path);
    let bonder: FrameBonder | undefined;
    let tally: SiteTally | undefined;
    for await (const structure of structures.frames(path)) {
      const frame = siteFrame(structure, () => bonder ??= structures.bonderOf(path), context);
      const measures = this.#measures ??= suitedMeasures(frame, given);
      const values = await measureFrame(frame, measures);
      // A bonder gives this warning itself.
      if (!bonder && structure.missingCell) context.warn(aboutFile(NO_CELL_WARNING, path));
      (tally ??= new SiteTally(measures, mostKept)).add(structure, values);
      this.#atoms?.write(path, structure, measures, values);
      if (frameCount > 1) reportProgress(`frames of ${path}`, tally.frames, frameCount);
      await letSignalsIn();
    }
    this.#hasBonded ||= bonder !== undefined;
    if (tally!.frames > 1 && !args.flag("per-frame")) printNote(`${path}: Means over its ${tally!.frames} frames`);
    return tally!;
  }

  #warnOfIdleOptions(): void {
    for (const name of this.#hasBonded ? [] : BOND_OPTIONS) this.#args.ignore(name, "these measures need no bonds");
    for (const [option, users] of Object.entries(USERS_OF)) {
      if (this.#measures!.some(({ name }) => users.includes(name))) continue;
      this.#args.ignore(option, `it is for --measure ${users.join(" or ")}`);
    }
  }

  async #writeReport(tallies: ReadonlyMap<string, SiteTally>): Promise<void> {
    const output = this.#outputs.get("report");
    if (!output) return;
    const inputs = Array.from(
      tallies,
      ([name, tally]) => ({ name, frames: tally.frames, rows: tally.shares(), ...tally.series() }),
    );
    const { sitesReport } = await import("../../core/sites/report/report.ts");
    const { finishedReport } = await import("../io/report.ts");
    output.write(new TextEncoder().encode(finishedReport(await sitesReport(inputs))));
  }
}
