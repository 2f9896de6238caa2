// 5-cycles on each edge, in both directions, from the walks v–a–x–y–b–v of ../census/five_cycles.ts.
import { type Double, double, type Int, type Ints, larger, newInts } from "../../wasm/portable.ts";
import { Returns } from "../census/returns.ts";
import type { RankedGraph } from "../records.ts";
import type { LowerWedges } from "../census/lower_wedges.ts";
import type { TrianglesAt } from "../census/triangles_at.ts";
import { EDGE_SUM_COUNT, EdgeSum, type EdgeSums } from "./sums.ts";

export class EdgeFiveCycles {
  readonly #graph: RankedGraph;
  readonly #wedges: LowerWedges;
  readonly #triangles: TrianglesAt;
  readonly #table: EdgeSums;
  readonly #returns: Returns;
  /** For each slot, 1 if its vertex is joined to the top. */
  readonly #nextToTop: Ints;
  /** For each place of the row, the triangles at the vertex in hand whose higher other corner is there. */
  readonly #closedAt: Ints;

  constructor(graph: RankedGraph, wedges: LowerWedges, triangles: TrianglesAt, table: EdgeSums) {
    this.#graph = graph;
    this.#wedges = wedges;
    this.#triangles = triangles;
    this.#table = table;
    this.#returns = new Returns(graph, wedges);
    this.#nextToTop = newInts(graph.vertexCount + 1);
    this.#closedAt = newInts(graph.vertexCount + 1);
  }

  /** Needs the lower wedges and the triangles of v. */
  countAt(v: Int): void {
    this.#returns.countAt(v);
    this.#creditPaths(v);
    this.#creditFarEdges(v);
    if (this.#triangles.count > 0) this.#takeOutHangingTriangles(v);
  }

  #creditPaths(v: Int): void {
    const { offsets, targets, firstUp, opposite } = this.#graph;
    const { rowOfArc, sums } = this.#table;
    const { slotOf, slotOfPath, pathsTo } = this.#wedges;
    const returns = this.#returns.walks;
    for (let arc = offsets[v], path = 0; arc < firstUp[v]; arc++) {
      const throughA = pathsTo[slotOf[targets[arc]]];
      let total: Double = 0;
      for (let next = offsets[targets[arc]], end = opposite[arc]; next < end; next++) {
        const walks = returns[slotOfPath[path++]] - throughA;
        if (walks === 0) continue;
        sums[rowOfArc[next] + EdgeSum.fiveCycle] += 2 * walks;
        total += walks;
      }
      if (total !== 0) sums[rowOfArc[arc] + EdgeSum.fiveCycle] += 2 * total;
    }
  }

  #creditFarEdges(v: Int): void {
    const { offsets, targets, firstUp, upTargets } = this.#graph;
    const { slotOf, pathsTo } = this.#wedges;
    const { edges, lowerSlots, edgeCount } = this.#returns;
    const { sums } = this.#table;
    const nextToTop = this.#nextToTop;
    for (let arc = offsets[v]; arc < firstUp[v]; arc++) nextToTop[slotOf[targets[arc]]] = 1;
    for (let k = 0; k < edgeCount; k++) {
      const x = lowerSlots[k];
      const y = slotOf[upTargets[edges[k]]];
      sums[EDGE_SUM_COUNT * edges[k] + EdgeSum.fiveCycle] += double(pathsTo[x] - nextToTop[y]) *
        (pathsTo[y] - nextToTop[x]) * 2;
    }
    for (let arc = offsets[v]; arc < firstUp[v]; arc++) nextToTop[slotOf[targets[arc]]] = 0;
  }

  /** A triangle at `a` hangs below each neighbour of `a` that is higher than all three corners. */
  #takeOutHangingTriangles(a: Int): void {
    const { offsets, targets, firstUp } = this.#graph;
    const { starts, farArcs, placeOf } = this.#triangles;
    const { rowOfArc, sums } = this.#table;
    const closedAt = this.#closedAt;
    const first = offsets[a];
    const degree = offsets[a + 1] - first;
    const lower = firstUp[a] - first;
    for (let i = 0, closedBelow = 0; i < degree; i++) {
      // Each higher neighbour has at least the degree of `a`, so this product is below the number of arcs.
      let hangings: Double = closedAt[i] * (degree - larger(i + 1, lower)) + (i >= lower ? 2 * closedBelow : 0);
      closedBelow += closedAt[i];
      closedAt[i] = 0;
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        const j = placeOf[targets[farArcs[k]]] - 1;
        const tops = degree - larger(j + 1, lower);
        sums[rowOfArc[farArcs[k]] + EdgeSum.fiveCycle] -= 2 * tops;
        hangings += tops;
        closedAt[j]++;
      }
      if (hangings !== 0) sums[rowOfArc[first + i] + EdgeSum.fiveCycle] -= 2 * hangings;
    }
  }
}
