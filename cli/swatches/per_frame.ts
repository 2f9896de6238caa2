// swatches --per-frame.
import { type FrameStatistics, frameStatistics } from "../../core/swatches/frames.ts";
import type { Ranking } from "../../core/swatches/ranking.ts";
import { rounded, tableRow } from "../../core/text/table.ts";
import { isDat, type Source } from "./gather.ts";

export type Trajectory = readonly [path: string, frames: readonly FrameStatistics[]];

/** A graph file is one frame. A .dat file has none, since it does not keep them apart. */
export function trajectoriesOf({ rankOf }: Ranking, sources: readonly Source[], exponent: number = 1): Trajectory[] {
  return sources.filter(({ path }) => !isDat(path))
    .map(({ path, parts }) => [path, frameStatistics(parts, rankOf, exponent)]);
}

export function perFrameTable(trajectories: readonly Trajectory[]): string {
  const rows = trajectories.flatMap(([path, frames]) =>
    frames.map(({ frame, roots, classes, entropy, distance }) =>
      tableRow([path, frame, roots, classes, rounded(entropy), rounded(distance)])
    )
  );
  return tableRow(["file", "frame", "roots", "classes", "entropy", "distance"]) + rows.join("");
}
