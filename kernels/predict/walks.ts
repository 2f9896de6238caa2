// Random walks from one vertex, with a bounded frontier: a vertex whose share for each arc is tiny passes nothing on
// (Andersen, Chung and Lang, 2006). A partner then looks one step further, from its own side.
import { IntList } from "../base/arrays.ts";
import type { Csr } from "../csr/csr.ts";

export const LONGEST_WALK = 8;
/** About the most arcs that the second step, and each later one, goes along. */
const [SECOND_STEP_ARCS, LATER_STEP_ARCS] = [50_000, 2500];

/** What is kept for each vertex v. Place k below 7 is the chance of being at v after k + 1 steps, over its degree. */
export const Trace = { sharedNeighbours: 7, sharedByRootDegree: 8, width: 9 } as const;

export class AnchorWalks {
  readonly traces: Float32Array;
  /** The vertices that two steps reach, the anchor among them. */
  twoStepsAway: Int32Array = new Int32Array(0);
  readonly #graph: Csr;
  readonly #arcLimits: readonly [number, number];
  /** The vertices that each step reached, end to end. */
  readonly #reached: IntList = new IntList();
  readonly #chances: Float64Array;
  /** The anchor's neighbour, if it has only one. Walks from all the leaves of one hub are the same. */
  #hub: number = -1;

  constructor(graph: Csr, arcLimits: readonly [number, number] = [SECOND_STEP_ARCS, LATER_STEP_ARCS]) {
    this.#graph = graph;
    this.#arcLimits = arcLimits;
    this.traces = new Float32Array(Trace.width * graph.offsets.length);
    this.#chances = new Float64Array(graph.offsets.length);
  }

  setAnchor(anchor: number): void {
    const { offsets, targets } = this.#graph;
    const traces = this.traces, reached = this.#reached;
    const hub = offsets[anchor + 1] - offsets[anchor] === 1 ? targets[offsets[anchor]] : -1;
    if (hub >= 0 && hub === this.#hub) return;
    this.#hub = hub;
    for (let i = 0; i < reached.length; i++) {
      for (let at = Trace.width * reached.values[i], end = at + Trace.width; at < end; at++) traces[at] = 0;
    }
    reached.length = 0;
    this.twoStepsAway = reached.view();
    for (let arc = offsets[anchor]; arc < offsets[anchor + 1]; arc++) {
      reached.push(targets[arc]);
      this.#chances[targets[arc]] = 1 / (offsets[anchor + 1] - offsets[anchor]);
    }
    for (let step = 0, first = 0; first < reached.length; step++) {
      const end = reached.length;
      if (step === 1) this.twoStepsAway = reached.values.subarray(first, end);
      this.#settle(first, end, step);
      if (step + 2 < LONGEST_WALK) this.#pushOn(first, end, step);
      first = end;
    }
  }

  #settle(first: number, end: number, step: number): void {
    const { offsets } = this.#graph;
    const traces = this.traces, chances = this.#chances, vertices = this.#reached.values;
    for (let i = first; i < end; i++) {
      const v = vertices[i];
      traces[Trace.width * v + step] = chances[v] / (offsets[v + 1] - offsets[v]);
      chances[v] = 0;
    }
  }

  #pushOn(first: number, end: number, step: number): void {
    const { offsets, targets } = this.#graph;
    const traces = this.traces, chances = this.#chances;
    const least = 1 / this.#arcLimits[Math.min(1, step)];
    const vertices = this.#reached.reserve(end + offsets.length);
    let count = end;
    for (let i = first; i < end; i++) {
      const v = vertices[i], share = traces[Trace.width * v + step];
      if (share < least) continue;
      const last = offsets[v + 1];
      for (let arc = offsets[v]; arc < last; arc++) {
        const w = vertices[count] = targets[arc];
        count += +(chances[w] === 0);
        chances[w] += share;
      }
      if (step > 0) continue;
      for (let arc = offsets[v], weight = 1 / Math.sqrt(last - arc); arc < last; arc++) {
        traces[Trace.width * targets[arc] + Trace.sharedNeighbours]++;
        traces[Trace.width * targets[arc] + Trace.sharedByRootDegree] += weight;
      }
    }
    this.#reached.length = count;
  }
}
