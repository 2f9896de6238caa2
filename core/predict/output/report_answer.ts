// The report's opening, which is the list itself; and the check of its probabilities.
import { type CsrGraph, nameOf } from "../../graph/csr_graph.ts";
import { answer, unbroken } from "../../pictures/answer.ts";
import { renderChart } from "../../pictures/chart.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import { reportTable } from "../../pictures/report_table.ts";
import { counted, firstFew, grouped } from "../../text/wording.ts";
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

/** What the user asked for; with no task, the likeliest links of all. */
export interface Question {
  readonly task?: "for" | "each" | "pairs" | "evaluate";
  /** Whose partners were sought. */
  readonly sources: readonly number[];
}

interface Listing {
  readonly question: Question;
  /** Missing from the graph, each once, best first. */
  readonly links: readonly ScoredPair[];
  /** How many of the pairs that were given are edges already. */
  readonly edges: number;
}

export function answerSection(graph: CsrGraph, listing: Listing, explainer: Explainer, chances?: Chances): Markup {
  const { question: { task, sources }, links, edges } = listing;
  const asked = firstFew([...new Set(sources)].map((v) => nameOf(graph, v)));
  if (links.length === 0) {
    return answer(
      `No missing link was found${task === "for" ? ` for ${asked}` : ""}.`,
      task === "pairs"
        ? edges > 0 ? "Every pair that was given is an edge already." : "No pair was given."
        : "No pair that could be a new edge is joined by a path short enough to score it.",
    );
  }
  const chanceOf = (link: ScoredPair): number => chances!.probability(link);
  const table = (first: number, end: number): Markup =>
    reportTable(
      ["Rank", "Link", "Score", ...chances ? ["Probability"] : [], "Why"],
      links.slice(first, end).map((link, i) => [
        first + i + 1,
        markup`<b>${unbroken(pairName(graph, link))}</b>`,
        link.score.toPrecision(3),
        ...chances ? [chanceOf(link) ? chanceOf(link).toPrecision(2) : "none"] : [],
        explainer.textsFor(link.source, link.target).map((text) => markup`<div>${text}</div>`),
      ]),
      [1, chances ? 4 : 3],
    );
  const first = unbroken(pairName(graph, links[0]));
  const tied = links.filter(({ score }) => score === links[0].score).length;
  const scope = { for: `listed for ${asked}`, each: "listed vertex by vertex", pairs: "given", evaluate: "listed" };
  const among = task === "pairs" ? "unlinked pair" : "missing link";
  const how = task ? scope[task] : "listed";
  const lead = links.length === 1
    ? markup`The one ${among} ${how} is ${first}.`
    : markup`Of the ${counted(links.length, among)} ${how}, ${
      tied > 1 ? markup`${grouped(tied)} tie as the likeliest, among them ${first}` : markup`the likeliest is ${first}`
    }.`;
  return markup`${
    answer(
      lead,
      edges > 0 && `${counted(edges, "pair is an edge", "pairs are edges")} already, and left out here.`,
      chances
        ? `If the file lacks ${Number((100 * chances.unseen).toPrecision(6))}% of the true links, expect about ${
          amount(links.reduce((sum, link) => sum + (chanceOf(link) || 0), 0))
        } of those listed to be true.`
        : "A higher score is likelier; it is no probability.",
    )
  }${table(0, OPEN_ROWS)}${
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
  const line = { field: "line", type: "nominal" as const, title: null, legend: { orient: "bottom" as const } };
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
