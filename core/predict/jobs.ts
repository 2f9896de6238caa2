// The work of link prediction that threads share.
import { Random } from "../../kernels/base/random.ts";
import { boost, type Booster, type BoostingRules } from "../../kernels/boosting/booster.ts";
import type { Job } from "../../kernels/threads/job.ts";
import { candidateLister, type CandidateTask } from "./candidates.ts";
import { type Examples, type ExampleSetup, examplesOf, type ExampleTask } from "./learning/examples.ts";
import { type Lesson, lessonWithout } from "./learning/quarters.ts";
import { Scorer, type ScoringSetup } from "./model.ts";
import { sparingTwins } from "./twins.ts";

export const examplesJob: Job<ExampleSetup, ExampleTask, Examples> = {
  name: "examples",
  start: (setup) => (task) => examplesOf(setup, task),
};

/** A task is the quarter to leave out. */
export const boostingJob: Job<Lesson & { quarters: Uint8Array; rules: BoostingRules; seed: string }, number, Booster> =
  {
    name: "boosting",
    start: (setup) => (quarter) => {
      const { matrix, labels } = lessonWithout(quarter, setup.quarters, setup);
      return boost(matrix, labels, setup.rules, new Random("boost", setup.seed, quarter));
    },
  };

export type ScoringTask = { readonly pairs: Int32Array } | CandidateTask;

export interface Scored {
  readonly pairs: Int32Array;
  /** By method, as `Scorer.score` gives them. */
  readonly scores: readonly Float64Array[];
}

export const scoringJob: Job<ScoringSetup, ScoringTask, Scored> = {
  name: "scoring",
  start(setup) {
    const scorer = new Scorer(setup);
    const list = candidateLister(setup);
    const scoreListed = sparingTwins(setup, (pairs) => scorer.score(pairs));
    return (task) => {
      if ("pairs" in task) return { pairs: task.pairs, scores: scorer.score(task.pairs) };
      const pairs = list(task);
      return { pairs, scores: scoreListed(pairs) };
    };
  },
};
