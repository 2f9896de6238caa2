// The top of the report: which model fits best, in a sentence and a table.
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { reportTable, withAside } from "../../pictures/report_table.ts";
import { threeDigits } from "../../text/number_text.ts";
import { inProse } from "../../text/wording.ts";
import type { Results } from "../analysis.ts";
import { bestFit, type Contest, contestsOf, leadText, type Score, scoreOf } from "../best_fit.ts";
import { meaningOf } from "../comparisons/meanings.ts";
import { lookUp, type Registry } from "../registry.ts";
import { formatValue } from "../table.ts";
import { DATA } from "./series.ts";

/** `size` is a sentence on the data. */
export function answerSection(results: Results, registry: Registry, size: string): Markup {
  if (results.models.size === 0) {
    return markup`<p class="answer">${size}</p>\n${parameterTable(results, registry)}`;
  }
  const { answer, cautions } = bestFit(results, registry);
  const contests = contestsOf(results, registry);
  const isRanked = contests.some(({ rival }) => rival);
  const hasSpread = results.plan.networks > 1;
  const key = [
    size,
    hasSpread && "A model's value is the mean over its networks, ± their standard deviation.",
    hasSpread && isRanked &&
    "The spread is the sum of two models' deviations. A lead is the gap between their means, in spreads, and " +
      "1 or less is a tie. The nearest rival is the model over which the lead is least.",
  ].filter(Boolean).join(" ");
  // A line must not break at an option's hyphens.
  const words = answer.split(/(--significance)/).map((part, i) =>
    i % 2 ? markup`<span style="white-space: nowrap">${part}</span>` : part
  );
  return markup`<p class="answer">${words}</p>
${contests.length > 0 ? contestTable(contests, results) : parameterTable(results, registry)}${
    cautions.length > 0 && markup`<p>${cautions.join(" ")}</p>\n`
  }<p class="note">${key}</p>\n`;
}

function contestTable(contests: readonly Contest[], results: Results): Markup {
  const { models, plan } = results;
  const isRace = models.size > 1;
  const rows = contests.map(({ comparison, scores: [first], rival, closest }) => {
    const { looksAt, scale } = meaningOf(comparison);
    const heading = withAside(comparison.title, `${looksAt ? `${looksAt}; ` : ""}${comparison.better} is closer`, 9);
    if (!isRace) return [heading, scoreText(scoreOf(results, plan.models[0], comparison.name)), scale];
    const outcome = !rival
      ? first ? "no rival has a value" : ""
      : closest.length > 1
      ? `tie with ${inProse(closest.slice(1))}`
      : rival.lead < Infinity
      ? `${leadText(rival.lead)} spreads`
      : plan.networks === 1
      ? "spread unknown"
      : Number.isFinite(rival.mean - first.mean)
      ? "clear: no spread"
      : "infinite";
    return [
      heading,
      first ? named(first, closest.length === 1) : "no finite value",
      outcome,
      rival && named(rival, false),
    ];
  });
  const headings = isRace ? ["Closest", "Lead", "Nearest rival"] : [...models.keys(), "Scale"];
  return reportTable(["Comparison, and what it looks at", ...headings], rows, isRace ? [1, 2, 3] : [2]);
}

function parameterTable(results: Results, registry: Registry): Content {
  const parameters = results.plan.parameters.map((name) => lookUp(registry, "parameters", name));
  const rows = [
    [DATA, ...parameters.map(({ name }) => formatValue(results.data.get(name)))],
    ...[...results.models.keys()].map((model) => [
      model,
      ...parameters.map(({ name }) => scoreText(scoreOf(results, model, name))),
    ]),
  ];
  return parameters.length > 0 && reportTable(["Network", ...parameters.map(({ title }) => title)], rows);
}

function named(score: Score, isBold: boolean): Markup {
  return withAside(isBold ? markup`<strong>${score.model}</strong>` : score.model, scoreText(score));
}

function scoreText({ mean, deviation }: Score): string {
  return threeDigits(mean) +
    (Number.isNaN(deviation) ? "" : `\u00a0±\u00a0${threeDigits(Number(deviation.toPrecision(2)))}`);
}
