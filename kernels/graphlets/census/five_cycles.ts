// 5-cycles at each vertex, in both directions, found from their top v.
//
//        v          A path v–a–x goes on by an edge x–y, and returns by a path y–b–v. Walks that are not cycles are
//      /   \        taken out: those with b = x or y = a by counting on the spot; and those with b = a, which are a
//     a     b       triangle a, x, y hanging below v, when that triangle's turn comes.
//     |     |
//     x ——— y
import {
  type Double,
  double,
  type Doubles,
  type Int,
  type Ints,
  larger,
  newDoubles,
  newInts,
} from "../../wasm/portable.ts";
import type { RankedGraph } from "../records.ts";
import type { LowerWedges } from "./lower_wedges.ts";
import { Returns } from "./returns.ts";
import type { VertexSums } from "./tallies.ts";
import type { TrianglesAt } from "./triangles_at.ts";

export class FiveCycleCounter {
  readonly #graph: RankedGraph;
  readonly #wedges: LowerWedges;
  readonly #triangles: TrianglesAt;
  readonly #sums: VertexSums;
  readonly #returns: Returns;
  /** For each slot, the part of its credit that is owed for y = a. */
  readonly #owed: Doubles;
  /** For each place of the row, the triangles at the vertex in hand whose higher other corner is there. */
  readonly #closedAt: Ints;

  constructor(graph: RankedGraph, wedges: LowerWedges, triangles: TrianglesAt, sums: VertexSums) {
    this.#graph = graph;
    this.#wedges = wedges;
    this.#triangles = triangles;
    this.#sums = sums;
    this.#returns = new Returns(graph, wedges);
    this.#owed = newDoubles(graph.vertexCount + 1);
    this.#closedAt = newInts(graph.vertexCount + 1);
  }

  /** Needs the lower wedges and the triangles of v. */
  countAt(v: Int): void {
    this.#returns.countAt(v);
    this.#creditWalks(v);
    if (this.#triangles.count > 0) this.#takeOutHangingTriangles(v);
  }

  #creditWalks(v: Int): void {
    const { offsets, targets, firstUp, opposite } = this.#graph;
    const { slotOf, slotOfPath, pathsTo, reached, slotCount } = this.#wedges;
    const returns = this.#returns.walks;
    const owed = this.#owed;
    const sums = this.#sums;
    for (let arc = offsets[v], start = 0; arc < firstUp[v]; arc++) {
      const a = targets[arc];
      const throughA = pathsTo[slotOf[a]];
      const end = start + opposite[arc] - offsets[a];
      let walks = -double(throughA) * (end - start);
      for (let path = start; path < end; path++) walks += returns[slotOfPath[path]];
      for (let path = start; path < end && throughA > 0; path++) owed[slotOfPath[path]] += throughA;
      sums.addFiveCycles(a, 2 * walks);
      sums.addFiveCycles(v, walks);
      start = end;
    }
    for (let slot = 1; slot <= slotCount; slot++) owed[slot] = 2 * (returns[slot] * pathsTo[slot] - owed[slot]);
    sums.moveFiveCycles(reached, owed, slotCount + 1);
  }

  /** A triangle at `a` hangs below each neighbour of `a` that is higher than all three corners. */
  #takeOutHangingTriangles(a: Int): void {
    const { offsets, targets, firstUp } = this.#graph;
    const { starts, farArcs, placeOf } = this.#triangles;
    const closedAt = this.#closedAt;
    const sums = this.#sums;
    const first = offsets[a];
    const degree = offsets[a + 1] - first;
    const lower = firstUp[a] - first;
    for (let i = 0; i < degree; i++) {
      let hangings: Double = 0;
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        const j = placeOf[targets[farArcs[k]]] - 1;
        hangings += degree - larger(j + 1, lower);
        closedAt[j]++;
      }
      if (hangings === 0) continue;
      sums.addFiveCycles(targets[first + i], -2 * hangings);
      sums.addFiveCycles(a, -2 * hangings);
    }
    takeOutByHigherCorner(this.#graph, a, closedAt, 0, sums);
    for (let i = 0; i < degree; i++) closedAt[i] = 0;
  }
}

/**
 * Both ways round, a triangle hanging at `a` stood in for a cycle at its top, at its other two corners, and twice at
 * `a`. This takes out all of that but the lower corner's share and one of `a`'s. `closedAt[start + i]` is the triangles
 * at `a` whose higher other corner is at place i of its row.
 */
export function takeOutByHigherCorner(
  graph: RankedGraph,
  a: Int,
  closedAt: Ints,
  start: Int,
  sums: VertexSums,
): void {
  const { offsets, targets, firstUp } = graph;
  for (let arc = offsets[a], closedSoFar = 0; arc < offsets[a + 1]; arc++) {
    const closed = closedAt[start + arc - offsets[a]];
    // Each higher neighbour has at least the degree of `a`, so this product is below the number of arcs.
    const asCorner: Double = closed * (offsets[a + 1] - larger(arc + 1, firstUp[a]));
    const asTop = arc >= firstUp[a] ? closedSoFar : 0;
    closedSoFar += closed;
    if (asCorner + asTop === 0) continue;
    sums.addFiveCycles(targets[arc], -2 * (asCorner + asTop));
    sums.addFiveCycles(a, -2 * asCorner);
  }
}
