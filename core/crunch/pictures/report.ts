// An analysis as one page.
import type { TopLevelSpec } from "vega-lite";
import { GRAPHLETS } from "../../../kernels/graphlets/graphlets.ts";
import { renderChart } from "../../pictures/chart.ts";
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { reportPage } from "../../pictures/page.ts";
import { counted } from "../../text/wording.ts";
import type { Results } from "../analysis.ts";
import { withoutAliases } from "../comparisons/meanings.ts";
import { lookUp, type Registry } from "../registry.ts";
import { conclusions } from "../significance/verdicts.ts";
import { sum } from "../../statistics/moments.ts";
import { type Curve, curveChart, degreeCurves, distanceCurve, meanCurve } from "./curves.ts";
import { measureChart } from "./measure_chart.ts";
import type { Profile, Profiles } from "./profile.ts";
import { answerSection } from "./report_answer.ts";
import { graphletCards, graphletTests, rankingTable, significanceTable } from "./report_tables.ts";
import { DATA } from "./series.ts";
import { spreadChart } from "./spread_chart.ts";

/** The networks of the data, which is one, and of each model. */
type Groups = ReadonlyMap<string, readonly Profile[]>;

export async function crunchReport(results: Results, profiles: Profiles, registry: Registry): Promise<string> {
  const { name, plan, models } = results;
  const groups: Groups = new Map([[DATA, [profiles.data]], ...profiles.models]);
  const comparisons = models.size > 0 ? withoutAliases(plan.comparisons, String) : [];
  const sections = [
    answerSection(results, registry, sizeInWords(results, profiles.data)),
    await significance(results, comparisons, registry),
    comparisons.length > 0 && models.size > 1 &&
    markup`<h2>Ranking of the models</h2>\n${rankingTable(results, registry)}`,
    await measures("comparisons", comparisons, results, registry),
    await measures("parameters", plan.parameters, results, registry),
    await spectra(groups),
    await graphlets(groups),
    await agreement(profiles.models),
    settings(results, registry),
  ];
  return reportPage(models.size > 0 ? `${name} and its random models` : name, markup`${sections}`);
}

function sizeInWords({ name, plan, models }: Results, { degrees }: Profile): string {
  const vertices = counted(sum(degrees.values()), "vertex", "vertices");
  const edges = counted(sum([...degrees].map(([degree, count]) => degree * count)) / 2, "edge");
  const drawn = models.size === 0
    ? "The analysis has no models."
    : `It is set beside ${counted(models.size, "model")}, with ${counted(plan.networks, "network")} from each.`;
  return `${name} has ${vertices} and ${edges}. ${drawn}`;
}

async function significance(
  { plan, significance: tests }: Results,
  names: readonly string[],
  registry: Registry,
): Promise<Content> {
  if (!tests) return false;
  const comparisons = names.map((name) => lookUp(registry, "comparisons", name));
  const figures = await Promise.all(comparisons.map((comparison) => {
    const { spec, notes } = spreadChart(tests, comparison);
    return figure(
      spec,
      spec ? notes.map((note) => `${note}. `).join("") : `${comparison.title} is undefined or infinite.`,
    );
  }));
  return markup`<h2>Which models are rejected</h2>
${conclusions(tests, plan.networks).map((sentence) => markup`<p>${sentence}</p>\n`)}${
    significanceTable(tests, comparisons)
  }
<p>The data is pooled with a model's networks, and each point is one member's mean comparison with the others. The p-value
is the share of the points that are at least as far out as the data's, its own included. Each model is fitted to the data,
so the test is approximate.</p>
<div class="row">${figures}</div>\n`;
}

async function measures(
  kind: "comparisons" | "parameters",
  names: readonly string[],
  results: Results,
  registry: Registry,
): Promise<Content> {
  const figures = await Promise.all(names.map((name) => {
    const measure = lookUp(registry, kind, name);
    const { spec, notes } = measureChart([results], measure);
    return figure(
      spec,
      spec ? notes.map((note) => `${note}. `).join("") : `${measure.title} is undefined or infinite.`,
    );
  }));
  const heading = kind === "comparisons" ? "Comparisons" : "Parameters";
  return names.length > 0 && markup`<h2>${heading}</h2>\n<div class="row">${figures}</div>\n`;
}

async function spectra(groups: Groups): Promise<Markup> {
  const byDegree = { xTitle: "Degree", logX: true };
  const degrees = curveChart(curvesOf(groups, (profiles) => degreeCurves(profiles).vertices), {
    ...byDegree,
    title: "Degrees",
    yTitle: "Vertices per degree",
    logY: true,
  });
  const clustering = curveChart(curvesOf(groups, (profiles) => degreeCurves(profiles).clustering), {
    ...byDegree,
    title: "Clustering",
    yTitle: "Mean clustering coefficient",
  });
  const hasDistances = allHave(groups, "distances");
  const distances = hasDistances
    ? curveChart(curvesOf(groups, distanceCurve), { title: "Distances", xTitle: "Distance", yTitle: "Ordered pairs" })
    : undefined;
  const noDistances = hasDistances
    ? "No vertices are connected."
    : "The analysis did not measure distances. -p diameter-avg does.";
  return markup`<h2>Spectra</h2>
<p>${groups.size > 1 && "A model's curve is the mean over its networks. "}Degrees are pooled in bins that widen as they
grow. An empty bin has no point, and vertices of degree 0 are in none.</p>
<div class="row">${await Promise.all([
    figure(degrees, degrees ? "" : "No vertex has an edge."),
    figure(clustering, clustering ? "" : "No vertex has two neighbours, so there is no clustering."),
    figure(distances, distances ? "" : noDistances),
  ])}</div>\n`;
}

async function graphlets(groups: Groups): Promise<Markup> {
  const heading = markup`<h2>Graphlet frequencies</h2>\n`;
  if (!allHave(groups, "graphlets")) {
    return markup`${heading}<p class="note">The analysis did not count graphlets. -p graphlet-count does.</p>\n`;
  }
  const counts = curvesOf(groups, (profiles) => meanCurve(profiles.map(({ graphlets }) => graphlets!)).slice(1));
  const chart = curveChart(counts, {
    title: "Graphlets on 3 to 5 vertices",
    xTitle: "Graphlet",
    yTitle: "Induced copies",
    logY: true,
    xTicks: [...GRAPHLETS.keys()].slice(1),
  });
  const caption = chart ? "A graphlet that never occurs has no point." : "There is no graphlet on 3 or more vertices.";
  const [[data], ...models] = [...groups.values()].map((profiles) => profiles.map(({ graphlets }) => graphlets!));
  const tables = [...groups.keys()].slice(1).map((model, i) => [model, models[i]] as const);
  return markup`${heading}${await figure(chart, caption)}${graphletCards(counts)}${graphletTests(data, tables)}`;
}

async function agreement(models: Groups): Promise<Content> {
  if (models.size === 0 || !allHave(models, "agreement")) return false;
  const curves = curvesOf(models, (profiles) => meanCurve(profiles.map(({ agreement }) => agreement!)));
  const values = [...curves].flatMap(([model, curve]) => curve.map(([orbit, value]) => ({ model, orbit, value })));
  // As lines, 73 orbits of several models are a tangle.
  const chart: TopLevelSpec = {
    title: "Agreement with the data's graphlet degree distributions",
    width: { step: 12 },
    height: { step: 28 },
    data: { values },
    mark: { type: "rect", aria: false },
    encoding: {
      x: {
        field: "orbit",
        type: "ordinal",
        axis: { title: "Orbit", labelAngle: 0, values: Array.from({ length: 19 }, (_, i) => 4 * i) },
      },
      y: { field: "model", type: "nominal", sort: null, axis: { title: "Model", labelLimit: 0 } },
      color: {
        field: "value",
        type: "quantitative",
        scale: { domain: [Math.min(0.9, ...values.map(({ value }) => value)), 1] },
        legend: { title: "Agreement", gradientLength: 140 },
      },
    },
  };
  const caption = "The mean over each model's networks; 1 is full agreement. The graphlets above show the orbits.";
  return markup`<h2>GDD-agreement by orbit</h2>\n${await figure(chart, caption)}`;
}

function settings({ name, plan }: Results, registry: Registry): Markup {
  const rows = [
    ["Data set", name],
    ["Seed", plan.seed],
    ["Networks a model", plan.networks],
    ["Parameters", plan.parameters.join(", ") || "none"],
    ["Comparisons", withoutAliases(plan.comparisons, String).join(", ") || "none"],
    ...plan.models.map((model) => [`Model ${model}`, lookUp(registry, "models", model).description]),
  ];
  return markup`<h2>Settings</h2>\n<dl>${rows.map(([term, text]) => markup`<dt>${term}</dt><dd>${text}</dd>\n`)}</dl>`;
}

function allHave(groups: Groups, part: keyof Profile): boolean {
  return [...groups.values()].flat().every((profile) => profile[part]);
}

function curvesOf(groups: Groups, trace: (profiles: readonly Profile[]) => Curve): Map<string, Curve> {
  return new Map([...groups].map(([series, profiles]) => [series, trace(profiles)]));
}

/** With no chart, the caption stands alone. */
async function figure(chart: TopLevelSpec | undefined, caption: string): Promise<Markup> {
  if (!chart) return markup`<p class="note" style="width: 27rem">${caption}</p>\n`;
  // A caption takes the width of its chart, and never widens the figure.
  const words = caption && markup`<figcaption style="width: 0; min-width: 100%">${caption}</figcaption>`;
  return markup`<figure>${await renderChart(chart)}${words}</figure>\n`;
}
