import { scheme } from "vega";
import { svg, text } from "../../pictures/draw_graph.ts";
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import type { Preparation } from "../ranking.ts";
import { klDivergence, lpDistance } from "../statistics.ts";

/** More preparations than this make a heat map in place of a table. */
const MAX_TABULATED = 10;
export const MAX_COMPARED = 100;
/** A heat map has one path for each shade, which keeps 10,000 cells small. */
const SHADES = 48;

interface Matrix {
  readonly title: string;
  readonly values: readonly (readonly number[])[];
  readonly isShare?: boolean;
}

export function percent(share: number): string {
  return `${share === 0 || share === 1 ? 100 * share : (100 * share).toPrecision(3)}%`;
}

/** The matrices between some preparations with roots, each with its number. */
export function distanceMatrices(
  compared: readonly (readonly [number, Preparation])[],
  exponent: number,
): Markup {
  const numbers = compared.map(([number]) => number);
  const ofPairs = <T>(measure: (a: Preparation, b: Preparation) => T): T[][] =>
    compared.map(([, a]) => compared.map(([, b]) => measure(a, b)));
  const divergences = ofPairs(klDivergence);
  const matrices: Matrix[] = [
    { title: `L${exponent} distance`, values: ofPairs((a, b) => lpDistance(a, b, exponent)) },
    { title: "KL divergence", values: divergences.map((row) => row.map(({ value }) => value)) },
    { title: "Left out of KL", values: divergences.map((row) => row.map(({ leftOut }) => leftOut[0])), isShare: true },
  ];
  const show = numbers.length > MAX_TABULATED ? heatMap : table;
  return markup`<div class="row">${matrices.map((matrix) => show(matrix, numbers))}</div>
<p class="note">Rows and columns are preparations. KL is Σ p ln(p/q), with p from the row and q from the column, over
the classes that both have, so it can be negative. What it leaves out is the share of the row’s roots in classes that
the column lacks.</p>`;
}

function table({ title, values, isShare }: Matrix, numbers: readonly number[]): Markup {
  const largest = Math.max(...values.flat().map(Math.abs)) || 1;
  const cell = (value: number): Markup =>
    markup`<td style="background:rgb(86 180 233/${(0.5 * Math.abs(value) / largest).toFixed(2)})">${
      cellText(value, isShare, 4)
    }</td>`;
  return markup`<table><caption>${title}</caption>
<thead><tr><th></th>${numbers.map((number) => markup`<th scope="col">${number}</th>`)}</tr></thead>
<tbody>${values.map((row, i) => markup`<tr><th scope="row">${numbers[i]}</th>${row.map(cell)}</tr>\n`)}</tbody>
</table>`;
}

function heatMap({ title, values, isShare }: Matrix, numbers: readonly number[]): Markup {
  const [least, most] = [Math.min(...values.flat()), Math.max(...values.flat())];
  const [left, top, side] = [44, 26, 230];
  const unit = side / numbers.length;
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
  const ticks = numbers.map((number, i) =>
    i % Math.ceil(numbers.length / 10) === 0 &&
    [
      text([left + (i + 0.5) * unit, top + side + 10], number, 11),
      text([left - 12, top + (i + 0.5) * unit], number, 11),
    ]
  );
  const keyLabels = [most, (least + most) / 2, least].map((value, i) =>
    text([left + side + 24, top + 5 + i * (side - 10) / 2], cellText(value, isShare, 3), 11)
  );
  const drawing = markup`${placed(left, unit, unit, cells)}${placed(left + side + 8, 12, side / SHADES, key)}${ticks}${[
    markup`<g font-weight="bold">${text([left + side / 2, 10], title, 14)}</g>`,
    markup`<g text-anchor="start">${keyLabels}</g>`,
    markup`<g transform="rotate(-90)">${text([-top - side / 2, 8], "Preparation", 12)}</g>`,
    text([left + side / 2, top + side + 26], "Preparation", 12),
  ]}`;
  return markup`<figure>${svg(left + side + 76, top + side + 36, `Heat map: ${title}`, drawing)}</figure>`;
}

function cellText(value: number, isShare: boolean | undefined, digits: number): string {
  if (isShare) return percent(value);
  return value === 0 ? "0" : value.toPrecision(digits).replace(/^-/, "−");
}
