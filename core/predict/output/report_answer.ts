// The report's opening, which is the list itself; and the check of its probabilities.
import { type CsrGraph, nameOf } from "../../graph/csr_graph.ts";
import { renderChart } from "../../pictures/chart.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import { counted, grouped } from "../../text/wording.ts";
import type { ScoredPair } from "../best.ts";
import type { Probability } from "../calibration.ts";
import type { CheckedList } from "../calibration_check.ts";
import type { Explainer } from "./explain.ts";

const [OPEN_ROWS, MOST_ROWS] = [10, 100];
const CURVE_POINTS = 200;

export interface Chances {
  readonly unseen: number;
  readonly probability: Probability;
  readonly check: readonly CheckedList[];
}

export function pairName(graph: CsrGraph, { source, target }: ScoredPair): string {
  return `${nameOf(graph, source)} ${graph.directed ? "→" : "–"} ${nameOf(graph, target)}`;
}

/** `links` are missing from the graph, each once, best first. */
export function answerSection(
  graph: CsrGraph,
  links: readonly ScoredPair[],
  explainer: Explainer,
  chances?: Chances,
): Markup {
  if (links.length === 0) return markup`<p>No missing link was found to list.</p>`;
  const chanceOf = (link: ScoredPair): number => chances!.probability(link);
  const table = (first: number, end: number): Markup =>
    markup`<table><thead><tr><th>Rank</th><th class="text">Link</th><th>Score</th>${
      chances && markup`<th>Probability</th>`
    }<th class="text">Why</th></tr></thead><tbody>${
      links.slice(first, end).map((link, i) =>
        markup`<tr><td>${first + i + 1}</td><th class="text" style="min-width: 11rem">${
          pairName(graph, link)
        }</th><td>${link.score.toPrecision(3)}</td>${
          chances && markup`<td>${chanceOf(link) ? chanceOf(link).toPrecision(2) : "none"}</td>`
        }<td class="text">${
          explainer.textsFor(link.source, link.target).map((text) => markup`<div>${text}</div>`)
        }</td></tr>`
      )
    }</tbody></table>`;
  const [first, ...next] = links.slice(0, 3).map((link) => markup`<b>${pairName(graph, link)}</b>`);
  const expected = chances && links.reduce((sum, link) => sum + (chanceOf(link) || 0), 0);
  return markup`<p>Of the ${counted(links.length, "missing link")} listed, the likeliest is ${first}${
    next.map((name, i) => markup`${i === 0 ? ", followed by" : " and"} ${name}`)
  }. ${
    chances
      ? `If the file lacks ${Number((100 * chances.unseen).toPrecision(6))}% of the true links, expect about ${
        amount(expected!)
      } of those listed to be true.`
      : "A higher score is likelier; it is no probability."
  }</p>${table(0, OPEN_ROWS)}${
    links.length > OPEN_ROWS &&
    markup`<details><summary>Ranks ${OPEN_ROWS + 1} to ${Math.min(links.length, MOST_ROWS)}</summary>${
      table(OPEN_ROWS, MOST_ROWS)
    }</details>`
  }`;
}

function amount(expected: number): string {
  return expected < 10 ? expected.toFixed(1) : grouped(Math.round(expected));
}

export async function calibrationSection({ check }: Chances): Promise<Markup> {
  if (check.length === 0) return markup`<p>The graph is too small to check the probabilities on.</p>`;
  const stride = Math.ceil(check.length / CURVE_POINTS);
  const values = check.filter((_, i) => i % stride === 0).flatMap(({ length, expected, found }) => [
    { length, links: expected, line: "sum of probabilities" },
    { length, links: found, line: "hidden links found" },
  ]);
  const line = { field: "line", type: "nominal" as const, title: null };
  const chart = await renderChart({
    title: "Calibration",
    width: 300,
    data: { values },
    mark: "line",
    encoding: {
      x: { field: "length", type: "quantitative", title: "Length of the list" },
      y: { field: "links", type: "quantitative", title: "Links" },
      color: line,
      strokeDash: line,
    },
  });
  const rows = check.filter(({ length }) => /^[13]0+$/.test(String(length)) || length === check.length).map((list) =>
    markup`<tr><th>${grouped(list.length)}</th><td>${amount(list.expected)}</td><td>${grouped(list.found)}</td></tr>`
  );
  return markup`<h2>Whether the probabilities come true</h2>
    <p>A tenth of the edges were hidden, and a model, its probabilities and a list were made anew from the rest. If the
    calibration is good, the probabilities of a list add up to the number of hidden links in it. This does not test
    what share the file really lacks, or whether those links are like the ones that it has.</p>
    <div class="row"><figure>${chart}</figure><table><thead><tr><th>Length of the list</th><th>Sum of probabilities</th><th>Found</th></tr></thead><tbody>${rows}</tbody></table></div>`;
}
