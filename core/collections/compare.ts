// Every graph of a collection against every other, each counted once.

import { GraphloupeError } from "../../kernels/base/error.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import { COMPARISONS, graphletSizeOf } from "../crunch/comparisons.ts";
import { findingsOf, networkOn } from "../crunch/network.ts";
import type { Comparison } from "../crunch/plugin.ts";
import { graphOf } from "../graph/graph.ts";
import { counted, grouped } from "../text/wording.ts";
import type { ComparisonMatrix } from "./comparison_matrix.ts";
import type { NamedGraph } from "./named_graph.ts";
import { orbitTablesOf } from "./orbits.ts";

export interface CompareOptions {
  readonly threads?: number;
  readonly gpu?: GpuSession;
  /** Leave out the diagonal, and what is below it. */
  readonly upperOnly?: boolean;
}

/** 4 GB of doubles. */
const MAX_CELLS = 2 ** 29;
const PAIRS_PER_REPORT = 64;

export async function compareAll(
  graphs: readonly NamedGraph[],
  comparisons: readonly Comparison[],
  { threads, gpu, upperOnly = false }: CompareOptions,
): Promise<ComparisonMatrix[]> {
  const count = graphs.length;
  if (count * count * comparisons.length > MAX_CELLS) {
    throw new GraphloupeError(
      `${counted(count, "graph")} under ${counted(comparisons.length, "comparison")} is over the limit of ${
        grouped(MAX_CELLS)
      } values. Take fewer of either`,
    );
  }
  const networks = graphs.map(({ graph }) => networkOn(gpu, graphOf(graph), threads));
  if (comparisons.some((comparison) => graphletSizeOf(comparison) > 0)) {
    // A plugin may ask for any orbit.
    const size = comparisons.every((one) => COMPARISONS.includes(one) && graphletSizeOf(one) < 5) ? 4 : 5;
    const tables = await orbitTablesOf(graphs, { size, threads, gpu });
    tables.forEach((table, i) => findingsOf(networks[i]).orbits = table);
  }
  const matrices: ComparisonMatrix[] = [];
  for (const comparison of comparisons) {
    const values = new Float64Array(count * count);
    const mirrors = isSymmetric(comparison);
    const pairs = upperOnly ? count * (count - 1) / 2 : mirrors ? count * (count + 1) / 2 : count * count;
    for (let a = 0, done = 0; a < count; a++) {
      for (let b = upperOnly ? a + 1 : 0; b < count; b++) {
        if (mirrors && b < a) values[a * count + b] = values[b * count + a];
        else {
          values[a * count + b] = checked(comparison, await comparison.compare(networks[a], networks[b]));
          // The first row is the slowest, since it measures each graph.
          if (++done % PAIRS_PER_REPORT === 0 || a === 0 || b === count - 1) {
            reportProgress(comparison.name, done, pairs);
          }
        }
      }
    }
    matrices.push({ comparison, values });
  }
  return matrices;
}

/** A percentage is of the data's value, and a plugin may do anything. */
function isSymmetric(comparison: Comparison): boolean {
  return COMPARISONS.includes(comparison) && !comparison.name.endsWith(":percenterr");
}

function checked({ name }: Comparison, value: unknown): number {
  if (typeof value === "number" || typeof value === "bigint") return Number(value);
  throw new GraphloupeError(`${name} did not return a number`);
}
