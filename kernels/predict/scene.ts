// All that is worked out once about a graph whose pairs are to be described. Threads share it.
import { sharedInt32, toSharedInt32 } from "../base/arrays.ts";
import { findSet, joinSets, singleSets } from "../base/union_find.ts";
import type { Csr } from "../csr/csr.ts";
import { indexGraph, type ProfileIndex } from "../vcp/profile_index.ts";

export interface Scene {
  /** The graph without direction or relations. */
  readonly plain: Csr;
  readonly plainIndex: ProfileIndex & { readonly kernel: "plain4" };
  /** By degree, then by the neighbours' degrees. A pair's end of higher rank is its anchor. */
  readonly ranks: Int32Array;
  /** The least vertex of each vertex's component, and that component's size. */
  readonly components: Int32Array;
  readonly componentSizes: Int32Array;
  readonly coreNumbers: Int32Array;
}

export function sceneOf(graph: Csr): Scene {
  const plain = { offsets: graph.offsets, targets: graph.targets };
  const { offsets, targets } = plain;
  const vertexCount = offsets.length - 1;
  const plainIndex = indexGraph(plain, { n: 4, r: 1, directed: false }, true) as Scene["plainIndex"];
  const { neighbourDegrees } = plainIndex.sums;
  const degrees = offsets.subarray(1).map((end, v) => end - offsets[v]);
  const ranks = sharedInt32(vertexCount);
  const order = singleSets(vertexCount).sort((v, w) =>
    degrees[v] - degrees[w] || neighbourDegrees[v] - neighbourDegrees[w] || w - v
  );
  for (let rank = 0; rank < vertexCount; rank++) ranks[order[rank]] = rank;

  const parents = singleSets(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = offsets[v]; arc < offsets[v + 1] && targets[arc] < v; arc++) joinSets(parents, v, targets[arc]);
  }
  const [components, componentSizes] = [sharedInt32(vertexCount), sharedInt32(vertexCount)];
  for (let v = 0; v < vertexCount; v++) componentSizes[components[v] = findSet(parents, v)]++;
  for (let v = 0; v < vertexCount; v++) componentSizes[v] = componentSizes[components[v]];
  return { plain, plainIndex, ranks, components, componentSizes, coreNumbers: coreNumbersOf(plain, degrees, order) };
}

/** Peels the vertex of least degree, again and again (Batagelj and Zaveršnik, 2003). `order` is by degree, and is spoiled. */
function coreNumbersOf({ offsets, targets }: Csr, degrees: Int32Array, order: Int32Array): Int32Array {
  const left = toSharedInt32(degrees);
  const places = new Int32Array(order.length);
  const firstWithDegree = new Int32Array(order.length + 1);
  for (let place = order.length - 1; place >= 0; place--) {
    firstWithDegree[left[order[place]]] = places[order[place]] = place;
  }
  for (let degree = order.length - 1, next = order.length; degree >= 0; degree--) {
    next = firstWithDegree[degree] = left[order[firstWithDegree[degree]]] === degree ? firstWithDegree[degree] : next;
  }
  for (let place = 0; place < order.length; place++) {
    const v = order[place];
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const w = targets[arc];
      if (left[w] <= left[v]) continue;
      const front = firstWithDegree[left[w]--]++;
      const other = order[front];
      order[places[other] = places[w]] = other;
      order[places[w] = front] = w;
    }
  }
  return left;
}
