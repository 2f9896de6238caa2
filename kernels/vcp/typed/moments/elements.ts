import { double, type Doubles, type Int, type Ints, newInts } from "../../../wasm/portable.ts";
import type { PackedGraph } from "./packed_graph.ts";
import type { TypeSizes } from "./type_sizes.ts";

/** From the edges between each two types, and the types' sizes, to the elements of VCP(4, r, d). */
export class Elements {
  readonly #graph: PackedGraph;
  readonly #keys: Ints;
  readonly #counts: Doubles;
  #length: Int = 0;
  /** The types that have vertices, as (type, cells), ascending by label from t and then from s. */
  readonly #present: Ints;
  /** Where each run of those with one label from t starts. */
  readonly #runs: Ints;
  /** Each two types with an edge between them, as (place in the table, cells), ascending by cells. */
  readonly #joined: Ints;
  #joinedEnd: Int = 0;

  constructor(graph: PackedGraph, keys: Ints, counts: Doubles) {
    this.#graph = graph;
    this.#keys = keys;
    this.#counts = counts;
    this.#present = newInts(2 << (2 * graph.width));
    this.#runs = newInts((1 << graph.width) + 1);
    this.#joined = newInts(2 << (4 * graph.width));
  }

  /**
   * `edges` are the counts of an `EdgeTable`, which this spoils. An element's key is its canonical labels from cell 1
   * on, side by side. Lists the elements in ascending order, and returns how many there are.
   */
  list(edges: Ints, types: TypeSizes, swapped: boolean): Int {
    const runs = this.#runs;
    const runCount = this.#listPresent(types.sizes, swapped);
    this.#length = 0;
    this.#joinedEnd = 0;
    for (let i = 0; i < runCount; i++) {
      for (let j = 0; j < runCount; j++) {
        for (let v = runs[i]; v < runs[i + 1]; v += 2) this.#listNonEdges(edges, types.sizes, runs[j], runs[j + 1], v);
      }
    }
    const { labelCount, reversed } = this.#graph;
    for (let label = 1; label < labelCount; label++) if (label <= reversed[label]) this.#listEdges(edges, label);
    return this.#length;
  }

  #listPresent(sizes: Ints, swapped: boolean): Int {
    const { width, labelCount } = this.#graph;
    const present = this.#present;
    const runs = this.#runs;
    let end = 0;
    let runCount = 0;
    for (let fromT = 0; fromT < labelCount; fromT++) {
      for (let fromS = 0; fromS < labelCount; fromS++) {
        const type = swapped ? (fromS << width) | fromT : (fromT << width) | fromS;
        present[end] = type;
        present[end + 1] = (fromT << (2 * width)) | fromS;
        end += sizes[type] > 0 ? 2 : 0;
      }
      if (end > runs[runCount]) runs[++runCount] = end;
    }
    return runCount;
  }

  /** For a run of types at the third vertex, and one at the fourth. */
  #listNonEdges(edges: Ints, sizes: Ints, start: Int, end: Int, fourth: Int): void {
    const { width } = this.#graph;
    const present = this.#present;
    const joined = this.#joined;
    const v = present[fourth];
    for (let third = start; third < end; third += 2) {
      const u = present[third];
      const cells = (present[fourth + 1] << width) | present[third + 1];
      const place = ((v << (2 * width)) | u) << width;
      if (third >= fourth) {
        const pairs = u === v ? double(sizes[u]) * (sizes[u] - 1) / 2 : double(sizes[u]) * sizes[v];
        const count = pairs - this.#fold(edges, place, ((u << (2 * width)) | v) << width);
        this.#keys[this.#length] = cells;
        this.#counts[this.#length] = count;
        this.#length += count > 0 ? 1 : 0;
      }
      joined[this.#joinedEnd] = place;
      joined[this.#joinedEnd + 1] = cells;
      this.#joinedEnd += edges[place] > 0 ? 2 : 0;
    }
  }

  /** Moves the edges of two types to the reading that is canonical. Returns their sum, and leaves it under label 0. */
  #fold(edges: Ints, place: Int, mirror: Int): Int {
    const { labelCount, reversed } = this.#graph;
    let sum = 0;
    for (let label = 1; label < labelCount; label++) {
      const forward = place + label;
      const backward = mirror + reversed[label];
      const isForward = label <= reversed[label];
      if (place === mirror && !isForward) continue;
      const count = forward === backward ? edges[forward] : edges[forward] + edges[backward];
      edges[backward] = isForward ? 0 : count;
      edges[forward] = count;
      sum += count;
    }
    edges[place] = sum;
    edges[mirror] = sum;
    return sum;
  }

  #listEdges(edges: Ints, label: Int): void {
    const joined = this.#joined;
    const keys = this.#keys;
    const counts = this.#counts;
    const edgeCell = label << (4 * this.#graph.width);
    let length = this.#length;
    for (let i = 0, end = this.#joinedEnd; i < end; i += 2) {
      const count = edges[joined[i] + label];
      keys[length] = edgeCell | joined[i + 1];
      counts[length] = count;
      length += -count >>> 31;
    }
    this.#length = length;
  }
}
