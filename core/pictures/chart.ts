// Vega-Lite charts, drawn without a browser, in the one look that all our pictures share.
import * as vega from "vega";
import { compile, type Config, type TopLevelSpec } from "vega-lite";
import { Markup } from "./markup.ts";
import { PALETTE } from "./palette.ts";

/** Series differ by shape as well as colour, for print in grey. Seven, so that pairs repeat only after 56 series. */
export const SHAPES: readonly string[] = [
  "circle",
  "square",
  "triangle-up",
  "diamond",
  "triangle-down",
  "cross",
  "triangle-right",
];

const INK = "#222222";
const LABELS = { labelFontSize: 12, labelColor: INK, titleFontSize: 13, titleColor: INK } as const;

const LOOK: Config = {
  background: "#ffffff",
  font: "Helvetica, Arial, 'Liberation Sans', 'Nimbus Sans', sans-serif",
  padding: 12,
  view: { stroke: null, continuousWidth: 480, continuousHeight: 280 },
  title: { fontSize: 14, color: INK, anchor: "start", offset: 10, subtitleFontSize: 12, subtitleColor: "#555555" },
  axis: {
    ...LABELS,
    titleFontWeight: "normal",
    titlePadding: 8,
    labelPadding: 4,
    domainColor: "#555555",
    tickColor: "#555555",
    gridColor: "#e6e6e6",
  },
  legend: { ...LABELS, symbolOpacity: 1, labelLimit: 240 },
  header: LABELS,
  mark: { color: PALETTE[0] },
  point: { filled: true, opacity: 1, size: 55 },
  line: { strokeWidth: 1.5 },
  range: { category: [...PALETTE], symbol: [...SHAPES], heatmap: { scheme: "viridis" }, ramp: { scheme: "viridis" } },
};

/** In ems: a little over what the characters take in Helvetica. Any other counts as a whole em. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ .,:;|!'ijlftI/\\]/, 0.3],
  [/[-()r]/, 0.36],
  [/[mwMW%@]/, 1],
  [/[A-Z&]/, 0.76],
  [/[ -~]/, 0.58],
];

// With no canvas to measure text, Vega takes 0.8 em for each character, which leaves wide gaps beside every axis.
const { textMetrics } = vega as unknown as {
  textMetrics: { width(item: { fontSize?: number; fontWeight?: unknown; limit?: number }, text: unknown): number };
};
textMetrics.width = ({ fontSize = 11, fontWeight, limit }, text): number => {
  let ems = 0;
  for (const char of String(text ?? "")) ems += WIDTHS.find(([pattern]) => pattern.test(char))?.[1] ?? 1;
  return Math.min(Math.ceil(ems * fontSize * (fontWeight === "bold" ? 1.1 : 1)), limit || Infinity);
};

/** About the mean width of a letter in a label. */
const LETTER_WIDTH = 7;

/** A key under a chart. A long name loses its middle, since the files of a series tend to differ at the end. */
export function legendOfNames(
  width: number,
): { orient: "bottom"; direction: "vertical"; labelLimit: 0; labelExpr: string } {
  const labelExpr = `truncate(datum.label, ${Math.floor(width / LETTER_WIDTH)}, 'center', '…')`;
  return { orient: "bottom", direction: "vertical", labelLimit: 0, labelExpr };
}

const refuse = (): Promise<never> => Promise.reject(new Error("A chart takes its data inline"));
const NO_LOADING: vega.Loader = { load: refuse, sanitize: refuse, http: refuse, file: refuse };

/** Lays a chart out, and hands the finished view to `draw`. */
export async function withChart<T>(spec: TopLevelSpec, draw: (view: vega.View) => T | Promise<T>): Promise<T> {
  const view = new vega.View(vega.parse(compile(spec, { config: LOOK }).spec), {
    renderer: "none",
    loader: NO_LOADING,
  });
  // Vega would only log a failure, and draw half a picture.
  const failures: unknown[] = [];
  Object.assign(view, { error: (error: unknown): number => failures.push(error) });
  try {
    await view.runAsync();
    if (failures.length > 0) throw failures[0];
    return await draw(view);
  } finally {
    view.finalize();
  }
}

/** A chart as SVG, to put in a page or a file. Its data must be inline. */
export async function renderChart(spec: TopLevelSpec): Promise<Markup> {
  const svg = await withChart(spec, (view) => view.toSVG());
  // Vega escapes text, but XML allows no control characters at all.
  return new Markup(svg.replace(/[^\P{Cc}\t\n]/gu, "\ufffd"));
}
