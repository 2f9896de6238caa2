// The page of rings --report.
import { RING_KINDS, type RingKindName } from "../../kernels/rings/kinds.ts";
import { answer, percent } from "../pictures/answer.ts";
import { legendOfNames, renderChart } from "../pictures/chart.ts";
import { type Content, type Markup, markup } from "../pictures/markup.ts";
import { reportPage } from "../pictures/page.ts";
import { PALETTE } from "../pictures/palette.ts";
import { reportTable } from "../pictures/report_table.ts";
import type { PairCurve } from "../structures/pair_distances.ts";
import { shortNames } from "../text/file_names.ts";
import { counted, grouped, inProse } from "../text/wording.ts";
import { RingTotals, shareText } from "./totals.ts";

/** As many as have a colour of their own. */
const MAX_DRAWN = PALETTE.length;
const MAX_CURVES = 12;
/** More inputs than this share one sentence. */
const MAX_WORDED = 3;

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

export async function ringsReport(request: RingReportRequest): Promise<string> {
  const { kind, maxSize, species } = request;
  const names = shortNames(request.inputs.map(({ name }) => name));
  const inputs = request.inputs.map((input, i) => ({ ...input, name: names[i] }));
  const sizes = RingTotals.sizesOf(inputs.map(({ totals }) => totals));
  const filled = sizes.filter((size) => inputs.some(({ totals }) => totals.counts[size] > 0));
  const drawn = inputs.slice(0, MAX_DRAWN);
  const sizeTitle = species === undefined ? "Ring size" : `Ring size, in atoms of ${species}`;
  const charts = filled.length > 0 && [
    await sizeChart(drawn, sizes, sizeTitle, "rc", "Rc: rings per vertex"),
    await sizeChart(drawn, sizes, sizeTitle, "pn", "PN: share of vertices that find one"),
  ].map((chart) => markup`<figure>${chart}</figure>`);
  const distances: Content[] = [];
  for (const input of drawn) distances.push(await distanceSection(input));
  return reportPage(
    `Rings: ${RING_KINDS[kind].title}, up to ${maxSize} vertices`,
    markup`${answerSection({ ...request, inputs })}
${
      charts && markup`<h2>Sizes</h2>
${drawn.length < inputs.length && markup`<p class="note">The charts show the first ${drawn.length} inputs.</p>`}
<div class="row">${charts}</div>
<div class="row">${inputs.map((input) => profileTable(input, filled))}</div>
<p class="note">Rc is the rings per vertex. PN is the share of the vertices that find a ring of that size. Of those, Pmax
is the share that find no longer one, and Pmin the share that find no shorter one.</p>`
    }
${
      distances.some(Boolean) &&
      markup`<h2>Pair distances</h2>
<p class="note">A dashed line is a cutoff. It belongs in the gap after the first peak.${
        inputs.some(({ frames }) => frames > 1) && " A trajectory's distances are from a sample of its frames."
      }</p>${distances}`
    }`,
  );
}

interface Summary extends ReportedInput {
  readonly count: number;
  /** Several if they tie, and none if there is no ring. */
  readonly commonest: readonly number[];
  /** Of each of those. */
  readonly share: number;
  readonly mean: number;
}

function summaryOf(input: ReportedInput): Summary {
  const { counts } = input.totals;
  const [count, most] = [counts.reduce((sum, rings) => sum + rings), Math.max(...counts)];
  return {
    ...input,
    count,
    commonest: [...counts.keys()].filter((size) => most > 0 && counts[size] === most),
    share: most / count,
    mean: counts.reduce((sum, rings, size) => sum + rings * size, 0) / count,
  };
}

function answerSection({ inputs, maxSize, species }: RingReportRequest): Markup {
  const all = inputs.map(summaryOf);
  const unit = species === undefined ? "vertices" : `${species} atoms`;
  const ringed = all.filter(({ count }) => count > 0);
  const sentenceOf = ({ name, count, commonest, share, mean }: Summary): string =>
    count === 0
      ? `${name} has no such ring of up to ${maxSize} vertices.`
      : `In ${name}, the commonest rings have ${inProse(commonest.map(String))} ${unit} (${percent(share)}${
        commonest.length > 1 ? " each" : ""
      }), and the mean is ${mean.toFixed(2)}.`;
  const range = (values: number[], digits: number): string =>
    [...new Set([Math.min(...values), Math.max(...values)].map((value) => value.toFixed(digits)))].join(" to ");
  const lead = ringed.length === 0
    ? answer(
      all.length === 1 ? sentenceOf(all[0]) : `No input has such a ring of up to ${maxSize} vertices.`,
      "Any rings are longer than that, or bonds are missing.",
    )
    : answer(
      all.length <= MAX_WORDED
        ? all.map(sentenceOf).join(" ")
        : `${
          ringed.length === all.length ? "Across the" : `Rings were found in ${ringed.length} of the`
        } ${all.length} inputs${ringed.length === all.length ? "," : ". There,"} the commonest rings have ${
          range(ringed.flatMap(({ commonest }) => commonest), 0)
        } ${unit}, and the mean is ${range(ringed.map(({ mean }) => mean), 2)}.`,
    );
  const rows = all.map(({ name, frames, count, commonest, share, mean }) => [
    name,
    ...count > 0 ? [commonest.join(", "), percent(share), mean.toFixed(2)] : ["–", "–", "–"],
    grouped(count),
    grouped(frames),
  ]);
  return markup`${lead}${reportTable(["Input", "Commonest size", "Its share", "Mean size", "Rings", "Frames"], rows)}
<p class="note">A size counts ${unit}. Rings of over ${maxSize} vertices were not looked for, and are not in the mean. Each
ring counts once, or once for each cell of a periodic structure. Frames are summed.</p>`;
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
    width: 380,
    height: 240,
    data: { values },
    mark: { type: "bar", aria: false },
    encoding: {
      x: { field: "size", type: "ordinal", title: sizeTitle, axis: { labelAngle: 0, labelOverlap: true } },
      xOffset: byName,
      y: { field, type: "quantitative", title },
      color: { ...byName, title: null, legend: legendOfNames(380) },
    },
  });
}

function profileTable({ name, frames, totals }: ReportedInput, sizes: readonly number[]): Markup {
  const rows = sizes.map((size) => {
    const { count, rc, pn, pmax, pmin } = totals.at(size);
    return [size, grouped(count), ...[rc, pn, pmax, pmin].map(shareText)];
  });
  return reportTable(["Size", "Rings", "Rc", "PN", "Pmax", "Pmin"], rows, [], [
    name,
    frames > 1 && `, ${counted(frames, "frame")}`,
  ]);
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
