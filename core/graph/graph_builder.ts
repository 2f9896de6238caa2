// From lists of arcs, in any order and with loops and repeats, to clean rows.
import { IntList, isShared, sharedInt32, sortRange, toSharedInt32 } from "../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { accumulate } from "../../kernels/csr/csr.ts";
import { sortedRows } from "../../kernels/csr/sorted_rows.ts";
import { counted, grouped } from "../text/wording.ts";
import type { CsrGraph } from "./csr_graph.ts";
import type { ListedEdges } from "./edge_order.ts";
import { MAX_ARCS, MAX_DISTINCT_MASKS, MAX_ISOLATED, MAX_VERTICES } from "./limits.ts";
import { MaskPalette } from "./mask_palette.ts";

/** A graph, and what was dropped to make it simple. */
export interface BuiltGraph {
  readonly graph: CsrGraph;
  readonly loops: number;
  readonly repeats: number;
  /** Absent if the file has rows of neighbours, and no list of edges. */
  readonly listed?: ListedEdges;
}

/** A mask for each of a list of arcs. It costs nothing until one of them is given a mask. */
export class ArcMasks {
  readonly palette: MaskPalette = new MaskPalette([1n]);
  ids: IntList | undefined;

  /** Gives arc number `arc`, the newest, its mask. Arcs that were given none have mask 1. */
  set(arc: number, mask: number | bigint): void {
    this.#padded(arc).push(this.palette.idOf(mask));
  }

  /** The ids of `arcCount` arcs, or nothing if none was given a mask. */
  finish(arcCount: number): Int32Array | undefined {
    return this.ids && this.#padded(arcCount).view();
  }

  #padded(length: number): IntList {
    const ids = this.ids ??= new IntList();
    while (ids.length < length) ids.push(0);
    return ids;
  }
}

/** Collects edges in any order. */
export class EdgeList {
  readonly sources: IntList = new IntList();
  readonly targets: IntList = new IntList();
  masks: ArcMasks = new ArcMasks();

  get length(): number {
    return this.sources.length;
  }

  add(source: number, target: number, mask?: number | bigint): void {
    if (mask !== undefined) this.masks.set(this.length, mask);
    this.sources.push(source);
    this.targets.push(target);
  }

  build(vertexCount: number, directed: boolean): BuiltGraph {
    const [sources, ends] = [this.sources.view(), this.targets.view()];
    const arcCount = directed ? this.length : 2 * this.length;
    checkSize(vertexCount, arcCount);
    if (vertexCount - 2 * this.length > MAX_ISOLATED) {
      throw new GraphloupeError(
        `${grouped(vertexCount)} vertices with ${counted(this.length, "edge")} is over the limit of ${
          grouped(MAX_ISOLATED)
        } isolated vertices`,
      );
    }
    const edgeMaskIds = this.masks.finish(this.length);
    const { graph, loops, repeats } = edgeMaskIds
      ? this.#maskedRows(vertexCount, directed, edgeMaskIds)
      : this.#plainRows(vertexCount, directed);
    const listed = { sources, targets: ends };
    return directed ? { graph, loops, repeats, listed } : {
      graph: { ...graph, directed },
      loops: loops / 2,
      repeats: repeats / 2,
      listed,
    };
  }

  #plainRows(vertexCount: number, directed: boolean): BuiltGraph {
    const { loops, repeats, looped, ...rows } = sortedRows(
      this.sources.view(),
      this.targets.view(),
      vertexCount,
      !directed,
    );
    return { graph: { directed: true, ...rows, ...loops > 0 ? { looped } : {} }, loops, repeats };
  }

  #maskedRows(vertexCount: number, directed: boolean, edgeMaskIds: Int32Array): BuiltGraph {
    const [sources, ends] = [this.sources.view(), this.targets.view()];
    const offsets = sharedInt32(vertexCount + 1);
    const targets = sharedInt32(directed ? this.length : 2 * this.length);
    const maskIds = sharedInt32(targets.length);
    countRows(offsets, sources);
    if (!directed) countRows(offsets, ends);
    accumulate(offsets);
    const next = offsets.slice();
    // For a sorted list of edges, this order leaves every row sorted.
    if (!directed) fillRows(next, ends, sources, targets, edgeMaskIds, maskIds);
    fillRows(next, sources, ends, targets, edgeMaskIds, maskIds);
    return tidyRows(offsets, targets, maskIds, this.masks.palette);
  }
}

/** A directed graph from rows as they were read, which are left as they are. It may share `targets`. */
export function buildFromRows(offsets: Int32Array, targets: Int32Array, masks: ArcMasks): BuiltGraph {
  checkSize(offsets.length - 1, targets.length);
  const maskIds = masks.finish(targets.length);
  if (!maskIds && isShared(targets.buffer) && areTidy(offsets, targets)) {
    return { graph: { directed: true, offsets: toSharedInt32(offsets), targets }, loops: 0, repeats: 0 };
  }
  return tidyRows(toSharedInt32(offsets), toSharedInt32(targets), maskIds && toSharedInt32(maskIds), masks.palette);
}

export function checkSize(vertexCount: number, arcCount: number): void {
  if (vertexCount > MAX_VERTICES) {
    throw new GraphloupeError(
      `${counted(vertexCount, "vertex", "vertices")} is over the limit of ${grouped(MAX_VERTICES)}`,
    );
  }
  if (arcCount > MAX_ARCS) throw new GraphloupeError(`The graph is over the limit of ${grouped(MAX_ARCS)} arcs`);
}

function countRows(offsets: Int32Array, rows: Int32Array): void {
  for (let i = 0; i < rows.length; i++) offsets[rows[i] + 1]++;
}

function fillRows(
  next: Int32Array,
  rows: Int32Array,
  ends: Int32Array,
  targets: Int32Array,
  edgeMaskIds: Int32Array,
  maskIds: Int32Array,
): void {
  for (let i = 0; i < rows.length; i++) {
    const arc = next[rows[i]]++;
    targets[arc] = ends[i];
    maskIds[arc] = edgeMaskIds[i];
  }
}

/** Whether every row ascends, with no loop and no repeat. */
function areTidy(offsets: Int32Array, targets: Int32Array): boolean {
  for (let v = 0; v + 1 < offsets.length; v++) {
    for (let arc = offsets[v], end = offsets[v + 1], previous = -1; arc < end; arc++) {
      if (targets[arc] <= previous || targets[arc] === v) return false;
      previous = targets[arc];
    }
  }
  return true;
}

/** Sorts each row in place, drops loops, and merges repeats. Arcs that differ in their relations are not repeats. */
function tidyRows(
  offsets: Int32Array,
  targets: Int32Array,
  maskIds: Int32Array | undefined,
  palette: MaskPalette,
): BuiltGraph {
  let [loops, repeats, kept, start] = [0, 0, 0, 0];
  const looped: number[] = [];
  for (let v = 0; v + 1 < offsets.length; v++) {
    const end = offsets[v + 1];
    sortRow(targets, maskIds, start, end);
    for (let arc = start, previous = -1; arc < end; arc++) {
      const target = targets[arc];
      if (target === v) {
        loops++;
        if (looped.at(-1) !== v) looped.push(v);
      } else if (target !== previous) {
        if (maskIds) maskIds[kept] = maskIds[arc];
        targets[kept++] = previous = target;
      } else if (!maskIds) {
        repeats++;
      } else {
        const merged = palette.union(maskIds[kept - 1], maskIds[arc]);
        if (merged === maskIds[kept - 1]) repeats++;
        maskIds[kept - 1] = merged;
      }
    }
    start = end;
    offsets[v + 1] = kept;
  }
  const relations = maskIds && { maskIds: maskIds.subarray(0, kept), masks: palette.masks };
  const graph = { directed: true, offsets, targets: targets.subarray(0, kept), ...relations };
  return { graph: loops > 0 ? { ...graph, looped } : graph, loops, repeats };
}

function sortRow(targets: Int32Array, maskIds: Int32Array | undefined, start: number, end: number): void {
  let arc = start + 1;
  while (arc < end && targets[arc - 1] < targets[arc]) arc++;
  if (arc >= end) return;
  if (!maskIds) return sortRange(targets, start, end);
  const keys = new Float64Array(end - start);
  for (let i = 0; i < keys.length; i++) keys[i] = targets[start + i] * MAX_DISTINCT_MASKS + maskIds[start + i];
  keys.sort();
  for (let i = 0; i < keys.length; i++) {
    targets[start + i] = Math.floor(keys[i] / MAX_DISTINCT_MASKS);
    maskIds[start + i] = keys[i] % MAX_DISTINCT_MASKS;
  }
}
