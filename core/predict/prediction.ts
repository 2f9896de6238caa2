// A graph with a model, and the questions that can be put to them.
import { IntList } from "../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { componentSizes } from "../../kernels/csr/components.ts";
import { findArc } from "../../kernels/csr/csr.ts";
import { sidesOf, strayCountOf } from "../../kernels/predict/sides.ts";
import { type CsrGraph, edgeCountOf, toSimple, vertexCountOf } from "../graph/csr_graph.ts";
import { counted, quoted } from "../text/wording.ts";
import { misfitOfExtras } from "./attributes/fit.ts";
import { Best, type ScoredPair } from "./best.ts";
import { bestCandidates } from "./cascade.ts";
import { type Design, linksOf, stageOf } from "./design.ts";
import type { Examples } from "./learning/examples.ts";
import { fingerprintOf } from "./learning/quarters.ts";
import type { LinkModel, ScoringSetup } from "./model.ts";
import { scoreCandidates, scorePairs } from "./scoring.ts";
import type { Session } from "./session.ts";
import { designFor, FEWEST_EDGES, train } from "./train.ts";

/** The two sides, if the graph has them. A small tree has two only by the way. */
export function sidesFor(graph: CsrGraph): Uint8Array | undefined {
  const plain = toSimple(graph);
  const sides = plain.targets.length > 0 ? sidesOf(plain) : undefined;
  if (!sides || graph.hasSides || edgeCountOf(plain) >= FEWEST_EDGES) return sides;
  return edgeCountOf(plain) > vertexCountOf(plain) - componentSizes(plain).length ? sides : undefined;
}

export function noteSides(graph: CsrGraph, sides: Uint8Array | undefined, session: Session): void {
  if (!sides) return;
  const strays = strayCountOf(toSimple(graph), sides);
  const but = strays > 0 ? ` but for ${counted(strays, "edge")}` : "";
  session.note(`The graph is bipartite${but}, so the candidates are three steps apart, across its sides`);
}

export class Prediction {
  readonly graph: CsrGraph;
  readonly model: LinkModel;
  readonly setup: ScoringSetup;
  /** What the model learnt from, if it was learnt here. */
  examples: Examples | undefined;

  /** Refuses a model for another kind of graph. */
  constructor(graph: CsrGraph, model: LinkModel) {
    const sides = model.design.bipartite ? sidesOf(toSimple(graph)) : undefined;
    checkFit(model.design, designFor(graph, sides));
    this.graph = graph;
    this.model = model;
    this.setup = { stage: stageOf(linksOf(graph), model.design), model, sides };
  }

  static async learn(graph: CsrGraph, seed: string, session: Session, isPlain?: boolean): Promise<Prediction> {
    const sides = sidesFor(graph);
    noteSides(graph, sides, session);
    const { model, examples } = await train(linksOf(graph), designFor(graph, sides, isPlain), sides, seed, session);
    return Object.assign(new Prediction(graph, { ...model, learntFrom: fingerprintOf(graph) }), { examples });
  }

  async top(count: number, session: Session, mostCandidates?: number): Promise<ScoredPair[]> {
    const found = await bestCandidates(this.setup, count, session, mostCandidates);
    if (found.length < count) {
      session.note(`The graph has only ${counted(found.length, "candidate")}. --for and --pairs score others`);
    }
    return found;
  }

  /** The best of each vertex in turn. */
  async each(count: number, session: Session, mostCandidates?: number): Promise<ScoredPair[]> {
    const bests = Array.from({ length: vertexCountOf(this.graph) }, () => new Best(count));
    for await (const { pairs, scores: [scores] } of scoreCandidates(this.setup, session, mostCandidates)) {
      for (let i = 0; i < scores.length; i++) {
        const s = pairs[2 * i], t = pairs[2 * i + 1];
        bests[s].offer(s, t, scores[i]);
        if (!this.graph.directed) bests[t].offer(t, s, scores[i]);
      }
    }
    return bests.flatMap((best) => best.sorted());
  }

  /** The best of all that `vertex` could be joined to; or, if `isIncoming`, of all that could point at it. */
  async partnersOf(vertex: number, count: number, session: Session, isIncoming?: boolean): Promise<ScoredPair[]> {
    if (isIncoming && !this.graph.directed) throw new GraphloupeError("Only a directed graph has incoming partners");
    const { stage: { plain: { offsets } }, sides } = this.setup;
    const isAcross = (v: number): boolean =>
      !sides || sides[v] !== sides[vertex] || offsets[vertex] === offsets[vertex + 1];
    const pairs = new IntList();
    for (let v = 0; v + 1 < offsets.length; v++) {
      const [s, t] = isIncoming ? [v, vertex] : [vertex, v];
      if (s === t || findArc(this.graph, s, t) >= 0 || !isAcross(v)) continue;
      pairs.push(s);
      pairs.push(t);
    }
    const best = new Best(count);
    const [scores] = await scorePairs(this.setup, pairs.view(), session);
    // Without a booster, a score of 0 says nothing for a pair.
    const least = this.model.boosters.length > 0 ? -Infinity : 0;
    scores.forEach((score, i) => score > least && best.offer(pairs.values[2 * i], pairs.values[2 * i + 1], score));
    return best.sorted();
  }

  async score(pairs: Int32Array, session: Session): Promise<Float64Array> {
    const linked = pairs.filter((v, i) => i % 2 === 0 && findArc(this.graph, v, pairs[i + 1]) >= 0).length;
    if (linked > 0) {
      session.warn(
        `${
          counted(linked, "pair is", "pairs are")
        } in the graph already. Such a score says nothing of how likely that was`,
      );
    }
    return (await scorePairs(this.setup, pairs, session))[0];
  }
}

function checkFit(model: Design, graph: Design): void {
  const listed = ({ relations }: Design): string =>
    relations.length > 0 ? `the relations ${relations.map(quoted).join(", ")}` : "one relation";
  const fault = model.directed !== graph.directed
    ? `${model.directed ? "directed" : "undirected"} graphs. ${model.directed ? "Pass" : "Leave out"} --directed`
    : model.timed !== graph.timed
    ? `graphs ${model.timed ? "with times. Pass" : "without times. Leave out"} --time`
    : model.relations.join("\n") !== graph.relations.join("\n")
    ? `graphs with ${listed(model)}, but this has ${listed(graph)}`
    : misfitOfExtras(model, graph) || model.bipartite && !graph.bipartite && "bipartite graphs, and this is not one";
  if (fault) throw new GraphloupeError(`The model is for ${fault}`);
}
