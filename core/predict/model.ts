import { singleSets } from "../../kernels/base/union_find.ts";
import type { Booster } from "../../kernels/boosting/booster.ts";
import { Predictor } from "../../kernels/boosting/predictor.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import type { Design, Stage } from "./design.ts";
import { Describer } from "./features/features.ts";
import { PathColumn } from "./features/paths.ts";
import { hedged } from "./hedge.ts";
import { L3 } from "./l3.ts";
import { type Ends, endsFor, logRatesOf } from "./learning/drawing.ts";
import { quarterOf, QUARTERS } from "./learning/quarters.ts";

/** What was learnt. With no booster, it ranks by resource allocation. */
export interface LinkModel {
  readonly design: Design;
  readonly boosters: readonly Booster[];
  /** How much of resource allocation is added to their score: see blending.ts. */
  readonly blend: number;
  /** The `fingerprintOf` the graph that it learnt from, if that is known. */
  readonly learntFrom?: number;
}

/** The baselines of an evaluation, each with its column if it is a feature. */
export const BASELINES: readonly (readonly [name: string, column?: number])[] = [
  ["common-neighbours", PathColumn.commonNeighbours],
  ["adamic-adar", PathColumn.adamicAdar],
  ["resource-allocation", PathColumn.allocation],
  ["preferential-attachment", PathColumn.attachment],
  ["short-walks", PathColumn.walks],
  ["l3"],
];

export function allocationColumnOf({ bipartite }: Design): number {
  return bipartite ? PathColumn.threePathAllocation : PathColumn.allocation;
}

const BATCH_PAIRS = 2048;

/** A model with the graph that it scores. */
export interface ScoringSetup {
  readonly stage: Stage;
  readonly model: LinkModel;
  readonly sides?: Uint8Array;
  readonly withBaselines?: boolean;
  /** See hedge.ts. */
  readonly hedge?: boolean;
  /** Whether each pair is scored only by the booster that left it out, so that a known edge has no advantage. */
  readonly isHeldOut?: boolean;
}

/** One thread's means of scoring. A pair's score is the same whatever others it comes with. */
export class Scorer {
  readonly describer: Describer;
  readonly predictor: Predictor;
  readonly #setup: ScoringSetup;
  readonly #byQuarter: readonly Predictor[] | undefined;
  readonly #ends: Ends;
  readonly #values: Float32Array;
  #l3: L3 | undefined;

  constructor(setup: ScoringSetup) {
    const { stage, model, sides } = this.#setup = setup;
    this.describer = new Describer(stage);
    this.predictor = new Predictor(model.boosters);
    this.#byQuarter = setup.isHeldOut && model.boosters.length === QUARTERS
      ? model.boosters.map((booster) => new Predictor([booster]))
      : undefined;
    this.#ends = endsFor(stage.plain, stage.design.timed, sides);
    this.#values = new Float32Array(BATCH_PAIRS * this.describer.columns);
  }

  /** The model's scores, and then each baseline's if those are wanted. */
  score(pairs: Int32Array): Float64Array[] {
    const { stage, model: { boosters, blend }, withBaselines } = this.#setup;
    const copied = [allocationColumnOf(stage.design), ...withBaselines ? BASELINES.map(([, column]) => column) : []];
    const scores = copied.map(() => new Float64Array(pairs.length / 2));
    for (let first = 0; 2 * first < pairs.length; first += BATCH_PAIRS) {
      reportProgress("pairs", first, pairs.length / 2);
      const some = pairs.subarray(2 * first, 2 * (first + BATCH_PAIRS));
      const matrix = this.describer.describe(some, this.#values);
      copied.forEach((column, method) => {
        if (column === undefined) return scores[method].set((this.#l3 ??= new L3(stage)).score(some), first);
        for (let row = 0; row < matrix.rows; row++) {
          scores[method][first + row] = matrix.values[row * matrix.columns + column];
        }
      });
      if (boosters.length === 0) continue;
      const logRates = logRatesOf(stage, this.#ends, some, matrix);
      for (let row = 0; row < matrix.rows; row++) {
        scores[0][first + row] = logRates[row] + blend * scores[0][first + row];
      }
      if (!this.#byQuarter) this.predictor.addScores(matrix, scores[0].subarray(first));
      this.#byQuarter?.forEach((predictor, quarter) => {
        const own = singleSets(matrix.rows).filter((row) => quarterOf(some[2 * row], some[2 * row + 1]) === quarter);
        predictor.addScores(matrix, scores[0].subarray(first), own);
      });
      for (let row = 0; this.#setup.hedge && row < matrix.rows; row++) {
        scores[0][first + row] = hedged(scores[0][first + row], matrix.values[row * matrix.columns + PathColumn.walks]);
      }
    }
    reportProgress("pairs", 1, 1);
    return scores;
  }
}
