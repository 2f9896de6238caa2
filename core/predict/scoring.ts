// A model's scores for listed pairs, and for all the candidates of a graph.
import { type Reach, reachFor } from "../../kernels/predict/candidates.ts";
import { grouped } from "../text/wording.ts";
import { isTyped, type Stage } from "./design.ts";
import { orderByAnchor, pairsIn } from "./features/features.ts";
import type { Scored, ScoringTask } from "./jobs.ts";
import { BASELINES, type ScoringSetup } from "./model.ts";
import type { Session } from "./session.ts";

/** About the most candidates that are scored. Profiles with direction or relations take ten times as long. */
const [MOST_CANDIDATES, MOST_TYPED_CANDIDATES] = [16e6, 2e6];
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
  for await (const { scores } of session.score("pairs", setup, Math.ceil(order.length / size), task)) {
    scores.forEach((some, method) => some.forEach((score, i) => all[method][order[done + i]] = score));
    done += scores[0].length;
  }
  return all;
}

export function reachOf({ plain, design }: Stage): Reach {
  return reachFor(plain, design.bipartite ? 3 : 2);
}

/** How many candidates a vertex may keep for each of its neighbours. */
export function quotaOf({ plain, design }: Stage, mostCandidates?: number): number {
  return (mostCandidates ?? (isTyped(design) ? MOST_TYPED_CANDIDATES : MOST_CANDIDATES)) /
    Math.max(1, plain.targets.length);
}

export function notePruning({ widestHub, mostMiddles }: Reach, kept: number, dropped: number, session: Session): void {
  const limits = [
    ...dropped > 0
      ? [
        `scored the ${grouped(kept)} of ${
          grouped(kept + dropped)
        } candidates that resource allocation puts first at each vertex`,
      ]
      : [],
    ...widestHub < Infinity ? [`went through a hub to only ${grouped(widestHub)} of its neighbours`] : [],
    ...mostMiddles < Infinity
      ? [`went on from only the ${grouped(mostMiddles)} likeliest vertices two steps away`]
      : [],
  ];
  if (limits.length > 0) {
    const say = dropped > 0 && !session.isLimitChosen ? session.warn : session.note;
    say(`Candidates were pruned: ${limits.join(", and ")}. --candidates N scores more, and --pairs any`);
  }
}

/** The missing edges between vertices two steps apart, or three across two sides; and the reverse of each lone arc. */
export async function* scoreCandidates(
  setup: ScoringSetup,
  session: Session,
  mostCandidates?: number,
): AsyncGenerator<Scored> {
  const { plain: { offsets }, plainIndex: { sums: { neighbourDegrees } } } = setup.stage;
  const [reach, quota] = [reachOf(setup.stage), quotaOf(setup.stage, mostCandidates)];
  const starts = [0];
  for (let v = 0, load = 0; v + 1 < offsets.length; v++) {
    load += 20 +
      Math.min(neighbourDegrees[v] * (reach.steps - 1) ** 4, quota * (offsets[v + 1] - offsets[v]), offsets.length);
    if (load < 4 * PAIRS_PER_TASK && v + 2 < offsets.length) continue;
    starts.push(v + 1);
    load = 0;
  }
  let [kept, dropped] = [0, 0];
  const task = (i: number): ScoringTask => ({ first: starts[i], end: starts[i + 1], reach, quota });
  for await (const scored of session.score("candidates", setup, starts.length - 1, task)) {
    kept += scored.pairs.length / 2;
    dropped += scored.dropped;
    yield scored;
  }
  notePruning(reach, kept, dropped, session);
}
