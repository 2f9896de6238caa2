// Gradient boosting of the logistic loss (Friedman, 2001), with Newton steps on histograms.
import { portableExp, portableLog } from "../base/portable_math.ts";
import type { Random } from "../base/random.ts";
import { reportProgress } from "../threads/progress.ts";
import type { BinnedMatrix } from "./binning.ts";
import { type GrowthRules, type Tree, TreeGrower } from "./grower.ts";
import type { WeightedRows } from "./histogram.ts";
import { RowRouter } from "./router.ts";

export interface BoostingRules extends GrowthRules {
  readonly trees: number;
  /** The share of the columns that each tree may use. */
  readonly columnShare: number;
  /** A row whose gradient is at least this is always used. Others are in proportion, and weigh more to make up. */
  readonly sureGradient: number;
}

export interface Booster {
  /** The score before any tree. */
  readonly start: number;
  readonly trees: readonly Tree[];
}

/** Both labels, 0 and 1, must occur. */
export function boost(matrix: BinnedMatrix, labels: Uint8Array, rules: BoostingRules, random: Random): Booster {
  const positives = labels.reduce((sum, label) => sum + label, 0);
  const start = portableLog(positives / (labels.length - positives));
  // Odds, not their logarithms, so that a tree costs a product for each row and no exponential.
  const odds = new Float64Array(matrix.rows).fill(portableExp(start));
  const sample = { rows: new Int32Array(matrix.rows), slopes: new Float64Array(2 * matrix.rows) };
  const grower = new TreeGrower(matrix, rules);
  const router = new RowRouter(matrix);
  const columns = Int32Array.from({ length: matrix.columns }, (_, column) => column);
  const trees = Array.from({ length: rules.trees }, (_, index) => {
    const count = drawRows(sample, odds, labels, rules.sureGradient, random.uint32() | 1);
    const tree = grower.grow(
      sample,
      count,
      random.shuffle(columns).slice(0, Math.ceil(rules.columnShare * columns.length)).sort(),
    );
    router.multiply(odds, tree, grower.lastLeftBins);
    reportProgress("trees", index + 1, rules.trees);
    return tree;
  });
  return { start, trees };
}

function drawRows(
  { rows, slopes }: WeightedRows,
  odds: Float64Array,
  labels: Uint8Array,
  sureGradient: number,
  state: number,
): number {
  let count = 0;
  for (let row = 0; row < labels.length; row++) {
    const chance = odds[row] / (1 + odds[row]);
    const gradient = chance - labels[row];
    const share = Math.abs(gradient) >= sureGradient ? 1 : Math.abs(gradient) / sureGradient + 1e-12;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    rows[count] = row;
    slopes[2 * count] = gradient / share;
    slopes[2 * count + 1] = chance * (1 - chance) / share;
    count += Number((state >>> 2) < share * 2 ** 30);
  }
  return count;
}
