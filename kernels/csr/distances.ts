// Lays the search for distances out in an arena.
import { type Arena, ARENA_BYTES, copiedInto, doublesIn, intsIn, openArena } from "../wasm/arena.ts";
import { KernelModule } from "../wasm/module.ts";
import type { Csr } from "./csr.ts";
import type * as Kernels from "./distances_exports.ts";
import wasm from "./distances_wasm.ts";

/** It can go to another thread. */
export interface DistanceSetup {
  readonly arena: Arena;
  /** Those that have an edge, numbered afresh. */
  readonly vertexCount: number;
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
  /** As many as the arena has room for. */
  readonly maxThreads: number;
}

const module = new KernelModule<typeof Kernels>(wasm);
const THREAD_BYTES_PER_VERTEX = 64;

async function kernelsIn({ memory }: Arena): Promise<typeof Kernels> {
  return memory ? module.in(memory) : await import("./distances_exports.ts");
}

/** `given` is for tests. */
export async function setUpDistances(graph: Csr, given?: Arena): Promise<DistanceSetup> {
  const mostVertices = Math.min(graph.offsets.length, graph.targets.length + 1);
  const [shared, each] = [16 * graph.offsets.length + 8 * graph.targets.length, THREAD_BYTES_PER_VERTEX * mostVertices];
  const arena = given ?? openArena(shared + each);
  const [offsets, targets] = [intsIn(arena, mostVertices), intsIn(arena, graph.targets.length)];
  const kernels = await kernelsIn(arena);
  const source = copiedInto(arena, { offsets: graph.offsets, targets: graph.targets });
  const vertexCount = kernels.renumber(graph.offsets.length - 1, source.offsets, source.targets, offsets, targets);
  const maxThreads = arena.memory ? Math.floor((ARENA_BYTES - shared) / each) : Infinity;
  return { arena, vertexCount, offsets, targets, maxThreads };
}

/** One thread's search. It gives the ordered pairs at each distance, from the vertices `first` up to `end`. */
export async function distanceCounter(
  { arena, vertexCount, offsets, targets }: DistanceSetup,
): Promise<(first: number, end: number) => number[]> {
  const kernels = await kernelsIn(arena);
  const search = kernels.newSearch(vertexCount, offsets, targets);
  const pairs = doublesIn(arena, vertexCount);
  return (first, end) => {
    const found = Array.from(pairs.subarray(0, kernels.searchFrom(search, first, end, pairs) + 1));
    pairs.fill(0, 0, found.length);
    return found;
  };
}
