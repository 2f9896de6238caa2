// swatches --significance for library users.
import { usageError } from "../../../kernels/base/error.ts";
import type { Graph } from "../../graph/graph.ts";
import type { BondedStructure } from "../../structures/library.ts";
import { Distribution } from "../distribution.ts";
import { checkExponent, classifySource, type EnvironmentOptions } from "../library.ts";
import { Ranking } from "../ranking.ts";
import { findingsOf, type NoiseFloor, type Unit } from "./findings.ts";
import { halvesOf } from "./halves.ts";
import { DEFAULT_SHUFFLES, MAX_SHUFFLES, type ShuffleTest } from "./shuffling.ts";
import { cautionsOf } from "./words.ts";

/** Options of {@linkcode comparePreparations}. */
export interface PreparationOptions extends EnvironmentOptions {
  /** As in `swatches -s`: -1 for all vertices (the default), a colour, a species such as `"Si"`, or -2 for perfect silica. */
  readonly selection?: number | string;
  /** The p of the Lp distance. Defaults to 1. */
  readonly exponent?: number;
  /** Random shuffles, unless there are so few splits that all are tried. Defaults to 9,999. */
  readonly shuffles?: number;
  /** Settles the random shuffles, as `--seed` does. Defaults to 1. */
  readonly seed?: number | string;
  /** The most threads to use. Defaults to the number of cores. */
  readonly threads?: number;
  /** Hears of each doubt about the samples' species. The samples are parts 1, 2 and so on. */
  readonly onWarning?: (warning: string) => void;
}

/** The distance between two preparations, and what to measure it against. */
export interface PreparationComparison {
  /** The Lp distance, with the samples of each pooled. */
  readonly distance: number;
  /** The permutation test, unless there is just one sample of each. */
  readonly test?: ShuffleTest;
  /** In that case, the noise floor of each. */
  readonly floors?: readonly [NoiseFloor, NoiseFloor];
  /** How to read the result, in plain words. */
  readonly cautions: string[];
}

/**
 * Whether the environments of two preparations differ by more than their samples vary. The samples must be independent,
 * which frames close in time are not. Throws if one has no root, or if structures were bonded with different cutoffs.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { comparePreparations, Graph } from "graphloupe";
 *
 * const [path, ring] = [Graph.fromEdges([[0, 1], [1, 2], [2, 3]]), Graph.fromEdges([[0, 1], [1, 2], [2, 3], [3, 0]])];
 * const { distance, test } = await comparePreparations([path, path, path], [ring, ring, ring], { radius: 1 });
 * assert.deepEqual([distance, test], [1, { p: 0.1, smallestP: 0.1, splits: 20, isExact: true }]);
 * ```
 */
export async function comparePreparations(
  first: Iterable<Graph | BondedStructure> | AsyncIterable<Graph | BondedStructure>,
  second: Iterable<Graph | BondedStructure> | AsyncIterable<Graph | BondedStructure>,
  options: PreparationOptions = {},
): Promise<PreparationComparison> {
  const { exponent = 1, shuffles = DEFAULT_SHUFFLES, seed = 1 } = options;
  checkExponent(exponent);
  if (!Number.isInteger(shuffles) || shuffles < 1 || shuffles > MAX_SHUFFLES) {
    throw usageError(`The shuffles must be a whole number from 1 to ${MAX_SHUFFLES}, not ${shuffles}`);
  }
  let all: Distribution | undefined;
  const units: Unit[] = [];
  for (const [preparation, sources] of [first, second].entries()) {
    const start = units.length;
    for await (const source of sources) {
      const { distribution, bonds, structure, sites } = await classifySource(source, { ...options, preparation });
      const [sample] = (all ??= new Distribution(distribution.settings)).absorb(distribution);
      units.push({ sample, halves: units.length === start ? halvesOf(bonds, structure, sites) : undefined });
    }
    if (units.length === start) throw usageError(`The ${preparation ? "second" : "first"} preparation has no sample`);
  }
  for (const doubt of all!.doubts) options.onWarning?.(doubt);
  const findings = findingsOf(new Ranking(all!), units, { exponent, shuffles, seed: String(seed) });
  const [{ distance, test, floors }] = findings;
  return { distance, test, floors, cautions: cautionsOf(findings) };
}
