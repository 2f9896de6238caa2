// Patterns around a 4-clique. Each triangle is taken at its lowest corner v, where the vertices that complete it to a
// clique are the bits that its other two corners share in v's row.
//
//   capped clique: a 4-clique, and a vertex joined to one of its edges. The base is the two vertices off that edge.
//   twin clique:   two 4-cliques on one triangle, the face. The tips are the two vertices off it.
import {
  clearInts,
  countBits,
  type Double,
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
import { Sum, type VertexSums } from "./tallies.ts";
import type { TrianglesAt } from "./triangles_at.ts";

export class CliqueCounter {
  readonly #graph: RankedGraph;
  readonly #triangles: TrianglesAt;
  readonly #sums: VertexSums;
  readonly #cliquePairsOnArc: Ints;
  readonly #countsFive: boolean;
  /** For each upper neighbour of v, which places of v's row it is joined to. */
  rows: Ints = newInts(0);
  readonly #room: IntRoom = new IntRoom();
  /** The places that complete the triangle in hand. */
  readonly #completing: Ints;
  /** For each place of v's row, counts that wait to be credited. */
  readonly #tips: Doubles;
  readonly #faces: Doubles;
  readonly #bases: Doubles;
  readonly #fiveCliques: Doubles;

  constructor(
    graph: RankedGraph,
    triangles: TrianglesAt,
    sums: VertexSums,
    cliquePairsOnArc: Ints,
    countsFive: boolean,
  ) {
    const places = graph.vertexCount + 1;
    this.#graph = graph;
    this.#triangles = triangles;
    this.#sums = sums;
    this.#cliquePairsOnArc = cliquePairsOnArc;
    this.#countsFive = countsFive;
    this.#completing = newInts((places >> 5) + 1);
    this.#tips = newDoubles(places);
    this.#faces = newDoubles(places);
    this.#bases = newDoubles(places);
    this.#fiveCliques = newDoubles(places);
  }

  /** Needs the triangles at v. False if it is the lowest corner of no face of a 4-clique, and `rows` were not filled. */
  countAt(v: Int): boolean {
    const { offsets, firstUp } = this.#graph;
    const { starts, count } = this.#triangles;
    const degree = offsets[v + 1] - offsets[v];
    const lower = firstUp[v] - offsets[v];
    if (count < 3 || starts[lower] === count) return false;
    const words = (degree + 31) >> 5;
    this.#fillRows(lower, degree, words);
    for (let i = lower; i < degree; i++) this.#countFromMiddle(v, i, lower, words);
    if (this.#countsFive) this.#credit(v, lower, degree);
    return true;
  }

  #fillRows(lower: Int, degree: Int, words: Int): void {
    const { targets } = this.#graph;
    const { starts, farArcs, placeOf } = this.#triangles;
    const rows = this.#room.reserve((degree - lower) * words);
    this.rows = rows;
    clearInts(rows, 0, (degree - lower) * words);
    for (let i = 0; i < degree; i++) {
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        const j = placeOf[targets[farArcs[k]]] - 1;
        if (j >= lower) rows[(j - lower) * words + (i >> 5)] |= 1 << (i & 31);
        if (i >= lower) rows[(i - lower) * words + (j >> 5)] |= 1 << (j & 31);
      }
    }
  }

  /** The triangles whose middle corner is at place i. */
  #countFromMiddle(v: Int, i: Int, lower: Int, words: Int): void {
    const { offsets, targets, trianglesOnArc } = this.#graph;
    const { starts, farArcs, placeOf } = this.#triangles;
    const { rows } = this;
    const completing = this.#completing;
    const cliquePairsOnArc = this.#cliquePairsOnArc;
    const first = offsets[v];
    let baseAtV: Double = 0;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const farArc = farArcs[k];
      const j = placeOf[targets[farArc]] - 1;
      let cliques = 0;
      for (let word = 0; word < words; word++) {
        const both = rows[(i - lower) * words + word] & rows[(j - lower) * words + word];
        completing[word] = both;
        cliques += countBits(both);
      }
      if (cliques === 0) continue;
      cliquePairsOnArc[first + i] += cliques;
      cliquePairsOnArc[first + j] += cliques;
      cliquePairsOnArc[farArc] += cliques;
      if (!this.#countsFive) continue;
      const faces = double(cliques);
      baseAtV += faces * trianglesOnArc[farArc];
      this.#bases[i] += faces * trianglesOnArc[first + j];
      this.#bases[j] += faces * trianglesOnArc[first + i];
      if (cliques === 1) continue;
      this.#faces[i] += faces * (faces - 1);
      this.#faces[j] += faces * (faces - 1);
      this.#addTips(cliques - 1, words);
      this.#addFiveCliques(i, j, lower, words);
    }
    if (baseAtV > 0) this.#sums.addProduct(v, Sum.cappedCliqueBase, baseAtV, 2);
  }

  #addTips(twins: Double, words: Int): void {
    const tips = this.#tips;
    for (let word = 0; word < words; word++) {
      for (let rest = this.#completing[word]; rest !== 0; rest = withoutLowestBit(rest)) {
        tips[32 * word + lowestBit(rest)] += twins;
      }
    }
  }

  /** Extends each 4-clique of v and the places i < j < k by every upper neighbour. Each place is then credited 3 times. */
  #addFiveCliques(i: Int, j: Int, lower: Int, words: Int): void {
    const { rows } = this;
    const completing = this.#completing;
    const fiveCliques = this.#fiveCliques;
    const firstWord = lower >> 5;
    completing[firstWord] &= -1 << (lower & 31);
    let total: Double = 0;
    for (let word = j >> 5, above = -1 << (j & 31); word < words; word++, above = -1) {
      for (let rest = completing[word] & above; rest !== 0; rest = withoutLowestBit(rest)) {
        const k = 32 * word + lowestBit(rest);
        let fifths = 0;
        for (let w = firstWord; w < words; w++) fifths += countBits(completing[w] & rows[(k - lower) * words + w]);
        fiveCliques[k] += fifths;
        total += fifths;
      }
    }
    fiveCliques[i] += total;
    fiveCliques[j] += total;
  }

  #credit(v: Int, lower: Int, degree: Int): void {
    const { offsets, targets } = this.#graph;
    const sums = this.#sums;
    for (let i = 0; i < degree; i++) {
      const u = targets[offsets[v] + i];
      if (this.#tips[i] > 0) sums.addProduct(u, Sum.twinCliqueTip, this.#tips[i], 6);
      this.#tips[i] = 0;
      if (i < lower) continue;
      // Whatever has v as its lowest vertex is credited to two places of a triangle, or four of a 5-clique.
      sums.addProduct(u, Sum.twinCliqueFace, this.#faces[i], 2);
      sums.add(v, Sum.twinCliqueFace, this.#faces[i]);
      sums.addProduct(u, Sum.fiveClique, this.#fiveCliques[i], 8);
      sums.addProduct(v, Sum.fiveClique, this.#fiveCliques[i], 2);
      sums.addProduct(u, Sum.cappedCliqueBase, this.#bases[i], 2);
      this.#faces[i] = 0;
      this.#bases[i] = 0;
      this.#fiveCliques[i] = 0;
    }
  }
}
