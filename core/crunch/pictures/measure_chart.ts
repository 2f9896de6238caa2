// One measure, for some data sets and models: the mean over each model's networks, and the standard deviation.
import type { TopLevelSpec } from "vega-lite";
import { sixDigits } from "../../text/number_text.ts";
import type { Results } from "../analysis.ts";
import type { Comparison, Parameter } from "../plugin.ts";
import { mean, standardDeviation } from "../../statistics/moments.ts";
import { columnOf } from "../table.ts";
import { linearAxis, logAxis } from "./axes.ts";
import { DATA, seriesChannels } from "./series.ts";

export type Measured = Pick<Results, "name" | "data" | "models">;

export interface MeasureChart {
  /** Absent when no value can be drawn. */
  readonly spec?: TopLevelSpec;
  /** What the picture leaves out. */
  readonly notes: readonly string[];
}

interface Point {
  readonly dataSet: string;
  readonly series: string;
  readonly mean: number;
  /** The ends of the error bar, if it has one. */
  readonly low?: number;
  readonly high?: number;
}

/** In pixels. */
const [HEIGHT, CHARACTER_WIDTH, POINT_STEP] = [240, 6.2, 19];

export function measureChart(
  dataSets: readonly Measured[],
  measure: Parameter | Comparison,
  log: boolean = false,
): MeasureChart {
  const models = [...new Set(dataSets.flatMap(({ models }) => [...models.keys()]))];
  const series = "compare" in measure ? models : [DATA, ...models];
  const notes: string[] = [];
  const points = dataSets.flatMap((dataSet) => pointsOf(dataSet, measure)).filter(({ dataSet, series, mean, low }) => {
    const subject = `${series} in ${dataSet}`;
    const isDrawn = Number.isFinite(mean) && (!log || mean > 0);
    const reason = Number.isFinite(mean) ? ", which a log scale cannot show" : "";
    if (!isDrawn) notes.push(`Left out ${subject}: its value is ${sixDigits(mean)}${reason}`);
    else if (log && low! <= 0) notes.push(`The error bar of ${subject} reaches 0, so it runs off the log scale`);
    return isDrawn;
  });
  if (points.length === 0) return { notes };

  const heights = points.flatMap(({ mean, low, high }) => [mean, low ?? mean, high ?? mean]);
  const title = measure.title + (log ? " (log scale)" : "");
  const y = log ? logAxis(title, heights.filter((height) => height > 0)) : linearAxis(title, heights);
  const floor = "domain" in y.scale ? y.scale.domain[0] : -Infinity;
  const bars = points.filter(({ low, high }) => low! < high!);
  const caps = bars.flatMap((bar) => [bar.low!, bar.high!].map((end) => ({ ...bar, end })));

  // One data set has its models along the axis. Several have a group of points each, and a legend.
  const isGrouped = dataSets.length > 1;
  const labels = isGrouped ? dataSets.map(({ name }) => name) : series;
  const labelWidth = CHARACTER_WIDTH * Math.max(...labels.map(({ length }) => length));
  const step = Math.max(isGrouped ? POINT_STEP * series.length + 30 : 0, Math.min(labelWidth, 90), 380 / labels.length);
  const { color, shape } = seriesChannels(series, isGrouped);
  const place = {
    x: {
      field: isGrouped ? "dataSet" : "series",
      type: "nominal" as const,
      scale: { type: "band" as const, domain: labels, paddingInner: 0, paddingOuter: 0 },
      axis: {
        title: isGrouped ? "Data set" : "Model",
        labelAngle: labelWidth > step ? -30 : 0,
        labelLimit: 0,
        ...isGrouped && { tickBand: "extent" as const, grid: true },
      },
    },
    ...isGrouped &&
      { xOffset: { field: "series", type: "nominal" as const, scale: { domain: series, paddingOuter: 0.8 } } },
    color,
  };
  const ofData = isGrouped ? [] : points.filter(({ series }) => series === DATA);
  const spec: TopLevelSpec = {
    title: {
      text: isGrouped ? measure.title : `${measure.title}: ${dataSets[0].name}`,
      subtitle: subtitleOf(dataSets, measure),
      limit: 0,
    },
    width: Math.round(step * labels.length),
    height: HEIGHT,
    layer: [{
      data: { values: ofData },
      mark: { type: "rule", strokeDash: [4, 3], color: "#555555" },
      encoding: { y: { ...y, field: "mean" } },
    }, {
      data: { values: bars.map((bar) => ({ ...bar, low: Math.max(bar.low!, floor) })) },
      mark: { type: "rule", strokeWidth: 1.3 },
      encoding: { ...place, y: { ...y, field: "low" }, y2: { field: "high" } },
    }, {
      data: { values: caps.filter(({ end }) => end >= floor) },
      mark: { type: "tick", orient: "horizontal", size: 13, thickness: 1.3, opacity: 1 },
      encoding: { ...place, y: { ...y, field: "end" } },
    }, {
      data: { values: points },
      mark: { type: "point", size: 80 },
      encoding: { ...place, shape, y: { ...y, field: "mean" } },
    }],
  };
  return { spec, notes };
}

function pointsOf({ name: dataSet, data, models }: Measured, measure: Parameter | Comparison): Point[] {
  const ofModels = [...models].map(([series, networks]): Point => {
    const values = columnOf(networks, measure.name);
    const [centre, spread] = [mean(values), standardDeviation(values)];
    return { dataSet, series, mean: centre, ...spread >= 0 && { low: centre - spread, high: centre + spread } };
  });
  return "compare" in measure
    ? ofModels
    : [{ dataSet, series: DATA, mean: Number(data.get(measure.name)) }, ...ofModels];
}

function subtitleOf(dataSets: readonly Measured[], measure: Parameter | Comparison): string | undefined {
  const counts = dataSets.flatMap(({ models }) => [...models.values()].map(({ length }) => length));
  if (counts.length === 0) return undefined;
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  const sample = most === 1
    ? "One network a model"
    : `Mean ± s.d. of ${fewest < most ? `${fewest} to ${most}` : most} networks`;
  return "compare" in measure ? `${sample}; ${measure.better} is closer` : sample;
}
