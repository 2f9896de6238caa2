// From a graph to the class of each root.
import { IntList, sharedInt32, toSharedInt32 } from "../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { type BondGraph, Environment, isBipartite } from "../../kernels/swatches/environment.ts";
import type { RingSetup } from "../../kernels/swatches/rings.ts";
import { isPerfectSilica } from "../../kernels/swatches/shells.ts";
import { mapRanges } from "../../kernels/threads/map_ranges.ts";
import type { Pool } from "../../kernels/threads/pool.ts";
import { type CsrGraph, vertexCountOf } from "../graph/csr_graph.ts";
import type { ClassTable } from "./class_table.ts";
import { classifyJob, ringsJob } from "./jobs.ts";
import { RELATIONS } from "./relations.ts";
import { ALL_ROOTS, PERFECT_SILICA, type SwatchSettings } from "./settings.ts";

/** `graph` is simple and undirected. */
export function bondGraphOf({ offsets, targets, colours }: CsrGraph): BondGraph {
  return {
    offsets,
    targets,
    colours: colours && toSharedInt32(colours),
    isBipartite: isBipartite({ offsets, targets }),
  };
}

/** The vertices below `siteCount` that a selection takes, ascending. */
export function selectRoots(
  graph: BondGraph,
  siteCount: number,
  { selection, radius }: Pick<SwatchSettings, "selection" | "radius">,
): Int32Array {
  if (selection === ALL_ROOTS) return countingTo(siteCount);
  const environment = new Environment(graph, radius);
  const roots = new IntList();
  for (let v = 0; v < siteCount; v++) {
    const isTaken = selection === PERFECT_SILICA
      ? isPerfectSilica(environment, v)
      : (graph.colours?.[v] ?? 0) === selection;
    if (isTaken) roots.push(v);
  }
  return toSharedInt32(roots.view());
}

function countingTo(count: number): Int32Array {
  const numbers = sharedInt32(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

export function noRootError({ selection, radius }: SwatchSettings, file?: string): GraphloupeError {
  const reason = selection === PERFECT_SILICA
    ? `no vertex has degree 4 in even shells and 2 in odd ones, out to radius ${radius}`
    : selection >= 0
    ? `no vertex has colour ${selection}`
    : "there is no vertex";
  return new GraphloupeError(`Selection ${selection} matches no root: ${reason}`, { file });
}

/** Room for the rings through some distinct roots. */
export function ringSetupFor(graph: BondGraph, roots: Int32Array, maxSize: number, evenOnly: boolean): RingSetup {
  const rootNumber = sharedInt32(vertexCountOf(graph));
  for (let i = 0; i < roots.length; i++) rootNumber[roots[i]] = i + 1;
  return {
    graph,
    maxSize,
    evenOnly,
    rootNumber,
    rootCount: roots.length,
    counts: sharedInt32((maxSize - 2) * roots.length),
  };
}

/** The primitive rings through each of some distinct roots, which are in shared memory. */
export async function countRings(
  setup: RingSetup,
  roots: Int32Array,
  pool: Pool,
  label?: string,
): Promise<RingSetup> {
  for await (const _ of mapRanges(pool, ringsJob, { ...setup, roots }, roots.length, label));
  return setup;
}

/** The number in `table` of each root's class. The roots are distinct, and in shared memory. */
export async function classifyRoots(
  graph: BondGraph,
  roots: Int32Array,
  settings: SwatchSettings,
  table: ClassTable,
  pool: Pool,
  label: string = "roots",
): Promise<Int32Array> {
  const rings = RELATIONS[settings.type].needsRings
    ? await countRings(
      ringSetupFor(graph, roots, 2 * settings.radius + 1, settings.evenRings),
      roots,
      pool,
      `rings of ${label}`,
    )
    : undefined;
  const classes = sharedInt32(roots.length);
  const setup = { graph, settings, roots, rings, classes };
  for await (
    const { range, found } of mapRanges(pool, classifyJob, setup, roots.length, `classifying ${label}`)
  ) {
    renumber(classes.subarray(...range), table.absorb(found));
  }
  return classes;
}

function renumber(classes: Int32Array, numbers: Int32Array): void {
  for (let i = 0; i < classes.length; i++) classes[i] = numbers[classes[i]];
}
