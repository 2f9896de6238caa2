// Counts of subgraphs as they were met, and the class of each. A subgraph is built a vertex at a time:
//   a pattern   is the kinds from the vertices so far to one more. 0 is no arc; a kind from the first alone is itself
//   a node      is the vertices so far: a shorter node and the last one's pattern. 0 is one vertex
//   a leaf      is the whole: a node, the last vertex's pattern without the node's last, and the kind between those two
// Each is numbered when first met, and its class is worked out once.
import { TripleTally } from "../base/triple_tally.ts";
import { canonicalOrder, keyOf } from "./classes.ts";
import { addTo, type Census, type ClassKey, type PairKinds } from "./kind_graph.ts";

/** While all that was added is less, sums in doubles are exact, with room for what is counted one by one. */
export const MOST_IN_DOUBLES = 2 ** 52;
/** A tally with more leaves is not kept for the next census. */
const MOST_KEPT_LEAVES = 1 << 20;

interface Shape {
  readonly key: ClassKey;
  readonly index: number;
  /** Ranks, in canonical order. */
  readonly matrix: Int32Array;
  sum: number;
}

/** A class, and for each of its positions which vertex stands there, by order of arrival. */
export interface Placing {
  readonly shape: Shape;
  readonly order: ArrayLike<number>;
}

const kept = new WeakMap<PairKinds, Tally[]>();

/** An empty tally, which knows the classes that earlier ones met. */
export function tallyFor(kinds: PairKinds, size: number): Tally {
  const bySize = kept.get(kinds) ?? [];
  kept.set(kinds, bySize);
  if (!(bySize[size]?.leaves.size <= MOST_KEPT_LEAVES)) bySize[size] = new Tally(kinds, size);
  bySize[size].clear();
  return bySize[size];
}

export class Tally {
  /**
   * By node, pattern and kind. Where the pattern is not 0, the last two vertices were first counted as if they had no
   * arc, so a count with a kind is also taken from the leaf without it.
   */
  readonly leaves: TripleTally;
  readonly #patterns: TripleTally;
  readonly #nodes: TripleTally;
  readonly #kinds: PairKinds;
  readonly #size: number;
  readonly #shapes: Map<ClassKey, Shape> = new Map();
  /** Numbers a shape followed by kinds from its positions. */
  readonly #steps: TripleTally = new TripleTally();
  readonly #placingOfStep: Map<number, Placing> = new Map();
  readonly #placingOfNode: Placing[];
  readonly #placingOfLeaf: (Placing | undefined)[] = [];
  #added: number = 0;
  #large: Census = new Map();

  constructor(kinds: PairKinds, size: number) {
    const kindCount = kinds.reversed.length;
    const patternCount = kindCount ** (size - 2);
    let nodeCount = 1;
    for (let have = 1, level = 1; have < size - 1; have++) nodeCount += level *= kindCount ** have - 1;
    this.#patterns = new TripleTally(patternCount, size, kindCount);
    for (let kind = 1; kind < kindCount; kind++) this.patternWith(0, 0, kind);
    this.#nodes = new TripleTally(nodeCount, patternCount, 1);
    this.leaves = new TripleTally(nodeCount, patternCount, kindCount);
    this.#kinds = kinds;
    this.#size = size;
    this.#placingOfNode = [{ shape: this.#shapeOf("", new Int32Array(1)), order: [0] }];
  }

  /** `pattern`, with a kind from the vertex that arrived at `turn`, which is later than its others. */
  patternWith(pattern: number, turn: number, kind: number): number {
    return this.#patterns.add(pattern, turn, kind, 0) + 1;
  }

  withoutLast(pattern: number): number {
    return this.#patterns.first[pattern - 1];
  }

  nodeWith(node: number, pattern: number): number {
    return this.#nodes.add(node, pattern, 0, 0) + 1;
  }

  /** Counts, as having no arc, each two vertices of which one has pattern `p` and the other `q`. */
  addPairs(node: number, p: number, withP: number, q: number, withQ: number): void {
    if (p === q && withP === 1) return;
    const a = p === q ? withP >> 1 : withP;
    const b = p === q ? (withP - 1) | 1 : withQ;
    const child = this.nodeWith(node, p);
    if ((this.#added += a * b) < MOST_IN_DOUBLES) this.leaves.add(child, q, 0, a * b);
    else addTo(this.#large, this.placingOf(this.leaves.add(child, q, 0, 0)).shape.key, BigInt(a) * BigInt(b));
  }

  placingOf(leaf: number): Placing {
    const known = this.#placingOfLeaf;
    while (known.length <= leaf) known.push(undefined);
    if (known[leaf]) return known[leaf];
    const column = this.#columnOf(this.leaves.second[leaf]);
    column[this.#size - 2] = this.leaves.third[leaf];
    return known[leaf] = this.#extend(this.#nodePlacing(this.leaves.first[leaf]), column);
  }

  /** Empties the tally. */
  take(): Census {
    const { leaves } = this;
    for (let leaf = 0; leaf < leaves.size; leaf++) {
      if (leaves.counts[leaf] === 0 || leaves.second[leaf] === 0 || leaves.third[leaf] === 0) continue;
      leaves.add(leaves.first[leaf], leaves.second[leaf], 0, -leaves.counts[leaf]);
    }
    for (let leaf = 0; leaf < leaves.size; leaf++) {
      if (leaves.counts[leaf] !== 0) this.placingOf(leaf).shape.sum += leaves.counts[leaf];
    }
    const census = this.#large;
    for (const shape of this.#shapes.values()) {
      if (shape.sum !== 0) addTo(census, shape.key, BigInt(shape.sum));
      shape.sum = 0;
    }
    this.clear();
    return census;
  }

  clear(): void {
    this.leaves.counts.fill(0, 0, this.leaves.size);
    this.#added = 0;
    this.#large = new Map();
  }

  #columnOf(pattern: number): number[] {
    const column = [0, 0, 0, 0, 0, 0];
    const { first, second, third } = this.#patterns;
    for (; pattern !== 0; pattern = first[pattern - 1]) column[second[pattern - 1]] = third[pattern - 1];
    return column;
  }

  #nodePlacing(node: number): Placing {
    const { first, second } = this.#nodes;
    return this.#placingOfNode[node] ??= this.#extend(
      this.#nodePlacing(first[node - 1]),
      this.#columnOf(second[node - 1]),
    );
  }

  /** Many orders of arrival share the class so far, so few need a search for the canonical order. */
  #extend({ shape, order }: Placing, column: readonly number[]): Placing {
    const have = order.length;
    let step = shape.index;
    for (let i = 0; i < have; i++) step = this.#steps.add(step, i, column[order[i]], 0);
    let next = this.#placingOfStep.get(step);
    if (!next) this.#placingOfStep.set(step, next = this.#search(shape, order, column));
    const arrivals: number[] = [];
    for (let i = 0; i <= have; i++) arrivals.push(next.order[i] < have ? order[next.order[i]] : have);
    return { shape: next.shape, order: arrivals };
  }

  #search(shape: Shape, arrivals: ArrayLike<number>, column: readonly number[]): Placing {
    const { ranks, reversed } = this.#kinds;
    const have = arrivals.length;
    const size = have + 1;
    const matrix = scratchMatrix;
    for (let i = 0; i < have; i++) {
      for (let j = 0; j < have; j++) matrix[i * size + j] = shape.matrix[i * have + j];
      matrix[i * size + have] = ranks[column[arrivals[i]]];
      matrix[have * size + i] = ranks[reversed[column[arrivals[i]]]];
    }
    matrix[size * size - 1] = 0;
    const order = canonicalOrder(matrix, size);
    // An id does not tell its size.
    const key = keyOf(matrix, order, this.#kinds) + (size < this.#size ? `/${size}` : "");
    const known = this.#shapes.get(key);
    if (known) return { shape: known, order };
    const canonical = new Int32Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) canonical[i * size + j] = matrix[order[i] * size + order[j]];
    }
    return { shape: this.#shapeOf(key, canonical), order };
  }

  #shapeOf(key: ClassKey, matrix: Int32Array): Shape {
    const shape = { key, index: this.#shapes.size, matrix, sum: 0 };
    this.#shapes.set(key, shape);
    return shape;
  }
}

const scratchMatrix = new Int32Array(7 * 7);
