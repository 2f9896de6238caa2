// The sums that involve one end of a pair and not the other. A vertex's are worked out once, when it is first an end.
import {
  type Bytes,
  type Double,
  double,
  type Doubles,
  type Int,
  type Ints,
  newBytes,
  newDoubles,
  newInts,
} from "../../wasm/portable.ts";
import { type FiveGraph, Near, setEdges, setTriangles, setWedges, Table } from "./records.ts";
import { Seen, Surroundings } from "./surroundings.ts";

/** Named by which vertices must be neighbours of the end. */
enum Own {
  wedgesByOneTip,
  wedgesByTips,
  wedgesByCentre,
  wedgesByCentreAndTip,
  wedgesByAll,
  trianglesByOne,
  trianglesByTwo,
  trianglesByAll,
  width,
}

export class EndSums {
  /** For each arc out of a known vertex, the walks of three steps between its ends. */
  readonly walksOnArc: Ints;
  readonly #graph: FiveGraph;
  readonly #isKnown: Bytes;
  readonly #own: Doubles;
  readonly #spare: Surroundings;

  constructor(graph: FiveGraph) {
    this.#graph = graph;
    this.walksOnArc = newInts(graph.offsets[graph.vertexCount]);
    this.#isKnown = newBytes(graph.vertexCount);
    this.#own = newDoubles(Own.width * graph.vertexCount);
    this.#spare = new Surroundings(graph);
  }

  /** Sets the sums over the whole graph, which no pair changes. */
  writeTotals(sums: Doubles): void {
    const { vertexCount, offsets, neighbourDegrees, closedWalks } = this.#graph;
    let wedges: Double = 0;
    let triangles: Double = 0;
    for (let v = 0; v < vertexCount; v++) {
      wedges += neighbourDegrees[v];
      triangles += closedWalks[v];
    }
    sums[Table.sizes] = vertexCount;
    sums[Table.edges] = offsets[vertexCount];
    sums[Table.wedges] = wedges;
    sums[Table.triangles] = triangles;
  }

  /** Sets the sums in which `near`, the set of the neighbours of `end`, is the only set. `around` is the anchor's. */
  write(sums: Doubles, near: Int, end: Int, around: Surroundings): void {
    if (this.#isKnown[end] === 0) {
      if (around.centre !== end) this.#spare.moveTo(end);
      this.#learn(around.centre === end ? around : this.#spare);
    }
    const { offsets, neighbourDegrees, closedWalks } = this.#graph;
    const own = this.#own;
    const at = Own.width * end;
    sums[Table.sizes + near] = offsets[end + 1] - offsets[end];
    setEdges(sums, near, Near.any, neighbourDegrees[end]);
    setEdges(sums, near, near, closedWalks[end]);
    setWedges(sums, Near.any, near, Near.any, own[at + Own.wedgesByOneTip]);
    setWedges(sums, Near.any, near, near, own[at + Own.wedgesByTips]);
    setWedges(sums, near, Near.any, Near.any, own[at + Own.wedgesByCentre]);
    setWedges(sums, near, near, Near.any, own[at + Own.wedgesByCentreAndTip]);
    setWedges(sums, near, near, near, own[at + Own.wedgesByAll]);
    setTriangles(sums, near, Near.any, Near.any, own[at + Own.trianglesByOne]);
    setTriangles(sums, near, near, Near.any, own[at + Own.trianglesByTwo]);
    setTriangles(sums, near, near, near, own[at + Own.trianglesByAll]);
  }

  #learn(around: Surroundings): void {
    const { offsets, targets, trianglesOnArc, neighbourDegrees, closedWalks } = this.#graph;
    const { centre, seen } = around;
    const own = this.#own;
    const at = Own.width * centre;
    for (let arc = offsets[centre], end = offsets[centre + 1]; arc < end; arc++) {
      const v = targets[arc];
      const degree = double(offsets[v + 1] - offsets[v]);
      const shared = double(trianglesOnArc[arc]);
      around.visit(v);
      this.walksOnArc[arc] = seen[Seen.width * v + Seen.walks];
      own[at + Own.wedgesByOneTip] += neighbourDegrees[v];
      own[at + Own.wedgesByTips] += this.walksOnArc[arc];
      own[at + Own.wedgesByCentre] += degree * degree;
      own[at + Own.wedgesByCentreAndTip] += degree * shared;
      own[at + Own.wedgesByAll] += shared * shared;
      own[at + Own.trianglesByOne] += closedWalks[v];
      own[at + Own.trianglesByTwo] += seen[Seen.width * v + Seen.edgeTriangles];
      own[at + Own.trianglesByAll] += around.innerArcs(v);
    }
    this.#isKnown[centre] = 1;
  }
}
