// At the very top of a list, the learner's non-edges are largely the missing edges themselves, so its order there is
// noisy. Where resource allocation is good, adding some of it steadies that order. How much is found by trying.
import { portableExp } from "../../../kernels/base/portable_math.ts";
import { singleSets } from "../../../kernels/base/union_find.ts";
import type { Booster } from "../../../kernels/boosting/booster.ts";
import { Predictor } from "../../../kernels/boosting/predictor.ts";
import { PathColumn } from "../features/paths.ts";
import { RankTally } from "../metrics.ts";
import type { Examples } from "./examples.ts";

const WEIGHTS = [0, 0.25, 0.5, 1, 2, 4, 8, 16];
/** Of the weights that do this nearly as well as the best, the greatest is taken. */
const NEARLY = 0.998;

/** `column` holds resource allocation. */
export function chooseBlend(examples: Examples, boosters: readonly Booster[], column: number): number {
  const { values, columns, labels, offsets, quarters } = examples;
  const candidates = singleSets(examples.rows).filter((row) =>
    values[row * columns + PathColumn.allocation] + values[row * columns + PathColumn.threePathAllocation] > 0
  );
  const scores = offsets.slice();
  boosters.forEach((booster, quarter) =>
    new Predictor([booster]).addScores(examples, scores, candidates.filter((row) => quarters[row] === quarter))
  );
  const precisions = WEIGHTS.map((weight) => {
    const scoreOf = (row: number): number => scores[row] + weight * values[row * columns + column];
    const tally = new RankTally(Float64Array.from(candidates.filter((row) => labels[row] === 1), scoreOf));
    // A non-edge that was drawn stands for all those like it that were not.
    for (const row of candidates) {
      tally.add(scoreOf(row), labels[row] === 1, labels[row] === 1 ? 1 : portableExp(-offsets[row]));
    }
    return tally.averagePrecision();
  });
  return WEIGHTS.findLast((_, i) => precisions[i] >= NEARLY * Math.max(...precisions)) ?? 0;
}
