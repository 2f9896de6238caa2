// The edges of the whole graph by (type, type, label), without looking at the far ones. At first every edge is between
// two far vertices. The anchor then moves the edges at its neighbours to their new types, once, and each partner
// moves the edges at its own.
import { TripleTally } from "../triple_tally.ts";
import type { LabelledGraph } from "./labelled_graph.ts";
import { FAR, type VertexTypes } from "./vertex_types.ts";

/** Edges by label, under the lesser of each edge's two labels. */
export function countEdgesByLabel({ labels, reversed }: LabelledGraph): Float64Array {
  const edges = new Float64Array(reversed.length);
  for (let arc = 0; arc < labels.length; arc++) edges[Math.min(labels[arc], reversed[labels[arc]])] += 0.5;
  return edges;
}

export class TypedEdges {
  readonly #graph: LabelledGraph;
  readonly #types: VertexTypes;
  readonly #edgesByLabel: Float64Array;
  readonly #arcs: TripleTally;
  readonly #forAnchor: TripleTally;
  readonly #forPair: TripleTally;

  constructor(graph: LabelledGraph, types: VertexTypes, edgesByLabel: Float64Array) {
    const newTally = (): TripleTally => new TripleTally(types.range, types.range, graph.reversed.length);
    this.#graph = graph;
    this.#types = types;
    this.#edgesByLabel = edgesByLabel;
    this.#arcs = newTally();
    this.#forAnchor = newTally();
    this.#forPair = newTally();
  }

  /** Call after the types have a new anchor. */
  countForAnchor(): void {
    const edges = this.#forAnchor;
    edges.truncate(0);
    for (let label = 1; label < this.#edgesByLabel.length; label++) {
      if (this.#edgesByLabel[label] > 0) edges.add(FAR, FAR, label, this.#edgesByLabel[label]);
    }
    const arcs = this.#tallyArcsAround(this.#types.anchor, -1);
    for (let slot = 0; slot < arcs.size; slot++) {
      const count = this.#edgesIn(slot, arcs.second[slot] !== FAR);
      if (count === 0) continue;
      this.#add(edges, arcs.first[slot], arcs.second[slot], arcs.third[slot], count);
      this.#add(edges, FAR, FAR, arcs.third[slot], -count);
    }
  }

  /** Call after the types have a partner. The result leaves out the edges at the pair itself, and may hold zeros. */
  countForPair(): TripleTally {
    const types = this.#types;
    const before = this.#forAnchor;
    const edges = this.#forPair;
    edges.truncate(0);
    for (let slot = 0; slot < before.size; slot++) {
      edges.add(before.first[slot], before.second[slot], before.third[slot], before.counts[slot]);
    }
    const arcs = this.#tallyArcsAround(types.partner, types.anchor);
    for (let slot = 0; slot < arcs.size; slot++) {
      const u = arcs.first[slot];
      const v = arcs.second[slot];
      const count = this.#edgesIn(slot, types.isFromPartner(v));
      if (count === 0) continue;
      this.#add(edges, u, v, arcs.third[slot], count);
      this.#add(edges, types.withoutPartner(u), types.withoutPartner(v), arcs.third[slot], -count);
    }
    return edges;
  }

  /** Tallies the arcs that leave `centre` and each of its neighbours but `skipped`. */
  #tallyArcsAround(centre: number, skipped: number): TripleTally {
    const { offsets, targets } = this.#graph;
    this.#arcs.truncate(0);
    this.#tallyArcsFrom(centre);
    for (let arc = offsets[centre]; arc < offsets[centre + 1]; arc++) {
      if (targets[arc] !== skipped) this.#tallyArcsFrom(targets[arc]);
    }
    return this.#arcs;
  }

  #tallyArcsFrom(v: number): void {
    const { offsets, targets, labels } = this.#graph;
    const { typeOf } = this.#types;
    const arcs = this.#arcs;
    const type = typeOf[v];
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      arcs.add(type, typeOf[targets[arc]], labels[arc], 1);
    }
  }

  /** The edges behind a slot of arcs. Edges that were seen from both ends count in only one of their two slots. */
  #edgesIn(slot: number, seenFromBothEnds: boolean): number {
    const { first, second, third, counts } = this.#arcs;
    if (!seenFromBothEnds) return counts[slot];
    const order = second[slot] - first[slot] || this.#graph.reversed[third[slot]] - third[slot];
    return order > 0 ? counts[slot] : order === 0 ? counts[slot] / 2 : 0;
  }

  /** Adds edges under one of their two readings, always the same, so that what was added can be taken away. */
  #add(edges: TripleTally, u: number, v: number, label: number, count: number): void {
    if (this.#types.isEnd(u) || this.#types.isEnd(v)) return;
    const reversed = this.#graph.reversed[label];
    if (u < v || (u === v && label <= reversed)) edges.add(u, v, label, count);
    else edges.add(v, u, reversed, count);
  }
}
