// sites: each input and frame in turn, holding one frame at a time.
import { LARGEST_MAX_SIZE } from "../../core/rings/census.ts";
import { SMALLEST_RING } from "../../core/rings/totals.ts";
import { siteFrame } from "../../core/sites/frame.ts";
import type { Measure, SiteSettings, SiteValues } from "../../core/sites/measure.ts";
import { MEASURES } from "../../core/sites/measures.ts";
import { MOST_SHELLS } from "../../core/sites/measures/sequence.ts";
import type { SiteSummary } from "../../core/sites/summary.ts";
import { SERIES_FRAMES, SiteTally } from "../../core/sites/tally.ts";
import type { FrameBonder } from "../../core/structures/frame_bonder.ts";
import { listItems } from "../../core/text/lists.ts";
import { rounded, tableRow } from "../../core/text/table.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { openNetworkInput } from "../io/network_input.ts";
import { showProgress } from "../io/progress.ts";
import { letSignalsIn } from "../io/signals.ts";
import { StructureFiles } from "../io/structure_files.ts";
import { printNote, printText, printWarning } from "../io/terminal.ts";

function settingsOf(args: Arguments): SiteSettings {
  return {
    formers: args.flag("formers") ? listItems(args.all("formers").join(",")) : undefined,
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
  readonly #said: Set<string> = new Set();
  readonly #measures: readonly Measure[];

  constructor(args: Arguments) {
    this.#args = args;
    this.#paths = [...new Set(args.all("FILE"))];
    this.#settings = settingsOf(args);
    this.#structures = new StructureFiles(args);
    const names = listItems(args.all("measure").join(",") || "coordination");
    this.#measures = MEASURES.filter(({ name }) => names.includes(name));
  }

  async run(): Promise<void> {
    for (const path of this.#paths) {
      const input = await openNetworkInput(path, this.#args);
      if (!input.structureFormat) throw usageError(`${input.name} is a graph, and sites needs an atomic structure`);
      await this.#structures.survey(path, input);
    }
    const summaries: SiteSummary[] = [];
    for (const name of this.#paths) {
      const tally = await this.#measureFile(name);
      summaries.push({ name, frames: tally.frames, rows: tally.shares(), ...tally.series() });
    }
    showProgress();
    printText(tableRow(["measure", "species", "value", "count", "share", "sd"]));
    for (const { measure, species, value, count, share, sd } of summaries.flatMap(({ rows }) => rows)) {
      printText(tableRow([measure, species, value, count, rounded(share), rounded(sd)]));
    }
  }

  async #measureFile(path: string): Promise<SiteTally> {
    const tally = new SiteTally(this.#measures, SERIES_FRAMES);
    const once = (print: (text: string) => void) => (text: string): void => {
      if (!this.#said.has(text)) this.#said.add(text), print(text);
    };
    const context = { fileName: path, settings: this.#settings, note: once(printNote), warn: once(printWarning) };
    let bonder: FrameBonder | undefined;
    for await (const structure of this.#structures.frames(path)) {
      const frame = siteFrame(structure, () => bonder ??= this.#structures.bonderOf(path), context);
      const values: SiteValues[] = [];
      for (const measure of this.#measures) values.push(await measure.valuesOf(frame));
      tally.add(structure, values);
      await letSignalsIn();
    }
    return tally;
  }
}
