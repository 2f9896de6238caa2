import type { CsrGraph } from "../csr_graph.ts";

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
}
