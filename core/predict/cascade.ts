// The best candidates of a graph. Where they are many, a few trees draw up a shortlist, and only that meets them all.
// Before that, a sample shows which candidates have too little in common to be worth describing.
import { Best, type ScoredPair } from "./best.ts";
import { type CandidateTask, PAIRS_PER_TASK, planCandidates } from "./candidates.ts";
import type { ScoringSetup } from "./model.ts";
import { scorePairs, scoreTasks } from "./scoring.ts";
import type { Session } from "./session.ts";

/** The shortlist has this many pairs for each one wanted, and at least this many. */
const [SHORTLISTED_PER_PAIR, FEWEST_SHORTLISTED] = [20, 20_000];
/** It saves time only if there are this many candidates for each of its places. */
const CANDIDATES_PER_PLACE = 25;
/** It is drawn up by this share of the first booster's trees. */
const ROUGH_SHARE = 1 / 3;
/** If more than this share of the answer comes from its worse half, good pairs may lie beyond its end. */
const MOST_LATE_SHARE = 0.01;
/** One anchor in this many is sampled, and the sample's best stand for a list this many times as long as is wanted. */
const [SAMPLE_STRIDE, SAMPLE_DEPTH] = [17, 5];
/** The floor is this share of the least resource allocation among them. */
const FLOOR_SHARE = 0.9;

/** Best first, with the whole model's scores. */
export async function bestCandidates(
  setup: ScoringSetup,
  count: number,
  session: Session,
  mostCandidates?: number,
): Promise<ScoredPair[]> {
  const tasks = await planCandidates(setup, session, mostCandidates);
  const length = Math.max(FEWEST_SHORTLISTED, SHORTLISTED_PER_PAIR * count);
  if (setup.model.boosters.length > 0 && tasks.length * PAIRS_PER_TASK > CANDIDATES_PER_PLACE * length) {
    const sampled = Math.ceil(SAMPLE_DEPTH * length / SHORTLISTED_PER_PAIR / SAMPLE_STRIDE);
    const promising = await narrowed(roughly(setup), tasks, sampled, session);
    const found = await bestOfShortlist(setup, promising, count, length, session);
    if (found) return found;
  }
  return bestOfAll(setup, tasks, count, session);
}

function roughly(setup: ScoringSetup): ScoringSetup {
  const [{ start, trees }] = setup.model.boosters;
  const boosters = [{ start, trees: trees.slice(0, Math.ceil(ROUGH_SHARE * trees.length)) }];
  return { ...setup, model: { ...setup.model, boosters } };
}

/** Nothing if the shortlist cannot be trusted. */
export async function bestOfShortlist(
  setup: ScoringSetup,
  tasks: readonly CandidateTask[],
  count: number,
  length: number,
  session: Session,
): Promise<ScoredPair[] | undefined> {
  const shortlist = await bestOfAll(roughly(setup), tasks, length, session);
  if (shortlist.length < count) return undefined;
  const pairs = endsOf(shortlist);
  const [[scores], best] = [await scorePairs(setup, pairs, session), new Best(count)];
  shortlist.forEach(({ source, target }, i) => best.offer(source, target, scores[i]));
  const found = best.sorted();
  if (shortlist.length < length) return found;
  // A tie with the middle counts as the worse half, for it may run on past the end.
  const [middle, least] = [shortlist[length >> 1].score, found[found.length - 1].score];
  const late = shortlist.filter(({ score }, i) => score <= middle && scores[i] >= least).length;
  return late <= MOST_LATE_SHARE * count ? found : undefined;
}

/** The tasks without the pairs that have less in common than any of a sample's best `count`. */
export async function narrowed(
  setup: ScoringSetup,
  tasks: readonly CandidateTask[],
  count: number,
  session: Session,
): Promise<readonly CandidateTask[]> {
  if (setup.sides) return tasks;
  const best = await bestOfAll(setup, tasks.map((task) => ({ ...task, stride: SAMPLE_STRIDE })), count, session);
  if (best.length < count) return tasks;
  // Without a booster, the score is resource allocation.
  const [allocations] = await scorePairs({ ...setup, model: { ...setup.model, boosters: [] } }, endsOf(best), session);
  const leastWeight = FLOOR_SHARE * allocations.reduce((least, next) => Math.min(least, next));
  // If each has a common neighbour, no third step is taken.
  return leastWeight > 0
    ? tasks.map((task) => ({ ...task, reach: { ...task.reach, leastWeight, mostMiddles: 0 } }))
    : tasks;
}

function endsOf(pairs: readonly ScoredPair[]): Int32Array {
  return new Int32Array(2 * pairs.length).map((_, i) => i % 2 === 0 ? pairs[i >> 1].source : pairs[i >> 1].target);
}

export async function bestOfAll(
  setup: ScoringSetup,
  tasks: readonly CandidateTask[],
  count: number,
  session: Session,
): Promise<ScoredPair[]> {
  const best = new Best(count);
  const { stage: { links: { directed } }, sides } = setup;
  for await (const { pairs, scores: [scores] } of scoreTasks(setup, tasks, session)) {
    for (let i = 0; i < scores.length; i++) {
      const s = pairs[2 * i], t = pairs[2 * i + 1];
      const isInOrder = directed || (sides ? sides[s] === 0 : s < t);
      best.offer(isInOrder ? s : t, isInOrder ? t : s, scores[i]);
    }
  }
  return best.sorted();
}
