import { renderChart } from "../../pictures/chart.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import type { Preparation } from "../ranking.ts";
import { klDivergence, lpDistance } from "../statistics.ts";

/** More preparations than this make a heat map in place of a table. */
const MAX_TABULATED = 10;
export const MAX_COMPARED = 100;
/** A heat map has one path for each shade, which keeps 10,000 cells small. */
const SHADES = 24;

interface Matrix {
  readonly title: string;
  readonly values: readonly (readonly number[])[];
  readonly isShare?: boolean;
}

export function percent(share: number): string {
  return `${share === 0 || share === 1 ? 100 * share : (100 * share).toPrecision(3)}%`;
}

/** The matrices between some preparations with roots, each with its number. */
export async function distanceMatrices(
  compared: readonly (readonly [number, Preparation])[],
  exponent: number,
): Promise<Markup> {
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
  return markup`<div class="row">${await Promise.all(matrices.map((matrix) => show(matrix, numbers)))}</div>
<p class="note">Rows and columns are preparations. KL is Σ p ln(p/q), with p from the row and q from the column, over
the classes that both have, so it can be negative. What it leaves out is the share of the row’s roots in classes that
the column lacks.</p>`;
}

function table({ title, values, isShare }: Matrix, numbers: readonly number[]): Markup {
  const largest = Math.max(...values.flat().map(Math.abs)) || 1;
  const cell = (value: number): Markup =>
    markup`<td style="background:rgb(86 180 233/${(0.5 * Math.abs(value) / largest).toFixed(2)})">${
      isShare ? percent(value) : value === 0 ? 0 : value.toPrecision(4).replace(/^-/, "−")
    }</td>`;
  return markup`<div class="scroll"><table><caption>${title}</caption>
<thead><tr><th></th>${numbers.map((number) => markup`<th scope="col">${number}</th>`)}</tr></thead>
<tbody>${values.map((row, i) => markup`<tr><th scope="row">${numbers[i]}</th>${row.map(cell)}</tr>\n`)}</tbody>
</table></div>`;
}

async function heatMap({ title, values, isShare }: Matrix, numbers: readonly number[]): Promise<Markup> {
  const [least, most] = [Math.min(...values.flat()), Math.max(...values.flat())];
  const span = most - least || 1;
  const side = 240;
  const unit = side / numbers.length;
  const outlines = new Array<string>(SHADES + 1).fill("");
  values.forEach((row, y) =>
    row.forEach((value, x) => outlines[Math.round(SHADES * (value - least) / span)] += `M${x},${y}h1v1h-1z`)
  );
  const axis = {
    values: numbers.filter((_, i) => i % Math.ceil(numbers.length / 10) === 0),
    labelAngle: 0,
    title: "Preparation",
  };
  const scale = { type: "band" as const, domain: [...numbers] };
  const chart = await renderChart({
    title,
    width: side,
    height: side,
    layer: [
      {
        data: { values: [{ number: numbers[0] }] },
        mark: { type: "rect", opacity: 0, aria: false },
        encoding: {
          x: { field: "number", type: "ordinal", scale, axis },
          y: { field: "number", type: "ordinal", scale, axis },
        },
      },
      {
        data: { values: outlines.map((outline, shade) => ({ outline, value: least + span * shade / SHADES })) },
        // A symbol's own coordinates are scaled by half the square root of its size.
        mark: { type: "point", x: 0, y: 0, size: (2 * unit) ** 2, strokeWidth: 0, aria: false },
        encoding: {
          shape: { field: "outline", type: "nominal", scale: null },
          color: { field: "value", type: "quantitative", title: null, legend: { format: isShare ? "~%" : "~g" } },
        },
      },
    ],
  });
  return markup`<figure style="shape-rendering:crispEdges">${chart}</figure>`;
}
