// From a score to the chance of an edge, measured on the graph in hand.
//
// Edges that the file lacks are taken to score as hidden ones do. So if a band of scores has a fifth of the hidden
// edges, it has a fifth of the lacking ones, and those lie among the band's non-edges, which can be counted.
import { countUpTo, IntList } from "../../kernels/base/arrays.ts";
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { portableExp, portableLog } from "../../kernels/base/portable_math.ts";
import { Random } from "../../kernels/base/random.ts";
import { findArc } from "../../kernels/csr/csr.ts";
import { edgeCountOf, vertexCountOf } from "../graph/csr_graph.ts";
import { counted } from "../text/wording.ts";
import { Best, type ScoredPair } from "./best.ts";
import { stageOf } from "./design.ts";
import { drawUniformPair, endsFor } from "./learning/drawing.ts";
import { type Fold, HIDDEN_SHARE, hide, timeBefore } from "./learning/hiding.ts";
import { fingerprintOf } from "./learning/quarters.ts";
import type { ScoringSetup } from "./model.ts";
import type { Prediction } from "./prediction.ts";
import { scoreCandidates, scorePairs } from "./scoring.ts";
import type { Session } from "./session.ts";
import { FEWEST_EDGES } from "./train.ts";

export const DEFAULT_UNSEEN = 0.1;
/** Tenths are hidden in turn until about this many edges have been. */
const WANTED_HIDDEN = 3000;
/** Uniform pairs, over all the tenths, that stand for those that are no candidates. */
const FAR_DRAWS = 30_000;
/** A band with fewer of those cannot count its far pairs, and goes by its candidates alone. */
const FEWEST_FAR_DRAWS = 8;
/** The top band has this many hidden edges. Further down, a band has this share of all those above it. */
const [FEWEST_IN_BAND, BAND_GROWTH] = [30, 0.1];
/** Scores are matched by rank down a list of this many pairs for each edge. */
const MATCHED_SHARE = 0.2;
/** No sample shows that a pair is certain. */
const MOST_PROBABLE = 0.99;

/** Pairs of about one score. */
export interface Band {
  hidden: number;
  nonEdges: number;
  /** Over the non-edges. */
  scoreSum: number;
}

class BandTally {
  readonly all: Band = { hidden: 0, nonEdges: 0, scoreSum: 0 };
  readonly candidates: Band = { hidden: 0, nonEdges: 0, scoreSum: 0 };
  farDraws: number = 0;

  addCandidate(score: number, isHidden: boolean): void {
    if (isHidden) return void this.candidates.hidden++;
    addNonEdges(this.candidates, score, 1);
    addNonEdges(this.all, score, 1);
  }

  addFar(score: number, weight: number): void {
    this.farDraws++;
    addNonEdges(this.all, score, weight);
  }
}

function addNonEdges(band: Band, score: number, count: number): void {
  band.nonEdges += count;
  band.scoreSum += count * score;
}

export type Probability = (pair: ScoredPair) => number;

export function checkedUnseen(unseen: number, name: string): number {
  if (unseen > 0 && unseen < 1) return unseen;
  throw usageError(`${name} is a share above 0 and below 1, such as ${DEFAULT_UNSEEN}, not ${unseen}`);
}

export class Calibration {
  readonly #prediction: Prediction;
  readonly #curve: (score: number) => number;

  private constructor(prediction: Prediction, curve: (score: number) => number) {
    this.#prediction = prediction;
    this.#curve = curve;
  }

  static async measure(
    prediction: Prediction,
    seed: string,
    session: Session,
    mostCandidates?: number,
  ): Promise<Calibration> {
    const { links } = prediction.setup.stage;
    const edgeCount = edgeCountOf(links);
    if (edgeCount < FEWEST_EDGES) {
      throw new GraphloupeError(
        `${counted(edgeCount, "edge is", "edges are")} too few to measure probabilities on. Leave out --probability`,
      );
    }
    if (prediction.model.boosters.length > 0 && prediction.model.learntFrom !== fingerprintOf(links)) {
      session.warn(
        "The model is not known to come from this very file. If it learnt from some of these edges, the probabilities " +
          "are too high. To be sure of them, leave out --model",
      );
    }
    const after = links.times && timeBefore(links.times, HIDDEN_SHARE);
    const folds: Fold[] = after !== undefined ? [{ after, until: Infinity }] : Array.from(
      { length: Math.min(1 / HIDDEN_SHARE, Math.ceil(WANTED_HIDDEN / (HIDDEN_SHARE * edgeCount))) },
      (_, tenth) => ({ seed: `calibration ${seed}`, tenth }),
    );
    const trials = [];
    let hiddenCount = 0;
    for (const fold of folds) {
      const { known, hidden } = hide(links, fold);
      const setup = { ...prediction.setup, stage: stageOf(known, prediction.model.design), isHeldOut: true };
      const { offsets } = setup.stage.plain;
      // An edge to a vertex that is yet to appear is lacking too, but is no pair that can be listed.
      const isPresent = (v: number): boolean => !links.times || offsets[v + 1] > offsets[v];
      const [scores] = await scorePairs(
        setup,
        hidden.filter((v, i) => isPresent(v) && isPresent(hidden[i ^ 1])),
        session,
      );
      hiddenCount += hidden.length / 2;
      trials.push({ setup, scores });
    }
    const hiddenScores = Float64Array.from(trials.flatMap(({ scores }) => [...scores])).sort();
    const floors = floorsOf(hiddenScores);
    const tallies = Array.from({ length: floors.length + 1 }, () => new BandTally());
    const tallyAt = (score: number): BandTally => tallies[countUpTo(floors, score)];
    for (const score of hiddenScores) tallyAt(score).all.hidden++;
    const matched = Math.ceil(MATCHED_SHARE * edgeCount), best = new Best(matched * trials.length);
    for (const [number, { setup }] of trials.entries()) {
      const draws = { count: Math.ceil(FAR_DRAWS / trials.length), random: new Random("calibration", seed, number) };
      await countPairs(prediction, setup, draws, tallyAt, best, session, mostCandidates);
    }
    const bands = tallies.map(({ all, candidates, farDraws }) => farDraws >= FEWEST_FAR_DRAWS ? all : candidates);
    const [curve, scale] = [curveThrough(bands), edgeCount * trials.length / hiddenCount];
    const atRank = matchRanks(
      await prediction.top(matched, session.silent(), mostCandidates),
      best.sorted(),
      trials.length,
    );
    return new Calibration(prediction, (score) => scale * curve(atRank(score)));
  }

  /** If the graph lacks the share `unseen` of the true edges. A pair within one of two sides has none. */
  probability(unseen: number): Probability {
    const { graph, setup: { sides, stage: { plain: { offsets } } } } = this.#prediction;
    const hasSide = (v: number): boolean => offsets[v + 1] > offsets[v];
    return ({ source, target, score }) => {
      if (findArc(graph, source, target) >= 0) return 1;
      if (sides && sides[source] === sides[target] && hasSide(source) && hasSide(target)) return NaN;
      return Number(Math.min(MOST_PROBABLE, this.#curve(score) * unseen / (1 - unseen)).toPrecision(3));
    };
  }
}

/**
 * The whole model on the whole graph scores a little otherwise than one booster does on nine tenths of it. So a score in
 * `own` stands for that of the same rank in `held`, which pools `copies` lists. Both are best first.
 */
function matchRanks(
  own: readonly ScoredPair[],
  held: readonly ScoredPair[],
  copies: number,
): (score: number) => number {
  const length = Math.min(own.length, Math.floor(held.length / copies));
  const rising = Float64Array.from({ length }, (_, i) => own[length - 1 - i].score);
  const heldAt = (place: number): number => held[Math.floor((length - place - 0.5) * copies)].score;
  return (score) => {
    if (length === 0) return score;
    const reached = countUpTo(rising, score);
    if (reached === 0) return score - rising[0] + heldAt(0);
    let first = reached - 1;
    for (let step = length; step >= 1; step >>= 1) {
      while (first >= step && rising[first - step] === rising[reached - 1]) first -= step;
    }
    return heldAt((first + reached - 1) >> 1);
  };
}

/** The least score of each band but the lowest, rising. `scores` are sorted. */
function floorsOf(scores: Float64Array): Float64Array {
  const floors = new Set<number>();
  for (let above = FEWEST_IN_BAND; above + FEWEST_IN_BAND / 2 <= scores.length;) {
    floors.add(scores[scores.length - above]);
    above += Math.max(FEWEST_IN_BAND, Math.floor(BAND_GROWTH * Math.min(above, 2 * (scores.length - above))));
  }
  return Float64Array.from(floors).sort();
}

/** Every candidate counts for itself, and a uniform sample for all the other pairs. */
async function countPairs(
  { graph }: Prediction,
  setup: ScoringSetup,
  draws: { readonly count: number; readonly random: Random },
  tallyAt: (score: number) => BandTally,
  best: Best,
  session: Session,
  mostCandidates?: number,
): Promise<void> {
  const size = vertexCountOf(graph);
  const keyOf = (s: number, t: number): number => graph.directed || s < t ? s * size + t : t * size + s;
  const ends = endsFor(setup.stage.plain, setup.stage.design.timed, setup.sides);
  const drawn = Array.from({ length: draws.count }, () => drawUniformPair(ends, draws.random));
  const far = new Set(drawn.map((pair) => keyOf(...pair)));
  for await (const { pairs, scores: [scores] } of scoreCandidates(setup, session.silent(), mostCandidates)) {
    for (let i = 0; i < scores.length; i++) {
      far.delete(keyOf(pairs[2 * i], pairs[2 * i + 1]));
      const isHidden = findArc(graph, pairs[2 * i], pairs[2 * i + 1]) >= 0;
      tallyAt(scores[i]).addCandidate(scores[i], isHidden);
      if (!isHidden) best.offer(pairs[2 * i], pairs[2 * i + 1], scores[i]);
    }
  }
  const others = new IntList();
  for (const [s, t] of drawn) {
    if (s !== t && far.has(keyOf(s, t)) && findArc(graph, s, t) < 0) [s, t].forEach((v) => others.push(v));
  }
  const pairCount = ends[0].length * ends[1].length * (ends[0] === ends[1] ? 1 : 2) / (graph.directed ? 1 : 2);
  for (const score of (await scorePairs(setup, others.view(), session))[0]) {
    tallyAt(score).addFar(score, pairCount / draws.count);
  }
}

/** Hidden edges for each non-edge, by score. Bands are pooled until that rises, and it is level beyond the last. */
export function curveThrough(bands: readonly Band[]): (score: number) => number {
  const ratioOf = ({ hidden, nonEdges }: Band): number => hidden / nonEdges;
  const pooled: Band[] = [];
  for (const band of bands) {
    const next = { ...band };
    for (let last; (last = pooled.at(-1)); pooled.pop()) {
      if (last.hidden > 0 && next.nonEdges > 0 && ratioOf(last) < ratioOf(next)) break;
      for (const key of ["hidden", "nonEdges", "scoreSum"] as const) next[key] += last[key];
    }
    pooled.push(next);
  }
  if (!(pooled[0].hidden > 0 && pooled[0].nonEdges > 0)) {
    throw new GraphloupeError("There are too few examples to measure probabilities on. Leave out --probability");
  }
  const centres = Float64Array.from(pooled, ({ scoreSum, nonEdges }) => scoreSum / nonEdges);
  const logs = pooled.map((band) => portableLog(ratioOf(band)));
  return (score) => {
    const next = countUpTo(centres, score);
    if (next === 0 || next === centres.length) return portableExp(logs[Math.max(0, next - 1)]);
    const along = (score - centres[next - 1]) / (centres[next] - centres[next - 1]);
    return portableExp(logs[next - 1] + along * (logs[next] - logs[next - 1]));
  };
}
