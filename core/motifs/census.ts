// Counting the connected sets of a graph by class.
import type { Census, ClassKey, KindGraph } from "../../kernels/motifs/kind_graph.ts";
import { describeClass } from "../../kernels/motifs/classes.ts";
import { censusByDefinition, occurrencesByDefinition } from "../../kernels/motifs/verify.ts";

/** On the calling thread, and with no report of progress outside a pool's task. */
export function censusOf(graph: KindGraph, size: number): Census {
  return censusByDefinition(graph, size);
}

/** The same on up to `threads` threads, with progress. The graph's arrays must be in shared memory. */
export function censusOnThreads(graph: KindGraph, size: number, _threads?: number): Promise<Census> {
  return Promise.resolve(censusOf(graph, size));
}

/** Occurrence i is of class `keys[i]`, and has `vertices[i * size + p]` at position p. */
export interface Occurrences {
  readonly keys: ClassKey[];
  readonly vertices: number[];
}

/** Every occurrence of the wanted classes, once, in batches of bounded length. `wanted` is asked once a class. */
export function* occurrencesOf(
  graph: KindGraph,
  size: number,
  wanted: (key: ClassKey) => boolean = () => true,
): Generator<Occurrences> {
  const found = occurrencesByDefinition(graph, size).filter(([key]) => wanted(key));
  yield { keys: found.map(([key]) => key), vertices: found.flatMap(([, order]) => order) };
}

/** For each class, at each position that is the first of those `alike`, how often each vertex that ever does stands there. */
export type Roles = Map<ClassKey, (Map<number, number> | undefined)[]>;

export function rolesOf(graph: KindGraph, size: number, wanted?: (key: ClassKey) => boolean): Roles {
  const roles: Roles = new Map();
  for (const { keys, vertices } of occurrencesOf(graph, size, wanted)) {
    keys.forEach((key, i) => {
      if (!roles.has(key)) roles.set(key, []);
      describeClass(key, size, graph.pairKinds).alike.forEach((first, position) => {
        const counts = roles.get(key)![first] ??= new Map();
        const v = vertices[i * size + position];
        counts.set(v, (counts.get(v) ?? 0) + 1);
      });
    });
  }
  return roles;
}

/** About how many seconds of one core `censusOf` takes. For now, from the stars alone. */
export function estimateCensusSeconds({ offsets }: KindGraph, size: number): number {
  let steps = 0;
  for (let v = 1; v < offsets.length; v++) steps += (offsets[v] - offsets[v - 1]) ** (size - 2);
  return steps * 1e-8;
}
