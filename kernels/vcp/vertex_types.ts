import { IntList } from "../arrays.ts";
import { TripleTally } from "../triple_tally.ts";
import type { LabelledGraph } from "./labelled_graph.ts";

/** The type of a vertex that is next to neither end of the pair. */
export const FAR = 0;

const [OTHER, ANCHOR, PARTNER] = [0, 1, 2];

/** Sorts vertices into types by their labels from the anchor and from the partner. Each end has a type of its own. */
export class VertexTypes {
  readonly typeOf: Int32Array;
  /** Every type is below this. */
  readonly range: number;
  /** The types that have vertices, the pair's own left out. */
  readonly present: IntList = new IntList();
  anchor: number = 0;
  partner: number = 0;
  readonly #graph: LabelledGraph;
  /** (label from the anchor, label from the partner, role), with the number of vertices. */
  readonly #types: TripleTally;
  #anchorTypeCount: number = 0;
  #link: number = 0;
  #swapped: boolean = false;

  constructor(graph: LabelledGraph) {
    const labelCount = graph.reversed.length;
    this.#graph = graph;
    this.#types = new TripleTally(labelCount, labelCount, 3);
    this.typeOf = new Int32Array(graph.offsets.length - 1);
    this.range = Math.min(labelCount * labelCount + 2, 2 * graph.offsets.length);
  }

  setAnchor(anchor: number): void {
    const { offsets, targets, labels } = this.#graph;
    const { typeOf } = this;
    typeOf[this.anchor] = FAR;
    for (let arc = offsets[this.anchor]; arc < offsets[this.anchor + 1]; arc++) typeOf[targets[arc]] = FAR;
    this.anchor = anchor;
    const types = this.#types;
    types.truncate(0);
    types.add(0, 0, OTHER, typeOf.length - 1 - (offsets[anchor + 1] - offsets[anchor]));
    typeOf[anchor] = types.add(0, 0, ANCHOR, 0);
    for (let arc = offsets[anchor]; arc < offsets[anchor + 1]; arc++) {
      typeOf[targets[arc]] = types.add(labels[arc], 0, OTHER, 1);
    }
    this.#anchorTypeCount = types.size;
  }

  /** Splits the types by a partner, until `dropPartner`. */
  setPartner(partner: number, swapped: boolean): void {
    const { offsets, targets, labels, reversed } = this.#graph;
    const types = this.#types;
    const fromAnchor = types.first[this.typeOf[partner]];
    this.partner = partner;
    this.#swapped = swapped;
    this.#link = swapped ? reversed[fromAnchor] : fromAnchor;
    this.#retype(partner, 0, PARTNER);
    for (let arc = offsets[partner]; arc < offsets[partner + 1]; arc++) {
      if (targets[arc] !== this.anchor) this.#retype(targets[arc], labels[arc], OTHER);
    }
    this.present.length = 0;
    for (let type = 0; type < types.size; type++) {
      if (types.counts[type] > 0 && !this.isEnd(type)) this.present.push(type);
    }
  }

  dropPartner(): void {
    const { offsets, targets } = this.#graph;
    this.#retype(this.partner, 0, OTHER);
    for (let arc = offsets[this.partner]; arc < offsets[this.partner + 1]; arc++) {
      if (targets[arc] !== this.anchor) this.#retype(targets[arc], 0, OTHER);
    }
    this.#types.truncate(this.#anchorTypeCount);
  }

  sizeOf(type: number): number {
    return this.#types.counts[type];
  }

  /** Whether this is the type of the anchor or of the partner. */
  isEnd(type: number): boolean {
    return this.#types.third[type] !== OTHER;
  }

  isFromPartner(type: number): boolean {
    return type >= this.#anchorTypeCount;
  }

  /** The type that these vertices had before the partner was set. */
  withoutPartner(type: number): number {
    return this.isFromPartner(type) ? this.#types.add(this.#types.first[type], 0, OTHER, 0) : type;
  }

  /** Writes the cell of the pair itself. */
  writeLink(cells: Int32Array): void {
    cells[0] = this.#link;
  }

  /** Writes the two cells that join the pair to a vertex of this type at `position`, in a subgraph of n. */
  writeType(cells: Int32Array, n: number, position: number, type: number): void {
    const fromAnchor = this.#types.first[type];
    const fromPartner = this.#types.second[type];
    cells[position - 1] = this.#swapped ? fromPartner : fromAnchor;
    cells[n + position - 3] = this.#swapped ? fromAnchor : fromPartner;
  }

  #retype(v: number, fromPartner: number, role: number): void {
    const types = this.#types;
    const old = this.typeOf[v];
    types.counts[old]--;
    this.typeOf[v] = types.add(types.first[old], fromPartner, role, 1);
  }
}
