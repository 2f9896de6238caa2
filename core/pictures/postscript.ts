// A chart as PostScript, drawn from the same scene and the same outlines as its SVG.
import * as vega from "vega";
import type { TopLevelSpec } from "vega-lite";
import { withChart } from "./chart.ts";
import { showText, spellOutMissing, TEXT_PROLOG } from "./postscript_text.ts";

/** A pixel is 1/96 inch, and a point 1/72. */
const POINTS_PER_PIXEL = 0.75;

interface Mark {
  readonly marktype: string;
  readonly items: readonly Item[];
}

interface Item {
  readonly fill?: string | null;
  readonly stroke?: string | null;
  readonly opacity?: number;
  readonly fillOpacity?: number;
  readonly strokeOpacity?: number;
  readonly strokeWidth?: number;
  readonly strokeDash?: readonly number[];
  readonly text?: unknown;
  readonly fontSize?: number;
  readonly fontWeight?: string | number;
  readonly align?: "left" | "center" | "right";
}

type Pen = Record<"moveTo" | "lineTo" | "bezierCurveTo" | "closePath", (...coordinates: number[]) => unknown>;

/** What Vega exports for renderers, but gives no types for. */
const { Marks, lineHeight, pathParse, pathRender, sceneVisit } = vega as unknown as {
  Marks: Record<string, { nested: boolean; attr(emit: (name: string, value: string) => void, item: Item): void }>;
  lineHeight(item: Item): number;
  pathParse(path: string): unknown;
  pathRender(pen: Pen, path: unknown): void;
  sceneVisit<T>(parent: unknown, visit: (child: T) => void): void;
};

export interface PostScriptOptions {
  /** For placing in a document: the page's size is then left alone. */
  readonly encapsulated?: boolean;
  onNote?(note: string): void;
}

/** Draws points, lines, rules, bars, areas and text in plain colours. It neither clips marks nor shortens text. */
export function renderPostScript(spec: TopLevelSpec, options: PostScriptOptions = {}): Promise<string> {
  // Text that is spelled out grows, so this comes before the layout.
  const json = JSON.stringify(spec);
  const printable = JSON.parse(json, (_, value) => typeof value === "string" ? spellOutMissing(value) : value);
  if (JSON.stringify(printable) !== json) {
    options.onNote?.("PostScript's fonts lack some characters, so they are written as [U+…]. SVG shows them all");
  }
  return withChart(printable, async (view) => {
    const size = /viewBox="0 0 (\S+) (\S+)"/.exec(await view.toSVG())!.slice(1).map(Number);
    const [width, height] = size.map((pixels) => Math.ceil(pixels * POINTS_PER_PIXEL));
    const [left, top] = view.origin().map((offset) => offset + paddingOf(view));
    const drawing: string[] = [];
    drawMark((view.scenegraph() as unknown as { root: Mark }).root, drawing);
    return [
      `%!PS-Adobe-3.0${options.encapsulated ? " EPSF-3.0" : ""}`,
      "%%Creator: graphloupe",
      `%%BoundingBox: 0 0 ${width} ${height}`,
      "%%LanguageLevel: 2",
      "%%DocumentNeededResources: font Helvetica Helvetica-Bold Symbol",
      "%%Pages: 1",
      "%%EndComments",
      "%%BeginProlog",
      TEXT_PROLOG,
      "%%EndProlog",
      ...options.encapsulated
        ? []
        : ["%%BeginSetup", `<< /PageSize [${width} ${height}] >> setpagedevice`, "%%EndSetup"],
      "%%Page: 1 1",
      `gsave 0 ${height} translate ${POINTS_PER_PIXEL} ${-POINTS_PER_PIXEL} scale`,
      `${numbers(left, top)} translate 4 setmiterlimit`,
      ...drawing,
      "grestore showpage",
      "%%EOF\n",
    ].join("\n");
  });
}

function paddingOf(view: vega.View): number {
  const padding = view.padding();
  return typeof padding === "number" ? padding : padding.left ?? 0;
}

function drawMark(mark: Mark, code: string[]): void {
  const { attr, nested } = Marks[mark.marktype];
  const draw = (item: Item): void => {
    if (item.opacity === 0) return;
    const svg: Record<string, string> = {};
    attr((name, value) => svg[name] = value, item);
    code.push(`gsave ${transform(svg.transform)}`);
    if (mark.marktype === "group") sceneVisit<Mark>(item, (child) => drawMark(child, code));
    else if (mark.marktype === "text") code.push(...text(item));
    else code.push(...outline(mark.marktype === "rule" ? `M0,0L${svg.x2},${svg.y2}` : svg.d), ...paint(item));
    code.push("grestore");
  };
  // The items of a line or an area are the corners of one outline.
  if (nested) mark.items.slice(0, 1).forEach(draw);
  else sceneVisit(mark, draw);
}

function transform(svg: string | null | undefined): string {
  return [...(svg ?? "").matchAll(/(translate|rotate)\((.*?)\)/g)]
    .map(([, operator, operands]) => `${numbers(...operands.split(",").map(Number))} ${operator}`).join(" ");
}

function outline(path: string | null): string[] {
  const code = ["newpath"];
  const step = (operator: string) => (...at: number[]): number => code.push(`${numbers(...at)} ${operator}`.trim());
  const pen = {
    moveTo: step("moveto"),
    lineTo: step("lineto"),
    bezierCurveTo: step("curveto"),
    closePath: step("closepath"),
  };
  pathRender(pen, pathParse(path ?? ""));
  return code;
}

function paint(item: Item): string[] {
  const { strokeWidth = 1, strokeDash } = item;
  const [fill, stroke] = [colourOf(item, "fill"), strokeWidth > 0 && colourOf(item, "stroke")];
  return [
    ...fill ? [`gsave ${fill} fill grestore`] : [],
    ...stroke ? [`${stroke} ${strokeWidth} setlinewidth [${numbers(...strokeDash ?? [])}] 0 setdash stroke`] : [],
  ];
}

function text(item: Item): string[] {
  const { fontSize = 11, fontWeight, align = "left" } = item;
  const colour = colourOf(item, "fill");
  if (!colour) return [];
  const font = fontWeight === "bold" || Number(fontWeight) >= 600 ? "Bold" : "Regular";
  const share = { left: 0, center: 0.5, right: 1 }[align];
  return [
    `1 -1 scale ${colour} /Size ${fontSize} def /${font} Size selectfont`,
    ...[item.text ?? ""].flat().map((line) =>
      `{${showText(String(line).trim())}} ${share} Align 0 ${-lineHeight(item)} translate`
    ),
  ];
}

/** PostScript has no transparency, so a faint colour is mixed with the white of the page. */
function colourOf(item: Item, part: "fill" | "stroke"): string | undefined {
  const name = item[part];
  if (!name || name === "transparent") return undefined;
  const { r, g, b } = (vega.expressionFunction("rgb") as (name: string) => Record<string, number>)(name);
  const opacity = (item.opacity ?? 1) * (item[`${part}Opacity`] ?? 1);
  return `${numbers(...[r, g, b].map((level) => 1 - opacity * (1 - level / 255)))} setrgbcolor`;
}

function numbers(...values: number[]): string {
  return values.map((value) => Number(value.toFixed(3))).join(" ");
}
