// How a trajectory's distribution changes from frame to frame.
import type { Sample } from "./distribution.ts";
import type { Preparation } from "./ranking.ts";
import { entropyOf, lpDistance } from "./statistics.ts";

export interface FrameStatistics {
  /** Its number in the file. */
  readonly frame: number;
  readonly roots: number;
  readonly classes: number;
  /** `NaN` for a frame with no root. */
  readonly entropy: number;
  /** The Lp distance to the first frame; `NaN` if either has no root. */
  readonly distance: number;
  /** The mean of its noise floor and the first frame's, since each frame brings its own noise to the distance. */
  readonly floor: number;
}

/** `rankOf` fixes the order of each sum, so that the last digits do not depend on how the work was divided. */
export function frameStatistics(
  frames: readonly { readonly sample: Sample; readonly frame?: number; readonly floor: number }[],
  rankOf: Int32Array,
  exponent: number,
): FrameStatistics[] {
  let first: Preparation | undefined;
  return frames.map(({ sample, frame = 0, floor }) => {
    const tally = tallyOf(sample, rankOf);
    first ??= tally;
    const roots = sample.roots.length;
    return {
      frame,
      roots,
      classes: tally.ranks.length,
      entropy: roots > 0 ? entropyOf(tally) : NaN,
      distance: roots > 0 && first.roots.length > 0 ? lpDistance(first, tally, exponent) : NaN,
      floor: (floor + frames[0].floor) / 2,
    };
  });
}

/** Counts only: the roots are not put in the order of their classes. With no `rankOf`, classes keep their numbers. */
export function tallyOf({ roots, classes }: Sample, rankOf?: Int32Array): Preparation {
  const sorted = classes.map((classNumber) => rankOf?.[classNumber] ?? classNumber).sort();
  const starts: number[] = [];
  for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) starts.push(i);
  const ranks = Int32Array.from(starts, (start) => sorted[start]);
  starts.push(sorted.length);
  return { ranks, starts: Int32Array.from(starts), roots };
}
