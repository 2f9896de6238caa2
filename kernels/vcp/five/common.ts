import { clearInts, countBits, type Double, type Int, type Ints, newInts } from "../../wasm/portable.ts";
import type { FiveGraph } from "./records.ts";
import type { Surroundings } from "./surroundings.ts";

const LAST_BASE: Int = 1 << 30;

/** The common neighbours of a pair. */
export class Common {
  size: Int = 0;
  /** The partner's arcs to them. */
  readonly arcs: Ints;
  /** The partner's mask, with all its words. */
  readonly wide: Ints;
  readonly #graph: FiveGraph;
  readonly #around: Surroundings;
  /** For each vertex, `#base` plus its degree into the common neighbours, if that is not 0. */
  readonly #stamped: Ints;
  #base: Int = 0;

  constructor(graph: FiveGraph, around: Surroundings) {
    this.#graph = graph;
    this.#around = around;
    this.arcs = newInts(graph.vertexCount);
    this.#stamped = newInts(graph.vertexCount);
    this.wide = newInts((graph.vertexCount >> 5) + 1);
  }

  /** Also visits each neighbour of the partner. */
  find(partner: Int): void {
    const { offsets, targets } = this.#graph;
    const { arcs, wide } = this;
    const around = this.#around;
    let size = 0;
    for (let arc = offsets[partner], end = offsets[partner + 1]; arc < end; arc++) {
      around.visit(targets[arc]);
      const place = around.places[targets[arc]] - 1;
      if (place < 0) continue;
      wide[place >> 5] |= 1 << (place & 31);
      arcs[size] = arc;
      size++;
    }
    this.size = size;
  }

  forget(): void {
    const { targets } = this.#graph;
    for (let i = 0; i < this.size; i++) this.wide[(this.#around.places[targets[this.arcs[i]]] - 1) >> 5] = 0;
  }

  /** How many of them a visited vertex is next to. */
  degreeOf(v: Int): Int {
    const { masks, bounds } = this.#around;
    const { wide } = this;
    let degree = 0;
    for (let at = bounds[2 * v], end = bounds[2 * v + 1]; at < end; at += 2) {
      degree += countBits(masks[at + 1] & wide[masks[at]]);
    }
    return degree;
  }

  /** The wedges with one of them at each tip. */
  countWedges(): Double {
    const { vertexCount, offsets, targets } = this.#graph;
    const { arcs, size } = this;
    const stamped = this.#stamped;
    if (this.#base > LAST_BASE) {
      clearInts(stamped, 0, vertexCount);
      this.#base = 0;
    }
    const base = this.#base;
    this.#base += size;
    let wedges: Double = 0;
    for (let i = 0; i < size; i++) {
      const v = targets[arcs[i]];
      wedges += offsets[v + 1] - offsets[v];
      if (size === 1) break;
      let toEarlier = 0;
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
        const w = targets[arc];
        const excess = stamped[w] - base;
        const earlier = excess & ~(excess >> 31);
        toEarlier += earlier;
        stamped[w] = base + earlier + 1;
      }
      wedges += 2 * toEarlier;
    }
    return wedges;
  }
}
