import { renderChart } from "../../pictures/chart.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import type { FrameStatistics } from "../frames.ts";

/** A longer series is drawn as the lowest and highest value of each stretch, so that no spike is lost. */
const MAX_STRETCHES = 500;
/** Up to this many frames, each has a dot. */
const MAX_DOTTED = 50;

type Quantity = "entropy" | "distance";
export type FrameSeries = readonly [name: string, frames: readonly FrameStatistics[]];

export async function frameCharts(series: readonly FrameSeries[], exponent: number): Promise<Markup> {
  const entropy = await chartOf(series, "entropy", "Entropy");
  const distance = await chartOf(series, "distance", `L${exponent} distance to the first frame`);
  return markup`<figure>${entropy}</figure>
<figure>${distance}</figure>
<p class="note">Two samples of one material are some distance apart by chance alone, and more so the more classes there are for each root.</p>`;
}

function thinned(frames: readonly FrameStatistics[], quantity: Quantity): { frame: number; value: number }[] {
  const points = frames.map((row) => ({ frame: row.frame, value: row[quantity] })).filter(({ value }) => !isNaN(value));
  const length = Math.ceil(points.length / MAX_STRETCHES);
  const kept = new Set(points.length > 0 ? [points[0], points.at(-1)!] : []);
  for (let start = 0; start < points.length; start += length) {
    const stretch = points.slice(start, start + length).sort((a, b) => a.value - b.value);
    kept.add(stretch[0]).add(stretch.at(-1)!);
  }
  return [...kept].sort((a, b) => a.frame - b.frame);
}

function chartOf(series: readonly FrameSeries[], quantity: Quantity, title: string): Promise<Markup> {
  const last = Math.max(1, ...series.map(([, frames]) => frames.at(-1)?.frame ?? 0));
  const dotted = series.filter(([, { length }]) => length <= MAX_DOTTED).map(([name]) => name);
  const values = series.flatMap(([name, frames]) =>
    thinned(frames, quantity).map((point) => ({ name, isDotted: dotted.includes(name), ...point }))
  );
  return renderChart({
    description: `${title}, frame by frame`,
    data: { values },
    encoding: {
      x: {
        field: "frame",
        type: "quantitative",
        title: "Frame",
        scale: { domain: [0, last], nice: false },
        axis: { format: ",d", tickCount: Math.min(10, last) },
      },
      y: { field: "value", type: "quantitative", title, scale: { zero: quantity === "distance" } },
      color: {
        field: "name",
        type: "nominal",
        title: null,
        sort: series.map(([name]) => name),
        legend: { orient: "bottom", direction: "vertical", labelLimit: 480 },
      },
    },
    layer: [
      { mark: { type: "line", aria: false } },
      { transform: [{ filter: "datum.isDotted" }], mark: { type: "circle", size: 36, opacity: 1, aria: false } },
    ],
  });
}
