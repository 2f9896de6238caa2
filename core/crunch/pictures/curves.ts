// The profiles of several networks as one curve, and curves as a chart.
import type { TopLevelSpec } from "vega-lite";
import { sum } from "../../statistics/moments.ts";
import { linearAxis, logAxis } from "./axes.ts";
import type { Profile } from "./profile.ts";
import { DATA, seriesChannels } from "./series.ts";

/** Ascending in x. */
export type Curve = readonly (readonly [x: number, y: number])[];

export interface CurveOptions {
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly logX?: boolean;
  readonly logY?: boolean;
  /** Makes a wide chart with these ticks, for an x that only numbers things. */
  readonly xTicks?: readonly number[];
}

/** Each bin of degrees starts this much higher than the last. */
const BIN_GROWTH = 1.3;
/** On a longer curve, only some points get a shape. */
const MAX_SHAPES = 80;

/** The vertices a degree in each bin, and their mean clustering coefficient. Degree 0 is in no bin. */
export function degreeCurves(profiles: readonly Profile[]): Record<"vertices" | "clustering", Curve> {
  const largest = profiles.reduce((most, { degrees }) => Math.max(most, ...degrees.keys()), 0);
  const [vertices, clustering]: [number, number][][] = [[], []];
  for (let from = 1, to; from <= largest; from = to) {
    to = Math.max(from + 1, Math.round(from * BIN_GROWTH));
    let [count, total] = [0, 0];
    for (const profile of profiles) {
      for (let degree = from; degree < to; degree++) {
        count += profile.degrees.get(degree) ?? 0;
        total += (profile.degrees.get(degree) ?? 0) * (profile.clustering.get(degree) ?? 0);
      }
    }
    const middle = Math.sqrt(from * (to - 1));
    vertices.push([middle, count / profiles.length / (to - from)]);
    if (count > 0 && from > 1) clustering.push([middle, total / count]);
  }
  return { vertices, clustering };
}

/** The mean number of ordered pairs at each distance. */
export function distanceCurve(profiles: readonly Profile[]): Curve {
  const longest = profiles.reduce((most, { distances }) => Math.max(most, distances!.size), 0);
  return meanCurve(
    profiles.map(({ distances }) => Array.from({ length: longest + 1 }, (_, d) => distances!.get(d) ?? 0)),
  )
    .slice(1);
}

/** The mean of the lists at each index. */
export function meanCurve(lists: readonly (readonly number[])[]): Curve {
  return lists[0].map((_, x) => [x, sum(lists.map((list) => list[x])) / lists.length]);
}

/** By series. A line has a gap where a log scale meets 0. Nothing, if no point can be drawn. */
export function curveChart(curves: ReadonlyMap<string, Curve>, options: CurveOptions): TopLevelSpec | undefined {
  const { title, xTitle, yTitle, logX, logY, xTicks } = options;
  const rows = [...curves].flatMap(([series, curve]) =>
    curve.map(([x, y], i) => ({
      series,
      x,
      y: logY && y <= 0 ? null : y,
      hasShape: i % Math.ceil(curve.length / MAX_SHAPES) === 0,
    }))
  );
  const drawn = rows.filter(({ y }) => y !== null);
  if (drawn.length === 0) return undefined;
  const x = xTicks
    ? {
      type: "quantitative" as const,
      scale: { domain: [rows[0].x - 0.5, rows.at(-1)!.x + 0.5], nice: false, zero: false },
      axis: { title: xTitle, values: [...xTicks], format: "d" },
    }
    : (logX ? logAxis : linearAxis)(xTitle, drawn.map(({ x }) => x));
  const y = (logY ? logAxis : linearAxis)(yTitle, drawn.map(({ y }) => y!));
  const { color, shape } = seriesChannels([...curves.keys()]);
  return {
    title,
    width: xTicks ? 840 : 310,
    height: xTicks ? 320 : 260,
    encoding: { x: { ...x, field: "x" }, y: { ...y, field: "y" }, color },
    // The data goes last, to lie on top.
    layer: [false, true].flatMap((isData) => {
      const own = rows.filter(({ series }) => (series === DATA) === isData);
      return [{
        data: { values: own },
        mark: { type: "line" as const, strokeWidth: isData ? 1.8 : 1.1, aria: false },
      }, {
        data: { values: own.filter(({ y, hasShape }) => y !== null && hasShape) },
        mark: { type: "point" as const, size: isData ? 48 : 32, aria: false },
        encoding: { shape },
      }];
    }),
  };
}
