// Lays a count out in an arena, and runs the steps that one thread does alone.
import { GraphloupeError } from "../../base/error.ts";
import type { Csr } from "../../csr/csr.ts";
import { type Arena, ARENA_BYTES, copiedInto, doublesIn, intsIn, openArena } from "../../wasm/arena.ts";
import { KernelModule } from "../../wasm/module.ts";
import type { Ints } from "../../wasm/portable.ts";
import { SUM_COUNT, type VertexSums } from "../census/tallies.ts";
import { EDGE_SUM_COUNT } from "../edges/sums.ts";
import { RANKING_STEPS, RankingStep } from "../ranking.ts";
import { RankedGraph, Tables, Tally, TriangleWeights } from "../records.ts";
import type * as Kernels from "../orbits_exports.ts";
import wasm from "../orbits_wasm.ts";
import { SMALL_ORBITS } from "../small_patterns.ts";

/** It can go to another thread. */
export interface CountSetup {
  readonly arena: Arena;
  readonly tables: Tables;
  readonly ofEdges: boolean;
}

/** By index in a tally's sums, what did not fit there. */
export type Spills = Map<number, bigint>;

const module = new KernelModule<typeof Kernels>(wasm);

export async function kernelsIn({ memory }: Arena): Promise<typeof Kernels> {
  return memory ? module.in(memory) : await import("../orbits_exports.ts");
}

/** Below this, a count on one edge fits 32 bits, and so does the start of an edge's sums. */
const [MAX_ARCS, MAX_ARCS_FOR_EDGES] = [2 ** 30, 2 ** 28];

/** What a call touches ahead must still be in the cache when it is used. */
const VERTICES_PER_CALL = 128;
/** An arena is worth a limit of this many threads, since WebAssembly is the faster. */
const FEW_THREADS = 4;
/** A thread's tally is repaid by a path of two edges for every so many of its bytes. */
const TALLY_BYTES_PER_PATH = 8;
/** What a thread that solves vertices adds to an arena, for each vertex of the graph. */
const SOLVER_BYTES_PER_VERTEX = 12;
/** Of the room that a job may not plan on, what its solvers may take. */
const SOLVERS_BYTES = 2 ** 30;

/** About what the tables take, and what each thread adds to them. */
function bytesNeeded(
  vertexCount: number,
  arcCount: number,
  size: number,
  ofEdges: boolean,
): { shared: number; each: number } {
  const sums = size === 4 ? 0 : ofEdges ? 4 * EDGE_SUM_COUNT * arcCount : 8 * (SUM_COUNT + 1) * vertexCount;
  return {
    shared: (ofEdges ? 44 : 32) * arcCount + (8 * SMALL_ORBITS + 56) * vertexCount,
    each: (ofEdges ? 20 : 16) * arcCount + 128 * vertexCount + sums,
  };
}

/** The paths of two edges, in both directions and with those that turn back. A census takes about that many steps. */
export function pathCountOf(offsets: Ints, vertexCount: number): number {
  let paths = 0;
  for (let v = 0; v < vertexCount; v++) paths += (offsets[v + 1] - offsets[v]) ** 2;
  return paths;
}

/** The bytes to open an arena for. In a sparse graph, more threads would not repay their tallies, so one is enough. */
export function bytesPlanned(
  vertexCount: number,
  arcCount: number,
  paths: number,
  size: number,
  ofEdges: boolean,
): number {
  const { shared, each } = bytesNeeded(vertexCount, arcCount, size, ofEdges);
  return shared + Math.max(each, Math.min(FEW_THREADS * each, TALLY_BYTES_PER_PATH * paths));
}

/** Each thread of a census fills a tally, which is merged afterwards. A large one is repaid only by many paths. */
export function mostCensusThreads({ arena, tables: { size, graph }, ofEdges }: CountSetup, paths: number): number {
  const { shared, each } = bytesNeeded(graph.vertexCount, graph.arcCount, size, ofEdges);
  const repaid = Math.max(FEW_THREADS, TALLY_BYTES_PER_PATH * paths / (1 + each));
  return Math.max(1, Math.floor(Math.min(repaid, arena.memory ? (ARENA_BYTES - shared) / (1 + each) : Infinity)));
}

export function mostSolverThreads({ arena, tables, ofEdges }: CountSetup): number {
  if (!arena.memory || ofEdges) return Infinity;
  return Math.floor(SOLVERS_BYTES / (1 + SOLVER_BYTES_PER_VERTEX * tables.graph.vertexCount));
}

/** `arena` is for tests. */
export function setUpCount(source: Csr, size: 4 | 5, ofEdges: boolean, arena?: Arena): Promise<CountSetup> {
  return setUp(source, size, ofEdges, RANKING_STEPS, arena);
}

/** The same for vertex orbits, but with the triangles on edges left to count. */
export function setUpRanking(source: Csr, size: 4 | 5): Promise<CountSetup> {
  return setUp(source, size, false, RankingStep.countTriangles);
}

async function setUp(source: Csr, size: 4 | 5, ofEdges: boolean, steps: number, arena?: Arena): Promise<CountSetup> {
  const [vertexCount, arcCount] = [source.offsets.length - 1, source.targets.length];
  const hasEdgeSums = ofEdges && size === 5;
  checkExactness(source, hasEdgeSums);
  const paths = pathCountOf(source.offsets, vertexCount);
  const chosen = arena ?? openArena(bytesPlanned(vertexCount, arcCount, paths, size, ofEdges));
  const ints = (length: number): Int32Array => intsIn(chosen, length);
  const [perVertex, perArc] = [() => ints(vertexCount + 1), () => ints(arcCount)];
  const graph = new RankedGraph(
    vertexCount,
    arcCount,
    perVertex(),
    perVertex(),
    perArc(),
    perVertex(),
    perArc(),
    perArc(),
    perVertex(),
    ints(arcCount / 2),
  );
  const cornerCount = size === 5 || ofEdges ? arcCount : 0;
  const weights = new TriangleWeights(doublesIn(chosen, vertexCount), ints(cornerCount), ints(cornerCount));
  const small = doublesIn(chosen, SMALL_ORBITS * vertexCount);
  const tables = new Tables(size, graph, weights, small, ints(hasEdgeSums ? arcCount : 0));
  const kernels = await kernelsIn(chosen);
  const ranking = kernels.newRanking(graph, copiedInto(chosen, source.offsets), copiedInto(chosen, source.targets));
  for (let step = 0; step < steps; step++) {
    inShortCalls(0, vertexCount, (first, end) => kernels.rankVertices(ranking, step, first, end));
  }
  if (hasEdgeSums) kernels.numberEdgeRows(graph, tables.rowOfArc);
  return { arena: chosen, tables, ofEdges };
}

/** The kernels sum in doubles only what is at most a few times arcs × largest degree. */
function checkExactness({ offsets, targets }: Csr, hasEdgeSums: boolean): void {
  if (hasEdgeSums && targets.length >= MAX_ARCS_FOR_EDGES) {
    throw new GraphloupeError("The graph is too large for edge orbits of size 5: it needs under 2^27 edges");
  }
  const isExact = (degree: number): boolean => 4 * targets.length * degree <= Number.MAX_SAFE_INTEGER;
  const allExact = isExact(offsets.length) || offsets.every((end, v) => v === 0 || isExact(end - offsets[v - 1]));
  if (targets.length < MAX_ARCS && allExact) return;
  throw new GraphloupeError(
    "The graph is too large for orbits: it needs under 2^29 edges, and edges × largest degree under 2^50",
  );
}

export function newTally({ arena, tables: { size, graph: { vertexCount, arcCount } }, ofEdges }: CountSetup): Tally {
  const rows = size === 5 && !ofEdges ? vertexCount : 0;
  const sums = doublesIn(arena, size === 5 && ofEdges ? EDGE_SUM_COUNT * arcCount / 2 : SUM_COUNT * rows);
  return new Tally(sums, doublesIn(arena, rows), intsIn(arena, arcCount), intsIn(arena, arcCount));
}

export function takeSpills(
  kernels: Pick<typeof Kernels, "spilledLength" | "popSpilled">,
  sums: VertexSums,
  into: Spills = new Map(),
): Spills {
  while (kernels.spilledLength(sums) > 0) {
    const [a, b, index] = [0, 1, 2].map(() => kernels.popSpilled(sums));
    into.set(index, (into.get(index) ?? 0n) + BigInt(a) * BigInt(b));
  }
  return into;
}

export function inShortCalls(first: number, end: number, call: (first: number, end: number) => void): void {
  for (let v = first; v < end; v += VERTICES_PER_CALL) call(v, Math.min(end, v + VERTICES_PER_CALL));
}
