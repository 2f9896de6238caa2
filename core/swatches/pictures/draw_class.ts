// Pictures of the classes that are not graphs: barcodes, ring profiles, coordination profiles and shell counts.
import { short, svg, text } from "../../pictures/draw_graph.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import type { Vectors } from "../relation.ts";
import { RELATIONS } from "../relations.ts";
import type { SwatchSettings } from "../settings.ts";

export const CLASS_WIDTH = 210;
const [MARGIN, AXIS_HEIGHT, FONT] = [12, 30, 10.5];
/** Grey, since the palette's colours stand for species. */
const [BAR_INK, GRID_INK, AXIS_INK] = ["#3d4856", "#e3e6ea", "#525a64"];
/** Past this many, equal bars are drawn once with their number. */
const MAX_SEPARATE_BARS = 24;
/** Past this many, degrees are not written in the columns. */
const MAX_NAMED_DEGREES = 6;
const COLUMN_HEIGHT = 70;

interface Bar {
  readonly first: number;
  readonly last: number;
  readonly count: number;
}

/** A picture of each class, all on the same scales so that they can be compared. Type 0 has none. */
export function drawClasses(classes: readonly Vectors[], { type, radius }: SwatchSettings): Markup[] {
  const titles = classes.map((vectors) => `${RELATIONS[type].title}: ${RELATIONS[type].describe(vectors) || "empty"}`);
  if (type === 0) return [];
  if (type === 1) return drawBarcodes(classes, radius, titles);
  if (type === 3) return drawCoordination(classes, titles);
  const rows = classes.map(([row]) => row);
  if (type === 4) return drawColumns(rows, 0, "Vertices in each shell", titles);
  // Place k - 1 counts the k-rings.
  const firsts = rows.map((row) => row.findIndex((count) => count > 0)).filter((place) => place >= 0);
  const first = firsts.length > 0 ? Math.min(...firsts) : 2;
  return drawColumns(rows.map((row) => row.slice(first)), first + 1, "Rings of each size", titles);
}

function drawBarcodes(classes: readonly Vectors[], radius: number, titles: readonly string[]): Markup[] {
  const distinct = classes.map((rows) =>
    rows.flatMap((row, first) => row.flatMap((count, last): Bar[] => count > 0 ? [{ first, last, count }] : []))
  );
  const isSeparate = distinct.every((bars) => bars.reduce((sum, { count }) => sum + count, 0) <= MAX_SEPARATE_BARS);
  const codes = isSeparate
    ? distinct.map((bars) => bars.flatMap((bar) => new Array<Bar>(bar.count).fill({ ...bar, count: 1 })))
    : distinct;
  const most = Math.max(3, ...codes.map(({ length }) => length));
  const pitch = Math.min(isSeparate ? 7 : 12, 240 / most);
  const floor = Math.round(most * pitch + 8);
  const right = CLASS_WIDTH - (isSeparate ? MARGIN : 34);
  const xOf = (shell: number): number => short(MARGIN + (right - MARGIN) * shell / radius);
  const ticks = ticksOf(0, radius + 1);
  const grid = markup`<path d="${ticks.map((shell) => `M${xOf(shell)},0V${floor}`)}" stroke="${GRID_INK}"/>`;
  return codes.map((bars, i) => {
    const marks = bars.map(({ first, last, count }, row) => {
      const y = short(4 + (row + 0.5) * pitch);
      // Round caps leave a dot for a cycle within one shell.
      return markup`<path d="M${xOf(first)},${y}H${xOf(last)}" stroke="${BAR_INK}" stroke-width="${
        short(Math.min(4, 0.6 * pitch))
      }" stroke-linecap="round"/>${count > 1 && text([xOf(last) + 17, y], `×${count}`, Math.min(FONT, pitch))}`;
    });
    const note = bars.length === 0 && text([CLASS_WIDTH / 2, floor / 2], "No cycle", FONT);
    return onAxis(floor, ticks, xOf, "Shell", titles[i], markup`${grid}${marks}${note}`);
  });
}

/** Entry k of a row is the column at `first + k`. */
function drawColumns(rows: Vectors, first: number, axis: string, titles: readonly string[]): Markup[] {
  const count = Math.max(1, ...rows.map(({ length }) => length));
  const tallest = Math.max(1, ...rows.flat());
  const pitch = Math.min(34, (CLASS_WIDTH - MARGIN) / count);
  const xOf = (place: number): number => short(CLASS_WIDTH / 2 + pitch * (place - first - (count - 1) / 2));
  const font = Math.min(FONT, 1.7 * pitch / String(tallest).length);
  return rows.map((row, i) => {
    const columns = row.map((value, k) => {
      const top = short(COLUMN_HEIGHT - Math.max(1, (COLUMN_HEIGHT - 16) * value / tallest));
      const x = xOf(first + k);
      return value > 0 &&
        markup`<path d="M${x},${COLUMN_HEIGHT}V${top}" stroke="${BAR_INK}" stroke-width="${short(0.7 * pitch)}"/>${
          font >= 6 && text([x, top - 7], value, font)
        }`;
    });
    const note = !row.some(Boolean) && text([CLASS_WIDTH / 2, COLUMN_HEIGHT / 2], "None", FONT);
    return onAxis(COLUMN_HEIGHT, ticksOf(first, count), xOf, axis, titles[i], markup`${columns}${note}`);
  });
}

/** A grid of degree by shell, with the number of vertices in each cell. */
function drawCoordination(classes: readonly Vectors[], titles: readonly string[]): Markup[] {
  const degreesOf = (lists: Vectors): number[] => [...new Set(lists.flat())].sort((a, b) => b - a);
  const shared = degreesOf(classes.flat());
  return classes.map((shells, i) => {
    const degrees = shared.length <= MAX_NAMED_DEGREES ? shared : degreesOf(shells);
    const [left, height] = [36, Math.min(16, 240 / degrees.length)];
    const pitch = (CLASS_WIDTH - left - 4) / shells.length;
    const xOf = (shell: number): number => short(left + pitch * (shell + 0.5));
    const floor = Math.max(44, Math.round(height * degrees.length + 4));
    const yOf = (degree: number): number =>
      short(floor - 2 - height * (degrees.length - degrees.indexOf(degree) - 0.5));
    const cells = shells.map((members, shell) =>
      [...Map.groupBy(members, (degree) => degree)].map(([degree, { length }]) => {
        const share = length / members.length;
        const font = Math.min(FONT, 0.8 * height, 1.6 * pitch / String(length).length);
        return markup`<path d="M${xOf(shell - 0.47)},${yOf(degree)}H${xOf(shell + 0.47)}" stroke="${
          share > 0.5 ? BAR_INK : "#ccd2d9"
        }" stroke-width="${short(0.9 * height)}"/>${
          font >= 5 && text([xOf(shell), yOf(degree)], length, font, share > 0.5 ? "#fff" : undefined)
        }`;
      })
    );
    const labels = degrees.filter((_, row) => row % Math.ceil(FONT / height) === 0)
      .map((degree) => text([left - 11, yOf(degree)], degree, FONT, AXIS_INK));
    const side = markup`<g transform="rotate(-90)">${text([-floor / 2, 7], "Degree", FONT, AXIS_INK)}</g>`;
    const ticks = ticksOf(0, shells.length);
    return onAxis(floor, ticks, xOf, "Vertices in each shell", titles[i], markup`${cells}${labels}${side}`);
  });
}

function ticksOf(first: number, count: number): number[] {
  const step = Math.ceil(count / 13);
  return Array.from({ length: Math.ceil(count / step) }, (_, i) => first + i * step);
}

function onAxis(
  floor: number,
  ticks: readonly number[],
  xOf: (value: number) => number,
  axis: string,
  title: string,
  marks: Markup,
): Markup {
  const labels = ticks.map((value) => text([xOf(value), floor + 9], value, FONT, AXIS_INK));
  return svg(
    CLASS_WIDTH,
    floor + AXIS_HEIGHT,
    title,
    markup`${marks}<path d="M4,${floor}H${CLASS_WIDTH - 4}" stroke="${AXIS_INK}"/>${labels}${
      text([CLASS_WIDTH / 2, floor + 22], axis, FONT, AXIS_INK)
    }`,
  );
}
