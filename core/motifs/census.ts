// Counting the connected sets of a graph by class: which way is the quickest, and how long it takes.
import type {} from "./census_worker.ts";
import type { GpuSession } from "../../kernels/gpu/session.ts";
import { enumeratingCounter, estimateEnumeration } from "../../kernels/motifs/enumerate.ts";
import { addTo, type Census, type KindGraph, type Part, WHOLE } from "../../kernels/motifs/kind_graph.ts";
import { divideByEdges, packKinds, profileSummer } from "../../kernels/motifs/profile_sums.ts";
import { triadCounter } from "../../kernels/motifs/triads.ts";
import { twinsIn, twinTerms, withFewerTwins } from "../../kernels/motifs/twins.ts";
import { rankByDegree } from "../../kernels/motifs/walk.ts";
import { numberedTasks } from "../../kernels/threads/numbered_tasks.ts";
import { Pool } from "../../kernels/threads/pool.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import { workerModule } from "../../kernels/threads/worker_module.ts";
import { arenaFor } from "../../kernels/vcp/typed/moments/kernel.ts";
import { LABEL_MASK } from "../../kernels/vcp/typed/moments/packed_graph.ts";
import { closeArena } from "../../kernels/wasm/arena.ts";
import { censusJob, type CensusSetup } from "./census_jobs.ts";

export { type Occurrences, occurrencesOf, type Roles, rolesOf } from "../../kernels/motifs/occurrences.ts";

/** Seconds of one core. An overlap is an arc of an edge's end of lower degree. */
const SECONDS = {
  step: 1e-8,
  hashedStep: 2e-8,
  listingStep: 5e-8,
  triadArc: 3e-8,
  triadOverlap: 1.5e-9,
  profileKindsArc: 2.5e-7,
  profileOverlap: 5e-8,
  profilePath: 3e-9,
  twinsArc: 2e-8,
  twinsTerm: 2e-3,
  orbitsStart: 5e-3,
  orbitsArc: 1e-6,
  orbitsOverlap: { 4: 1e-8, 5: 1e-7 },
};
/** With more kinds than this, the enumerator's tally is hashed. */
const FEW_KINDS = 4;
/** Long enough that reading out a part's tally costs little. */
const SECONDS_PER_PART = 0.05;
const MOST_PARTS = 1 << 14;
/** A job that seems this long starts a worker at once. */
const LONG_SECONDS = 0.5;

/** With fewer, twins cost too little to be worth a formula. */
const FEWEST_TWINS = 256;
/** The formula's terms grow as this to the power of the size. */
const MOST_TWIN_SETS = 8;

interface Sizes {
  readonly arcs: number;
  readonly paths: number;
  readonly overlaps: number;
}

function sizesOf({ offsets, targets }: KindGraph): Sizes {
  let [paths, overlaps] = [0, 0];
  for (let v = 0; v + 1 < offsets.length; v++) {
    const degree = offsets[v + 1] - offsets[v];
    paths += degree * (degree - 1) / 2;
    for (let arc = offsets[v]; arc < offsets[v + 1] && targets[arc] < v; arc++) {
      overlaps += Math.min(degree, offsets[targets[arc] + 1] - offsets[targets[arc]]);
    }
  }
  return { arcs: targets.length, paths, overlaps };
}

/** The seconds that edge profiles would take, where they beat the enumerator. Cheap, since each census asks. */
function profileSeconds(graph: KindGraph, size: number): number | undefined {
  const kindCount = graph.pairKinds.reversed.length;
  if (size !== 4 || kindCount > LABEL_MASK + 1) return undefined;
  const { arcs, paths, overlaps } = sizesOf(graph);
  const seconds = SECONDS.profileKindsArc * kindCount ** 2 * arcs + SECONDS.profileOverlap * overlaps +
    SECONDS.profilePath * paths;
  return seconds < SECONDS.step * paths * 2 * overlaps / arcs ? seconds : undefined;
}

/** The same for the orbit kernel. */
function orbitSeconds(graph: KindGraph, size: number): number | undefined {
  const { directed, labels } = graph.pairKinds;
  if (directed || labels.length > 0 || (size !== 4 && size !== 5)) return undefined;
  const { arcs, paths, overlaps } = sizesOf(graph);
  const seconds = SECONDS.orbitsStart + SECONDS.orbitsArc * arcs + SECONDS.orbitsOverlap[size] * overlaps;
  const steps = paths * (paths / arcs) ** (size - 4) * 2 * overlaps / arcs;
  return seconds < SECONDS.step * steps ? seconds : undefined;
}

interface Plan {
  readonly method: CensusSetup["method"] | "orbits";
  readonly seconds: number;
}

function planOf(graph: KindGraph, size: number): Plan {
  const { reversed } = graph.pairKinds;
  const { arcs, overlaps } = sizesOf(graph);
  if (size === 3) return { method: "triads", seconds: SECONDS.triadArc * arcs + SECONDS.triadOverlap * overlaps };
  const byOrbits = orbitSeconds(graph, size);
  if (byOrbits !== undefined) return { method: "orbits", seconds: byOrbits };
  const seconds = profileSeconds(graph, size);
  if (seconds !== undefined) return { method: "profiles", seconds };
  const { steps } = estimateEnumeration(rankByDegree(graph), size);
  return { method: "stems", seconds: steps * (reversed.length > FEW_KINDS ? SECONDS.hashedStep : SECONDS.step) };
}

/** The sets of twins to count by formula, where that is quicker. */
function twinPlanOf(graph: KindGraph, size: number): { twins: number[][]; seconds: number } | undefined {
  const all = size > 3 ? twinsIn(graph, FEWEST_TWINS).slice(0, MOST_TWIN_SETS) : [];
  if (all.length === 0) return undefined;
  let best = { twins: all.slice(0, 0), seconds: planOf(graph, size).seconds };
  for (let count = 1; count <= all.length; count++) {
    const twins = all.slice(0, count), { length } = twinTerms(twins, size);
    const overhead = length * (SECONDS.twinsTerm + SECONDS.twinsArc * graph.targets.length);
    if (overhead > best.seconds) break;
    const seconds = overhead + length * planOf(withFewerTwins(graph, twins, twins.map(() => 1)), size).seconds;
    if (seconds < best.seconds) best = { twins, seconds };
  }
  return best.twins.length > 0 ? best : undefined;
}

/** What `count` would give for the graph, though it may be asked about several with fewer twins instead. */
async function sparingTwins(
  graph: KindGraph,
  size: number,
  count: (graph: KindGraph) => Promise<Census>,
  label?: string,
): Promise<Census> {
  const { twins } = twinPlanOf(graph, size) ?? {};
  if (!twins) return await count(graph);
  const census: Census = new Map(), terms = twinTerms(twins, size);
  for (const [done, { kept, factor }] of terms.entries()) {
    for (const [key, found] of await count(withFewerTwins(graph, twins, kept))) addTo(census, key, factor * found);
    if (label) reportProgress(label, done + 1, terms.length);
  }
  return census;
}

/** About how many seconds of one core `censusOnThreads` takes. */
export function estimateCensusSeconds(graph: KindGraph, size: number): number {
  return (twinPlanOf(graph, size) ?? planOf(graph, size)).seconds;
}

/** The same for going through all the sets, as `occurrencesOf` and `rolesOf` do whichever classes are wanted. */
export function estimateListingSeconds(graph: KindGraph, size: number): number {
  return SECONDS.listingStep * estimateEnumeration(rankByDegree(graph), size).steps;
}

/** On the calling thread, with no report of progress, and with next to no cost of setting up. */
export function censusOf(graph: KindGraph, size: number): Census {
  if (size === 3) return triadCounter(graph)(WHOLE);
  const packed = profileSeconds(graph, size) === undefined ? undefined : packKinds(graph);
  if (!packed) return enumeratingCounter(rankByDegree(graph, (length) => new Int32Array(length)), size)(WHOLE);
  const arena = arenaFor(packed);
  const sums = profileSummer(packed, graph.pairKinds, arena)(WHOLE);
  closeArena(arena);
  return divideByEdges(sums, graph.pairKinds);
}

async function byOrbits(graph: KindGraph, size: number, threads?: number): Promise<Census> {
  return (await import("./census_orbits.ts")).censusFromOrbits(graph, size as 4 | 5, threads);
}

/** `censusOf`, or formulas for orbits or twins where those are quicker. */
export function censusOnThisThread(graph: KindGraph, size: number): Promise<Census> {
  return sparingTwins(
    graph,
    size,
    async (some) => orbitSeconds(some, size) === undefined ? censusOf(some, size) : await byOrbits(some, size, 1),
  );
}

/** The session, if the device should count such a graph. Unless required, it is left out where formulas are quicker. */
export async function gpuToUse(graph: KindGraph, size: number, gpu?: GpuSession): Promise<GpuSession | undefined> {
  if (!gpu || !(await import("./gpu_census.ts")).hasShader(gpu, graph.pairKinds, size)) return undefined;
  if (
    gpu.isRequired ||
    (orbitSeconds(graph, size) ?? profileSeconds(graph, size) ?? twinPlanOf(graph, size)) === undefined
  ) return gpu;
  gpu.giveUp(`Formulas count these motifs of ${size} vertices faster than enumeration`);
  return undefined;
}

/** `censusOnThreads`, shared with the device that `gpuToUse` gave. */
export async function censusWithGpu(
  graph: KindGraph,
  size: number,
  gpu: GpuSession,
  threads?: number,
): Promise<Census> {
  // At this size the device cuts a census into other parts than the CPU does, so they cannot share one.
  if (size === 4 && !gpu.isRequired) return await censusOnThreads(graph, size, threads);
  const { shareParts } = await import("./gpu_census.ts");
  const setup = { method: "stems", graph: rankByDegree(graph), size } as const;
  const seconds = SECONDS.step * estimateEnumeration(setup.graph, size).steps;
  const step = Math.max(1, Math.min(MOST_PARTS, Math.ceil(seconds / SECONDS_PER_PART)));
  const { tasks } = numberedTasks(step, (first) => ({ first, step }));
  const pool = new Pool(workerModule("census", import.meta.url), threads);
  try {
    const onCpu = (parts: AsyncIterable<Part>): AsyncIterable<Census> => pool.map(censusJob, setup, parts);
    const census: Census = new Map();
    let done = 0;
    for await (const part of shareParts(gpu, setup.graph, size, tasks, onCpu)) {
      for (const [key, count] of part) addTo(census, key, count);
      reportProgress("counting subgraphs", ++done, step);
    }
    return census;
  } finally {
    pool.close();
  }
}

/** On up to `threads` threads, with progress. The graph's arrays should be in shared memory. */
export function censusOnThreads(graph: KindGraph, size: number, threads?: number): Promise<Census> {
  return sparingTwins(graph, size, (some) => byPlan(some, size, threads), "counting twins");
}

async function byPlan(graph: KindGraph, size: number, threads?: number): Promise<Census> {
  const { method, seconds } = planOf(graph, size);
  if (method === "orbits") return await byOrbits(graph, size, threads);
  const step = Math.min(MOST_PARTS, Math.ceil(seconds / SECONDS_PER_PART));
  if (step <= 1) return censusOf(graph, size);
  const pool = new Pool(workerModule("census", import.meta.url), threads);
  try {
    if (seconds > LONG_SECONDS) pool.startWorker();
    const packed = method === "profiles" ? packKinds(graph) : undefined;
    const setup: CensusSetup = method === "triads"
      ? { method, graph }
      : packed
      ? { method: "profiles", graph: packed, kinds: graph.pairKinds }
      : { method: "stems", graph: rankByDegree(graph), size };
    const { tasks, progress } = numberedTasks(step, (first) => ({ first, step }));
    const census: Census = new Map();
    for await (const part of pool.map(censusJob, setup, tasks, { progress, label: "counting subgraphs" })) {
      for (const [key, count] of part) addTo(census, key, count);
    }
    return packed ? divideByEdges(census, graph.pairKinds) : census;
  } finally {
    pool.close();
  }
}
