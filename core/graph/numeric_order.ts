// Vertices whose names are all integers, put in the order of those integers.
import { sharedInt32 } from "../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { type CsrGraph, vertexCountOf } from "./csr_graph.ts";
import { checkSize } from "./graph_builder.ts";
import { Names } from "./names.ts";

/** Each vertex's name as an integer, if all are. An id may be past 2^53. */
export function integerNamesOf({ names }: CsrGraph): bigint[] | undefined {
  const ids: bigint[] = [];
  for (let v = 0; names && v < names.count; v++) {
    const name = names.at(v);
    if (!/^[-+]?\d+$/.test(name)) return undefined;
    ids.push(BigInt(name));
  }
  return names && ids;
}

/** A simple graph with its vertices in ascending order of `ids`. */
export function sortedByIds(graph: CsrGraph, ids: readonly bigint[]): CsrGraph {
  const order = Int32Array.from(ids.keys()).sort((a, b) => ids[a] < ids[b] ? -1 : ids[a] > ids[b] ? 1 : a - b);
  return { ...rearranged(graph, order), names: new Names(Array.from(order, (v) => graph.names!.at(v))) };
}

/** A simple graph in which vertex i is the one whose id is i. An id that does not occur is an isolated vertex. */
export function indexedByIds(graph: CsrGraph, ids: readonly bigint[]): CsrGraph {
  const count = Number(ids.reduce((most, id) => id > most ? id : most, -1n)) + 1;
  checkSize(count, graph.targets.length);
  const order = new Int32Array(count).fill(-1);
  ids.forEach((id, v) => {
    if (order[Number(id)] !== -1) {
      const fault = id < 0n ? "is negative" : `and ${graph.names!.at(order[Number(id)])} are the same number`;
      throw new GraphloupeError(`Vertex ${graph.names!.at(v)} ${fault}, so it can have no row. Pass --order numeric`);
    }
    order[Number(id)] = v;
  });
  return rearranged(graph, order);
}

/** `order` holds the old vertex at each place, or -1 for a new and isolated one. */
function rearranged(graph: CsrGraph, order: Int32Array): CsrGraph {
  const [offsets, targets] = [sharedInt32(order.length + 1), sharedInt32(graph.targets.length)];
  const next = new Int32Array(vertexCountOf(graph));
  order.forEach((v, place) => {
    if (v >= 0) next[v] = offsets[place];
    offsets[place + 1] = offsets[place] + (v < 0 ? 0 : graph.offsets[v + 1] - graph.offsets[v]);
  });
  // The graph is symmetric, so filling each row from its neighbours in order leaves it sorted.
  order.forEach((v, place) => {
    if (v < 0) return;
    for (let arc = graph.offsets[v]; arc < graph.offsets[v + 1]; arc++) targets[next[graph.targets[arc]]++] = place;
  });
  return { offsets, targets, directed: false };
}
