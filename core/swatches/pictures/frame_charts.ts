import { frameChart, type FrameLine } from "../../pictures/frame_chart.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import type { FrameStatistics } from "../frames.ts";

export type FrameSeries = readonly [name: string, frames: readonly FrameStatistics[]];

export async function frameCharts(series: readonly FrameSeries[], exponent: number): Promise<Markup> {
  const linesOf = (quantity: "entropy" | "distance" | "floor"): FrameLine[] =>
    series.map(([name, frames]) => ({
      name,
      points: frames.map((row) => ({ frame: row.frame, value: row[quantity] })),
      isDashed: quantity === "floor",
    }));
  const entropy = await frameChart(linesOf("entropy"), "Entropy", false);
  const distances = [...linesOf("distance"), ...linesOf("floor")];
  const distance = await frameChart(distances, `L${exponent} distance to the first frame`, true);
  return markup`<div class="row"><figure>${entropy}</figure><figure>${distance}</figure></div>
<p class="note">Two samples of one material are some distance apart by chance alone, and more so the more classes there
are for each root. The dashed line is that noise floor: the distance between two halves of a frame, averaged over that frame
and the first. A distance near or under it shows no change. One frame above it proves little.</p>`;
}
