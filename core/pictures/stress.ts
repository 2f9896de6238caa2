// Gansner, Koren and North, "Graph drawing by stress majorization" (2004), moving one vertex at a time.

export type Point = readonly [number, number];

/** The hops between each two vertices. Components are set a little further apart than anything within one. */
export function hopDistances(neighbours: readonly (readonly number[])[]): Int32Array[] {
  const rows = neighbours.map((_, source) => {
    const row = new Int32Array(neighbours.length).fill(-1);
    row[source] = 0;
    const queue = [source];
    for (const v of queue) {
      for (const w of neighbours[v]) if (row[w] < 0) row[queue[queue.push(w) - 1]] = row[v] + 1;
    }
    return row;
  });
  const apart = Math.max(1, ...rows.map((row) => Math.max(...row))) + 1;
  return rows.map((row) => row.map((hops) => hops < 0 ? apart : hops));
}

/** Moves points until their distances are near the hops. Distances from `root` count more, so its shells stay rings. */
export function relax(start: readonly Point[], hops: readonly Int32Array[], rounds: number, root?: number): Point[] {
  const xs = Float64Array.from(start, ([x]) => x);
  const ys = Float64Array.from(start, ([, y]) => y);
  for (let round = 0; round < rounds; round++) {
    for (let v = 0; v < xs.length; v++) {
      if (v === root) continue;
      const row = hops[v];
      let x = 0, y = 0, total = 0;
      for (let w = 0; w < xs.length; w++) {
        if (w === v) continue;
        const dx = xs[v] - xs[w], dy = ys[v] - ys[w];
        const stretch = row[w] / (Math.sqrt(dx * dx + dy * dy) || 1);
        const weight = w === root ? 1 : 1 / (row[w] * row[w]);
        x += weight * (xs[w] + stretch * dx);
        y += weight * (ys[w] + stretch * dy);
        total += weight;
      }
      if (total === 0) continue;
      xs[v] = x / total;
      ys[v] = y / total;
    }
  }
  return Array.from(xs, (x, v) => [x, ys[v]]);
}

/** The mean squared relative error of the distances. */
export function stressOf(points: readonly Point[], hops: readonly Int32Array[]): number {
  let sum = 0;
  for (let v = 0; v < points.length; v++) {
    for (let w = 0; w < v; w++) sum += (distance(points[v], points[w]) / hops[v][w] - 1) ** 2;
  }
  return sum / Math.max(1, points.length * (points.length - 1) / 2);
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}
