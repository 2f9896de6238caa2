// Random graphs in which every vertex keeps its degree of every kind of pair.
import { sharedInt32, toSharedInt32 } from "../base/arrays.ts";
import { Random } from "../base/random.ts";
import { findArc } from "../csr/csr.ts";
import type { KindGraph } from "../motifs/kind_graph.ts";
import { type EdgeSet, newEdgeSet } from "./edge_set.ts";
import { rotateThree, type SwapGroup, sweep } from "./sweep.ts";

export const SWAPS_PER_EDGE = 10;
/** A trial goes past that by this share, and this many deviations of a count, so that no real run falls short. */
const [SPARE_SHARE, SPARE_DEVIATIONS] = [0.02, 8];
/** A kind that seldom swaps is given up on after so many attempts an edge: more than the fewest while that is cheap. */
const [FEWEST_ATTEMPTS, MOST_ATTEMPTS, CHEAP_ATTEMPTS] = [100, 2000, 1_000_000];
/** A group of fewer edges may just be boxed in by those that the trial has finished with. */
const FEWEST_TO_JUDGE = 20;
/** Only small groups need these. A large one has room to get anywhere by swaps. */
const ROTATIONS_PER_SWEEP = 24;
/** Enough to tell that under a tenth of the swaps succeed, past which a large graph is given up on. */
const SAMPLED_SWAPS = 500;

/** The pairs that are of one kind, as seen from their first ends. */
interface KindGroup extends SwapGroup {
  readonly kind: number;
}

/** It can go to another thread. */
export interface NullModel {
  readonly graph: KindGraph;
  /** Highest degree first. Ends are places in this list, so that the pairs most often looked up share a cache. */
  readonly vertices: Int32Array;
  readonly groups: readonly KindGroup[];
  /** For each group. They are settled before any network is drawn, so that none stops according to where it is. */
  readonly sweeps: readonly number[];
  /** The fewest swaps an edge of any group that could move but was given up on. `Infinity` if there is none. */
  readonly slowestGroup: number;
}

/** `sides` has 0 or 1 for each vertex of a graph that is to stay two-sided. */
export function nullModelOf(graph: KindGraph, sides?: Uint8Array): NullModel {
  const { offsets } = graph;
  const vertices = sharedInt32(offsets.length - 1);
  for (let v = 0; v < vertices.length; v++) vertices[v] = v;
  vertices.sort((v, w) => offsets[w + 1] - offsets[w] - (offsets[v + 1] - offsets[v]) || v - w);
  const groups = groupsOf(graph, vertices, sides);
  return { graph, vertices, groups, ...sweepsNeeded(groups, vertices.length, graph.targets.length / 2) };
}

function groupsOf(graph: KindGraph, vertices: Int32Array, sides?: Uint8Array): KindGroup[] {
  const { offsets, targets, kinds, pairKinds: { reversed } } = graph;
  const placeOf = new Int32Array(vertices.length);
  vertices.forEach((v, place) => placeOf[v] = place);
  const groups = new Map<number, { kind: number; ends: number[] }>();
  for (const v of vertices) {
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const kind = kinds[arc];
      // With sides, no triangle can arise, and the first side's kinds say all.
      if (sides ? sides[v] === 1 : (kind - reversed[kind] || v - targets[arc]) > 0) continue;
      if (!groups.has(kind)) groups.set(kind, { kind, ends: [] });
      groups.get(kind)!.ends.push(placeOf[v], placeOf[targets[arc]]);
    }
  }
  return [...groups.values()].map(({ kind, ends }) => (
    { kind, ends: toSharedInt32(ends), isOriented: sides !== undefined || kind !== reversed[kind] }
  ));
}

function patienceFor(pairCount: number): number {
  return Math.max(FEWEST_ATTEMPTS, Math.min(MOST_ATTEMPTS, CHEAP_ATTEMPTS / pairCount));
}

/** About how many swaps a network will attempt, from a seeded sample. Beside a large hub nearly all of them fail. */
export function estimateAttempts(graph: KindGraph): number {
  const { offsets, targets, kinds } = graph, pairCount = targets.length / 2;
  const random = new Random("attempts"), lastOfKind = new Map<number, [number, number]>();
  let [tried, possible] = [0, 0];
  for (let i = 0; pairCount > 0 && i < SAMPLED_SWAPS; i++) {
    const arc = random.below(targets.length), b = targets[arc];
    let a = 0;
    for (let step = 1 << 30; step > 0; step >>= 1) if (offsets[a + step] <= arc) a += step;
    const last = lastOfKind.get(kinds[arc]);
    lastOfKind.set(kinds[arc], [a, b]);
    if (!last) continue;
    const [c, d] = last;
    tried++;
    if (a !== d && c !== b && findArc(graph, a, d) < 0 && findArc(graph, c, b) < 0) possible++;
  }
  return pairCount * Math.min(patienceFor(pairCount), SWAPS_PER_EDGE * (tried + 1) / (possible + 1));
}

/** A trial run. Each kind goes on until it has its own swaps, and then makes up for the kinds that cannot. */
function sweepsNeeded(
  groups: readonly SwapGroup[],
  vertexCount: number,
  pairCount: number,
): Pick<NullModel, "sweeps" | "slowestGroup"> {
  const joined = newEdgeSet(vertexCount, pairCount);
  const random = new QuickChooser(new Random("trial"));
  const patience = patienceFor(pairCount);
  const trials = groups.map(({ ends, isOriented }) => ({ ends: ends.slice(), isOriented, sweeps: 0, swaps: 0 }));
  for (const { ends } of trials) join(joined, ends);
  const wanted = SWAPS_PER_EDGE * pairCount;
  let missing = wanted * (1 + SPARE_SHARE) + SPARE_DEVIATIONS * Math.sqrt(wanted);
  while (true) {
    const open = trials.filter(({ sweeps, isOriented }) => sweeps * (isOriented ? 1 : 2) < patience);
    const behind = open.filter(({ swaps, ends }) => swaps < SWAPS_PER_EDGE * ends.length / 2);
    const due = behind.length > 0 || missing <= 0 ? behind : open;
    if (due.length === 0) break;
    for (const trial of due) {
      const swaps = stir(trial, joined, random);
      trial.sweeps++;
      trial.swaps += swaps;
      missing -= swaps;
    }
  }
  const rates = trials.filter(({ ends }) => ends.length >= 2 * FEWEST_TO_JUDGE).map(({ swaps, ends }) =>
    2 * swaps / ends.length
  );
  return {
    // A kind that never moved may yet, once others make way, but is not worth the whole of that patience.
    sweeps: trials.map(({ sweeps, swaps }) => swaps > 0 ? sweeps : SWAPS_PER_EDGE),
    slowestGroup: rates.reduce(
      (least, rate) => rate > 0 && rate < SWAPS_PER_EDGE ? Math.min(least, rate) : least,
      Infinity,
    ),
  };
}

/** Returns the number of swaps, among which rotations do not count. */
function stir(group: SwapGroup, joined: EdgeSet, random: QuickChooser): number {
  if (group.ends.length >= 2 * 3) { for (let i = 0; i < ROTATIONS_PER_SWEEP; i++) rotateThree(group, joined, random); }
  return sweep(group, joined, random);
}

/** Takes 32 bits a choice, and not 64. A swap is its own undoing, so it needs no perfectly even choice to be fair. */
class QuickChooser {
  readonly #random: Random;

  constructor(random: Random) {
    this.#random = random;
  }

  below(limit: number): number {
    return this.#random.uint32() * 2 ** -32 * limit | 0;
  }
}

function join(joined: EdgeSet, ends: Int32Array): void {
  for (let end = 0; end < ends.length; end += 2) joined.add(ends[end], ends[end + 1]);
}

/** One thread's source of networks. Each holds until the next is drawn. */
export class Shuffler {
  readonly #model: NullModel;
  readonly #groups: readonly KindGroup[];
  readonly #joined: EdgeSet;
  readonly #graph: KindGraph;
  /** Its rows in any order, with the kind of each arc's opposite. Turning them round sorts them. */
  readonly #unsorted: { readonly targets: Int32Array; readonly kinds: Int32Array };

  constructor(model: NullModel) {
    const { graph: { offsets, targets: { length }, pairKinds }, groups } = this.#model = model;
    this.#groups = groups.map(({ kind, ends, isOriented }) => ({ kind, ends: ends.slice(), isOriented }));
    this.#joined = newEdgeSet(offsets.length - 1, length / 2);
    this.#graph = { offsets, targets: sharedInt32(length), kinds: sharedInt32(length), pairKinds };
    this.#unsorted = { targets: new Int32Array(length), kinds: new Int32Array(length) };
  }

  /** A network that depends on `source` alone, and the swaps an edge that made it, or those of a group that fell short. */
  draw(source: Random): { graph: KindGraph; swapsPerEdge: number } {
    const { groups, sweeps, slowestGroup } = this.#model;
    const [joined, random] = [this.#joined, new QuickChooser(source)];
    joined.clear();
    this.#groups.forEach(({ ends }, g) => {
      ends.set(groups[g].ends);
      join(joined, ends);
    });
    // The groups stand in each other's way, so each spreads its sweeps over the whole run.
    const rounds = sweeps.reduce((most, count) => Math.max(most, count), 0);
    let swaps = 0;
    for (let round = 0; round < rounds; round++) {
      for (let g = 0; g < sweeps.length; g++) {
        if (round * sweeps[g] % rounds < sweeps[g]) swaps += stir(this.#groups[g], joined, random);
      }
    }
    this.#fillUnsorted();
    this.#fillRows();
    return { graph: this.#graph, swapsPerEdge: Math.min(slowestGroup, 2 * swaps / this.#graph.targets.length) };
  }

  #fillUnsorted(): void {
    const { targets, kinds } = this.#unsorted;
    const { vertices } = this.#model;
    const next = this.#graph.offsets.slice();
    for (const { ends, kind } of this.#groups) {
      const opposite = this.#graph.pairKinds.reversed[kind];
      for (let end = 0; end < ends.length; end++) {
        const arc = next[vertices[ends[end]]]++;
        targets[arc] = vertices[ends[end ^ 1]];
        kinds[arc] = end & 1 ? kind : opposite;
      }
    }
  }

  #fillRows(): void {
    const { offsets, targets, kinds } = this.#graph;
    const unsorted = this.#unsorted;
    const next = offsets.slice();
    for (let v = 0; v + 1 < offsets.length; v++) {
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        const place = next[unsorted.targets[arc]]++;
        targets[place] = v;
        kinds[place] = unsorted.kinds[arc];
      }
    }
  }
}
