// Comparisons of many graphs as tables.

import { npyHeader } from "../text/npy.ts";
import { type Cell, rounded, tableChunks } from "../text/table.ts";
import type { ComparisonMatrix } from "./comparison_matrix.ts";

/** A row for each pair, in which the earlier graph takes the part of the data. */
export function pairTable(names: readonly string[], matrices: readonly ComparisonMatrix[]): Generator<Uint8Array> {
  function* rows(): Generator<Cell[]> {
    for (let a = 0; a < names.length; a++) {
      for (let b = a + 1; b < names.length; b++) {
        yield [names[a], names[b], ...matrices.map(({ values }) => rounded(values[a * names.length + b]))];
      }
    }
  }
  return tableChunks(["Network A", "Network B", ...matrices.map(({ comparison }) => comparison.title)], rows());
}

export function squareTable(names: readonly string[], { comparison, values }: ComparisonMatrix): Generator<Uint8Array> {
  function* rows(): Generator<Cell[]> {
    for (const [a, name] of names.entries()) {
      yield [name, ...Array.from(values.subarray(a * names.length, (a + 1) * names.length), rounded)];
    }
  }
  return tableChunks([comparison.title, ...names], rows());
}

/** `squareTable` without its numbers. */
export function squareLabels(names: readonly string[], { comparison }: ComparisonMatrix): Generator<Uint8Array> {
  return tableChunks([comparison.title, ...names], names.map((name) => [name]));
}

export function squareNpy(count: number, { values }: ComparisonMatrix): Uint8Array[] {
  return [npyHeader(count, count, "<f8"), new Uint8Array(values.buffer)];
}
