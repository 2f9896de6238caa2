// A page with the predictions, then the evidence for them, and last what the model goes by.
import { findArc } from "../../../kernels/csr/csr.ts";
import { type CsrGraph, nameOf } from "../../graph/csr_graph.ts";
import { drawGraph } from "../../pictures/draw_graph.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import { reportPage } from "../../pictures/page.ts";
import { reportTable } from "../../pictures/report_table.ts";
import { drawElement } from "../../vcp/report.ts";
import type { ScoredPair } from "../best.ts";
import type { Outcome } from "../evaluate.ts";
import type { LinkEvaluation } from "../evaluation.ts";
import { Explainer } from "./explain.ts";
import { answerSection, calibrationSection, type Chances, pairName, type Question } from "./report_answer.ts";
import { evaluationSection } from "./report_evaluation.ts";
import type { EndNames } from "../features/family.ts";
import { featuresOf } from "../features/features.ts";
import { Scorer } from "../model.ts";
import type { Prediction } from "../prediction.ts";

const [SHOWN_ELEMENTS, SHOWN_FEATURES, SHOWN_PREDICTIONS] = [6, 10, 6];
/** The features of a saved model are weighed on this many of the best pairs. */
const WEIGHED_PAIRS = 100;
const [DRAWN_PATHS, DRAWN_OF_A_KIND] = [5, 3];
const SYMBOLS: EndNames = { source: "s", target: "t", anchor: "s", partner: "t" };

export interface PredictionReport {
  readonly name: string;
  readonly prediction: Prediction;
  readonly question: Question;
  /** In any order. */
  readonly listed: readonly ScoredPair[];
  readonly chances?: Chances;
  readonly top: number;
  /** Absent if the graph is too small to evaluate. */
  readonly evaluation?: { readonly summary: LinkEvaluation; readonly first: Outcome };
}

export async function predictionReport(report: PredictionReport): Promise<string> {
  const { name, prediction, question, listed, chances, top, evaluation } = report;
  const { graph } = prediction;
  const keyOf = ({ source: s, target: t }: ScoredPair): string => graph.directed || s < t ? `${s} ${t}` : `${t} ${s}`;
  const seen = new Set<string>();
  const best = listed.filter((pair) =>
    findArc(graph, pair.source, pair.target) < 0 && seen.size < seen.add(keyOf(pair)).size
  )
    .sort((a, b) => b.score - a.score);
  const explainer = new Explainer(graph);
  const cards = best.slice(0, SHOWN_PREDICTIONS).map((pair) => predictionCard(graph, pair, explainer));
  const edges = listed.filter(({ source, target }) => findArc(graph, source, target) >= 0).length;
  const links = markup`${answerSection(graph, { question, links: best, edges }, explainer, chances)}${
    cards.length > 0 && markup`<h2>The best of them, drawn</h2>
    <p>Each pair is at the left and right, with some of the known paths between them.</p>
    <div class="cards" style="--card: 20rem">${cards}</div>`
  }${chances && await calibrationSection(chances)}`;
  const evidence = evaluation
    ? await evaluationSection(evaluation.summary, evaluation.first, top)
    : markup`<p>The graph is too small to evaluate on.</p>`;
  const isEvaluation = question.task === "evaluate";
  return reportPage(
    isEvaluation ? `How well hidden edges of ${name} are found` : `Missing links of ${name}`,
    markup`${
      isEvaluation
        ? markup`${evidence}<h2>Missing links</h2>${links}`
        : markup`${links}<h2>How well hidden edges are found</h2>${evidence}`
    }
    ${featureSection(prediction, best.slice(0, WEIGHED_PAIRS))}`,
  );
}

/** By how much each feature moved the scores of the training examples, or else of the best pairs. */
function featureSection({ model, examples, setup }: Prediction, best: readonly ScoredPair[]): Markup {
  const heading = markup`<h2>What the model goes by</h2>`;
  if (model.boosters.length === 0) {
    return markup`${heading}<p>No model was learnt: pairs are ranked by resource allocation, which counts the short paths
    between two vertices, and counts those through busy vertices for less.</p>`;
  }
  if (best.length === 0) return markup``;
  const scorer = new Scorer(setup);
  const { values, rows, columns } = examples ??
    scorer.describer.describe(Int32Array.from(best.flatMap(({ source, target }) => [source, target])));
  const moved = new Float64Array(columns);
  for (let row = 0; row < rows; row += Math.ceil(rows / 2000)) {
    scorer.predictor.contributions(values.subarray(row * columns, (row + 1) * columns)).forEach((
      change,
      column,
    ) => moved[column] += Math.abs(change));
  }
  const total = moved.reduce((a, b) => a + b) || 1;
  const ranked = featuresOf(model.design).map((feature, column) => ({
    ...feature,
    share: `${(100 * moved[column] / total).toFixed(1)}%`,
    column,
  }))
    .sort((a, b) => moved[b.column] - moved[a.column]);
  const ofBest = scorer.describer.describe(Int32Array.of(best[0].source, best[0].target)).values;
  const cards = ranked.filter(({ element }) => element).slice(0, SHOWN_ELEMENTS).map(({ element, words, share }) => {
    const text = words(2, SYMBOLS).replace(/^2 /, "");
    return markup`<figure class="card">${
      drawElement(element!.shape, element!.address, text)
    }<p>${text}</p><p>${share}</p></figure>`;
  });
  const lines = ranked.slice(0, SHOWN_FEATURES).map((
    { name, share, words, column },
  ) => [share, words(ofBest[column], SYMBOLS), markup`<code class="note">${name}</code>`]);
  return markup`${heading}
    <p>It starts from resource allocation, which counts short paths, and those through busy vertices for less. Its trees
    then add to that and take away. These features do the most, each shown by what it says of the best pair, s and t.</p>
    ${reportTable(["Share", "For the best pair", "Column of --features"], lines, [1, 2])}
    ${cards.length > 0 && markup`<h3>The most telling small subgraphs</h3><div class="cards wide">${cards}</div>`}`;
}

function predictionCard(graph: CsrGraph, pair: ScoredPair, explainer: Explainer): Markup {
  const paths = explainer.reasonsFor(pair.source, pair.target).flatMap(({ paths }) => paths.slice(0, DRAWN_OF_A_KIND))
    .slice(0, DRAWN_PATHS);
  // A path to a row, with a vertex that two paths share in the first of them.
  const places = new Map<number, [number, number]>([[pair.source, [-1, 0]], [pair.target, [1, 0]]]);
  paths.forEach((path, row) =>
    path.forEach((v, step) => {
      if (!places.has(v)) {
        places.set(v, [2 * step / (path.length - 1) - 1, (2 * row + 1 - paths.length) / (DRAWN_PATHS - 1)]);
      }
    })
  );
  const vertices = [...places.keys()];
  const steps = new Set(
    paths.flatMap((path) => path.slice(1).flatMap((v, i) => [`${path[i]} ${v}`, `${v} ${path[i]}`])),
  );
  const edges = vertices.flatMap((v, from) =>
    vertices.flatMap((w, to) =>
      (graph.directed || from < to) && (from + to === 1 || steps.has(`${v} ${w}`)) && findArc(graph, v, w) >= 0
        ? [{ from, to, arrow: graph.directed }]
        : []
    )
  );
  const title = pairName(graph, pair);
  const drawing = drawGraph({
    vertexCount: vertices.length,
    edges,
    positions: [...places.values()],
    colours: vertices.map((_, i) => i < 2 ? 1 : 2),
    labels: vertices.map((v) => nameOf(graph, v)),
    size: 320,
    title,
  });
  return markup`<figure class="card">${drawing}<p><b>${title}</b></p></figure>`;
}
