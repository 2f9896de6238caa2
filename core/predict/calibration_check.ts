// Whether probabilities come true: everything is done again without a tenth of the edges, which are then looked for.
import { findArc } from "../../kernels/csr/csr.ts";
import { type CsrGraph, edgeCountOf } from "../graph/csr_graph.ts";
import { Calibration } from "./calibration.ts";
import { HIDDEN_SHARE, hide, timeBefore } from "./learning/hiding.ts";
import { Prediction } from "./prediction.ts";
import type { Session } from "./session.ts";
import { FEWEST_EDGES } from "./train.ts";

/** The start of a list. */
export interface CheckedList {
  readonly length: number;
  /** The sum of its probabilities. */
  readonly expected: number;
  /** The hidden edges in it. */
  readonly found: number;
}

/** Lists of every length up to the number hidden, or `top`; none if too little would be left to learn from. */
export async function checkCalibration(
  graph: CsrGraph,
  request: {
    readonly seed: string;
    readonly top: number;
    readonly isPlain?: boolean;
    readonly mostCandidates?: number;
  },
  session: Session,
): Promise<CheckedList[]> {
  const { seed, top, isPlain, mostCandidates } = request;
  const after = graph.times && timeBefore(graph.times, HIDDEN_SHARE);
  const fold = after === undefined ? { seed: `check ${seed}`, tenth: 0 } : { after, until: Infinity };
  const known = { ...graph, ...hide(graph, fold).known };
  if (edgeCountOf(known) < FEWEST_EDGES) return [];
  const [hiddenCount, silent] = [edgeCountOf(graph) - edgeCountOf(known), session.silent()];
  const prediction = await Prediction.learn(known, seed, silent, isPlain);
  const calibration = await Calibration.measure(prediction, seed, silent, mostCandidates);
  const probability = calibration.probability(hiddenCount / edgeCountOf(graph));
  let [expected, found] = [0, 0];
  return (await prediction.top(Math.max(top, hiddenCount), silent, mostCandidates)).map((pair, i) => ({
    length: i + 1,
    expected: expected += probability(pair) || 0,
    found: found += Number(findArc(graph, pair.source, pair.target) >= 0),
  }));
}
