// Evaluation, repeated and summed up.
import { findArc } from "../../kernels/csr/csr.ts";
import { type CsrGraph, edgeCountOf } from "../graph/csr_graph.ts";
import { counted, firstFew, grouped, quoted } from "../text/wording.ts";
import { judge, METHOD_NAMES, type Outcome } from "./evaluate.ts";
import { hasTwoTimes } from "./learning/hiding.ts";
import type { LinkModel } from "./model.ts";
import { noteSides, Prediction, sidesFor } from "./prediction.ts";
import type { Session } from "./session.ts";
import { designFor, FEWEST_EDGES, train } from "./train.ts";
import {
  graphOfPairs,
  hiddenTrial,
  type LabelledPairs,
  labelledTrial,
  laterTrial,
  type Skipped,
  type Trial,
} from "./trials.ts";

/** With this share of arcs in opposite pairs, a graph is an undirected one written both ways. */
const NEARLY_ALL_MUTUAL = 0.9;
const HIDING_REPEATS = 3;

export interface EvaluationRequest {
  readonly seed: string;
  /** By default one, unless the edges are hidden here. */
  readonly repeats?: number;
  /** For precision among the best. */
  readonly top: number;
  /** Given pairs, in place of hiding edges. */
  readonly test?: LabelledPairs;
  /** A later release, whose new edges are looked for. */
  readonly later?: CsrGraph;
  /** In place of learning one. */
  readonly model?: LinkModel;
  readonly isPlain?: boolean;
  readonly mostCandidates?: number;
}

/** A measure over the repeats of an evaluation. */
export interface Spread {
  /** `NaN` if no hidden edge was a candidate. */
  readonly mean: number;
  /** The sample standard deviation; `NaN` for one repeat. */
  readonly deviation: number;
}

/** How well one method finds hidden edges. */
export interface MethodEvaluation {
  /** `"graphloupe"`, or a baseline such as `"adamic-adar"`. */
  readonly method: string;
  /** Against uniformly drawn non-edges, which papers quote and which flatters. */
  readonly auc: Spread;
  /** Among all the candidates, which is what a user meets. */
  readonly averagePrecision: Spread;
  /** The share of hidden edges among the best `top` candidates. */
  readonly precision: Spread;
  /** The share of all the hidden edges that are among the best `top` candidates. */
  readonly recall: Spread;
  /** The share of hidden edges in a list as long as there are hidden edges, which is also that list's recall. */
  readonly precisionAtHidden: Spread;
  /** Average precision over all the hidden edges: one that is no candidate counts 0. */
  readonly overallAveragePrecision: Spread;
}

/** The result of {@linkcode evaluateLinks}. */
export interface LinkEvaluation {
  /** The model first, and then the baselines. */
  readonly methods: readonly MethodEvaluation[];
  /** The edges that were hidden, on average. */
  readonly hidden: number;
  /** How many of those were no candidate at all. */
  readonly noCandidate: number;
  /** The `precision` of a method that put every hidden candidate first. */
  readonly mostPrecision: number;
  /** The edges of a later release or a test that were left out for having a new vertex. They are not in `hidden`. */
  readonly skipped: number;
  /** How many new vertices there were. */
  readonly newVertices: number;
}

/** With the tallies of the first repeat, for curves. */
export async function evaluate(
  graph: CsrGraph,
  request: EvaluationRequest,
  session: Session,
): Promise<{ summary: LinkEvaluation; first: Outcome }> {
  const { test, later, top } = request;
  const sides = request.model ? new Prediction(graph, request.model).setup.sides : sidesFor(graph);
  noteSides(graph, sides, session);
  const given = test && labelledTrial(graph, test, session);
  const repeats = request.repeats ?? (test || later || hasTwoTimes(graph) ? 1 : HIDING_REPEATS);
  const outcomes: Outcome[] = [];
  let skipped: Skipped | undefined;
  for (let repeat = 0; repeat < repeats; repeat++) {
    const seed = repeat === 0 ? request.seed : `${request.seed} repeat ${repeat}`;
    const trial = given ?? (later ? laterTrial(graph, later, sides, seed) : hiddenTrial(graph, sides, seed));
    if (repeat === 0) {
      noteSkipped(skipped = trial.skipped, session);
      warnOfReverses(trial, session);
    }
    const model = request.model ??
      (await train(trial.known, designFor(graph, sides, request.isPlain), sides, seed, session, graph)).model;
    if (model.boosters.length === 0 && edgeCountOf(graph) >= Math.max(FEWEST_EDGES, edgeCountOf(trial.known) + 1)) {
      session.warn(
        "Too little was left to learn from, so the evaluation is of resource allocation. A list from the whole graph may come from a model",
      );
    }
    outcomes.push(await judge(trial, model, sides, session, request.mostCandidates));
  }
  const over = (measure: (outcome: Outcome) => number): Spread =>
    spreadOf(outcomes.map(measure).filter((value) => !Number.isNaN(value)));
  const methods = METHOD_NAMES.map((method, i) => ({
    method,
    auc: over(({ uniform }) => uniform[i].auc()),
    averagePrecision: over(({ candidates }) => candidates[i].averagePrecision()),
    precision: over(({ candidates }) => candidates[i].precisionAt(top)),
    recall: over(({ candidates, hiddenCount }) => candidates[i].hitsAt(top) / hiddenCount),
    precisionAtHidden: over(({ candidates, hiddenCount }) => candidates[i].hitsAt(hiddenCount) / hiddenCount),
    overallAveragePrecision: over(({ candidates, hiddenCount }) =>
      (candidates[i].averagePrecision() || 0) * candidates[i].positives / hiddenCount
    ),
  }));
  const hidden = over(({ hiddenCount }) => hiddenCount).mean;
  return {
    summary: {
      methods,
      hidden,
      noCandidate: hidden - over(({ candidates }) => candidates[0].positives).mean,
      mostPrecision: over(({ candidates }) => candidates[0].mostPrecisionAt(top)).mean,
      skipped: skipped?.edges ?? 0,
      newVertices: skipped?.vertices.length ?? 0,
    },
    first: outcomes[0],
  };
}

function spreadOf(values: readonly number[]): Spread {
  const mean = values.reduce((a, b) => a + b, 0) / values.length;
  return {
    mean,
    deviation: values.length < 2
      ? NaN
      : Math.sqrt(values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0) / (values.length - 1)),
  };
}

function noteSkipped(skipped: Skipped | undefined, session: Session): void {
  if (!skipped?.vertices.length) return;
  const { edges, nonEdges, vertices } = skipped;
  session.note(
    `Skipped ${counted(edges, "edge")}${nonEdges ? ` and ${counted(nonEdges, "non-edge")}` : ""} at ${
      counted(vertices.length, "new vertex", "new vertices")
    }: ${firstFew(vertices.map(quoted))}`,
  );
}

function warnOfReverses({ known, hidden }: Trial, session: Session): void {
  if (!known.directed) return;
  const sought = graphOfPairs(hidden, known);
  const givenAway = hidden.filter((v, i) => i % 2 === 0 && findArc(known, hidden[i + 1], v) >= 0).length;
  let mutual = 0;
  for (const { offsets, targets } of [known, sought]) {
    for (let v = 0; v + 1 < offsets.length; v++) {
      for (const w of targets.subarray(offsets[v], offsets[v + 1])) {
        mutual += Number(findArc(known, w, v) >= 0 || findArc(sought, w, v) >= 0);
      }
    }
  }
  const share = mutual / (known.targets.length + sought.targets.length);
  if (share < NEARLY_ALL_MUTUAL || givenAway === 0) return;
  session.warn(
    `${share === 1 ? "Every" : "Nearly every"} arc has its reverse, which gives away ${grouped(givenAway)} of the ${
      counted(hidden.length / 2, "hidden arc")
    } and flatters the model. Pass --undirected in place of --directed`,
  );
}
