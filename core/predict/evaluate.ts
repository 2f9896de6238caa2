// How well hidden edges are found, by the model and by the usual baselines.
import { findArc } from "../../kernels/csr/csr.ts";
import { edgeCountOf } from "../graph/csr_graph.ts";
import { stageOf } from "./design.ts";
import { RankTally } from "./metrics.ts";
import { BASELINES, type LinkModel } from "./model.ts";
import { scoreCandidates, scorePairs } from "./scoring.ts";
import type { Session } from "./session.ts";
import { graphOfPairs, type Trial } from "./trials.ts";

export const METHOD_NAMES: readonly string[] = ["graphloupe", ...BASELINES.map(([name]) => name)];

export interface Outcome {
  readonly hiddenCount: number;
  /** By method: the hidden edges against the non-edges of the trial, and against all the other candidates. */
  readonly uniform: readonly RankTally[];
  readonly candidates: readonly RankTally[];
}

export async function judge(
  trial: Trial,
  model: LinkModel,
  sides: Uint8Array | undefined,
  session: Session,
  mostCandidates?: number,
): Promise<Outcome> {
  const { known, hidden, positives, negatives } = trial;
  const setup = { stage: stageOf(known, model.design), model, sides, withBaselines: true };
  const lists = [hidden, negatives, ...positives.length === hidden.length ? [] : [positives]];
  const scores = await scorePairs(setup, Int32Array.from(lists.flatMap((list) => [...list])), session);
  const [hiddenCount, negativeCount] = [hidden.length / 2, negatives.length / 2];
  const uniform = scores.map((all) => {
    const tally = new RankTally(all.subarray(0, hiddenCount));
    for (const score of lists.length === 2 ? all.subarray(0, hiddenCount) : all.subarray(hiddenCount + negativeCount)) {
      tally.add(score, true);
    }
    for (const score of all.subarray(hiddenCount, hiddenCount + negativeCount)) tally.add(score, false);
    return tally;
  });

  const hiddenGraph = graphOfPairs(hidden, known);
  const candidates = scores.map((all) => new RankTally(all.subarray(0, hiddenCount)));
  for await (const { pairs, scores } of scoreCandidates(setup, session, mostCandidates)) {
    for (let i = 0; i < pairs.length; i += 2) {
      const isHidden = findArc(hiddenGraph, pairs[i], pairs[i + 1]) >= 0;
      for (let method = 0; method < scores.length; method++) candidates[method].add(scores[method][i >> 1], isHidden);
    }
  }
  return { hiddenCount: edgeCountOf(hiddenGraph), uniform, candidates };
}
