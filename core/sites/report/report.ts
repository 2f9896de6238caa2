// The page of sites --report. Its charts and tables are bounded, however many values a measure takes.
import { answer } from "../../pictures/answer.ts";
import { legendOfNames, renderChart } from "../../pictures/chart.ts";
import { frameChart } from "../../pictures/frame_chart.ts";
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { reportPage } from "../../pictures/page.ts";
import { PALETTE } from "../../pictures/palette.ts";
import { reportTable } from "../../pictures/report_table.ts";
import { shortNames } from "../../text/file_names.ts";
import { counted, grouped, inProse } from "../../text/wording.ts";
import type { Measure } from "../measure.ts";
import { MEASURES } from "../measures.ts";
import { LARGEST, type SiteShare, type SiteSummary } from "../summary.ts";
import { byNumbers } from "../tally.ts";
import { answerOf, figureText, labelOf, measuresIn, shareText, speciesName, wordingOf } from "./words.ts";

/** The inputs in a chart, and the values followed over the frames: as many as have a colour of their own. */
const MAX_DRAWN = PALETTE.length;
const MAX_VALUES = 12;
const MAX_SPECIES = 12;
/** With its axis, a chart fits a phone at about its own size, and two fit a desktop's row. */
const CHART_WIDTH = 270;
const MAX_LABEL_WIDTH = 170;
const BAR_HEIGHT = 16;
/** Past this many letters the answer takes no further sentence, so that its table stays in sight on a phone. */
const ANSWER_LENGTH = 360;
const MAX_TIED = 2;

/** One measure among one species. */
interface Panel {
  readonly measure: string;
  readonly species: string;
  /** The commonest, in the measure's order. */
  readonly values: readonly string[];
  readonly valueCount: number;
  /** For each input. */
  readonly rows: readonly (readonly SiteShare[])[];
}

export async function sitesReport(summaries: readonly SiteSummary[]): Promise<string> {
  const names = shortNames(summaries.map(({ name }) => name));
  const inputs = summaries.map((summary, i) => ({ ...summary, name: names[i] }));
  const measures = measuresIn(inputs);
  const [shares, overFrames]: Content[][] = [[], []];
  const moving = inputs.filter(({ frames }) => frames > 1).slice(0, MAX_DRAWN);
  // Nearly every frame has sizes of its own, so their means over frames say nothing.
  const hasShares = (measure: string): boolean => moving.length === 0 || !measureOf(measure)?.followsLargest;
  for (const measure of measures) {
    const [{ title }, all] = [wordingOf(measure), hasShares(measure) ? panelsOf(inputs, measure) : []];
    const panels = all.slice(0, MAX_SPECIES);
    for (const panel of panels) {
      shares.push(markup`<h3>${title}: ${speciesName(panel.species)}</h3>
<div class="row"><figure>${await shareChart(panel, inputs)}</figure>${shareTable(panel, inputs)}</div>
${limitNote(MAX_VALUES, panel.valueCount, "values, the commonest")}`);
    }
    shares.push(limitNote(MAX_SPECIES, all.length, "species"));
    const figures: Markup[] = [];
    for (const input of moving) {
      figures.push(...await frameFigures(input, measure, moving));
    }
    if (figures.length > 0) overFrames.push(markup`<h3>${title}</h3><div class="row">${figures}</div>\n`);
  }
  return reportPage(
    "Sites",
    markup`${answers(inputs, measures)}
${
      measures.some(hasShares) && markup`<h2>Shares</h2>
<p class="note">${
        inputs.some(({ frames }) => frames > 1)
          ? "Error bars and ± are one standard deviation over the frames. An input of one frame has none."
          : "One frame gives no error bars."
      } In brackets are the atoms in a frame.${
        inputs.length > MAX_DRAWN && ` Charts show the first ${MAX_DRAWN} inputs.`
      }</p>
${shares}`
    }${overFrames.length > 0 && markup`<h2>Frame by frame</h2>${overFrames}`}
${method(summaries, measures)}`,
  );
}

function answers(inputs: readonly SiteSummary[], measures: readonly string[]): Content {
  if (measures.length === 0) return answer("No atom has a value of these measures.");
  const leads = inputs.map((input) =>
    `In ${input.name}${input.frames > 1 ? `, over ${grouped(input.frames)} frames` : ""}, ${
      answerOf(input, measures[0])
    }.`
  );
  const others = inputs.length > 1 ? [] : measures.slice(1).map((measure) => answerOf(inputs[0], measure))
    .map((text) => `${text[0].toUpperCase()}${text.slice(1)}.`);
  let length = 0;
  const [said, rest] = [leads, others].map((sentences) =>
    sentences.filter((sentence) => (length += sentence.length) <= ANSWER_LENGTH || sentence === leads[0])
  );
  const unsaid = inputs.length - said.length;
  return [
    answer(said.join(" "), ...rest, unsaid > 0 && `The table has ${counted(unsaid, "more input")}.`),
    overview(inputs, measures),
  ];
}

/** The commonest value of each measure and species, with the inputs side by side. */
function overview(inputs: readonly SiteSummary[], measures: readonly string[]): Markup {
  const rows = measures.flatMap((measure): Content[][] => {
    if (measureOf(measure)?.followsLargest) {
      const peakOf = ({ series }: SiteSummary): number =>
        Math.max(0, ...series.find((line) => line.measure === measure && line.value === LARGEST)?.counts ?? []);
      return [["Largest crystallite in the frames shown", ...inputs.map((input) => counted(peakOf(input), "atom"))]];
    }
    return panelsOf(inputs, measure).slice(0, MAX_SPECIES).map(({ species, rows }) => [
      `${wordingOf(measure).title}: ${speciesName(species)}`,
      ...rows.map(commonestText),
    ]);
  });
  return reportTable(["Commonest value", ...inputs.map(({ name }) => name)], rows, inputs.map((_, i) => i + 1));
}

function commonestText(rows: readonly SiteShare[]): Content {
  if (rows.length === 0) return "–";
  const most = rows.reduce((most, { share }) => Math.max(most, share), 0);
  // Means over frames that are equal may differ in their last bits.
  const tied = rows.filter(({ share }) => share > most - 1e-12);
  const values = tied.length > MAX_TIED
    ? `${grouped(tied.length)} values`
    : inProse(tied.map(({ measure, value }) => labelOf(measure, value)));
  const share = tied.length > 1 ? `${shareText({ share: most, sd: undefined })} each` : shareText(tied[0]);
  return markup`${values} <span class="note">(${share.replaceAll(" ", "\u00a0")})</span>`;
}

function limitNote(most: number, count: number, what: string): Content {
  return count > most &&
    markup`<p class="note">This shows ${most} of the ${grouped(count)} ${what}. The command’s table has them all.</p>`;
}

function measureOf(measure: string): Measure | undefined {
  return MEASURES.find(({ name }) => name === measure);
}

function panelsOf(inputs: readonly SiteSummary[], measure: string): Panel[] {
  const compare = measureOf(measure)?.compare ?? byNumbers;
  const ofInputs = inputs.map(({ rows }) => rows.filter((row) => row.measure === measure));
  return [...new Set(ofInputs.flat().map(({ species }) => species))].map((species) => {
    const rows = ofInputs.map((own) => own.filter((row) => row.species === species));
    const ranked = [...new Set(rows.flat().sort((a, b) => b.share - a.share).map(({ value }) => value))];
    return { measure, species, rows, values: ranked.slice(0, MAX_VALUES).sort(compare), valueCount: ranked.length };
  });
}

function shareChart({ measure, species, values, rows }: Panel, inputs: readonly SiteSummary[]): Promise<Markup> {
  const drawn = inputs.slice(0, MAX_DRAWN);
  const bars = drawn.flatMap(({ name }, i) =>
    rows[i].filter(({ value }) => values.includes(value)).map(({ value, share, sd = 0 }) => ({
      name,
      label: labelOf(measure, value),
      share: 100 * share,
      low: 100 * Math.max(0, share - sd),
      high: 100 * Math.min(1, share + sd),
    }))
  );
  const names = drawn.map(({ name }) => name);
  const title = `Share of ${speciesName(species)} (%)`;
  return renderChart({
    description: `${wordingOf(measure).title}: ${title}`,
    width: CHART_WIDTH,
    height: values.length * (drawn.length + 0.5) * BAR_HEIGHT,
    data: { values: bars },
    encoding: {
      y: {
        field: "label",
        type: "nominal",
        title: null,
        scale: { domain: values.map((value) => labelOf(measure, value)), paddingInner: 0.3, paddingOuter: 0.15 },
        axis: { labelLimit: MAX_LABEL_WIDTH },
      },
      yOffset: { field: "name", type: "nominal", scale: { domain: names } },
    },
    layer: [{
      mark: { type: "bar", aria: false },
      encoding: {
        x: { field: "share", type: "quantitative", title, stack: null },
        color: {
          field: "name",
          type: "nominal",
          title: null,
          scale: { domain: names },
          legend: names.length > 1 ? legendOfNames(CHART_WIDTH) : null,
        },
      },
    }, {
      transform: [{ filter: "datum.high > datum.low" }],
      mark: { type: "errorbar", color: "#222222", thickness: 1.5, ticks: { size: BAR_HEIGHT / 2 } },
      encoding: { x: { field: "low", type: "quantitative", title }, x2: { field: "high" } },
    }],
  });
}

function shareTable({ measure, values, rows }: Panel, inputs: readonly SiteSummary[]): Markup {
  const line = (heading: string, cellOf: (own: readonly SiteShare[]) => Content): Markup =>
    markup`<tr><th scope="row">${
      heading.split(/(?<=\.)/).map((part, i) => markup`${i > 0 && markup`<wbr>`}${part}`)
    }</th>${rows.map((own) => markup`<td>${own.length > 0 ? cellOf(own) : "–"}</td>`)}</tr>\n`;
  const lines = values.map((value) =>
    line(labelOf(measure, value), (own) => {
      const row = own.find((row) => row.value === value);
      return row
        ? markup`${shareText(row).replaceAll(" ", "\u00a0")} <span class="note">(${figureText(row.count)})</span>`
        : "0";
    })
  );
  const { figure } = wordingOf(measure);
  return markup`<table>
<thead><tr><th></th>${inputs.map(({ name }) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>${lines}${figure && line(figure[0], (own) => figureText(figure[1](own)))}</tbody>
</table>`;
}

async function frameFigures(
  { name, frames, series, seriesFrames }: SiteSummary,
  measure: string,
  inputs: readonly SiteSummary[],
): Promise<Markup[]> {
  const figures: Markup[] = [];
  const bySpecies = Map.groupBy(series.filter((line) => line.measure === measure), ({ species }) => species);
  for (const [species, all] of [...bySpecies].slice(0, MAX_SPECIES)) {
    const isLargest = all[0].value === LARGEST;
    // Chosen over all inputs, so that a value has one colour in charts that stand side by side.
    const ranked = inputs.flatMap(({ series }) => series)
      .filter((line) => line.measure === measure && line.species === species)
      .map(({ value, shares }) => ({ value, peak: Math.max(...shares) })).sort((a, b) => b.peak - a.peak);
    const values = [...new Set(ranked.map(({ value }) => value))];
    const lines = values.slice(0, MAX_DRAWN).sort(measureOf(measure)?.compare ?? byNumbers).map((value) => {
      const line = all.find((line) => line.value === value);
      const heightAt = (i: number): number => !line ? 0 : isLargest ? line.counts[i] : 100 * line.shares[i];
      return { name: labelOf(measure, value), points: seriesFrames.map((frame, i) => ({ frame, value: heightAt(i) })) };
    });
    const chart = await frameChart(
      lines,
      isLargest ? "Atoms" : `Share of ${speciesName(species)} (%)`,
      true,
      CHART_WIDTH,
    );
    figures.push(
      markup`<figure>${chart}<figcaption>${name}${
        values.length > MAX_DRAWN && `, ${MAX_DRAWN} of ${grouped(values.length)} values`
      }${
        seriesFrames.length < frames && `, ${seriesFrames.length} of ${grouped(frames)} frames`
      }</figcaption></figure>`,
    );
  }
  return figures;
}

function method(inputs: readonly SiteSummary[], measures: readonly string[]): Markup {
  return markup`<h2>Method</h2>
<p>A share is among the atoms of one species, and is the mean over the frames. A value that a frame
lacks counts as 0 there. The standard deviation is the spread of single frames, and not the error of the mean. Frames
close in time are not independent, and make it too small.</p>
${measures.map(wordingOf).map(({ title, method }) => markup`<p><b>${title}.</b> ${method}</p>\n`)}
<p><b>Inputs.</b> ${inputs.map(({ name, frames }) => `${name} (${counted(frames, "frame")})`).join(", ")}.</p>`;
}
