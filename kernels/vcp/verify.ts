// The definition of a profile, written out plainly and sharing nothing with the kernels. Tests hold them to it.

/** The relation mask of the arc from one vertex to another, 0 if there is none. */
export type MaskOf = (from: number, to: number) => bigint;

/** VCP(n, r, d) of (s, t): counts by canonical address, ascending. */
export function profileByDefinition(
  vertexCount: number,
  maskOf: MaskOf,
  { n, r, directed }: { n: number; r: number; directed: boolean },
  s: number,
  t: number,
): Map<bigint, bigint> {
  function addressOf(vertices: number[]): bigint {
    const masks: bigint[] = [];
    for (let i = 0; i < n; i++) {
      for (let j = i + 1; j < n; j++) {
        masks.push(maskOf(vertices[i], vertices[j]));
        if (directed) masks.push(maskOf(vertices[j], vertices[i]));
      }
    }
    return masks.reduce((address, mask, cell) => address + (mask << BigInt(cell * r)), 0n);
  }

  const others = Array.from({ length: vertexCount }, (_, v) => v).filter((v) => v !== s && v !== t);
  const counts = new Map<bigint, bigint>();
  for (const chosen of subsets(others, n - 2)) {
    const least = orders(chosen).map((order) => addressOf([s, t, ...order])).reduce((a, b) => a < b ? a : b);
    counts.set(least, (counts.get(least) ?? 0n) + 1n);
  }
  return new Map([...counts].sort(([a], [b]) => a < b ? -1 : 1));
}

function subsets(items: number[], size: number): number[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

function orders(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}
