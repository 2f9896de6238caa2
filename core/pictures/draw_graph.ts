import { layOut } from "./layout.ts";
import { type Markup, markup } from "./markup.ts";
import { PALETTE } from "./palette.ts";
import { distance, type Point } from "./stress.ts";

/** Past these, a drawing is a blot. */
export const MAX_DRAWN_VERTICES = 400;
export const MAX_DRAWN_EDGES = 1600;

const INK = "#1b1f24";
const EDGE_INK = "#6b7480";
/** The places in the palette of the colours on which white text reads better than black. */
const DARK_COLOURS: readonly number[] = [0, 2, 3, 6];

export interface DrawnEdge {
  readonly from: number;
  readonly to: number;
  /** A bar, in place of a point, is how biologists draw repression. */
  readonly arrow?: boolean | "bar";
  readonly label?: string;
  /** An index into the palette. Without it, the edge is grey. */
  readonly colour?: number;
}

export interface GraphDrawing {
  readonly vertexCount: number;
  /** Edges between the same two vertices bend apart. */
  readonly edges: readonly DrawnEdge[];
  /** Indices into the palette. Each further pass through it takes another shape. */
  readonly colours?: readonly number[];
  /** Short text in each vertex. */
  readonly labels?: readonly string[];
  /** Ringed, and in the middle of its shells. */
  readonly root?: number;
  /** In any unit, with y downwards. Without them, the layout depends on the graph alone. */
  readonly positions?: readonly Point[];
  /** The side in pixels. */
  readonly size?: number;
  /** For screen readers. */
  readonly title: string;
}

/** A square SVG, to stand inline or alone. It has no `id`, so a page may hold any number. */
export function drawGraph(drawing: GraphDrawing): Markup {
  const { vertexCount, edges, colours, labels, root, size = 120, title } = drawing;
  if (vertexCount > MAX_DRAWN_VERTICES || edges.length > MAX_DRAWN_EDGES) {
    const lines = ["Too large to draw:", `${vertexCount} vertices,`, `${edges.length} edges`];
    const texts = lines.map((line, i) => text([size / 2, size / 2 + 15 * (i - 1)], line, 12, EDGE_INK));
    return svg(size, size, `${title}. ${lines.join(" ")}`, markup`${texts}`);
  }
  const radius = Math.min(
    labels ? size / 12 : Math.min(8, size / 17),
    size / (labels ? 4 : 7.5) / Math.sqrt(vertexCount || 1),
  );
  const points = fitted(drawing.positions ?? layOut(vertexCount, edges, root), size, 1.5 * radius + 3);
  const width = Math.max(0.6, Math.min(1.6, radius / 3.5));
  const lines = [
    ...Map.groupBy(edges, ({ from, to }) => Math.min(from, to) * vertexCount + Math.max(from, to)).values(),
  ]
    .flatMap((bundle) => bundle.map((edge, i) => traceEdge(edge, i - (bundle.length - 1) / 2, points, radius, root)));
  const vertices = points.map((point, v) => {
    const colour = colours?.[v] ?? 0;
    const ink = DARK_COLOURS.includes(colour % PALETTE.length) ? "#fff" : INK;
    const label = labels?.[v] && text(point, labels[v], radius * Math.min(1.25, 2.6 / labels[v].length), ink);
    return markup`${v === root && rootRing(point, radius)}${vertexMark(point, radius, colour)}${label}`;
  });
  const strokes = [...Map.groupBy(lines, ({ ink }) => ink)].map(([ink, alike]) =>
    markup`<path d="${alike.map(({ path }) => path)}" fill="none" stroke="${ink}" stroke-width="${short(width)}"/>`
  );
  return svg(size, size, title, markup`${strokes}${lines.map(({ marks }) => marks)}${vertices}`);
}

export function svg(width: number, height: number, title: string, content: Markup): Markup {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" text-anchor="middle"><title>${title}</title>${content}</svg>`;
}

/** Centred on a point. */
export function text([x, y]: Point, words: string | number, height: number, ink: string = INK): Markup {
  return markup`<text x="${short(x)}" y="${short(y + 0.35 * height)}" font-size="${
    short(height)
  }" fill="${ink}">${words}</text>`;
}

export function vertexMark([x, y]: Point, radius: number, colour: number): Markup {
  const fill = PALETTE[colour % PALETTE.length];
  const pass = Math.floor(colour / PALETTE.length);
  if (pass === 0) return markup`<circle cx="${short(x)}" cy="${short(y)}" r="${short(radius)}" fill="${fill}"/>`;
  const sides = 3 + (pass - 1) % 3;
  const corners = Array.from({ length: sides }, (_, i) => 2 * Math.PI * i / sides)
    .map((angle) => pair([x + 1.25 * radius * Math.sin(angle), y - 1.25 * radius * Math.cos(angle)]));
  return markup`<polygon points="${corners.join(" ")}" fill="${fill}"/>`;
}

export function rootRing([x, y]: Point, radius: number): Markup {
  return markup`<circle cx="${short(x)}" cy="${short(y)}" r="${
    short(ringRadius(radius))
  }" fill="#fff" stroke="${INK}" stroke-width="1.5"/>`;
}

function ringRadius(radius: number): number {
  return 1.25 * radius + 1.8;
}

/** A coordinate, to a tenth of a pixel. */
export function short(value: number): number {
  return Math.round(10 * value) / 10;
}

function pair([x, y]: Point): string {
  return `${short(x)},${short(y)}`;
}

function fitted(points: readonly Point[], size: number, margin: number): Point[] {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((extreme) => extreme(...points.map((point) => point[axis])))
  );
  const scale = (size - 2 * margin) / (Math.max(right - left, bottom - top) || 1);
  return points.map((
    [x, y],
  ) => [size / 2 + scale * (x - (left + right) / 2), size / 2 + scale * (y - (top + bottom) / 2)]);
}

/** `lane` is 0 for a straight edge, and says how far and to which side any other bends. */
function traceEdge(
  { from, to, arrow, label, colour }: DrawnEdge,
  lane: number,
  points: readonly Point[],
  radius: number,
  root: number | undefined,
): { path: string; ink: string; marks: Markup } {
  const [start, end] = [points[from], points[to]];
  const length = distance(start, end) || 1;
  const bend = (from < to ? 1 : -1) * lane * 2.6 * radius / length;
  const middle = between(start, end, 0.5);
  const control: Point = [middle[0] - bend * (end[1] - start[1]), middle[1] + bend * (end[0] - start[0])];
  const beforeEnd = (gap: number): Point => between(end, control, gap / (distance(end, control) || 1));
  const head = Math.max(5, 0.8 * radius) / (arrow === "bar" ? 2 : 1);
  const rim = to === root ? ringRadius(radius) + 1 : radius + 0.5;
  const [tip, stop] = [beforeEnd(rim), arrow ? beforeEnd(rim + head) : end];
  const wing = (side: number): string =>
    pair([stop[0] + side * (tip[1] - stop[1]), stop[1] - side * (tip[0] - stop[0])]);
  // Off the middle, where the diagonals of a square meet.
  const labelAt = between(between(start, control, 0.33), between(control, end, 0.33), 0.33);
  const ink = colour === undefined ? EDGE_INK : PALETTE[colour % PALETTE.length];
  const tipMark = arrow === "bar"
    ? markup`<path d="M${wing(1.2)}L${wing(-1.2)}" fill="none" stroke="${ink}" stroke-width="2.5"/>`
    : arrow && markup`<path d="M${pair(tip)}L${wing(0.45)}L${wing(-0.45)}Z" fill="${ink}"/>`;
  return {
    ink,
    path: `M${pair(start)}${lane === 0 ? "L" : `Q${pair(control)} `}${pair(stop)}`,
    marks: markup`${tipMark}${
      label && markup`<g stroke="#fff" stroke-width="3" paint-order="stroke">${text(labelAt, label, 10)}</g>`
    }`,
  };
}

function between(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}
