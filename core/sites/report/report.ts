// The page of sites --report. Its charts and tables are bounded, however many values a measure takes.
import { renderChart } from "../../pictures/chart.ts";
import { frameChart } from "../../pictures/frame_chart.ts";
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { reportPage } from "../../pictures/page.ts";
import { PALETTE } from "../../pictures/palette.ts";
import { counted, grouped } from "../../text/wording.ts";
import type { Measure } from "../measure.ts";
import { MEASURES } from "../measures.ts";
import { LARGEST, type SiteShare, type SiteSummary } from "../summary.ts";
import { byNumbers } from "../tally.ts";
import { answerOf, figureText, labelOf, measuresIn, shareText, wordingOf } from "./words.ts";

/** The inputs in a chart, and the values followed over the frames: as many as have a colour of their own. */
const MAX_DRAWN = PALETTE.length;
const MAX_VALUES = 12;
const MAX_SPECIES = 12;
/** With its axis, a chart fits a phone at about its own size, and two fit a desktop's row. */
const CHART_WIDTH = 270;
const MAX_LABEL_WIDTH = 170;
const BAR_HEIGHT = 16;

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
  const inputs = shortlyNamed(summaries);
  const measures = measuresIn(inputs);
  const [shares, overFrames]: Content[][] = [[], []];
  const moving = inputs.filter(({ frames }) => frames > 1).slice(0, MAX_DRAWN);
  // Nearly every frame has sizes of its own, so their means over frames say nothing.
  const hasShares = (measure: string): boolean => moving.length === 0 || !measureOf(measure)?.followsLargest;
  for (const measure of measures) {
    const [{ title }, all] = [wordingOf(measure), hasShares(measure) ? panelsOf(inputs, measure) : []];
    const panels = all.slice(0, MAX_SPECIES);
    for (const panel of panels) {
      shares.push(markup`<h3>${title}: ${panel.species}</h3>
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

/** Without their folders, unless that would make two alike. */
function shortlyNamed(summaries: readonly SiteSummary[]): readonly SiteSummary[] {
  const short = summaries.map((summary) => ({
    ...summary,
    name: summary.name === "-" ? "standard input" : summary.name.replace(/.*[/\\]/, ""),
  }));
  return new Set(short.map(({ name }) => name)).size === short.length ? short : summaries;
}

function answers(inputs: readonly SiteSummary[], measures: readonly string[]): Content {
  if (measures.length === 0) return markup`<p><b>No atom has a value of these measures.</b></p>`;
  return inputs.slice(0, MAX_DRAWN).map((input) => {
    const [lead, ...rest] = measures.map((measure) => answerOf(input, measure));
    return markup`<p><b>In ${input.name}${input.frames > 1 && `, over ${grouped(input.frames)} frames`}, ${lead}.</b>${
      rest.map((answer) => ` ${answer[0].toUpperCase()}${answer.slice(1)}.`)
    }</p>\n`;
  });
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
  const title = `Share of ${species} (%)`;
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
          legend: names.length > 1 ? { orient: "bottom", direction: "vertical", labelLimit: CHART_WIDTH } : null,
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
    const chart = await frameChart(lines, isLargest ? "Atoms" : `Share of ${species} (%)`, true, CHART_WIDTH);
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
