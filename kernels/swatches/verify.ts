// The five relations, written plainly from their definitions and sharing nothing with the kernels. For tests.

/** The neighbours of each vertex. */
export type Lists = readonly (readonly number[])[];

function distancesFrom(
  graph: Lists,
  root: number,
  allowed: (v: number) => boolean = () => true,
): Map<number, number> {
  const distances = new Map([[root, 0]]);
  for (const [v, distance] of distances) {
    for (const w of graph[v]) if (allowed(w) && !distances.has(w)) distances.set(w, distance + 1);
  }
  return distances;
}

export function shellsOf(graph: Lists, root: number, radius: number): number[][] {
  const distances = [...distancesFrom(graph, root)];
  return Array.from(
    { length: radius + 1 },
    (_, k) => distances.filter(([, distance]) => distance === k).map(([v]) => v),
  );
}

export function barcodeByDefinition(graph: Lists, root: number, radius: number): number[][] {
  const shells = shellsOf(graph, root, radius);
  function cycles(i: number, j: number): number {
    const inside = new Set(i > j ? [] : shells.slice(i, j + 1).flat());
    const edges = [...inside].flatMap((v) => graph[v].filter((w) => v < w && inside.has(w))).length;
    const components = new Set(
      [...inside].map((v) => Math.min(...distancesFrom(graph, v, (w) => inside.has(w)).keys())),
    );
    return edges - inside.size + components.size;
  }
  return shells.map((_, i) =>
    shells.map((_, j) => i > j ? 0 : cycles(i, j) - cycles(i + 1, j) - cycles(i, j - 1) + cycles(i + 1, j - 1))
  );
}

/** Place k, from 1, counts the primitive k-rings through the root. */
export function ringsByDefinition(graph: Lists, root: number, maxSize: number): number[] {
  const distances = graph.map((_, v) => distancesFrom(graph, v));
  const counts = new Array<number>(maxSize).fill(0);
  function extend(path: number[]): void {
    const last = path[path.length - 1];
    const isPrimitive = (): boolean =>
      path.every((u, i) =>
        path.every((v, j) => distances[u].get(v) === Math.min(Math.abs(i - j), path.length - Math.abs(i - j)))
      );
    if (path.length >= 3 && path[1] < last && graph[last].includes(root) && isPrimitive()) counts[path.length - 1]++;
    for (const w of graph[last]) if (path.length < maxSize && !path.includes(w)) extend([...path, w]);
  }
  extend([root]);
  return counts.slice(0, counts.findLastIndex((count) => count > 0) + 1);
}

/** Whether some bijection keeps the edges and the labels, by trying them. */
export function areIsomorphic(a: Lists, aLabels: readonly string[], b: Lists, bLabels: readonly string[]): boolean {
  function extend(images: number[]): boolean {
    const v = images.length;
    return v === a.length ||
      b.some((row, image) =>
        !images.includes(image) && aLabels[v] === bLabels[image] && a[v].length === row.length &&
        images.every((other, u) => a[v].includes(u) === row.includes(other)) && extend([...images, image])
      );
  }
  return a.length === b.length && extend([]);
}
