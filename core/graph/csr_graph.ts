import { type Csr, findArc } from "../../kernels/csr/csr.ts";
import { symmetrise } from "../../kernels/csr/symmetrise.ts";
import type { VertexAttributes } from "./attributes.ts";
import { MaskPalette, maskWidth } from "./mask_palette.ts";
import type { Names } from "./names.ts";

/** The one graph that every reader makes and every tool takes. Its rows are out-arcs. */
export interface CsrGraph extends Csr {
  readonly directed: boolean;
  /** With relations: each arc's index into `masks`. Without, every mask is 1. */
  readonly maskIds?: Int32Array;
  readonly masks?: readonly bigint[];
  /** What the file called each relation, from the lowest bit of a mask. */
  readonly relationNames?: readonly string[];
  /** When each arc first appeared, in any unit. */
  readonly times?: Float64Array;
  /** How sure each arc is, on any scale; `NaN` where the file does not say. */
  readonly weights?: Float64Array;
  /** A table's further columns, where they were asked for. */
  readonly edgeColumns?: readonly EdgeColumn[];
  /** What link prediction knows of the vertices, if it was given any. */
  readonly attributes?: VertexAttributes;
  readonly names?: Names;
  /** The vertices from which a loop was dropped, if any. */
  readonly looped?: readonly number[];
  /** Whether the file or the user said that it is bipartite. */
  readonly hasSides?: boolean;
  /** In a bipartite graph whose two sides shared names: what was added to each name of the second side. */
  readonly sideMark?: string;
  readonly colours?: Int32Array;
  /** The numbered group of samples that a `.cfg` file puts itself in. */
  readonly preparation?: number;
}

/** A value for each arc, as the file spelled it. Of rows that repeat an edge, the first counts. */
export interface EdgeColumn {
  readonly name: string;
  /** How an option would name it, if it came from a table. */
  readonly spelling?: string;
  readonly values: Names;
  /** Each arc's index into `values`, or -1 for an empty cell. */
  readonly ofArc: Int32Array;
}

export function vertexCountOf(graph: Csr): number {
  return graph.offsets.length - 1;
}

export function edgeCountOf(graph: CsrGraph): number {
  return graph.targets.length / (graph.directed ? 1 : 2);
}

/** The number of relations that the masks use. */
export function relationCountOf({ masks = [] }: CsrGraph): number {
  return maskWidth(masks.reduce((all, mask) => all | mask, 1n));
}

export function nameOf(graph: CsrGraph, v: number): string {
  return graph.names?.at(v) ?? String(v);
}

/** The opposite of `nameOf`; -1 if there is none. */
export function vertexNamed(graph: CsrGraph, name: string): number {
  return graph.names?.findText(name) ?? (/^\d+$/.test(name) && Number(name) < vertexCountOf(graph) ? Number(name) : -1);
}

export function maskOf(graph: CsrGraph, from: number, to: number): bigint {
  const arc = findArc(graph, from, to);
  return arc < 0 ? 0n : graph.masks?.[graph.maskIds![arc]] ?? 1n;
}

/** Calls `visit` once an edge, or once an arc when directed, and pauses the generator wherever it returns a value. */
export function* forEachEdge<T>(
  { offsets, targets, directed }: CsrGraph,
  visit: (from: number, to: number, arc: number) => T | undefined,
): Generator<T> {
  for (let v = 0; v + 1 < offsets.length; v++) {
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const value = directed || v < targets[arc] ? visit(v, targets[arc], arc) : undefined;
      if (value !== undefined) yield value;
    }
  }
}

/** Every arc as an edge, or with `mutualOnly` those that have an opposite arc. Each relation is treated alone. */
export function toUndirected(graph: CsrGraph, mutualOnly: boolean): CsrGraph {
  if (!graph.directed) return graph;
  const { maskIds, masks } = graph;
  const palette = new MaskPalette(masks);
  const { offsets, targets, values } = symmetrise(graph, (forward, backward) => {
    if (forward < 0 || backward < 0) return mutualOnly ? -1 : maskIds?.[Math.max(forward, backward)] ?? 0;
    if (!maskIds || !masks) return 0;
    if (!mutualOnly) return palette.union(maskIds[forward], maskIds[backward]);
    const shared = masks[maskIds[forward]] & masks[maskIds[backward]];
    return shared === 0n ? -1 : palette.idOf(shared);
  });
  const relations = maskIds ? { maskIds: values, masks: palette.masks } : {};
  return {
    ...graph,
    directed: false,
    offsets,
    targets,
    times: undefined,
    weights: undefined,
    edgeColumns: undefined,
    ...relations,
  };
}

/** The graph without direction or relations. */
export function toSimple(graph: CsrGraph): CsrGraph {
  return toUndirected({ ...graph, maskIds: undefined, masks: undefined, relationNames: undefined }, false);
}
