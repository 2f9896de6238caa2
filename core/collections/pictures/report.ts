// The matrices of a collection as one page.
import { usageError } from "../../../kernels/base/error.ts";
import { withoutAliases } from "../../crunch/comparisons/meanings.ts";
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { reportPage } from "../../pictures/page.ts";
import { counted, firstFew, quoted } from "../../text/wording.ts";
import { sixDigits } from "../../text/number_text.ts";
import type { ComparisonMatrix } from "../comparison_matrix.ts";
import { answerSection } from "./answer.ts";
import { arrange, type Arrangement, branchStyle } from "./arrangement.ts";
import { heatMap, MOST_LABELLED, MOST_RECTANGLES, rowsPerPixel } from "./heat_map.ts";
import { classicalScaling } from "./scaling.ts";
import { scatterMap } from "./scatter_map.ts";

/** A whole HTML page with the most and least alike graphs, and for each matrix a heat map, its tree and a map. */
export async function matrixReport(names: readonly string[], matrices: readonly ComparisonMatrix[]): Promise<string> {
  const n = names.length;
  for (const { comparison, values } of matrices) {
    if (values.length !== n * n) {
      const found = `the matrix of ${quoted(comparison.name)} has ${counted(values.length, "value")}`;
      throw usageError(`${found}; give ${n} by ${n}, a row and a column for each name`);
    }
  }
  const distinct = n > 0 ? withoutAliases(matrices, ({ comparison }) => comparison.name) : [];
  const sections = [answerSection(names, distinct)];
  for (const matrix of distinct) sections.push(await section(names, matrix));
  return reportPage(`Comparison of ${counted(n, "graph")}`, markup`${sections}`);
}

async function section(names: readonly string[], matrix: ComparisonMatrix): Promise<Markup> {
  const { title, better } = matrix.comparison;
  const plan = arrange(matrix, names.length);
  const hasTree = plan.placed.length > 0;
  return markup`<h2>${title}</h2>
<p>A ${better} value means that two graphs are more alike.
${hasTree ? method(names, better, plan) : "No two graphs have a finite value, so there is no tree and no map."}</p>
${figure(await heatMap(names, matrix, plan), heatMapCaption(plan))}
${hasTree && [map(names, title, plan), orderTable(names, plan)]}`;
}

function method(names: readonly string[], better: "higher" | "lower", plan: Arrangement): string {
  const { closest, isAsymmetric, filledPairs, filling, placed, rows } = plan;
  const formula = better === "higher"
    ? `${sixDigits(closest)} minus the value`
    : closest < 0
    ? `the value plus ${sixDigits(-closest)}`
    : "the value";
  const leftOut = rows.slice(placed.length).map((graph) => names[graph]);
  return sentences(
    `The tree and the map take ${formula} as their dissimilarity.`,
    isAsymmetric && "It depends on which graph comes first, so they use the mean of the two ways, or the one that " +
        "is defined.",
    filledPairs > 0 && `For ${counted(filledPairs, "pair")} it is undefined or infinite, and they use ` +
        `${sixDigits(filling)} instead, which no other pair exceeds.`,
    leftOut.length > 0 && `They leave out ${counted(leftOut.length, "graph")} with no finite dissimilarity to any ` +
        `other, last in the heat map: ${firstFew(leftOut)}.`,
  );
}

function heatMapCaption({ rows: { length: n }, placed, branchCount }: Arrangement): string {
  const block = rowsPerPixel(n);
  return sentences(
    "Each cell compares the graph of its row, as the data, with the graph of its column. Columns are in the order " +
      "of the rows.",
    block > 1 && `A pixel is the mean of the finite values in ${block} by ${block} cells.`,
    placed.length > 0 && "The tree joins the two most alike groups again and again, at the mean dissimilarity " +
        "between their graphs (average linkage), so a dark square on the diagonal is a group of similar graphs.",
    branchCount > 1 && "The coloured strip marks the main branches. They guide the eye, and are no test that the " +
        "groups are real.",
    n <= MOST_RECTANGLES ? "Point at a cell for its value to six digits." : "Point at a row for its name.",
    n > MOST_LABELLED && placed.length > 0 && "The table below names every row.",
  );
}

function map(names: readonly string[], title: string, plan: Arrangement): Markup {
  const scaling = classicalScaling(plan.distances, plan.placed.length);
  if (Number.isNaN(scaling.share)) {
    return markup`<p class="note">Every dissimilarity is 0, so the map would be one point.</p>\n`;
  }
  const shown = `${Math.floor(100 * scaling.share + 1e-6)}% of the variation`;
  const caption = sentences(
    "Each point is a graph, set so that distances on the map are near the dissimilarities (classical scaling).",
    `The map shows ${shown}: the sum of the squared ` +
      "dissimilarities, less what the squared distances on the map miss or overshoot them by.",
    scaling.share < 0.8 && "Much is lost, so graphs that lie close together here may still differ.",
    "The axes have no meaning of their own. Hover over a point for its name.",
  );
  return figure(scatterMap(names, `Map by ${title} (${shown})`, plan, scaling), caption);
}

function orderTable(names: readonly string[], { rows, tree, branches }: Arrangement): Markup {
  const body = rows.map((graph, row) => {
    const branch = row < tree.order.length ? branchStyle(branches[tree.order[row]]).letter : "none";
    return markup`<tr><td>${row + 1}</td><td class="text">${names[graph]}</td><td class="text">${branch}</td></tr>\n`;
  });
  return markup`<details><summary>The graphs in the order of the heat map</summary><table>
<thead><tr><th>Row</th><th class="text">Graph</th><th class="text">Branch</th></tr></thead>
<tbody>${body}</tbody></table></details>\n`;
}

function sentences(...parts: readonly (string | false)[]): string {
  return parts.filter(Boolean).join(" ");
}

function figure(svg: Markup, caption: Content): Markup {
  return markup`<figure>${svg}<figcaption style="max-width: 48rem">${caption}</figcaption></figure>\n`;
}
