// A graph with a model, and the questions that can be put to them.
import { GraphloupeError } from "../../kernels/base/error.ts";
import { componentSizes } from "../../kernels/csr/components.ts";
import { type Csr, findArc } from "../../kernels/csr/csr.ts";
import { CandidateSearch } from "../../kernels/predict/candidates.ts";
import { sidesOf } from "../../kernels/predict/scene.ts";
import { type CsrGraph, edgeCountOf, toSimple, vertexCountOf } from "../graph/csr_graph.ts";
import { counted, grouped, quoted } from "../text/wording.ts";
import { misfitOfExtras } from "./attributes/fit.ts";
import { Best, type ScoredPair } from "./best.ts";
import { type Design, linksOf, stageOf } from "./design.ts";
import type { Examples } from "./learning/examples.ts";
import type { LinkModel, ScoringSetup } from "./model.ts";
import { scoreCandidates, scorePairs } from "./scoring.ts";
import type { Session } from "./session.ts";
import { designFor, FEWEST_EDGES, train } from "./train.ts";

/** For one vertex, at most this many partners are scored. */
const MOST_PARTNERS = 20_000;

/** The two sides, if the graph has them. A small tree has two only by the way. */
export function sidesFor(graph: CsrGraph): Uint8Array | undefined {
  const plain = toSimple(graph);
  const sides = plain.targets.length > 0 ? sidesOf(plain) : undefined;
  if (!sides || graph.hasSides || edgeCountOf(plain) >= FEWEST_EDGES) return sides;
  return edgeCountOf(plain) > vertexCountOf(plain) - componentSizes(plain).length ? sides : undefined;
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
    if (sides) session.note("The graph is bipartite, so the candidates are three steps apart, across its sides");
    const { model, examples } = await train(linksOf(graph), designFor(graph, sides, isPlain), sides, seed, session);
    return Object.assign(new Prediction(graph, model), { examples });
  }

  async top(count: number, session: Session, mostCandidates?: number): Promise<ScoredPair[]> {
    const best = new Best(count);
    const { directed } = this.graph;
    for await (const { pairs, scores: [scores] } of scoreCandidates(this.setup, session, mostCandidates)) {
      for (let i = 0; i < scores.length; i++) {
        const s = pairs[2 * i], t = pairs[2 * i + 1];
        best.offer(directed || s < t ? s : t, directed || s < t ? t : s, scores[i]);
      }
    }
    const found = best.sorted();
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

  /** Where a vertex has too few candidates, vertices further off are scored too. */
  async partnersOf(source: number, count: number, session: Session): Promise<ScoredPair[]> {
    const { stage: { plain, design }, sides } = this.setup;
    const search = new CandidateSearch(plain, {
      steps: design.bipartite ? 3 : 2,
      widestHub: Infinity,
      mostMiddles: Infinity,
    });
    const found = search.find(source, Math.max(count, MOST_PARTNERS));
    const near = new Set([
      source,
      ...plain.targets.subarray(plain.offsets[source], plain.offsets[source + 1]),
      ...search.found.subarray(0, found),
    ]);
    if (search.dropped > 0) {
      session.note(`Scored only the ${grouped(found)} candidates that resource allocation puts first`);
    }
    if (found < count && this.model.boosters.length > 0) widen(near, plain, Math.max(count, MOST_PARTNERS / 4));
    const isAcross = (v: number): boolean =>
      !sides || sides[v] !== sides[source] || plain.offsets[source] === plain.offsets[source + 1];
    const partners = [...near].filter((v) => v !== source && findArc(this.graph, source, v) < 0 && isAcross(v));
    const best = new Best(count);
    const scores = await this.score(Int32Array.from(partners.flatMap((v) => [source, v])), session);
    partners.forEach((v, i) => best.offer(source, v, scores[i]));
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

/** Adds the nearest other vertices, and then any. */
function widen(vertices: Set<number>, { offsets, targets }: Csr, size: number): void {
  for (const v of vertices) {
    for (let arc = offsets[v]; arc < offsets[v + 1] && vertices.size < size; arc++) vertices.add(targets[arc]);
  }
  for (let v = 0; v + 1 < offsets.length && vertices.size < size; v++) vertices.add(v);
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
