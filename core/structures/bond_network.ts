import type { Structure } from "../atoms/structure.ts";
import type { CsrGraph } from "../graph/csr_graph.ts";

/** A graph file, or one frame of a structure, as the tools for local environments take it. */
export interface BondNetwork {
  /** Simple and undirected. */
  readonly graph: CsrGraph;
  /** The file's own vertices come first, in its order. Any others are periodic copies: v is a copy of v % siteCount. */
  readonly siteCount: number;
  /** From 0, for structures. */
  readonly frame?: number;
  /** By colour, for structures. */
  readonly species?: readonly string[];
  /** What the colours and bonds stand for, for structures. */
  readonly bonding?: Bonding;
  /** The atoms behind the first `siteCount` vertices. Each kind has its `element`, where that is known. */
  readonly structure?: Structure;
  /** Each site's number among the file's atoms, where the network leaves some out, as hydrogen bonds and bridges do. */
  readonly atomOfSite?: Int32Array;
  /** The copies of the cell along each vector. Atom i of copy (a, b, c) is vertex i + siteCount × (c + C × (b + B × a)). */
  readonly repeat?: readonly number[];
}

export interface Bonding {
  /** The species of each colour, as plain names such as "Si", "Oh" or "3". */
  readonly colours: readonly string[];
  /** The longest bond of each bonded pair of those, in no order; or "file", for a file's own bonds. */
  readonly cutoffs: readonly (readonly [string, string, number])[] | "file";
  /**
   * How the bonds were made, as in "hydrogen 3.5 30" or "bridge O"; absent for plain cutoffs and a file's own bonds.
   * Two networks were made alike exactly when this and `cutoffs` are equal.
   */
  readonly method?: string;
}

/** How often a periodic cell is repeated: so that no closed walk of up to `longestCycle` bonds wraps, or as given. */
export type Extent = { readonly longestCycle: number } | { readonly repeat: readonly number[] };
