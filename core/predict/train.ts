// From a graph to a model: hide edges, describe them beside non-edges, and boost.
import { GraphloupeError } from "../../kernels/base/error.ts";
import { binMatrix } from "../../kernels/boosting/binning.ts";
import type { BoostingRules } from "../../kernels/boosting/booster.ts";
import { type CsrGraph, edgeCountOf, relationCountOf } from "../graph/csr_graph.ts";
import { counted } from "../text/wording.ts";
import { extrasOf } from "./attributes/fit.ts";
import { type Design, isTyped, type Links, stageOf } from "./design.ts";
import { commonestElements } from "./features/typed_profile.ts";
import { boostingJob, examplesJob } from "./jobs.ts";
import { chooseBlend } from "./learning/blending.ts";
import { withDraws } from "./learning/drawing.ts";
import { type Examples, joinExamples } from "./learning/examples.ts";
import { type Fold, hasTwoTimes, HIDDEN_SHARE, hide, timeBefore } from "./learning/hiding.ts";
import { QUARTERS } from "./learning/quarters.ts";
import { allocationColumnOf, type LinkModel } from "./model.ts";
import type { Session } from "./session.ts";

export const FEWEST_EDGES = 100;
/** The hidden edges to learn from. A small graph is cut into tenths several times over, and a large one is sampled. */
const [WANTED_POSITIVES, MOST_CUTS, MOST_POSITIVES] = [14_000, 4, 20_000];
/** A graph with more edges than are learnt from is boosted in steps this many times as long, and as many times fewer. */
const LARGE_GRAPH_STRIDE = 2;
/** Of a timed graph, the latest this many tenths are each predicted from what came before. */
const TIMED_TENTHS = 5;
const ELEMENT_SAMPLE = 1500;
const FEWEST_EXAMPLES = 20;

export const RULES: BoostingRules = {
  trees: 180,
  rate: 0.08,
  leaves: 20,
  depth: 6,
  l2: 8,
  leastHessian: 1,
  columnShare: 0.3,
  sureGradient: 0.5,
};

export interface Trained {
  readonly model: LinkModel;
  /** Absent if there was too little to learn from. */
  readonly examples?: Examples;
}

/** Its elements are not chosen yet. */
export function designFor(graph: CsrGraph, sides: Uint8Array | undefined, plain: boolean = false): Design {
  const count = relationCountOf(graph);
  return withDraws({
    directed: graph.directed,
    relations: count > 1
      ? Array.from({ length: count }, (_, bit) => graph.relationNames?.[bit] ?? `relation ${bit + 1}`)
      : [],
    timed: graph.times !== undefined,
    bipartite: sides !== undefined,
    ...extrasOf(graph),
    plain,
    elements: { 3: [], 4: [] },
  });
}

/** In an evaluation, `links` is a part of `whole`, which settles whether to learn, as it does for its own list. */
export async function train(
  links: Links,
  bare: Design,
  sides: Uint8Array | undefined,
  seed: string,
  session: Session,
  whole: Links = links,
): Promise<Trained> {
  const edgeCount = edgeCountOf(whole);
  function fallBack(reason: string): Trained {
    session.note(
      `${reason}, so pairs are ranked by resource allocation${bare.bipartite ? " over paths of three steps" : ""}`,
    );
    return { model: { design: bare, boosters: [], blend: 1 } };
  }
  if (edgeCount < FEWEST_EDGES) return fallBack(`${counted(edgeCount, "edge is", "edges are")} too few to learn from`);
  // The first of two releases has no earlier one to learn from.
  const isInTime = links.times && (links.targets.length === whole.targets.length || !hasTwoTimes(whole));
  const folds = isInTime ? foldsInTime(links.times!) : foldsAtRandom(edgeCountOf(links), seed);
  if (folds.length === 0) throw new GraphloupeError("Every edge to learn from has the same time. Leave out --time");
  const design = isTyped(bare) ? { ...bare, elements: chooseElements(links, bare, folds[0]) } : bare;
  const mostPositives = Math.ceil(MOST_POSITIVES / folds.length);
  const parts = session.map(
    "examples",
    examplesJob,
    { links, design, sides, seed },
    folds.length,
    (number) => ({ fold: folds[number], number, mostPositives }),
  );
  const examples = joinExamples(await Array.fromAsync(parts));
  const { labels, quarters } = examples;
  const hasEnough = (label: number): boolean => {
    const drawn = quarters.filter((_, row) => labels[row] === label);
    return drawn.length >= FEWEST_EXAMPLES && new Set(drawn).size > 1;
  };
  if (!hasEnough(0) || !hasEnough(1)) {
    return fallBack("There are too few examples of edges and of non-edges to learn from");
  }
  // Further cuts of one graph repeat its edges, and are no further evidence.
  const cuts = Math.ceil(folds.length * HIDDEN_SHARE);
  const stride = edgeCountOf(links) > MOST_POSITIVES ? LARGE_GRAPH_STRIDE : 1;
  const rules = {
    ...RULES,
    trees: RULES.trees / stride,
    rate: RULES.rate * stride,
    l2: cuts * RULES.l2,
    leastHessian: cuts * RULES.leastHessian,
  };
  const setup = { matrix: binMatrix(examples), labels, quarters, rules, seed };
  const boosters = await Array.fromAsync(session.map("learning", boostingJob, setup, QUARTERS, (quarter) => quarter));
  const blend = chooseBlend(examples, boosters, allocationColumnOf(design));
  return { model: { design, boosters, blend }, examples };
}

function foldsAtRandom(edgeCount: number, seed: string): Fold[] {
  const needed = (edgeCount > WANTED_POSITIVES ? Math.min(edgeCount, MOST_POSITIVES) : WANTED_POSITIVES) /
    (HIDDEN_SHARE * edgeCount);
  const count = Math.max(2, Math.min(10 * MOST_CUTS, Math.ceil(needed)));
  return Array.from({ length: count }, (_, fold) => ({ seed: `${seed} ${Math.floor(fold / 10)}`, tenth: fold % 10 }));
}

function foldsInTime(times: Float64Array): Fold[] {
  const cuts = new Set(
    Array.from({ length: TIMED_TENTHS }, (_, i) => timeBefore(times, HIDDEN_SHARE * (i + 1)) ?? []).flat(),
  );
  return [...cuts].map((after, i, all) => ({ after, until: all[i - 1] ?? Infinity }));
}

function chooseElements(links: Links, design: Design, fold: Fold): Design["elements"] {
  const { known, hidden } = hide(links, fold);
  const [stage, pairs] = [stageOf(known, design), hidden.subarray(0, 2 * ELEMENT_SAMPLE)];
  return { 3: commonestElements(stage, 3, pairs), 4: commonestElements(stage, 4, pairs) };
}
