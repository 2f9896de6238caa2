// swatches --report. Loaded only when it is asked for, since it brings in the chart library.
import { NAMINGS } from "../../core/sites/namings.ts";
import { ClassNames } from "../../core/swatches/pictures/class_names.ts";
import { Examples } from "../../core/swatches/pictures/examples.ts";
import { swatchesReport } from "../../core/swatches/pictures/report.ts";
import type { Ranking } from "../../core/swatches/ranking.ts";
import type { Finding } from "../../core/swatches/significance/findings.ts";
import { finishedReport } from "../io/report.ts";
import type { GatherRequest, Source } from "./gather.ts";
import type { OutputChoices } from "./outputs.ts";
import type { Trajectory } from "./per_frame.ts";

/** With --per-frame, only a few small frames are kept whole for their examples: a megabyte of vertices and arcs. */
const PER_FRAME_BUDGET = 250_000;

export class Report {
  readonly path: string;
  readonly #choices: OutputChoices;
  readonly #examples: Examples;
  readonly #names: ClassNames = new ClassNames(NAMINGS);

  constructor(path: string, fileCount: number, choices: OutputChoices) {
    this.path = path;
    this.#choices = choices;
    this.#examples = new Examples(fileCount, choices.isPerFrame ? PER_FRAME_BUDGET : undefined);
  }

  readonly onClassified: GatherRequest["onClassified"] = (path, network, sample, { radius }) => {
    this.#examples.add(path, network, sample, radius);
    this.#names.add(network, sample);
  };

  async page(
    ranking: Ranking,
    sources: readonly Source[],
    trajectories?: readonly Trajectory[],
    findings?: readonly Finding[],
  ): Promise<string> {
    const { top, exponent = 1 } = this.#choices;
    const files = sources.map(({ path, parts }) => ({ path, samples: parts.map(({ sample }) => sample) }));
    return finishedReport(
      await swatchesReport({
        ranking,
        files,
        examples: this.#examples,
        namesOf: this.#names.byRank(ranking),
        top,
        exponent,
        trajectories,
        findings,
      }),
    );
  }
}
