// The page of rings --report.
import { RING_KINDS, type RingKindName } from "../../kernels/rings/kinds.ts";
import { renderChart } from "../pictures/chart.ts";
import { type Content, type Markup, markup } from "../pictures/markup.ts";
import { reportPage } from "../pictures/page.ts";
import { PALETTE } from "../pictures/palette.ts";
import type { PairCurve } from "../structures/pair_distances.ts";
import { counted, grouped } from "../text/wording.ts";
import { RingTotals, shareText } from "./totals.ts";

/** As many as have a colour of their own. */
const MAX_DRAWN = PALETTE.length;
const MAX_CURVES = 12;

export interface ReportedInput {
  readonly name: string;
  readonly frames: number;
  readonly totals: RingTotals;
  readonly curves: readonly PairCurve[];
}

export interface RingReportRequest {
  readonly kind: RingKindName;
  readonly maxSize: number;
  readonly species: string | undefined;
  readonly inputs: readonly ReportedInput[];
}

export async function ringsReport({ kind, maxSize, species, inputs }: RingReportRequest): Promise<string> {
  const sizes = RingTotals.sizesOf(inputs.map(({ totals }) => totals));
  const filled = sizes.filter((size) => inputs.some(({ totals }) => totals.counts[size] > 0));
  const drawn = inputs.slice(0, MAX_DRAWN);
  const sizeTitle = species === undefined ? "Ring size" : `Ring size, in atoms of ${species}`;
  const charts = filled.length === 0 ? markup`<p>No ring was found.</p>` : [
    await sizeChart(drawn, sizes, sizeTitle, "rc", "Rc: rings per vertex"),
    await sizeChart(drawn, sizes, sizeTitle, "pn", "PN: share of vertices that find one"),
  ].map((chart) => markup`<figure>${chart}</figure>`);
  const distances: Content[] = [];
  for (const input of drawn) distances.push(await distanceSection(input));
  return reportPage(
    `Rings: ${RING_KINDS[kind].title}, up to ${maxSize} vertices`,
    markup`<p>Each ring counts once, or once for each cell of a periodic structure. Frames are summed.</p>
<h2>Sizes</h2>
${drawn.length < inputs.length && markup`<p class="note">The charts show the first ${drawn.length} inputs.</p>`}
<div class="row">${charts}</div>
<div class="row">${filled.length > 0 && inputs.map((input) => profileTable(input, filled))}</div>
${
      distances.some(Boolean) &&
      markup`<h2>Pair distances</h2>
<p class="note">A dashed line is a cutoff. It belongs in the gap after the first peak.${
        inputs.some(({ frames }) => frames > 1) && " A trajectory's distances are from a sample of its frames."
      }</p>${distances}`
    }`,
  );
}

function sizeChart(
  inputs: readonly ReportedInput[],
  sizes: readonly number[],
  sizeTitle: string,
  field: "rc" | "pn",
  title: string,
): Promise<Markup> {
  const values = inputs.flatMap(({ name, totals }) => sizes.map((size) => ({ name, ...totals.at(size) })));
  const byName = { field: "name", type: "nominal", sort: inputs.map(({ name }) => name) } as const;
  return renderChart({
    description: `${title}, by ring size`,
    width: 420,
    height: 240,
    data: { values },
    mark: { type: "bar", aria: false },
    encoding: {
      x: { field: "size", type: "ordinal", title: sizeTitle, axis: { labelAngle: 0, labelOverlap: true } },
      xOffset: byName,
      y: { field, type: "quantitative", title },
      color: { ...byName, title: null, legend: { orient: "bottom", direction: "vertical", labelLimit: 420 } },
    },
  });
}

function profileTable({ name, frames, totals }: ReportedInput, sizes: readonly number[]): Markup {
  const rows = sizes.map((size) => {
    const { count, rc, pn, pmax, pmin } = totals.at(size);
    const cells = [size, grouped(count), ...[rc, pn, pmax, pmin].map(shareText)];
    return markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`;
  });
  const heads = ["Size", "Rings", "Rc", "PN", "Pmax", "Pmin"].map((head) => markup`<th>${head}</th>`);
  return markup`<table><caption>${name}${frames > 1 && `, ${counted(frames, "frame")}`}</caption>
<thead><tr>${heads}</tr></thead><tbody>${rows}</tbody></table>`;
}

async function distanceSection({ name, curves }: ReportedInput): Promise<Content> {
  const bondedFirst = curves.toSorted((a, b) => Number(b.cutoff > 0) - Number(a.cutoff > 0));
  const charts: Markup[] = [];
  for (const curve of bondedFirst.slice(0, MAX_CURVES)) {
    charts.push(markup`<figure>${await curveChart(curve)}</figure>`);
  }
  return charts.length > 0 &&
    markup`<h3>${name}</h3>${
      curves.length > MAX_CURVES && markup`<p class="note">This shows ${MAX_CURVES} of the ${curves.length} pairs.</p>`
    }<div class="row">${charts}</div>`;
}

function curveChart({ species, step, density, cutoff }: PairCurve): Promise<Markup> {
  const x = { field: "distance", type: "quantitative", title: "Distance (Å)", axis: { tickCount: 6 } } as const;
  return renderChart({
    title: { text: species.join("-"), subtitle: cutoff > 0 ? `Cutoff ${cutoff} Å` : "No cutoff" },
    width: 230,
    height: 140,
    layer: [
      {
        data: { values: Array.from(density, (value, bin) => ({ distance: (bin + 0.5) * step, value })) },
        mark: { type: "line", aria: false },
        encoding: { x, y: { field: "value", type: "quantitative", title: "Density of neighbours" } },
      },
      {
        data: { values: cutoff > 0 ? [{ distance: cutoff }] : [] },
        mark: { type: "rule", color: PALETTE[3], strokeDash: [5, 3], strokeWidth: 1.5 },
        encoding: { x },
      },
    ],
  });
}
