// Places for the vertices of a small graph: the tidiest of several stress layouts. An edge is about 1 long.
import { distance, hopDistances, type Point, relax, stressOf } from "./stress.ts";

export interface Link {
  readonly from: number;
  readonly to: number;
}

/** Up to here, a layout can keep every vertex well clear of every edge. */
const TINY = 8;

/** The same graph always gets the same layout. */
export function layOut(vertexCount: number, edges: readonly Link[], root?: number): Point[] {
  if (vertexCount < 2) return vertexCount === 1 ? [[0, 0]] : [];
  const neighbours = Array.from({ length: vertexCount }, (): number[] => []);
  const links = edges.filter(({ from, to }) => {
    if (from === to || neighbours[from].includes(to)) return false;
    neighbours[to].push(from);
    return neighbours[from].push(to);
  });
  const hops = hopDistances(neighbours);
  const isTiny = vertexCount <= TINY;
  const random = randomNumbers();
  const tries = Math.max(1, Math.min(24, Math.floor(40_000 / vertexCount ** 2)));
  const candidates = Array.from({ length: tries }, (_, attempt) => {
    const start = isTiny || attempt % 2 === 1
      ? hops.map((_, v): Point => v === root ? [0, 0] : [random() - 0.5, random() - 0.5])
      : radialStart(neighbours, hops[root ?? 0], random);
    return isTiny ? relax(start, hops, 300) : relax(start, hops, 100, root);
  });
  // No three corners of a polygon are in line, so one of these is always clean.
  if (isTiny) candidates.push(...candidates.map(asPolygon));
  // Stress straightens a path only very slowly.
  const line = hops.find((row) => new Set(row).size === vertexCount);
  if (line) candidates.unshift(Array.from(line, (place): Point => [place, 0]));
  const costs = candidates.map((points) => tries > 1 ? untidiness(points, links, hops, isTiny) : 0);
  const best = candidates[costs.indexOf(Math.min(...costs))];
  return isTiny ? upright(best) : separated(best, root);
}

/** The distance from a point to the segment between two others. */
export function clearance(point: Point, a: Point, b: Point): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = Math.max(0, Math.min(1, ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1)));
  return distance(point, [a[0] + along * dx, a[1] + along * dy]);
}

function randomNumbers(): () => number {
  let state = 20_011;
  return () => (state = state * 48_271 % 2_147_483_647) / 2_147_483_647;
}

/** Each shell on a circle, in the order of its parents, so that branches start apart. */
function radialStart(neighbours: readonly number[][], shellOf: Int32Array, random: () => number): Point[] {
  const angles = neighbours.map(() => 2 * Math.PI * random());
  const shells = Map.groupBy(neighbours.keys(), (v) => shellOf[v]);
  for (const [shell, members] of [...shells].sort(([a], [b]) => a - b)) {
    for (const v of shell > 1 ? members : []) {
      const parent = neighbours[v].find((w) => shellOf[w] === shell - 1);
      if (parent !== undefined) angles[v] = angles[parent] + 0.01 * random();
    }
    members.sort((v, w) => angles[v] - angles[w]).forEach((v, i) => {
      angles[v] = 2 * Math.PI * (i + 0.5) / members.length;
    });
  }
  // A little noise, since points in one line would stay in it.
  return angles.map((angle, v) => [shellOf[v] * Math.cos(angle), shellOf[v] * (Math.sin(angle) + 0.01 * random())]);
}

function centred(points: readonly Point[]): Point[] {
  const [x0, y0] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  return points.map(([x, y]) => [x - x0, y - y0]);
}

function asPolygon(points: readonly Point[]): Point[] {
  const angles = centred(points).map(([x, y]) => Math.atan2(y, x));
  const order = [...points.keys()].sort((v, w) => angles[v] - angles[w]);
  const step = 2 * Math.PI / points.length;
  const radius = 0.45 / Math.sin(step / 2);
  return points.map((_, v) => [radius * Math.cos(order.indexOf(v) * step), radius * Math.sin(order.indexOf(v) * step)]);
}

function untidiness(points: Point[], links: readonly Link[], hops: readonly Int32Array[], isTiny: boolean): number {
  const side = (v: number, { from, to }: Link): number =>
    (points[to][0] - points[from][0]) * (points[v][1] - points[from][1]) -
    (points[to][1] - points[from][1]) * (points[v][0] - points[from][0]);
  const straddles = (a: Link, b: Link): boolean => side(a.from, b) * side(a.to, b) < -1e-9;
  let [crossings, grazes] = [0, 0];
  links.forEach((link, i) => {
    for (let j = 0; j < i; j++) if (straddles(link, links[j]) && straddles(links[j], link)) crossings++;
    points.forEach((point, v) => {
      if (v === link.from || v === link.to) return;
      if (clearance(point, points[link.from], points[link.to]) < (isTiny ? 0.33 : 0.12)) grazes++;
    });
  });
  return stressOf(points, hops) +
    (isTiny ? 0.02 * crossings + grazes : 0.1 * (crossings + grazes) / (links.length || 1));
}

/** Turned so that its mirror line, or the nearest thing to one, is vertical. A straight path lies on a diagonal. */
function upright(layout: readonly Point[]): Point[] {
  const points = centred(layout);
  const turnedBy = (angle: number): Point[] =>
    points.map(([x, y]) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)]);
  const costOf = (turned: Point[]): number => {
    const asymmetry = turned.reduce((sum, [x, y]) => sum + Math.min(...turned.map((p) => distance(p, [-x, y]))), 0);
    const [top, bottom] = [Math.min, Math.max].map((extreme) => extreme(...turned.map(([, y]) => y)));
    return asymmetry + 0.02 * (bottom - top) + 0.01 * (top + bottom);
  };
  const turns = Array.from({ length: 720 }, (_, step) => turnedBy(step * Math.PI / 360));
  const costs = turns.map(costOf);
  const best = costs.indexOf(Math.min(...costs));
  return turns[best].every(([, y]) => Math.abs(y) < 0.15) ? turnedBy((best - 90) * Math.PI / 360) : turns[best];
}

/** A network from three dimensions folds over itself in two, so vertices that hide each other are pushed apart. */
function separated(layout: readonly Point[], root: number | undefined): Point[] {
  const points = layout.map(([x, y]): [number, number] => [x, y]);
  const reach = Math.max(...centred(points).map((point) => distance(point, [0, 0])));
  const gap = Math.min(0.6, 1.1 * reach / Math.sqrt(points.length));
  for (let round = 0; round < 20; round++) {
    points.forEach((a, v) => {
      for (let w = 0; w < v; w++) {
        const b = points[w];
        const length = distance(a, b);
        if (length >= gap) continue;
        const push = (gap - length) / 2;
        const [dx, dy] = length > 1e-9 ? [(a[0] - b[0]) / length, (a[1] - b[1]) / length] : [Math.cos(v), Math.sin(v)];
        if (v !== root) [a[0], a[1]] = [a[0] + push * dx, a[1] + push * dy];
        if (w !== root) [b[0], b[1]] = [b[0] - push * dx, b[1] - push * dy];
      }
    });
  }
  return points;
}
