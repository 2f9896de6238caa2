// rings: each input and frame in turn, holding one frame at a time.
import { DEFAULT_MAX_SIZE, LARGEST_MAX_SIZE, ringSpaceOf, takeCensus } from "../../core/rings/census.ts";
import { measuredSites } from "../../core/rings/measured_sites.ts";
import { ringsPool } from "../../core/rings/pool.ts";
import type { ReportedInput } from "../../core/rings/report.ts";
import { RingTotals, SMALLEST_RING } from "../../core/rings/totals.ts";
import type { BondNetwork } from "../../core/structures/bond_network.ts";
import { tableRow } from "../../core/text/table.ts";
import { usageError } from "../../kernels/base/error.ts";
import { RING_KIND_NAMES, type RingKindName } from "../../kernels/rings/kinds.ts";
import type { Pool } from "../../kernels/threads/pool.ts";
import type { Arguments } from "../framework/arguments.ts";
import { BondNetworkReader } from "../io/bond_networks.ts";
import { showProgress } from "../io/progress.ts";
import { letSignalsIn } from "../io/signals.ts";
import { printNote, printText } from "../io/terminal.ts";
import { RingFiles } from "./files.ts";
import { type Columns, countHeadings, countLines, sideBySideHeadings } from "./table.ts";

export class RingsRun {
  readonly #args: Arguments;
  readonly #paths: readonly string[];
  readonly #kind: RingKindName;
  readonly #maxSize: number;
  readonly #species: string | undefined;
  readonly #columns: Columns;
  readonly #reader: BondNetworkReader;
  readonly #pool: Pool;
  readonly #files: RingFiles;
  /** The headings of the columns that say which frame a line is about. */
  readonly #lead: readonly string[];
  /** Every frame gets the same sizes, and by species those are known only at the end. */
  readonly #heldFrames: [lead: readonly string[], totals: RingTotals][] = [];
  #hasHeadings: boolean = false;

  constructor(args: Arguments) {
    this.#args = args;
    this.#paths = [...new Set(args.all("FILE"))];
    this.#kind = args.choice("kind", RING_KIND_NAMES) ?? "primitive";
    this.#maxSize = args.integer("max-size", SMALLEST_RING, LARGEST_MAX_SIZE) ?? DEFAULT_MAX_SIZE;
    this.#species = args.text("count");
    args.oneOf("mean", "per-frame");
    this.#columns = { mean: args.flag("mean"), profile: args.flag("profile") };
    this.#reader = new BondNetworkReader(this.#paths, args);
    this.#pool = ringsPool(args.threads);
    this.#lead = this.#paths.length > 1 ? ["file", "frame"] : ["frame"];
    this.#files = new RingFiles(args, this.#paths);
  }

  async run(): Promise<void> {
    const [files, maxSize, species] = [this.#files, this.#maxSize, this.#species];
    const inputs: ReportedInput[] = [];
    try {
      files.write("list", tableRow([...this.#lead, "size", "atoms"]));
      for (const path of this.#paths) inputs.push(await this.#countFile(path));
      if (files.has("report")) {
        const { ringsReport } = await import("../../core/rings/report.ts");
        const { finishedReport } = await import("../io/report.ts");
        files.write("report", finishedReport(await ringsReport({ kind: this.#kind, maxSize, species, inputs })));
      }
      await files.finish(() => this.#printCounts(inputs));
    } finally {
      showProgress();
      files.discard();
    }
  }

  #printCounts(inputs: readonly ReportedInput[]): void {
    const [maxSize, species] = [this.#maxSize, this.#species];
    showProgress();
    if (species !== undefined) {
      printNote(
        `Sizes count ${species} alone. --max-size counts every vertex, so rings of over ${maxSize} are left out`,
      );
    }
    const sizes = RingTotals.sizesOf(inputs.map(({ totals }) => totals));
    for (const [lead, totals] of this.#heldFrames) this.#printFrame(lead, totals, sizes);
    if (this.#args.flag("per-frame")) return;
    const headings = tableRow(["size", ...sideBySideHeadings(this.#paths, this.#columns)]);
    printText(headings + countLines([], inputs.map(({ totals }) => totals), this.#columns));
  }

  async #countFile(path: string): Promise<ReportedInput> {
    const totals = new RingTotals(this.#maxSize, this.#species !== undefined);
    let frames = 0;
    for await (const network of this.#reader.read(path, this.#maxSize)) {
      const lead = [path, String(network.frame ?? 0)].slice(-this.#lead.length);
      const ofFrame = await this.#countFrame(path, network, lead, frames++ === 0);
      totals.addFrame(ofFrame);
      if (!this.#args.flag("per-frame")) continue;
      if (this.#species === undefined) this.#printFrame(lead, ofFrame);
      else this.#heldFrames.push([lead, ofFrame]);
    }
    if (frames > 1 && !this.#args.flag("per-frame")) {
      printNote(`${path}: The counts are summed over its ${frames} frames`);
    }
    return { name: path, frames, totals, curves: this.#files.has("report") ? this.#reader.pairCurvesOf(path) : [] };
  }

  async #countFrame(
    file: string,
    network: BondNetwork,
    lead: readonly string[],
    isFirst: boolean,
  ): Promise<RingTotals> {
    const [files, kind, { structure, frame }] = [this.#files, this.#kind, network];
    if (files.has("atoms") && !structure) {
      throw usageError(`--atoms needs a structure, and ${file} is a graph. --list gives the vertices of its rings`);
    }
    const isMeasured = this.#species === undefined ? undefined : measuredSites(network, this.#species, isFirst, file);
    const space = ringSpaceOf(network, this.#maxSize);
    const refusal = { file, frame, maxSizeOption: "--max-size", forceOption: "--force" };
    const census = await takeCensus(space, {
      kind,
      refusal: this.#args.flag("force") ? undefined : refusal,
      isMeasured,
      wantsProfile: this.#columns.profile || files.has("report"),
      wantsPasses: files.has("atoms"),
      onRings: files.has("list") ? (list): void => files.writeRings(lead, network, list) : undefined,
      label: `rings of ${file}${frame ? `, frame ${frame}` : ""}`,
    }, this.#pool);
    if (files.has("atoms")) await files.writeAtoms(structure!, census, isMeasured ? 0 : SMALLEST_RING);
    await letSignalsIn();
    return census.totals;
  }

  #printFrame(lead: readonly string[], totals: RingTotals, sizes?: readonly number[]): void {
    const headings = this.#hasHeadings ? "" : tableRow([...this.#lead, "size", ...countHeadings(this.#columns)]);
    this.#hasHeadings = true;
    showProgress();
    printText(headings + countLines(lead, [totals], this.#columns, sizes));
  }
}
