// swatches --per-frame.
import type { Sample } from "../../core/swatches/distribution.ts";
import { type FrameStatistics, frameStatistics } from "../../core/swatches/frames.ts";
import type { Ranking } from "../../core/swatches/ranking.ts";
import { floorOf } from "../../core/swatches/significance/findings.ts";
import { noiseInFrames } from "../../core/swatches/significance/words.ts";
import { rounded, tableRow } from "../../core/text/table.ts";
import { printNote, printWarning } from "../io/terminal.ts";
import { type GatherRequest, isDat, type Source } from "./gather.ts";
import { halvesOfSample } from "./halves.ts";

export type Trajectory = readonly [path: string, frames: readonly FrameStatistics[]];

export class Trajectories {
  readonly #exponent: number;
  readonly #floors: Map<Sample, number> = new Map();

  constructor(exponent: number = 1) {
    this.#exponent = exponent;
  }

  readonly onClassified: NonNullable<GatherRequest["onClassified"]> = (_path, network, sample) => {
    const halves = halvesOfSample(network, sample);
    this.#floors.set(sample, floorOf({ sample, halves }, this.#exponent).distance);
  };

  /** A graph file is one frame. A .dat file has none, since it does not keep them apart. */
  of({ rankOf }: Ranking, sources: readonly Source[]): Trajectory[] {
    return sources.filter(({ path }) => !isDat(path)).map(({ path, parts }) => {
      const frames = parts.map((part) => ({ ...part, floor: this.#floors.get(part.sample)! }));
      return [path, frameStatistics(frames, rankOf, this.#exponent)];
    });
  }
}

export function tellOfNoise([path, frames]: Trajectory): void {
  const noise = noiseInFrames(frames);
  if (!noise) return;
  if (!noise.isMostlyNoise) return printNote(`${path}: ${noise.text}`);
  printWarning(
    `${path}: ${noise.text} A real change can hide in that. Try a smaller -r or a coarser -t, or the command sites`,
  );
}

export function perFrameTable(trajectories: readonly Trajectory[]): string {
  const rows = trajectories.flatMap(([path, frames]) =>
    frames.map(({ frame, roots, classes, entropy, distance }) =>
      tableRow([path, frame, roots, classes, rounded(entropy), rounded(distance)])
    )
  );
  return tableRow(["file", "frame", "roots", "classes", "entropy", "distance"]) + rows.join("");
}
