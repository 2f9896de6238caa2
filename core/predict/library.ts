// Link prediction for library users.
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { streamOf } from "../formats/library.ts";
import type { CsrGraph } from "../graph/csr_graph.ts";
import { csrOf, type Graph, type Vertex } from "../graph/graph.ts";
import type { ByteSource } from "../text/unpack/chunks.ts";
import type { VertexPair } from "../vcp/profiles.ts";
import { evaluate, type LinkEvaluation } from "./evaluation.ts";
import { Calibration, checkedUnseen, DEFAULT_UNSEEN, type Probability } from "./calibration.ts";
import { Explainer } from "./output/explain.ts";
import { isNetworkName, predictionNetwork } from "./output/network.ts";
import { modelText, readModel } from "./model_file.ts";
import { Prediction } from "./prediction.ts";
import { Session } from "./session.ts";

export const DEFAULT_SEED = "1";

/** What every step of link prediction takes. */
export interface PredictOptions {
  /** Settles what is hidden and drawn while learning. Defaults to 1. */
  readonly seed?: number | string;
  /** Adds a little of short walks to the model's odds, for edges that will be found in other ways than the known ones. */
  readonly hedge?: boolean;
  /** The most threads to use. Defaults to the number of cores. Results do not depend on it. */
  readonly threads?: number;
  /** Has no effect: nothing here could gain from a GPU. */
  readonly gpu?: boolean | "required";
  /** Hears what was done, such as a fall-back, one sentence at a time. */
  readonly onNote?: (note: string) => void;
  /** Hears each doubt that could change the answer, such as candidates left unscored. Defaults to `onNote`. */
  readonly onWarning?: (warning: string) => void;
}

/** Options of {@linkcode evaluateLinks}. */
export interface EvaluateOptions extends PredictOptions {
  /** How often to hide edges and learn. Defaults to 3; or 1 with `later`, or with two times. */
  readonly repeats?: number;
  /** A later release of the graph. The edges that it adds are looked for, and none is hidden. Vertices match by name. */
  readonly later?: Graph;
  /** Precision is among this many of the best candidates. Defaults to 100. */
  readonly top?: number;
}

/** A missing edge. */
export interface PredictedLink {
  /** The index of one end; with direction, the one that the arc would leave. */
  readonly source: number;
  /** The index of the other. */
  readonly target: number;
  /** Higher is likelier. */
  readonly score: number;
}

async function inSession<T>(
  graph: CsrGraph,
  options: PredictOptions,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const session = new Session(graph, options);
  try {
    return await work(session);
  } finally {
    session.close();
  }
}

function checkedCount(count: number): number {
  if (Number.isInteger(count) && count > 0) return count;
  throw usageError(`Expected a whole number from 1, not ${count}`);
}

/**
 * A graph with a model of its missing edges. Direction, relations and times are used where the graph has them.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { LinkPredictor, readGraph } from "graphloupe";
 *
 * const graph = await readGraph("ann bo\nann cy\nbo cy\nbo di\ncy di\ndi ed\n");
 * const predictor = await LinkPredictor.learn(graph);
 * const [{ source, target }] = await predictor.top(1);
 * assert.deepEqual([graph.nameOf(source), graph.nameOf(target)], ["ann", "di"]);
 * assert.deepEqual(predictor.explain(["ann", "di"]), ["2 common neighbours: bo, cy"]);
 * ```
 */
export class LinkPredictor {
  readonly #graph: Graph;
  readonly #prediction: Prediction;
  readonly #options: PredictOptions;
  #explainer: Explainer | undefined;
  #calibration: Calibration | undefined;

  private constructor(graph: Graph, prediction: Prediction, options: PredictOptions) {
    this.#graph = graph;
    this.#prediction = Object.assign(prediction, { examples: undefined });
    this.#options = options;
  }

  /** Learns from the graph itself. One that is too small is ranked by resource allocation, with a note. */
  static async learn(graph: Graph, options: PredictOptions = {}): Promise<LinkPredictor> {
    const csr = csrOf(graph);
    const seed = String(options.seed ?? DEFAULT_SEED);
    return new LinkPredictor(
      graph,
      await inSession(csr, options, (session) => Prediction.learn(csr, seed, session)),
      options,
    );
  }

  /** Uses a saved model on a graph of the same kind. */
  static async load(graph: Graph, model: ByteSource, options: PredictOptions = {}): Promise<LinkPredictor> {
    return new LinkPredictor(graph, new Prediction(csrOf(graph), await readModel(model)), options);
  }

  /** The text of its model's file, as `predict --save-model` writes it. */
  save(): string {
    return modelText(this.#prediction.model);
  }

  /** The likeliest missing edges, best first. */
  top(count: number = 100): Promise<PredictedLink[]> {
    return this.#ask((session) => this.#prediction.top(checkedCount(count), session));
  }

  /** One vertex's likeliest partners, best first. With `incoming`, the likeliest sources of arcs to it. */
  partnersOf(
    vertex: Vertex,
    count: number = 100,
    options: { readonly incoming?: boolean } = {},
  ): Promise<PredictedLink[]> {
    return this.#ask((session) =>
      this.#prediction.partnersOf(this.#graph.indexOf(vertex), checkedCount(count), session, options.incoming)
    );
  }

  /** A score for each pair, in order. */
  score(pairs: Iterable<VertexPair>): Promise<Float64Array> {
    return this.#ask((session) =>
      this.#prediction.score(Int32Array.from([...pairs].flatMap((pair) => this.#indicesOf(pair))), session)
    );
  }

  /**
   * For each pair, in order, the chance that it is an edge if the graph lacks the share `unseen` of the true ones. It is
   * measured by hiding some of the graph's edges, once, which needs at least 100. A pair within one side gets `NaN`.
   */
  async probabilities(pairs: Iterable<VertexPair>, unseen: number = DEFAULT_UNSEEN): Promise<Float64Array> {
    const probability = await this.#probability(unseen);
    return Float64Array.from(await this.#scored(pairs), probability);
  }

  /**
   * The text of a file for Cytoscape: these pairs with their scores and reasons, and the known edges around them. With
   * `unseen`, they have probabilities too.
   */
  async network(pairs: Iterable<VertexPair>, format: "graphml" | "cyjs", unseen?: number): Promise<string> {
    const options = { fileName: `links.${format}`, onWarning: this.#options.onWarning ?? this.#options.onNote };
    if (!isNetworkName(options.fileName)) throw usageError(`The format is "graphml" or "cyjs", not "${format}"`);
    const probability = unseen === undefined ? undefined : await this.#probability(unseen);
    const chunks = predictionNetwork(this.#prediction.graph, await this.#scored(pairs), probability, options);
    return new Response(streamOf(chunks)).text();
  }

  /** What speaks for a pair, by name: common neighbours, paths and shared attributes. */
  explain(pair: VertexPair): string[] {
    return (this.#explainer ??= new Explainer(this.#prediction.graph)).textsFor(...this.#indicesOf(pair));
  }

  async #probability(unseen: number): Promise<Probability> {
    checkedUnseen(unseen, "unseen");
    const seed = String(this.#options.seed ?? DEFAULT_SEED);
    this.#calibration ??= await this.#ask((session) => Calibration.measure(this.#prediction, seed, session));
    return this.#calibration.probability(unseen);
  }

  async #scored(pairs: Iterable<VertexPair>): Promise<PredictedLink[]> {
    const ends = [...pairs].map((pair) => this.#indicesOf(pair));
    const scores = await this.score(ends);
    return ends.map(([source, target], i) => ({ source, target, score: scores[i] }));
  }

  #indicesOf([source, target]: VertexPair): [number, number] {
    const [s, t] = [this.#graph.indexOf(source), this.#graph.indexOf(target)];
    if (s === t) {
      throw new GraphloupeError(`A pair needs two different vertices, but this has ${this.#graph.nameOf(s)} twice`);
    }
    return [s, t];
  }

  #ask<T>(work: (session: Session) => Promise<T>): Promise<T> {
    return inSession(this.#prediction.graph, this.#options, work);
  }
}

/**
 * Hides a tenth of the edges, learns from the rest, and says how well the model and the usual baselines find them.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { evaluateLinks, Graph } from "graphloupe";
 *
 * const ring = Graph.fromEdges(Array.from({ length: 240 }, (_, i) => [i % 80, (i % 80 + 1 + i % 3) % 80] as const));
 * const { methods: [model] } = await evaluateLinks(ring, { repeats: 1 });
 * assert.ok(model.auc.mean > 0.9);
 * ```
 */
export async function evaluateLinks(graph: Graph, options: EvaluateOptions = {}): Promise<LinkEvaluation> {
  const request = {
    seed: String(options.seed ?? DEFAULT_SEED),
    repeats: options.repeats === undefined ? undefined : checkedCount(options.repeats),
    later: options.later && csrOf(options.later),
    top: checkedCount(options.top ?? 100),
  };
  return (await inSession(csrOf(graph), options, (session) => evaluate(csrOf(graph), request, session))).summary;
}
