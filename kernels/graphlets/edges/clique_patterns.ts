// The patterns of ../census/cliques.ts, on each edge. A triangle v, i, j is taken at its lowest corner v. It credits
// its own edges, and the three edges to each x that completes it to a 4-clique.
import {
  countBits,
  type Double,
  type Doubles,
  type Int,
  type Ints,
  lowestBit,
  newDoubles,
  newInts,
  withoutLowestBit,
} from "../../wasm/portable.ts";
import { DoubleRoom } from "../../wasm/rooms.ts";
import type { RankedGraph } from "../records.ts";
import type { CliqueCounter } from "../census/cliques.ts";
import type { TrianglesAt } from "../census/triangles_at.ts";
import { EdgeSum, type EdgeSums } from "./sums.ts";

/** What waits to be credited to an edge between two places of v's row. */
const BASES = 0, TIPS = 1, FIVE_CLIQUES = 2, CELL_SIZE = 3;

export class CliquePatterns {
  readonly #graph: RankedGraph;
  readonly #triangles: TrianglesAt;
  readonly #cliques: CliqueCounter;
  readonly #table: EdgeSums;
  /** A row of cells for v, and then one for each upper neighbour. */
  #cells: Doubles = newDoubles(0);
  readonly #room: DoubleRoom = new DoubleRoom();
  readonly #completing: Ints;

  constructor(graph: RankedGraph, triangles: TrianglesAt, cliques: CliqueCounter, table: EdgeSums) {
    this.#graph = graph;
    this.#triangles = triangles;
    this.#cliques = cliques;
    this.#table = table;
    this.#completing = newInts(((graph.vertexCount + 1) >> 5) + 1);
  }

  /** Needs the triangles at v, and the clique counter's rows. */
  countAt(v: Int): void {
    const { offsets, firstUp } = this.#graph;
    const { starts, farArcs } = this.#triangles;
    const degree = offsets[v + 1] - offsets[v];
    const lower = firstUp[v] - offsets[v];
    this.#cells = this.#room.reserve(CELL_SIZE * (degree - lower + 1) * degree);
    for (let i = lower; i < degree; i++) {
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) this.#countOnTriangle(v, i, farArcs[k], lower, degree);
    }
    this.#credit(v, lower, degree);
  }

  #countOnTriangle(v: Int, i: Int, farArc: Int, lower: Int, degree: Int): void {
    const { offsets, targets, trianglesOnArc } = this.#graph;
    const { rows } = this.#cliques;
    const completing = this.#completing;
    const cells = this.#cells;
    const words = (degree + 31) >> 5;
    const j = this.#triangles.placeOf[targets[farArc]] - 1;
    let cliques = 0;
    for (let word = 0; word < words; word++) {
      const both = rows[(i - lower) * words + word] & rows[(j - lower) * words + word];
      completing[word] = both;
      cliques += countBits(both);
    }
    if (cliques === 0) return;
    const toI = offsets[v] + i;
    const toJ = offsets[v] + j;
    const onI = trianglesOnArc[toI];
    const onJ = trianglesOnArc[toJ];
    const onFar = trianglesOnArc[farArc];
    this.#creditFace(toI, cliques, targets[toJ], onJ + onFar);
    this.#creditFace(toJ, cliques, targets[toI], onI + onFar);
    this.#creditFace(farArc, cliques, v, onI + onJ);
    const rowOfI = CELL_SIZE * (i - lower + 1) * degree;
    const rowOfJ = CELL_SIZE * (j - lower + 1) * degree;
    for (let word = 0; word < words; word++) {
      for (let rest = completing[word]; rest !== 0; rest = withoutLowestBit(rest)) {
        const x = CELL_SIZE * (32 * word + lowestBit(rest));
        cells[x + BASES] += onFar;
        cells[x + TIPS] += cliques - 1;
        cells[rowOfI + x + BASES] += onJ;
        cells[rowOfI + x + TIPS] += cliques - 1;
        cells[rowOfJ + x + BASES] += onI;
        cells[rowOfJ + x + TIPS] += cliques - 1;
      }
    }
    if (cliques > 1) this.#addFiveCliques(rowOfI, rowOfJ, j, lower, words);
  }

  #creditFace(arc: Int, cliques: Double, corner: Int, trianglesOnSides: Int): void {
    const { offsets } = this.#graph;
    const { rowOfArc, sums } = this.#table;
    const row = rowOfArc[arc];
    sums[row + EdgeSum.tailedCliqueFarEdge] += 2 * cliques * (offsets[corner + 1] - offsets[corner]);
    sums[row + EdgeSum.cappedCliqueSide] += cliques * trianglesOnSides;
    sums[row + EdgeSum.twinCliqueFace] += 2 * cliques * (cliques - 1);
  }

  /** Extends each 4-clique of v and the places i < j < k by every upper neighbour. Each edge is then credited twice. */
  #addFiveCliques(rowOfI: Int, rowOfJ: Int, j: Int, lower: Int, words: Int): void {
    const { rows } = this.#cliques;
    const completing = this.#completing;
    const cells = this.#cells;
    const firstWord = lower >> 5;
    completing[firstWord] &= -1 << (lower & 31);
    let total: Double = 0;
    for (let word = j >> 5, above = -1 << (j & 31); word < words; word++, above = -1) {
      for (let rest = completing[word] & above; rest !== 0; rest = withoutLowestBit(rest)) {
        const k = 32 * word + lowestBit(rest);
        let fifths = 0;
        for (let w = firstWord; w < words; w++) fifths += countBits(completing[w] & rows[(k - lower) * words + w]);
        cells[rowOfI + CELL_SIZE * k + FIVE_CLIQUES] += fifths;
        cells[rowOfJ + CELL_SIZE * k + FIVE_CLIQUES] += fifths;
        total += fifths;
      }
    }
    cells[rowOfI + CELL_SIZE * j + FIVE_CLIQUES] += total;
  }

  #credit(v: Int, lower: Int, degree: Int): void {
    const { offsets, targets } = this.#graph;
    const { starts, farArcs, placeOf } = this.#triangles;
    const { rowOfArc, sums } = this.#table;
    for (let i = 0; i < degree; i++) {
      const toI = rowOfArc[offsets[v] + i];
      this.#empty(CELL_SIZE * i, toI);
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        const j = placeOf[targets[farArcs[k]]] - 1;
        if (j >= lower) this.#empty(CELL_SIZE * ((j - lower + 1) * degree + i), rowOfArc[farArcs[k]]);
        if (i < lower) continue;
        const cell = CELL_SIZE * ((i - lower + 1) * degree + j);
        this.#empty(cell, rowOfArc[farArcs[k]]);
        // A 5-clique has 12 maps onto each edge, and each of its edges at v meets three of the others.
        const twice = this.#cells[cell + FIVE_CLIQUES];
        if (twice === 0) continue;
        this.#cells[cell + FIVE_CLIQUES] = 0;
        sums[rowOfArc[farArcs[k]] + EdgeSum.fiveClique] += 6 * twice;
        sums[toI + EdgeSum.fiveClique] += 2 * twice;
        sums[rowOfArc[offsets[v] + j] + EdgeSum.fiveClique] += 2 * twice;
      }
    }
  }

  #empty(cell: Int, row: Int): void {
    const cells = this.#cells;
    if (cells[cell + BASES] === 0) return;
    this.#table.sums[row + EdgeSum.cappedCliqueBase] += 2 * cells[cell + BASES];
    this.#table.sums[row + EdgeSum.twinCliqueTip] += 2 * cells[cell + TIPS];
    cells[cell + BASES] = 0;
    cells[cell + TIPS] = 0;
  }
}
