// 5-cycles at each vertex, in both directions, found from their top v.
//
//        v          A path v–a–x goes on by an edge x–y, and returns by a path y–b–v. Walks that are not cycles are
//      /   \        taken out: those with b = x or y = a by counting on the spot; and those with b = a, which are a
//     a     b       triangle a, x, y hanging below v, when that triangle's turn comes.
//     |     |
//     x ——— y
import type { LowerWedges } from "./lower_wedges.ts";
import type { RankedGraph } from "./ranked_graph.ts";
import { Sum, type TallyData, VertexSums } from "./tallies.ts";
import type { TrianglesAt } from "./triangles_at.ts";

export class FiveCycleCounter {
  readonly #graph: RankedGraph;
  readonly #wedges: LowerWedges;
  readonly #triangles: TrianglesAt;
  readonly #sums: VertexSums;
  /** For each reached x, the walks x–y–b–v that avoid x, and the part of its credit that is owed for y = a. */
  readonly #returns: Float64Array;
  readonly #owed: Float64Array;
  /** For each place of the row, the triangles at the vertex in hand whose higher other corner is there. */
  readonly #closedAt: Int32Array;

  constructor(graph: RankedGraph, wedges: LowerWedges, triangles: TrianglesAt, tally: TallyData) {
    this.#graph = graph;
    this.#wedges = wedges;
    this.#triangles = triangles;
    this.#sums = new VertexSums(tally);
    this.#returns = new Float64Array(graph.offsets.length);
    this.#owed = new Float64Array(graph.offsets.length);
    this.#closedAt = new Int32Array(graph.offsets.length);
  }

  /** Needs the lower wedges and the triangles of v. */
  countAt(v: number): void {
    this.#countReturns(v);
    this.#creditWalks(v);
    if (this.#triangles.count > 0) this.#takeOutHangingTriangles(v);
  }

  #countReturns(v: number): void {
    const { offsets, targets, firstUp, opposite } = this.#graph;
    const { pathsTo, reached, reachedCount } = this.#wedges;
    const { placeOf } = this.#triangles;
    const returns = this.#returns;
    for (let i = 0; i < reachedCount; i++) {
      const x = reached[i];
      const pathsToX = pathsTo[x];
      let walks = 0;
      // Each edge x–y is seen from its lower end. An x that is not reached has no use for its returns.
      for (let arc = firstUp[x], end = offsets[x + 1]; arc < end; arc++) {
        const y = targets[arc];
        if (y >= v) break;
        const pathsToY = pathsTo[y];
        walks += pathsToY;
        returns[y] += pathsToX & (-pathsToY >> 31);
      }
      // Next to v, x is the b of one walk for each neighbour that it has below v. One of those has y = a, too.
      if (placeOf[x] !== 0) walks -= opposite[offsets[v] + placeOf[x] - 1] - offsets[x] - 1;
      returns[x] += walks;
    }
  }

  #creditWalks(v: number): void {
    const { offsets, targets, firstUp, opposite } = this.#graph;
    const { pathsTo, reached, reachedCount } = this.#wedges;
    const returns = this.#returns;
    const owed = this.#owed;
    const sums = this.#sums;
    for (let arc = offsets[v]; arc < firstUp[v]; arc++) {
      const a = targets[arc];
      const throughA = pathsTo[a];
      let walks = 0;
      for (let next = offsets[a], end = opposite[arc]; next < end; next++) {
        walks += returns[targets[next]] - throughA;
        owed[targets[next]] += throughA;
      }
      sums.add(a, Sum.fiveCycle, 2 * walks);
      sums.add(v, Sum.fiveCycle, walks);
    }
    for (let i = 0; i < reachedCount; i++) {
      const x = reached[i];
      const walks = pathsTo[x] * returns[x] - owed[x];
      if (walks !== 0) sums.add(x, Sum.fiveCycle, 2 * walks);
      returns[x] = owed[x] = 0;
    }
  }

  /** A triangle at `a` hangs below each neighbour of `a` that is higher than all three corners. */
  #takeOutHangingTriangles(a: number): void {
    const { offsets, targets, firstUp } = this.#graph;
    const { starts, farArcs, placeOf } = this.#triangles;
    const closedAt = this.#closedAt;
    const sums = this.#sums;
    const first = offsets[a];
    const degree = offsets[a + 1] - first;
    const lower = firstUp[a] - first;
    let closedSoFar = 0;
    for (let i = 0; i < degree; i++) {
      const topsAbove = degree - Math.max(i + 1, lower);
      let hangings = closedAt[i] * topsAbove;
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        const j = placeOf[targets[farArcs[k]]] - 1;
        hangings += degree - Math.max(j + 1, lower);
        closedAt[j]++;
      }
      // Both ways round, a triangle stood in for a cycle at its top and its corners, and twice at `a`.
      sums.add(targets[first + i], Sum.fiveCycle, -2 * (hangings + (i >= lower ? closedSoFar : 0)));
      sums.add(a, Sum.fiveCycle, -2 * hangings);
      closedSoFar += closedAt[i];
      closedAt[i] = 0;
    }
  }
}
