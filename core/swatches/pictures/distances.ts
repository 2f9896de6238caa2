import { scheme } from "vega";
import { percent } from "../../pictures/answer.ts";
import { svg, text } from "../../pictures/draw_graph.ts";
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import type { Preparation } from "../ranking.ts";
import { klDivergence, lpDistance } from "../statistics.ts";

/** More preparations than this make a heat map in place of a table. */
const MAX_TABULATED = 10;
export const MAX_COMPARED = 100;
/** A heat map has one path for each shade, which keeps 10,000 cells small. */
const SHADES = 48;
const [MAX_TICKS, MAX_TICK_LETTERS, LETTER_WIDTH] = [17, 19, 7];

interface Matrix {
  readonly title: string;
  readonly values: readonly (readonly number[])[];
  readonly isShare?: boolean;
}

/** The matrices between some preparations with roots, each with its name. */
export function distanceMatrices(
  compared: readonly (readonly [string, Preparation])[],
  exponent: number,
): Markup {
  const names = compared.map(([name]) => name);
  const ofPairs = <T>(measure: (a: Preparation, b: Preparation) => T): T[][] =>
    compared.map(([, a]) => compared.map(([, b]) => measure(a, b)));
  const divergences = ofPairs(klDivergence);
  const matrices: Matrix[] = [
    { title: `L${exponent} distance`, values: ofPairs((a, b) => lpDistance(a, b, exponent)) },
    { title: "KL divergence", values: divergences.map((row) => row.map(({ value }) => value)) },
    { title: "Left out of KL", values: divergences.map((row) => row.map(({ leftOut }) => leftOut[0])), isShare: true },
  ];
  const show = names.length > MAX_TABULATED ? heatMap : table;
  return markup`<div class="row">${matrices.map((matrix) => show(matrix, names))}</div>
<p class="note">Rows and columns are preparations. KL is Σ p ln(p/q), with p from the row and q from the column, over
the classes that both have, so it can be negative. What it leaves out is the share of the row’s roots in classes that
the column lacks.</p>`;
}

function table({ title, values, isShare }: Matrix, names: readonly string[]): Markup {
  const largest = Math.max(...values.flat().map(Math.abs)) || 1;
  const cell = (value: number): Markup =>
    markup`<td style="background:rgb(86 180 233/${(0.5 * Math.abs(value) / largest).toFixed(2)})">${
      cellText(value, isShare, 4)
    }</td>`;
  return markup`<table><caption>${title}</caption>
<thead><tr><th></th>${names.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>${values.map((row, i) => markup`<tr><th scope="row">${names[i]}</th>${row.map(cell)}</tr>\n`)}</tbody>
</table>`;
}

function heatMap({ title, values, isShare }: Matrix, names: readonly string[]): Markup {
  const [least, most] = [Math.min(...values.flat()), Math.max(...values.flat())];
  const [left, top, side] = [8 + LETTER_WIDTH * Math.max(...names.map((name) => shortened(name).length)), 26, 230];
  const unit = side / names.length;
  const runs = Array.from({ length: SHADES }, (): string[] => []);
  values.forEach((row, y) => {
    const shades = row.map((value) => Math.round((SHADES - 1) * (value - least) / (most - least || 1)));
    for (let x = 0, start = 0; x < shades.length; x++) {
      if (shades[x + 1] === shades[x]) continue;
      runs[shades[x]].push(`M${start},${y}H${x + 1}`);
      start = x + 1;
    }
  });
  const inkOf = (shade: number): string => scheme("viridis")(shade / (SHADES - 1));
  const cells = runs.map((path, shade) => path.length > 0 && markup`<path d="${path}" stroke="${inkOf(shade)}"/>`);
  const key = runs.map((_, shade) => markup`<path d="M0,${SHADES - 1 - shade}h1" stroke="${inkOf(shade)}"/>`);
  const placed = (x: number, scaleX: number, scaleY: number, paths: Content): Markup =>
    markup`<g transform="translate(${x} ${top}) scale(${scaleX} ${scaleY}) translate(0 .5)" shape-rendering="crispEdges">${paths}</g>`;
  const ticks = names.map((name, i) =>
    i % Math.ceil(names.length / MAX_TICKS) === 0 &&
    markup`<g text-anchor="end">${
      text([left - 4, top + (i + 0.5) * unit], shortened(name), 11)
    }<g transform="rotate(-90)">${text([-top - side - 4, left + (i + 0.5) * unit], shortened(name), 11)}</g></g>`
  );
  const keyLabels = [most, (least + most) / 2, least].map((value, i) =>
    text([left + side + 24, top + 5 + i * (side - 10) / 2], cellText(value, isShare, 3), 11)
  );
  const drawing = markup`${placed(left, unit, unit, cells)}${placed(left + side + 8, 12, side / SHADES, key)}${ticks}${[
    markup`<g font-weight="bold">${text([left + side / 2, 10], title, 14)}</g>`,
    markup`<g text-anchor="start">${keyLabels}</g>`,
  ]}`;
  return markup`<figure>${svg(left + side + 76, top + side + left, `Heat map: ${title}`, drawing)}</figure>`;
}

/** The names of a series tend to differ at one end or the other. */
function shortened(name: string): string {
  const [letters, kept] = [[...name], MAX_TICK_LETTERS >> 1];
  return letters.length > MAX_TICK_LETTERS ? [...letters.slice(0, kept), "…", ...letters.slice(-kept)].join("") : name;
}

function cellText(value: number, isShare: boolean | undefined, digits: number): string {
  if (isShare) return percent(value);
  return value === 0 ? "0" : value.toPrecision(digits).replace(/^-/, "−");
}
