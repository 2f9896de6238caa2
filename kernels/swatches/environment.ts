import { twoColouring } from "../csr/components.ts";
import { IntList } from "../base/arrays.ts";
import type { Csr } from "../csr/csr.ts";

/** An undirected graph whose environments are classified. Threads share it. */
export interface BondGraph extends Csr {
  readonly colours?: Int32Array;
  /** With no odd cycle, no edge lies within a shell, so the outer shell's edges need not be read. */
  readonly isBipartite: boolean;
}

export function isBipartite(graph: Csr): boolean {
  return twoColouring(graph) !== undefined;
}

/** The vertices within a radius of one root, numbered from 0 in the order that a breadth-first search meets them. */
export class Environment {
  readonly graph: BondGraph;
  readonly radius: number;
  size: number = 0;
  /** The graph's vertex at each local number. */
  readonly vertices: Int32Array;
  /** Shell k is the local numbers `shellStarts[k]` up to `shellStarts[k + 1]`. */
  readonly shellStarts: Int32Array;
  /** For each vertex of the graph, its local number plus `base`; less than `base` if it is outside. */
  readonly stamps: Int32Array;
  base: number = 1;

  constructor(graph: BondGraph, radius: number) {
    this.graph = graph;
    this.radius = radius;
    this.vertices = new Int32Array(graph.offsets.length);
    this.shellStarts = new Int32Array(radius + 2);
    this.stamps = new Int32Array(graph.offsets.length);
  }

  /** Forgets the last environment, and holds just the root. */
  begin(root: number): void {
    this.base += this.size;
    if (this.base > 2 ** 30) {
      this.stamps.fill(0);
      this.base = 1;
    }
    this.vertices[0] = root;
    this.stamps[root] = this.base;
    this.size = this.shellStarts[1] = 1;
  }

  growAround(root: number): void {
    this.begin(root);
    for (let shell = 0; shell < this.radius; shell++) this.addShellAfter(shell);
  }

  addShellAfter(shell: number): void {
    const { offsets, targets } = this.graph;
    const { vertices, stamps, base } = this;
    let size = this.size;
    for (let i = this.shellStarts[shell], last = size; i < last; i++) {
      for (let arc = offsets[vertices[i]], end = offsets[vertices[i] + 1]; arc < end; arc++) {
        const w = targets[arc];
        // Without a branch, which would be wrong a third of the time: all ones if w is new.
        const isNew = (stamps[w] - base) >> 31;
        stamps[w] ^= (stamps[w] ^ (base + size)) & isNew;
        vertices[size] = w;
        size -= isNew;
      }
    }
    this.size = this.shellStarts[shell + 2] = size;
  }
}

/** Writes a root's class as a list of integers, 0 or more, that are equal exactly for equivalent environments. */
export interface Classifier {
  classify(root: number, code: IntList): void;
}

/** Packed codes: code i is `bytes[offsets[i]..offsets[i + 1])`. */
interface Codes {
  readonly bytes: Uint8Array;
  readonly offsets: Int32Array;
}

/** Numbers distinct codes. */
export interface CodeTable {
  intern(code: ArrayLike<number>, length: number): number;
  internEach(codes: Codes, count: number, numbers: Int32Array): void;
  contents(): Codes;
}

/** Gives `classes[i]` the number in `table` of the class of `roots[i]`. */
export type RootsClassifier = (roots: Int32Array, table: CodeTable, classes: Int32Array) => void;

export function rootByRoot(classifier: Classifier): RootsClassifier {
  const code = new IntList();
  return (roots, table, classes) => {
    for (let i = 0; i < roots.length; i++) {
      code.length = 0;
      classifier.classify(roots[i], code);
      classes[i] = table.intern(code.values, code.length);
    }
  };
}
