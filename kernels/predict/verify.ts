// Walks, distances, cores and candidates from the definitions, on lists of neighbours. Tests hold the kernels to these.
import type { Csr } from "../csr/csr.ts";

export type Neighbours = readonly (readonly number[])[];

export function neighbourLists({ offsets, targets }: Csr): Neighbours {
  return Array.from(offsets.subarray(1), (end, v) => [...targets.subarray(offsets[v], end)]);
}

/** The chance of being at each vertex after `steps` random steps: a row of that power of the transition matrix. */
export function chancesByDefinition(graph: Neighbours, from: number, steps: number): number[] {
  if (steps === 0) return graph.map((_, v) => Number(v === from));
  const before = chancesByDefinition(graph, from, steps - 1);
  return graph.map((neighbours) => neighbours.reduce((sum, v) => sum + before[v] / graph[v].length, 0));
}

/** Infinite for a vertex of another component. */
export function distancesByDefinition(graph: Neighbours, from: number): number[] {
  let distances = graph.map((_, v) => v === from ? 0 : Infinity);
  for (let round = 1; round < graph.length; round++) {
    distances = graph.map((neighbours, v) => Math.min(distances[v], ...neighbours.map((w) => distances[w] + 1)));
  }
  return distances;
}

/** For each vertex, the greatest k such that it is in a subgraph whose degrees are all at least k. */
export function coreNumbersByDefinition(graph: Neighbours): number[] {
  const cores = graph.map(() => 0);
  for (let k = 1, left = [...graph.keys()]; left.length > 0; k++) {
    for (let size = Infinity; left.length < size;) {
      const before = new Set(left);
      size = before.size;
      left = left.filter((v) => graph[v].filter((w) => before.has(w)).length >= k);
    }
    for (const v of left) cores[v] = k;
  }
  return cores;
}

/**
 * The weight of each vertex that a walk of `steps` reaches, other than `source` and its neighbours. A walk weighs one
 * over the product of its inner vertices' degrees, and leaves each of those for its first `widestHub` neighbours only.
 */
export function candidatesByDefinition(
  graph: Neighbours,
  source: number,
  steps: number,
  widestHub: number = Infinity,
): Map<number, number> {
  const weights = new Map<number, number>();
  function walk(v: number, weight: number, stepsLeft: number): void {
    if (stepsLeft > 0) {
      for (const w of graph[v].slice(0, widestHub)) {
        walk(w, weight / graph[v].length, stepsLeft - 1);
      }
    } else if (v !== source && !graph[source].includes(v)) weights.set(v, (weights.get(v) ?? 0) + weight);
  }
  for (const v of graph[source]) walk(v, 1, steps - 1);
  return weights;
}

/** The columns of `start` after `products` products with the adjacency matrix, made orthonormal in order after each. */
export function basisByDefinition(graph: Neighbours, start: number[][], products: number): number[][] {
  if (products === 0) return start;
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, v) => sum + value * b[v], 0);
  const basis: number[][] = [];
  for (const before of basisByDefinition(graph, start, products - 1)) {
    let column = graph.map((neighbours) => neighbours.reduce((sum, w) => sum + before[w], 0));
    for (const earlier of basis) {
      const overlap = dot(column, earlier);
      column = column.map((value, v) => value - overlap * earlier[v]);
    }
    const length = Math.sqrt(dot(column, column));
    basis.push(column.map((value) => value / length));
  }
  return basis;
}

/** Rows of attributes with their zeros, for what similarity.ts computes. */
type Dense = readonly (readonly number[])[];

export function plainProduct(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, column) => sum + value * b[column], 0);
}

export function plainUnit(row: readonly number[]): number[] {
  return row.map((value) => value && value / Math.sqrt(plainProduct(row, row)));
}

export function plainAveraged(rows: Dense, lists: readonly (readonly number[])[], mostEntries: number): number[][] {
  return rows.map((row, v) => {
    const near = [v, ...lists[v]];
    const sums = row.map((_, column) =>
      near.reduce((sum, w) => sum + rows[w][column] / Math.sqrt(lists[w].length + 1), 0)
    );
    const largest = [...sums.keys()].sort((a, b) => Math.abs(sums[b]) - Math.abs(sums[a])).slice(0, mostEntries);
    return plainUnit(sums.map((sum, column) => largest.includes(column) ? sum : 0));
  });
}

/** Each row's `count` greatest cosines with other rows, with 0 for any that is not positive. */
export function plainGreatestCosines(rows: Dense, count: number): number[][] {
  return rows.map((row, v) => {
    const cosines = rows.filter((_, w) => w !== v).map((other) => plainProduct(row, other)).sort((a, b) => b - a);
    return Array.from({ length: count }, (_, i) => Math.max(0, cosines[i] ?? 0));
  });
}
