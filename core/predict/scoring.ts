// A model's scores for listed pairs, and for all the candidates of a graph.
import type {} from "./predict_worker.ts";
import { type CandidateTask, planCandidates } from "./candidates.ts";
import { orderByAnchor, pairsIn } from "./features/features.ts";
import { type Scored, scoringJob, type ScoringTask } from "./jobs.ts";
import { BASELINES, type ScoringSetup } from "./model.ts";
import type { Session } from "./session.ts";

const PAIRS_PER_TASK = 4096;

/** By method, as `Scorer.score` gives them. */
export async function scorePairs(setup: ScoringSetup, pairs: Int32Array, session: Session): Promise<Float64Array[]> {
  const order = orderByAnchor(pairs, setup.stage);
  const all = Array.from(
    { length: setup.withBaselines ? 1 + BASELINES.length : 1 },
    () => new Float64Array(order.length),
  );
  const size = Math.min(PAIRS_PER_TASK, Math.max(256, Math.ceil(order.length / 8)));
  const task = (i: number): ScoringTask => ({ pairs: pairsIn(pairs, order.subarray(i * size, (i + 1) * size)) });
  let done = 0;
  for await (
    const { scores } of session.map(
      "pairs",
      scoringJob,
      { ...setup, hedge: session.hedge },
      Math.ceil(order.length / size),
      task,
    )
  ) {
    scores.forEach((some, method) => some.forEach((score, i) => all[method][order[done + i]] = score));
    done += scores[0].length;
  }
  return all;
}

/** Every candidate once: see candidates.ts. */
export async function* scoreCandidates(
  setup: ScoringSetup,
  session: Session,
  mostCandidates?: number,
): AsyncGenerator<Scored> {
  yield* scoreTasks(setup, await planCandidates(setup, session, mostCandidates), session);
}

export function scoreTasks(
  setup: ScoringSetup,
  tasks: readonly CandidateTask[],
  session: Session,
): AsyncGenerator<Scored> {
  return session.map("candidates", scoringJob, { ...setup, hedge: session.hedge }, tasks.length, (i) => tasks[i]);
}
