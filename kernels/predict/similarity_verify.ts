// What similarity.ts computes, from the definitions, on dense rows.
import type { Csr } from "../csr/csr.ts";

type Dense = readonly (readonly number[])[];

export function plainProduct(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, column) => sum + value * b[column], 0);
}

export function plainUnit(row: readonly number[]): number[] {
  return row.map((value) => value && value / Math.sqrt(plainProduct(row, row)));
}

export function plainAveraged(rows: Dense, { offsets, targets }: Csr, mostEntries: number): number[][] {
  return rows.map((row, v) => {
    const near = [v, ...targets.subarray(offsets[v], offsets[v + 1])];
    const sums = row.map((_, column) =>
      near.reduce((sum, w) => sum + rows[w][column] / Math.sqrt(offsets[w + 1] - offsets[w] + 1), 0)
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
