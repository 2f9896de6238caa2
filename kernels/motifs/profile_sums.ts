// The census of size 4 as the sum of all edges' profiles, in which a set counts once for each of its edges.
import { withRoom } from "../base/arrays.ts";
import type { Catalogue } from "../vcp/elements/catalogue.ts";
import { ProfileRows } from "../vcp/profile_rows.ts";
import { arenaFor, FewLabels4Kernel } from "../vcp/typed/moments/kernel.ts";
import { packGraph } from "../vcp/typed/moments/pack.ts";
import { LABEL_BITS, type PackedGraph } from "../vcp/typed/moments/packed_graph.ts";
import type { Arena } from "../wasm/arena.ts";
import { canonicalOrder, describeClass, keyOf } from "./classes.ts";
import { addTo, type Census, type ClassKey, type KindGraph, type PairKinds, type Part } from "./kind_graph.ts";
import { MOST_IN_DOUBLES } from "./tally.ts";

const SIZE = 4;
const NOT_CONNECTED = 0;

/** Nothing, if the kernel cannot take the graph. */
export function packKinds({ offsets, targets, kinds, pairKinds }: KindGraph): PackedGraph | undefined {
  return packGraph({ offsets, targets, labels: kinds, reversed: pairKinds.reversed });
}

/** An item is a vertex, with its edges to those of lower degree. Give the sum of all parts to `divideByEdges`. */
export function profileSummer(
  graph: PackedGraph,
  kinds: PairKinds,
  arena: Arena = arenaFor(graph),
): (part: Part) => Census {
  const { offsets, upwardEnds, arcs, vertexCount } = graph;
  const catalogue = new ClassCatalogue(kinds);
  const kernel = new FewLabels4Kernel(graph, catalogue, arena);
  const row = new ProfileRows();
  return ({ first, step }) => {
    const census: Census = new Map();
    for (let v = first; v < vertexCount; v += step) {
      if (upwardEnds[v] < offsets[v + 1]) kernel.setAnchor(v);
      for (let arc = upwardEnds[v]; arc < offsets[v + 1]; arc++) {
        row.reset(1);
        kernel.count(arcs[arc] >> LABEL_BITS, false, row, 0);
        addRow(row, catalogue, census);
      }
    }
    const { keys, sums } = catalogue;
    for (let id = 1; id < keys.length; id++) addTo(census, keys[id], BigInt(sums[id]));
    sums.fill(0);
    return census;
  };
}

function addRow({ ids, counts, entryCount }: ProfileRows, { keys, sums }: ClassCatalogue, large: Census): void {
  for (let entry = 0; entry < entryCount; entry++) {
    const id = ids[entry];
    const sum = sums[id] + counts[entry];
    if (sum < MOST_IN_DOUBLES) sums[id] = sum;
    else if (id !== NOT_CONNECTED) addTo(large, keys[id], BigInt(counts[entry]));
  }
}

export function divideByEdges(sums: Census, kinds: PairKinds): Census {
  return new Map([...sums].map(([key, sum]) => {
    const edges = new Set(describeClass(key, SIZE, kinds).arcs.map(([from, to]) => (1 << from) | (1 << to)));
    return [key, sum / BigInt(edges.size)];
  }));
}

/** Gives the elements of one class one id. */
class ClassCatalogue implements Pick<Catalogue, "edition" | "idOf"> {
  readonly edition: number = 0;
  readonly keys: ClassKey[] = [""];
  sums: Float64Array = new Float64Array(64);
  readonly #ids: Map<ClassKey, number> = new Map();
  readonly #kinds: PairKinds;
  readonly #matrix: Int32Array = new Int32Array(SIZE * SIZE);

  constructor(kinds: PairKinds) {
    this.#kinds = kinds;
  }

  idOf(cells: Int32Array): number {
    // Cell 0 is the edge, and cell 5 joins the other two vertices.
    const [hasThird, hasFourth] = [cells[1] + cells[3] > 0, cells[2] + cells[4] > 0];
    if (cells[5] > 0 ? !hasThird && !hasFourth : !hasThird || !hasFourth) return NOT_CONNECTED;
    const { ranks, reversed } = this.#kinds;
    for (let i = 0, cell = 0; i < SIZE; i++) {
      for (let j = i + 1; j < SIZE; j++, cell++) {
        this.#matrix[i * SIZE + j] = ranks[cells[cell]];
        this.#matrix[j * SIZE + i] = ranks[reversed[cells[cell]]];
      }
    }
    const key = keyOf(this.#matrix, canonicalOrder(this.#matrix, SIZE), this.#kinds);
    if (!this.#ids.has(key)) this.#ids.set(key, this.keys.push(key) - 1);
    this.sums = withRoom(this.sums, this.keys.length);
    return this.#ids.get(key)!;
  }
}
