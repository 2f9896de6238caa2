// Which pairs of a whole graph are scored. They are counted first, so none is left out while there is room for all.
import { IntList } from "../../kernels/base/arrays.ts";
import { type Csr, findArc } from "../../kernels/csr/csr.ts";
import { type BySteps, CandidateSearch, type Reach, reachFor } from "../../kernels/predict/candidates.ts";
import type { Job } from "../../kernels/threads/job.ts";
import { grouped } from "../text/wording.ts";
import { alikePairs } from "./attributes/alike_pairs.ts";
import { isTyped, type Links, type Stage } from "./design.ts";
import { anchoredPairs, orderByAnchor, pairsIn } from "./features/features.ts";
import type { ScoringSetup } from "./model.ts";
import type { Session } from "./session.ts";

/**
 * Pairs worth scoring however far apart they are, as source, target, source, target, …; none if it does not apply.
 * Order, repeats and edges among them do no harm. They are never pruned, so there should be a few for each vertex.
 */
export type CandidateSource = (stage: Stage, session: Session, isLearnt: boolean) => Int32Array | Promise<Int32Array>;

/** With direction, the reverse of each arc is wanted. */
const joinedPairs: CandidateSource = ({ links: { directed, offsets, targets } }) => {
  const pairs = new Int32Array(directed ? 2 * targets.length : 0);
  for (let v = 0; directed && v + 1 < offsets.length; v++) {
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) [pairs[2 * arc], pairs[2 * arc + 1]] = [v, targets[arc]];
  }
  return pairs;
};

/** Every source of candidates but the paths of two and three steps. */
const SOURCES: readonly CandidateSource[] = [joinedPairs, alikePairs];

/** The most that are scored by default. Profiles with direction or relations take ten times as long. */
const [MOST_CANDIDATES, MOST_TYPED_CANDIDATES] = [16e6, 2e6];
/** Pairs three steps apart are many and few are likely. By default there is room for this many, or this many an edge. */
const [FEWEST_FAR, FAR_PER_EDGE] = [100_000, 5];
/** The same for the arcs that the search for them goes along. */
const [FEWEST_FAR_ARCS, FAR_ARCS_PER_EDGE] = [3e8, 200];
/** Where even the near pairs are too many, the far ones get this share of the room. */
const FAR_SHARE = 0.2;
export const PAIRS_PER_TASK = 16_384;
const [PAIRS_PER_ANCHOR, ANCHORS_PER_COUNT] = [20, 2048];

/** The candidates of the anchors `first` up to `end`. */
export interface CandidateTask {
  readonly first: number;
  readonly end: number;
  readonly reach: Reach;
  /** How many an anchor keeps for each of its neighbours. */
  readonly quotas: BySteps;
  /** From `SOURCES`, as anchor, partner, …, by anchor. */
  readonly others: Int32Array;
  /** For a sample: only the anchors that are multiples of this. */
  readonly stride?: number;
}

/** For each anchor of a range, its near and far candidates. */
export const countingJob: Job<
  { plain: Csr; ranks: Int32Array; reach: Reach; sides?: Uint8Array },
  readonly [first: number, end: number],
  Int32Array
> = {
  name: "counting",
  start({ plain, ranks, reach, sides }) {
    const search = new CandidateSearch(plain, reach, sides);
    return ([first, end]) => {
      const counts = new Int32Array(2 * (end - first));
      for (let anchor = first; anchor < end; anchor++) {
        search.find(anchor, [0, 0], ranks);
        counts.set(search.counts, 2 * (anchor - first));
      }
      return counts;
    };
  },
};

/** Says what is pruned. */
export async function planCandidates(setup: ScoringSetup, session: Session, limit?: number): Promise<CandidateTask[]> {
  const { stage: { plain, ranks, design }, sides } = setup;
  const edgeCount = plain.targets.length / 2;
  const isFarSpared = limit === undefined && !sides;
  const reach = reachFor(plain, isFarSpared ? Math.max(FEWEST_FAR_ARCS, FAR_ARCS_PER_EDGE * edgeCount) : undefined);
  const counts = await countCandidates(setup, reach, session);
  const degrees = ranks.map((_, v) => plain.offsets[v + 1] - plain.offsets[v]);
  const keptAt = (v: number, kind: number, quota: number): number =>
    Math.min(counts[2 * v + kind], roomFor(quota, degrees[v]));
  function keptBy(kind: number, quota: number): number {
    let sum = 0;
    for (let v = 0; v < degrees.length; v++) sum += keptAt(v, kind, quota);
    return sum;
  }
  // Without a booster, pairs with no common neighbour all score 0.
  const [near, far] = [keptBy(0, Infinity), sides || setup.model.boosters.length > 0 ? keptBy(1, Infinity) : 0];
  const orders = design.directed ? 2 : 1;
  const room = (limit ?? (isTyped(design) ? MOST_TYPED_CANDIDATES : MOST_CANDIDATES)) / orders;
  const farRoom = Math.min(
    isFarSpared ? Math.max(FEWEST_FAR, FAR_PER_EDGE * edgeCount) / orders : far,
    far,
    Math.max(room - near, FAR_SHARE * room),
  );
  const quotaFor = (kind: number, most: number): number =>
    most > 0 ? greatestQuota((quota) => keptBy(kind, quota) <= most) : 0;
  const quotas = [quotaFor(0, room - farRoom), quotaFor(1, farRoom)] as const;
  const [keptNear, keptFar] = quotas.map((quota, kind) => keptBy(kind, quota));
  const isInDoubt = sides ? keptFar < far : keptNear < near;
  notePruning(reach, [orders * keptNear, orders * keptFar], [orders * near, orders * far], isInDoubt, session);

  const others = await otherCandidates(setup, session);
  const tasks: CandidateTask[] = [];
  for (let v = 0, first = 0, load = 0, from = 0, to = 0; v < ranks.length; v++) {
    for (; others[to] === v; to += 2) load++;
    load += PAIRS_PER_ANCHOR + keptAt(v, 0, quotas[0]) + keptAt(v, 1, quotas[1]);
    if (orders * load < PAIRS_PER_TASK && v + 1 < ranks.length) continue;
    tasks.push({ first, end: v + 1, reach, quotas, others: others.slice(from, to) });
    [first, load, from] = [v + 1, 0, to];
  }
  return tasks;
}

function roomFor(quota: number, degree: number): number {
  return degree === 0 ? 0 : Math.ceil(quota * degree);
}

/** By bisection. It is above 0, so each vertex keeps its heaviest. */
function greatestQuota(fits: (quota: number) => boolean): number {
  if (fits(Infinity)) return Infinity;
  let [low, high] = [2 ** -31, 2 ** 31];
  while (high > 1.001 * low) {
    const middle = Math.sqrt(low * high);
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

async function countCandidates(setup: ScoringSetup, reach: Reach, session: Session): Promise<Int32Array> {
  const { stage: { plain, ranks }, sides } = setup;
  const counts = new Int32Array(2 * ranks.length);
  const parts = session.map(
    "counting candidates",
    countingJob,
    { plain, ranks, reach, sides },
    Math.ceil(ranks.length / ANCHORS_PER_COUNT),
    (i) => [i * ANCHORS_PER_COUNT, Math.min(ranks.length, (i + 1) * ANCHORS_PER_COUNT)] as const,
  );
  let done = 0;
  for await (const part of parts) counts.set(part, (done += part.length) - part.length);
  return counts;
}

async function otherCandidates({ stage, model }: ScoringSetup, session: Session): Promise<Int32Array> {
  const all = new IntList();
  for (const source of SOURCES) for (const v of await source(stage, session, model.boosters.length > 0)) all.push(v);
  return anchoredPairs(pairsIn(all.view(), orderByAnchor(all.view(), stage)), stage.ranks);
}

function notePruning(reach: Reach, kept: BySteps, all: BySteps, isInDoubt: boolean, session: Session): void {
  const { widestHub, mostMiddles } = reach;
  const limits = [
    ...["two", "three"].flatMap((steps, kind) =>
      kept[kind] < all[kind]
        ? `scored the likeliest ${grouped(kept[kind])} of ${grouped(all[kind])} pairs ${steps} steps apart`
        : []
    ),
    ...widestHub < Infinity ? [`went through a hub to only ${grouped(widestHub)} of its neighbours`] : [],
    ...mostMiddles < Infinity
      ? [`went on from only the ${grouped(mostMiddles)} likeliest vertices two steps away`]
      : [],
  ];
  if (limits.length === 0) return;
  const say = isInDoubt && !session.isLimitChosen ? session.warn : session.note;
  say(`Candidates were pruned: ${limits.join(", and ")}. --candidates N scores more, and --for and --pairs any`);
}

/** One thread's means of listing the pairs of tasks, each pair once. */
export function candidateLister({ stage, sides }: ScoringSetup): (task: CandidateTask) => Int32Array {
  const { plain, links, ranks } = stage;
  const listedFor = new Int32Array(ranks.length).fill(-1);
  let search: CandidateSearch | undefined;
  return ({ first, end, reach, quotas, others, stride = 1 }) => {
    search ??= new CandidateSearch(plain, reach, sides);
    const list = new IntList();
    for (let anchor = first, at = 0; anchor < end; anchor++) {
      if (anchor % stride > 0) continue;
      while (others[at] < anchor) at += 2;
      const degree = plain.offsets[anchor + 1] - plain.offsets[anchor];
      const count = search.find(anchor, [roomFor(quotas[0], degree), roomFor(quotas[1], degree)], ranks);
      for (let i = 0; i < count; i++) {
        listedFor[search.found[i]] = anchor;
        addMissing(links, anchor, search.found[i], list);
      }
      for (listedFor[anchor] = anchor; others[at] === anchor; at += 2) {
        const v = others[at + 1];
        if (listedFor[v] !== anchor && (!sides || sides[v] !== sides[anchor])) addMissing(links, anchor, v, list);
        listedFor[v] = anchor;
      }
    }
    listedFor.fill(-1);
    return list.view().slice();
  };
}

/** The edge between the two, or each arc, if it is not there. */
function addMissing(links: Links, v: number, w: number, into: IntList): void {
  for (let turn = 0; turn < (links.directed ? 2 : 1); turn++) {
    const s = turn === 0 ? v : w, t = turn === 0 ? w : v;
    if (findArc(links, s, t) >= 0) continue;
    into.push(s);
    into.push(t);
  }
}
