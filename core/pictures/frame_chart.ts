import { legendOfNames, renderChart } from "./chart.ts";
import type { Markup } from "./markup.ts";

/** A longer series is drawn as the lowest and highest value of each stretch, so that no spike is lost. */
const MAX_STRETCHES = 500;
/** Up to this many frames, each has a dot. */
const MAX_DOTTED = 50;

/** The widest that a phone shows whole. */
const PHONE_WIDTH = 380;

interface Point {
  readonly frame: number;
  /** `NaN` is left out. */
  readonly value: number;
}

export interface FrameLine {
  /** Lines of one name share a colour. */
  readonly name: string;
  readonly points: readonly Point[];
  readonly isDashed?: boolean;
}

/** A quantity over the frames of trajectories. */
export function frameChart(
  lines: readonly FrameLine[],
  title: string,
  isFromZero: boolean,
  width: number = PHONE_WIDTH,
): Promise<Markup> {
  const last = Math.max(1, ...lines.map(({ points }) => points.at(-1)?.frame ?? 0));
  const first = Math.min(last - 1, ...lines.map(({ points }) => points[0]?.frame ?? last));
  const values = lines.flatMap(({ name, points, isDashed = false }) =>
    thinned(points).map((point) => ({ name, isDashed, isDotted: !isDashed && points.length <= MAX_DOTTED, ...point }))
  );
  return renderChart({
    description: `${title}, frame by frame`,
    width,
    data: { values },
    encoding: {
      x: {
        field: "frame",
        type: "quantitative",
        title: "Frame",
        scale: { domain: [first, last], nice: false },
        axis: { format: ",d", tickCount: Math.min(10, last - first) },
      },
      y: { field: "value", type: "quantitative", title, scale: { zero: isFromZero } },
      color: {
        field: "name",
        type: "nominal",
        title: null,
        scale: { domain: [...new Set(lines.map(({ name }) => name))] },
        legend: legendOfNames(width),
      },
    },
    layer: [
      { transform: [{ filter: "!datum.isDashed" }], mark: { type: "line", aria: false } },
      { transform: [{ filter: "datum.isDashed" }], mark: { type: "line", strokeDash: [5, 4], aria: false } },
      { transform: [{ filter: "datum.isDotted" }], mark: { type: "circle", size: 36, opacity: 1, aria: false } },
    ],
  });
}

function thinned(all: readonly Point[]): Point[] {
  const points = all.filter(({ value }) => !isNaN(value));
  const length = Math.ceil(points.length / MAX_STRETCHES);
  const kept = new Set(points.length > 0 ? [points[0], points.at(-1)!] : []);
  for (let start = 0; start < points.length; start += length) {
    const stretch = points.slice(start, start + length).sort((a, b) => a.value - b.value);
    kept.add(stretch[0]).add(stretch.at(-1)!);
  }
  return [...kept].sort((a, b) => a.frame - b.frame);
}
