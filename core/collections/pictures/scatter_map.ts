// The graphs as points, with one scale on both axes.
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { firstFew, grouped } from "../../text/wording.ts";
import { type Arrangement, branchStyle } from "./arrangement.ts";
import { finiteRange } from "./dissimilarity.ts";
import { label, lines, picture, px, shortened, textWidth, ticks, tickText } from "./drawing.ts";
import type { Scaling } from "./scaling.ts";

const [LEFT, TOP, WIDTH, MOST_HEIGHT, PADDING] = [84, 38, 700, 520, 36];
const MOST_LABELLED = 100;

/** The graphs that fall on one point. */
interface Spot {
  readonly x: number;
  readonly y: number;
  readonly branch: number;
  readonly names: string[];
}

export function scatterMap(names: readonly string[], title: string, plan: Arrangement, { xs, ys }: Scaling): Markup {
  const [west, east] = finiteRange(xs), [south, north] = finiteRange(ys);
  const zoom = Math.min((WIDTH - 2 * PADDING) / (east - west), (MOST_HEIGHT - 2 * PADDING) / (north - south));
  const height = Math.max(150, Math.round((north - south) * zoom) + 2 * PADDING);
  const xOf = (x: number): number => px(WIDTH / 2 + (x - (west + east) / 2) * zoom);
  const yOf = (y: number): number => px(height / 2 - (y - (south + north) / 2) * zoom);
  const ticksAbout = (middle: number, length: number): number[] =>
    ticks(middle - length / 2 / zoom, middle + length / 2 / zoom, length / 55);
  const grid = [
    ticksAbout((west + east) / 2, WIDTH).map((x) => [
      lines(`M${xOf(x)} 0V${height}`, "#e6e6e6"),
      label(xOf(x), height + 12, tickText(x), "middle"),
    ]),
    ticksAbout((south + north) / 2, height).map((y) => [
      lines(`M0 ${yOf(y)}H${WIDTH}`, "#e6e6e6"),
      label(-6, yOf(y), tickText(y), "end"),
    ]),
  ];
  const byPlace = new Map<string, Spot>();
  plan.placed.forEach((graph, item) => {
    const x = xOf(xs[item]), y = yOf(ys[item]), branch = plan.branches[item], key = `${x} ${y} ${branch}`;
    if (!byPlace.has(key)) byPlace.set(key, { x, y, branch, names: [] });
    byPlace.get(key)!.names.push(names[graph]);
  });
  const spots = [...byPlace.values()], isSparse = spots.length <= MOST_LABELLED;
  const points = spots.map(({ x, y, branch, names }) =>
    markup`<circle cx="${x}" cy="${y}" r="${isSparse ? 4.5 : 2.8}" fill="${branchStyle(branch).colour}"><title>${
      firstFew(names)
    }</title></circle>`
  );
  const body = markup`<g transform="translate(${LEFT} ${TOP})">${grid}${lines(`M0 0V${height}H${WIDTH}`)}
${label(WIDTH / 2, height + 32, "First axis", "middle")}
<g transform="rotate(-90)">${label(-height / 2, 18 - LEFT, "Second axis", "middle")}</g>
<g fill-opacity="${isSparse ? 0.9 : 0.65}">${points}</g>
<g font-size="11">${isSparse && labelsThatFit(spots, height)}</g>${legend(plan)}</g>`;
  return picture(LEFT + WIDTH + (plan.branchCount > 1 ? 150 : 24), TOP + height + 48, title, body);
}

/** Each label takes the first place beside its point that covers nothing, or is left out. */
function labelsThatFit(spots: readonly Spot[], height: number): Content {
  const taken = spots.map(({ x, y }) => ({ x, y, halfWidth: 4.5, halfHeight: 4.5 }));
  return spots.map((spot) => {
    const text = shortened(spot.names[0]) + (spot.names.length > 1 ? ` and ${spot.names.length - 1} more` : "");
    const halfWidth = textWidth(text, 11) / 2, halfHeight = 6;
    for (const [side, dy] of [[1, 0], [-1, 0], [0, -12], [0, 12], [1, -11], [-1, -11], [1, 11], [-1, 11]]) {
      const x = spot.x + side * (7 + halfWidth), y = spot.y + dy;
      const isInside = x >= halfWidth && x + halfWidth <= WIDTH && y >= halfHeight && y + halfHeight <= height;
      const covers = taken.some((box) =>
        Math.abs(box.x - x) < box.halfWidth + halfWidth && Math.abs(box.y - y) < box.halfHeight + halfHeight
      );
      if (!isInside || covers) continue;
      taken.push({ x, y, halfWidth, halfHeight });
      return label(spot.x + 7 * side, y, text, side > 0 ? "start" : side < 0 ? "end" : "middle");
    }
  });
}

function legend({ branches, branchCount }: Arrangement): Content {
  return branchCount > 1 && Array.from({ length: branchCount }, (_, branch) => {
    const { letter, colour } = branchStyle(branch), y = 8 + 18 * branch;
    const size = grouped(branches.filter((other) => other === branch).length);
    return markup`<circle cx="${WIDTH + 22}" cy="${y}" r="4.5" fill="${colour}"/>
${label(WIDTH + 32, y, `Branch ${letter} (${size})`)}`;
  });
}
