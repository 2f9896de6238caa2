// The vertices two and three steps from a vertex, weighed by resource allocation over the paths of that length.
import { selectDescending } from "../base/arrays.ts";
import type { Csr } from "../csr/csr.ts";

/** About the most arcs that one step from all the vertices of a graph may go along. */
const ARC_BUDGET = 3e9;

/** What keeps hubs from making the search quadratic. Either may be infinite. */
export interface Reach {
  /** A walk goes on from a vertex to only this many of its neighbours. */
  readonly widestHub: number;
  /** The third step starts from only this many vertices, those that pass most along each arc. */
  readonly mostMiddles: number;
  /** Vertices two steps away that weigh less are not found. */
  readonly leastWeight?: number;
}

/** A number for the vertices two steps away, and one for those three away. */
export type BySteps = readonly [near: number, far: number];

export function reachFor({ offsets, targets }: Csr, thirdStepArcs: number = ARC_BUDGET): Reach {
  const degrees = offsets.subarray(1).map((end, v) => end - offsets[v]);
  const wedgesUnder = (limit: number): number =>
    degrees.reduce((sum, degree) => sum + degree * Math.min(degree, limit), 0);
  let widestHub = Infinity;
  if (wedgesUnder(Infinity) > ARC_BUDGET) {
    for (widestHub = 1 << 16; widestHub > 64 && wedgesUnder(widestHub) > ARC_BUDGET;) {
      widestHub >>= 1;
    }
  }
  const wedges = wedgesUnder(widestHub);
  const thirdSteps = Math.min(degrees.length * targets.length, wedges * wedges / targets.length);
  return {
    widestHub,
    mostMiddles: thirdSteps > thirdStepArcs
      ? Math.max(10, Math.floor(thirdStepArcs / degrees.length / (wedges / targets.length)))
      : Infinity,
  };
}

export class CandidateSearch {
  /** The result of the last `find`, the near ones first. */
  readonly found: Int32Array;
  /** How many the last `find` had to choose from. */
  readonly counts: [near: number, far: number] = [0, 0];
  readonly #graph: Csr;
  readonly #reach: Reach;
  readonly #sides: Uint8Array | undefined;
  readonly #weights: Float64Array;
  readonly #middles: Int32Array;
  /** What each of `#middles` passes along an arc. */
  readonly #shares: Float64Array;
  readonly #reached: Int32Array;
  readonly #isNearer: Uint8Array;
  readonly #spare: Float64Array;

  /** With `sides`, only vertices across them are found, and all count as far. */
  constructor(graph: Csr, reach: Reach, sides?: Uint8Array) {
    const size = graph.offsets.length;
    [this.#graph, this.#reach, this.#sides] = [graph, reach, sides];
    [this.found, this.#middles, this.#reached] = [0, 1, 2].map(() => new Int32Array(size));
    [this.#weights, this.#shares, this.#spare] = [0, 1, 2].map(() => new Float64Array(size));
    this.#isNearer = new Uint8Array(size);
  }

  /** Fills `found` with the heaviest at each distance, up to its quota, and with `ranks` only those below `source`. */
  find(source: number, quotas: BySteps, ranks?: Int32Array): number {
    const { offsets, targets } = this.#graph;
    const weights = this.#weights, middles = this.#middles, shares = this.#shares, isNearer = this.#isNearer;
    const neighbours = targets.subarray(offsets[source], offsets[source + 1]);
    isNearer[source] = 1;
    for (let i = 0; i < neighbours.length; i++) {
      isNearer[neighbours[i]] = 1;
      shares[i] = 1 / (offsets[neighbours[i] + 1] - offsets[neighbours[i]]);
    }
    const middleCount = this.#step(neighbours, neighbours.length, middles);
    this.counts[0] = this.#sides ? 0 : this.#gather(source, middles, middleCount, 0, ranks);
    if (this.#reach.leastWeight) this.counts[0] = this.#dropLighter(this.counts[0], this.#reach.leastWeight);
    const near = this.#keepHeaviest(this.found, this.counts[0], quotas[0]);

    const front = this.found.subarray(near), reached = this.#reached;
    for (let i = 0; i < middleCount; i++) {
      const v = reached[i] = middles[i];
      weights[v] /= offsets[v + 1] - offsets[v];
      if (!this.#sides) isNearer[v] = 1;
    }
    const startCount = this.#keepHeaviest(reached, middleCount, this.#reach.mostMiddles);
    const starts = reached.slice(0, startCount);
    for (let i = 0; i < startCount; i++) shares[i] = weights[starts[i]];
    for (let i = 0; i < middleCount; i++) weights[middles[i]] = 0;
    const reachedCount = this.#step(starts, startCount, reached);
    this.counts[1] = this.#gather(source, reached, reachedCount, near, ranks);
    const far = this.#keepHeaviest(front, this.counts[1], quotas[1]);

    for (let i = 0; i < reachedCount; i++) weights[reached[i]] = 0;
    for (let i = 0; i < middleCount; i++) isNearer[middles[i]] = 0;
    for (let i = 0; i < neighbours.length; i++) isNearer[neighbours[i]] = 0;
    isNearer[source] = 0;
    return near + far;
  }

  #step(from: Int32Array, count: number, into: Int32Array): number {
    const { offsets, targets } = this.#graph;
    const weights = this.#weights, shares = this.#shares;
    const widestHub = Math.min(this.#reach.widestHub, offsets.length) | 0;
    let reached = 0;
    for (let i = 0; i < count; i++) {
      const share = shares[i];
      for (let arc = offsets[from[i]], end = Math.min(offsets[from[i] + 1], arc + widestHub); arc < end; arc++) {
        const w = into[reached] = targets[arc];
        reached += +(weights[w] === 0);
        weights[w] += share;
      }
    }
    return reached;
  }

  /** Copies those that may be candidates to `found`, from `first` on, and counts them. */
  #gather(source: number, vertices: Int32Array, count: number, first: number, ranks?: Int32Array): number {
    const found = this.found, isNearer = this.#isNearer, sides = this.#sides;
    let end = first;
    for (let i = 0; i < count; i++) {
      const v = vertices[i];
      if (isNearer[v] === 0 && (!ranks || ranks[v] < ranks[source]) && (!sides || sides[v] !== sides[source])) {
        found[end++] = v;
      }
    }
    return end - first;
  }

  #dropLighter(count: number, least: number): number {
    const found = this.found, weights = this.#weights;
    let kept = 0;
    for (let i = 0; i < count; i++) if (weights[found[i]] >= least) found[kept++] = found[i];
    return kept;
  }

  /** Ties go to those found first. */
  #keepHeaviest(vertices: Int32Array, count: number, most: number): number {
    if (count <= most || most === 0) return Math.min(count, most);
    const weights = this.#weights, spare = this.#spare;
    for (let i = 0; i < count; i++) spare[i] = weights[vertices[i]];
    const least = selectDescending(spare, count, most - 1);
    let ties = most, kept = 0;
    for (let i = 0; i < most; i++) ties -= +(spare[i] > least);
    for (let i = 0; i < count; i++) {
      const v = vertices[i];
      if (weights[v] > least || (weights[v] === least && ties-- > 0)) vertices[kept++] = v;
    }
    return kept;
  }
}
