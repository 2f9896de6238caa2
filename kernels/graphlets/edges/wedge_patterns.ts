// The patterns of ../census/bicliques.ts and diamonds.ts, credited to the two edges of each path v–h–w.
import {
  clearInts,
  double,
  type Doubles,
  type Int,
  type Ints,
  lowestBit,
  newDoubles,
  newInts,
  withoutLowestBit,
} from "../../wasm/portable.ts";
import { IntRoom } from "../../wasm/rooms.ts";
import type { RankedGraph } from "../records.ts";
import { EndRows } from "../census/end_rows.ts";
import type { TrianglesAt } from "../census/triangles_at.ts";
import { UpperWedges } from "../census/upper_wedges.ts";
import { EdgeSum, type EdgeSums } from "./sums.ts";

export class WedgePatterns {
  readonly #graph: RankedGraph;
  readonly #wedges: UpperWedges;
  readonly #triangles: TrianglesAt;
  readonly #rows: EndRows;
  readonly #table: EdgeSums;
  /** For each end: the triangles on the edges of its paths at v and at itself, and its spines both ways round. */
  readonly #roofsAtV: Ints;
  readonly #roofsAtEnd: Ints;
  readonly #spines: Ints;
  /** For each end and then each place, two numbers: the spines of that path, and the wheels with it on their rim. */
  #cells: Ints = newInts(0);
  readonly #room: IntRoom = new IntRoom();
  /** For each place, the bridges of the spine from the middle in hand to it. */
  readonly #bridges: Doubles;

  constructor(graph: RankedGraph, triangles: TrianglesAt, table: EdgeSums) {
    const length = graph.vertexCount + 1;
    const wedges = new UpperWedges(graph);
    this.#graph = graph;
    this.#wedges = wedges;
    this.#triangles = triangles;
    this.#rows = new EndRows(graph, wedges, triangles);
    this.#table = table;
    this.#roofsAtV = newInts(length);
    this.#roofsAtEnd = newInts(length);
    this.#spines = newInts(length);
    this.#bridges = newDoubles(length);
  }

  /** Needs the triangles of v. */
  countAt(v: Int): void {
    this.#wedges.spreadFrom(v);
    const { endCount } = this.#wedges;
    if (endCount === 0) return;
    const degree = this.#graph.offsets[v + 1] - this.#graph.offsets[v];
    this.#cells = this.#room.reserve(2 * endCount * degree);
    this.#rows.fill(v);
    clearInts(this.#roofsAtV, 0, endCount);
    clearInts(this.#roofsAtEnd, 0, endCount);
    clearInts(this.#spines, 0, endCount);
    // From the top down, so that each diamond is met at the lower end of its spine, when the other is known.
    for (let place = degree - 1; place >= 0; place--) {
      this.#sumRoofs(v, place);
      this.#countDiamonds(v, place, degree);
    }
    for (let place = 0; place < degree; place++) this.#credit(v, place, degree);
  }

  #sumRoofs(v: Int, place: Int): void {
    const { offsets, targets, trianglesOnArc } = this.#graph;
    const { arcs, starts } = this.#wedges;
    const { endOf } = this.#rows;
    const roofs = trianglesOnArc[offsets[v] + place];
    for (let k = starts[place], last = starts[place + 1]; k < last; k++) {
      const end = endOf[targets[arcs[k]]];
      this.#roofsAtV[end] += roofs;
      this.#roofsAtEnd[end] += trianglesOnArc[arcs[k]];
    }
  }

  #countDiamonds(v: Int, place: Int, degree: Int): void {
    const pathCount = this.#rows.takeMiddle(v, place);
    if (pathCount === 0) return;
    const { shared, ends, endCount } = this.#wedges;
    const { rows, middleRow, pathEnds, pathSpines } = this.#rows;
    const cells = this.#cells;
    const bridges = this.#bridges;
    for (let path = 0; path < pathCount; path++) {
      cells[2 * (pathEnds[path] * degree + place)] = pathSpines[path];
      this.#spines[pathEnds[path]] += pathSpines[path];
    }
    for (let word = place >> 5, above = -1 << (place & 31); 32 * word < degree; word++, above = -1) {
      const nextToMiddle = middleRow[word] & above;
      if (nextToMiddle === 0) continue;
      for (let path = 0; path < pathCount; path++) {
        const end = pathEnds[path];
        let rest = nextToMiddle & rows[word * endCount + end];
        if (rest === 0) continue;
        const row = end * degree;
        const otherSpines = pathSpines[path] - 1;
        const sharedWithEnd = shared[ends[end]];
        let rims = 0;
        for (; rest !== 0; rest = withoutLowestBit(rest)) {
          const other = 32 * word + lowestBit(rest);
          rims += cells[2 * (row + other)] - 1;
          cells[2 * (row + other) + 1] += otherSpines;
          bridges[other] += sharedWithEnd;
        }
        cells[2 * (row + place) + 1] += rims;
      }
    }
    this.#creditSpines(place);
  }

  #creditSpines(place: Int): void {
    const { targets } = this.#graph;
    const { starts, farArcs, placeOf } = this.#triangles;
    const { rowOfArc, sums } = this.#table;
    const bridges = this.#bridges;
    for (let k = starts[place], last = starts[place + 1]; k < last; k++) {
      const other = placeOf[targets[farArcs[k]]] - 1;
      if (bridges[other] === 0) continue;
      sums[rowOfArc[farArcs[k]] + EdgeSum.bridgedDiamondSpine] += 4 * bridges[other];
      bridges[other] = 0;
    }
  }

  #credit(v: Int, place: Int, degree: Int): void {
    const { offsets, targets, trianglesOnArc } = this.#graph;
    const { arcs, starts, shared } = this.#wedges;
    const { endOf } = this.#rows;
    const { rowOfArc, sums } = this.#table;
    const cells = this.#cells;
    const near = rowOfArc[offsets[v] + place];
    const nearRoofs = trianglesOnArc[offsets[v] + place];
    for (let k = starts[place], last = starts[place + 1]; k < last; k++) {
      const w = targets[arcs[k]];
      const end = endOf[w];
      const far = rowOfArc[arcs[k]];
      const farRoofs = trianglesOnArc[arcs[k]];
      const others = double(shared[w] - 1);
      sums[near + EdgeSum.bannerFarSide] += others * (offsets[w + 1] - offsets[w]);
      sums[far + EdgeSum.bannerFarSide] += others * degree;
      sums[near + EdgeSum.biclique] += others * (others - 1);
      sums[far + EdgeSum.biclique] += others * (others - 1);
      sums[near + EdgeSum.houseFloor] += this.#roofsAtEnd[end] - farRoofs;
      sums[far + EdgeSum.houseFloor] += this.#roofsAtV[end] - nearRoofs;
      sums[near + EdgeSum.houseWall] += others * farRoofs;
      sums[far + EdgeSum.houseWall] += others * nearRoofs;
      if (this.#spines[end] === 0) continue;
      sums[near + EdgeSum.bridge] += this.#spines[end];
      sums[far + EdgeSum.bridge] += this.#spines[end];
      const cell = 2 * (end * degree + place);
      const spines = double(cells[cell]);
      if (spines === 0) continue;
      sums[near + EdgeSum.bridgedDiamondSide] += spines * (others + 1);
      sums[far + EdgeSum.bridgedDiamondSide] += spines * (others + 1);
      sums[near + EdgeSum.wheelSpoke] += spines * (spines - 1);
      sums[far + EdgeSum.wheelSpoke] += spines * (spines - 1);
      sums[near + EdgeSum.wheelRim] += cells[cell + 1];
      sums[far + EdgeSum.wheelRim] += cells[cell + 1];
      cells[cell] = 0;
      cells[cell + 1] = 0;
    }
  }
}
