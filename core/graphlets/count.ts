// Orbit counts by cutting: count a few patterns along the degree order, get the rest by formula, and invert.
// Pashanasangi and Seshadhri, "Efficiently counting vertex orbits of all 5-vertex subgraphs, by EVOKE" (2020).
import { sharedFloat64 } from "../../kernels/base/arrays.ts";
import type { Csr } from "../../kernels/csr/csr.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { type SolverSetup, widthOf } from "../../kernels/graphlets/host/block_solver.ts";
import {
  type CountSetup,
  mostSolverThreads,
  pathCountOf,
  setUpCount,
  type Spills,
} from "../../kernels/graphlets/host/setup.ts";
import { deriveEdgeInversion, deriveInversion } from "../../kernels/graphlets/inversion.ts";
import type { Inversion } from "../../kernels/graphlets/records.ts";
import { TABULATING_STEPS } from "../../kernels/graphlets/small_patterns.ts";
import type { Pool } from "../../kernels/threads/pool.ts";
import { type Arena, closeArena, intsIn } from "../../kernels/wasm/arena.ts";
import { blocksOfRows, censusTasks, COUNTING } from "./census_tasks.ts";
import { censusJob, type CensusResult, matrixJob, rowsJob, tabulationJob } from "./jobs.ts";
import type { RowLayout } from "./encode.ts";
import { graphletsPool } from "./pool.ts";

/** The induced orbit counts of every vertex, or of every edge. */
export interface OrbitTable {
  readonly orbitCount: number;
  /** Row after row, in input order. Rounded past 2^53. */
  readonly counts: Float64Array;
  /** The exact value of each count past 2^53, by its index in `counts`. */
  readonly large: ReadonlyMap<number, bigint>;
}

export interface CountOptions {
  readonly size: 4 | 5;
  readonly threads?: number;
  readonly gpu?: GpuSession;
  /** To count the orbits of edges, not of vertices: the two ends of each edge that is wanted. */
  readonly edges?: Int32Array;
  /** For tests. */
  readonly arena?: Arena;
}

const SOLVING = "working out orbits";

/** The orbits of an undirected graph, on all cores. With one thread it starts no worker, so a worker can call it. */
export async function countOrbitTable(graph: Csr, options: CountOptions): Promise<OrbitTable> {
  if (options.gpu?.isRequired && !options.edges) {
    return await (await import("./device_rows.ts")).tableFromDevice(graph, options.size, options.gpu);
  }
  const pool = graphletsPool(options.threads);
  try {
    const setup = await prepareSolver(graph, options, pool);
    const [rowCount, orbitCount] = [rowCountOf(setup), widthOf(setup)];
    const matrix = sharedFloat64(orbitCount * rowCount);
    const { tasks, progress } = blocksOfRows(rowCount);
    const solving = { progress, label: SOLVING, maxThreads: mostSolverThreads(setup) };
    const large = (await Array.fromAsync(pool.map(matrixJob, { ...setup, matrix }, tasks, solving))).flat();
    closeArena(setup.arena);
    return { orbitCount, counts: matrix, large: new Map(large) };
  } finally {
    pool.close();
  }
}

/** The same counts as bytes, without ever holding them all. A chunk holds until the next is asked for. */
export async function* orbitRows(graph: Csr, layout: RowLayout, options: CountOptions): AsyncGenerator<Uint8Array> {
  if (options.gpu?.isRequired && !options.edges) {
    return yield* (await import("./device_rows.ts")).bytesFromDevice(graph, layout, options.size, options.gpu);
  }
  const pool = graphletsPool(options.threads);
  try {
    const setup = await prepareSolver(graph, options, pool);
    const spares: ArrayBufferLike[] = [];
    const { tasks, progress } = blocksOfRows(rowCountOf(setup));
    const solving = { progress, label: SOLVING, maxThreads: mostSolverThreads(setup) };
    const withSpares = tasks.map((range) => ({ ...range, spare: spares.pop() }));
    for await (const bytes of pool.map(rowsJob, { ...setup, layout }, withSpares, solving)) {
      yield bytes;
      spares.push(bytes.buffer);
    }
  } finally {
    pool.close();
  }
}

/** With fewer paths of two edges than this, the CPU is done in about the time of a few waits for the device. */
const FEWEST_SHARED_PATHS = { 4: 2 ** 25, 5: 2 ** 23 };

/** Whether the session's device should have a part in counting this graph's vertex orbits. */
export function isForDevice(gpu: GpuSession, { offsets }: Csr, size: 4 | 5): boolean {
  return gpu.isRequired || pathCountOf(offsets, offsets.length - 1) >= FEWEST_SHARED_PATHS[size];
}

function rowCountOf({ edges, tables }: SolverSetup): number {
  return edges ? edges.length / 2 : tables.graph.vertexCount;
}

const VERTICES_PER_TABULATION = 1 << 13;
const inversions = new Map<string, Inversion>();

async function prepareSolver(source: Csr, options: CountOptions, pool: Pool): Promise<SolverSetup> {
  const { size, gpu } = options;
  const ofEdges = options.edges !== undefined;
  // Even for a small graph, so that the adapter is named, or said to be missing. The CPU works meanwhile.
  const opened = ofEdges ? undefined : gpu?.attempt(() => Promise.resolve());
  const setup = await setUpCount(source, size, ofEdges, options.arena);
  const isGivenUp = gpu?.device && !gpu.isInUse;
  const results = gpu && !isGivenUp && !ofEdges && isForDevice(gpu, source, size)
    ? await (await import("./shared_census.ts")).shareCensus(setup, pool.threads, gpu)
    : await takeCensus(setup, pool);
  const tallies = results.flatMap(({ tally }) => tally ?? []);
  const spilled = results.map(({ spills }) => spills);
  for (let step = tallies.length > 1 ? -1 : 0; step < TABULATING_STEPS; step++) {
    const { tasks, progress } = blocksOfRows(setup.tables.graph.vertexCount, VERTICES_PER_TABULATION);
    for await (const spills of pool.map(tabulationJob, { ...setup, tallies, step }, tasks, { progress })) {
      spilled.push(spills);
    }
  }
  const spills: Spills = new Map();
  for (const [index, amount] of spilled.flatMap((each) => [...each])) {
    spills.set(index, (spills.get(index) ?? 0n) + amount);
  }
  const key = `${size} ${ofEdges}`;
  if (!inversions.has(key)) inversions.set(key, (ofEdges ? deriveEdgeInversion : deriveInversion)(size));
  const edges = options.edges && intsIn(setup.arena, options.edges.length);
  edges?.set(options.edges!);
  await opened;
  return { ...setup, tally: tallies[0], spills, edges, inversion: inversions.get(key)! };
}

function takeCensus(setup: CountSetup, pool: Pool): Promise<CensusResult[]> {
  const { tasks, ...options } = censusTasks(setup);
  return Array.fromAsync(pool.map(censusJob, setup, tasks, { ...options, label: COUNTING }));
}
