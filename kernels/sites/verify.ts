// Coordination sequences and vertex symbols, written plainly from their definitions. For tests.
import { edgesKey, ringsFoundBy } from "../rings/verify.ts";

type Neighbours = readonly (readonly number[])[];

export function plainSequence(graph: Neighbours, site: number, shells: number): number[] {
  let within = new Set([site]);
  return Array.from({ length: shells }, () => {
    const before = within;
    within = new Set([...before].flatMap((v) => [v, ...graph[v]]));
    return within.size - before.size;
  });
}

export function plainSymbol(graph: Neighbours, site: number, maxSize: number): string {
  const rings = [...new Map(ringsFoundBy("primitive", graph, site, maxSize).map((r) => [edgesKey(r), r])).values()];
  /** Its size and number of rings; Infinity and 0 if it has none. */
  function angle(a: number, b: number): number[] {
    const sizes = rings.filter((ring) => [a, b].every((v) => v === ring[1] || v === ring.at(-1))).map((r) => r.length);
    const smallest = Math.min(...sizes);
    return [smallest, sizes.filter((size) => size === smallest).length];
  }
  function sorted(rows: number[][]): number[][] {
    return rows.sort((x, y) => x.map((value, i) => value === y[i] ? 0 : value - y[i]).find((by) => by !== 0) ?? 0);
  }
  const around = graph[site], [a, b, c, d] = around;
  const angles = around.length !== 4
    ? sorted(around.flatMap((v, i) => around.slice(0, i).map((w) => angle(v, w))))
    : sorted(
      [[a, b, c, d], [a, c, b, d], [a, d, b, c]].map(([p, q, r, s]) => {
        const [first, second] = sorted([angle(p, q), angle(r, s)]);
        return [first[0], second[0], first[1], second[1]];
      }),
    ).flatMap((pair) => [[pair[0], pair[2]], [pair[1], pair[3]]]);
  return angles.map(([size, count]) => ["*", `${size}`][count] ?? `${size}(${count})`).join(".") || "none";
}
