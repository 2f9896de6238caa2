// swatches --report. Loaded only when it is asked for, since it brings in the chart library.
import { NAMINGS } from "../../core/sites/namings.ts";
import type { Sample } from "../../core/swatches/distribution.ts";
import { ClassNames } from "../../core/swatches/pictures/class_names.ts";
import { Examples } from "../../core/swatches/pictures/examples.ts";
import { swatchesReport } from "../../core/swatches/pictures/report.ts";
import type { SampledFile } from "../../core/swatches/preparation_names.ts";
import type { Ranking } from "../../core/swatches/ranking.ts";
import type { Finding } from "../../core/swatches/significance/findings.ts";
import type { Halves } from "../../core/swatches/significance/halves.ts";
import { finishedReport } from "../io/report.ts";
import type { GatherRequest } from "./gather.ts";
import { halvesOfSample } from "./halves.ts";
import type { OutputChoices } from "./outputs.ts";
import type { Trajectory } from "./per_frame.ts";

/** With --per-frame, only a few small frames are kept whole for their examples: a megabyte of vertices and arcs. */
const PER_FRAME_BUDGET = 250_000;

export class Report {
  readonly path: string;
  readonly #choices: OutputChoices;
  readonly #examples: Examples;
  readonly #names: ClassNames = new ClassNames(NAMINGS);
  /** Only if there may be two preparations to compare. */
  readonly #halves?: Map<Sample, Halves>;

  constructor(path: string, fileCount: number, choices: OutputChoices) {
    this.path = path;
    this.#choices = choices;
    if (fileCount > 1) this.#halves = new Map();
    this.#examples = new Examples(fileCount, choices.isPerFrame ? PER_FRAME_BUDGET : undefined);
  }

  readonly onClassified: GatherRequest["onClassified"] = (path, network, sample, { radius }) => {
    this.#examples.add(path, network, sample, radius);
    this.#names.add(network, sample);
    this.#halves?.set(sample, halvesOfSample(network, sample));
  };

  async page(
    ranking: Ranking,
    files: readonly SampledFile[],
    trajectories?: readonly Trajectory[],
    findings?: readonly Finding[],
  ): Promise<string> {
    const { top, exponent = 1 } = this.#choices;
    return finishedReport(
      await swatchesReport({
        ranking,
        files,
        examples: this.#examples,
        namesOf: this.#names.byRank(ranking),
        halves: this.#halves ?? new Map(),
        top,
        exponent,
        trajectories,
        findings,
      }),
    );
  }
}
