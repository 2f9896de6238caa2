import { GRAPHLETS } from "../../../kernels/graphlets/graphlets.ts";
import { drawGraph } from "../../pictures/draw_graph.ts";
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { reportTable } from "../../pictures/report_table.ts";
import { againstChance } from "../../statistics/chance.ts";
import { sixDigits } from "../../text/number_text.ts";
import { grouped } from "../../text/wording.ts";
import type { Results } from "../analysis.ts";
import { contestsOf, pointsOf } from "../best_fit.ts";
import type { Comparison } from "../plugin.ts";
import type { Registry } from "../registry.ts";
import { LEVEL, type ModelSignificance } from "../significance/p_values.ts";
import { pText, verdictOf } from "../significance/verdicts.ts";
import { mean } from "../../statistics/moments.ts";
import { rankModels } from "../table.ts";
import type { Curve } from "./curves.ts";

const COUNTS_STYLE = "margin: .4rem 0 0; gap: 0 .3rem; text-align: right; font-size: .75rem";

export interface Standing {
  readonly model: string;
  /** For each comparison. Equal means share the better place, and `nan` has none. */
  readonly marks: readonly { readonly mean: number; readonly place?: number }[];
  readonly points: number;
  /** Over the comparisons in which every model has a place. */
  readonly meanPlace: number;
}

/** Best first. */
export function standingsOf(results: Results, registry: Registry): Standing[] {
  const rankings = rankModels(results, registry);
  const contests = contestsOf(results, registry);
  const isFull = rankings.map(({ models }) => models.every(({ mean }) => !Number.isNaN(mean)));
  return [...results.models.keys()].map((model) => {
    const marks = rankings.map(({ models }) => {
      const own = models.find((entry) => entry.model === model)!.mean;
      return { mean: own, place: models.findIndex(({ mean }) => mean === own) + 1 || undefined };
    });
    const meanPlace = mean(marks.filter((_, i) => isFull[i]).map(({ place }) => place!));
    return { model, marks, points: pointsOf(model, contests), meanPlace };
  }).sort((a, b) => b.points - a.points || a.meanPlace - b.meanPlace || 0);
}

export function rankingTable(results: Results, registry: Registry): Markup {
  const headings = rankModels(results, registry).map(({ comparison: { title, better } }) =>
    markup`${title}<br><span class="note">${better} is closer</span>`
  );
  const rows = standingsOf(results, registry).map(({ model, marks, points, meanPlace }) => [
    model,
    Number(points.toFixed(2)),
    Number.isNaN(meanPlace) ? "none" : meanPlace.toFixed(1),
    ...marks.map(({ mean, place }) => {
      const value = Number.isFinite(mean) ? mean.toPrecision(3) : sixDigits(mean);
      const where = place && markup`&nbsp;<span class="note">(${place})</span>`;
      return markup`${place === 1 ? markup`<strong>${value}</strong>` : value}${where}`;
    }),
  ]);
  return markup`<p>Each model's mean under each comparison, with its place in brackets; the closest is bold. Each comparison
gives a point to its closest model, or shares it among those that tie. The best fit has the most points, and a model with
points that is less than one behind ties with it. The mean place is over the comparisons that have a value for every
model. Both are rough guides, since some comparisons measure much the same thing.</p>\n${
    reportTable(["Model", "Points", "Mean place", ...headings], rows)
  }`;
}

export function significanceTable(
  tests: ReadonlyMap<string, ModelSignificance>,
  comparisons: readonly Comparison[],
): Markup {
  const rows = [...tests].map(([model, test]) => [
    model,
    verdictOf(test),
    pCell(test.p),
    ...comparisons.map(({ name }) => pCell(test.comparisons.get(name)!.p)),
  ]);
  return reportTable(["Model", "Verdict", "p, all together", ...comparisons.map(({ title }) => title)], rows);
}

/** `counts` has graphlets 1 to 29 for each series. */
export function graphletCards(counts: ReadonlyMap<string, Curve>): Markup {
  const cards = GRAPHLETS.slice(1).map(({ edges, orbits }, i) => {
    const [first, last] = [orbits[0], orbits.at(-1)!];
    const drawing = drawGraph({
      vertexCount: orbits.length,
      edges: edges.map(([from, to]) => ({ from, to })),
      colours: orbits.map((orbit) => orbit - first),
      labels: orbits.map(String),
      size: 112,
      title: `Graphlet ${i + 1}, with ${first === last ? `orbit ${first}` : `orbits ${first} to ${last}`}`,
    });
    const rows = [...counts].map(([series, curve]) => markup`<dt>${series}</dt><dd>${countText(curve[i][1])}</dd>`);
    return markup`<div class="card"><p><strong>G<sub>${i + 1}</sub></strong></p>${drawing}
<dl style="${COUNTS_STYLE}">${rows}</dl></div>\n`;
  });
  const means = counts.size > 1 && " A model's count is the mean over its networks.";
  return markup`<p>Each vertex shows the number of its orbit.${means}</p>
<div class="cards" style="--card: 10rem">${cards}</div>\n`;
}

/** The data's count of each graphlet among those of each model's networks. */
export function graphletTests(
  data: readonly number[],
  models: readonly (readonly [name: string, networks: readonly (readonly number[])[]])[],
): Content {
  const tables = models.map(([model, networks]) => {
    const rows = [...GRAPHLETS.keys()].slice(1).map((g) => {
      const { randomMean, randomSd, z, pOver, pUnder } = againstChance(data[g], networks.map((counts) => counts[g]));
      return [
        markup`G<sub>${g}</sub>`,
        ...[data[g], randomMean, randomSd].map(countText),
        Number.isNaN(z) ? "nan" : z.toFixed(2),
        ...[pOver, pUnder].map(pCell),
      ];
    });
    return markup`<h3>Each graphlet against ${model}</h3>
${reportTable(["Graphlet", "Count", "Mean", "Deviation", "z", "p, over", "p, under"], rows)}`;
  });
  return models.length > 0 &&
    markup`<p>Below, z is the data's count less the model's mean, in deviations. The p-values are
the shares of the model's networks, pooled with the data, that have at least and at most the data's count. They do not
allow for the number of graphlets.</p>\n${tables}`;
}

function pCell(p: number): Content {
  return p <= LEVEL ? markup`<strong>${pText(p)}</strong>` : pText(p);
}

function countText(count: number): string {
  if (Number.isNaN(count) || count > Number.MAX_SAFE_INTEGER) return sixDigits(count);
  return count < 100 ? String(Number(count.toPrecision(3))) : grouped(Math.round(count));
}
