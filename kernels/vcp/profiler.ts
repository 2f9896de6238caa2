// Chooses the kernel for a shape, and feeds it the pairs of a batch in the order that suits it.
import { withRoom } from "../arrays.ts";
import type { Csr } from "../csr.ts";
import { type Catalogue, TableCatalogue } from "./catalogue.ts";
import { buildElementTable, type ElementTable } from "./element_table.ts";
import { ElementTally } from "./element_tally.ts";
import { EnumeratingKernel } from "./enumerate.ts";
import { labelGraph, type LabelledGraph, type MaskedCsr } from "./labelled_graph.ts";
import { Plain3Kernel } from "./plain3.ts";
import { indexPlain4, type Plain4Index, Plain4Kernel } from "./plain4.ts";
import { type PairKernel, ProfileRows } from "./profile_rows.ts";
import { addressWidth, labelWidth, type VcpShape } from "./shape.ts";
import { takeTripleCensus, type TripleCensus } from "./triple_census.ts";
import { Typed3Kernel } from "./typed3.ts";
import { Typed4Kernel } from "./typed4.ts";
import { Typed5Kernel } from "./typed5.ts";
import { countEdgesByLabel } from "./typed_edges.ts";
import { WideCatalogue } from "./wide_catalogue.ts";

/** Up to this many address bits, a table of elements takes a few milliseconds to build. */
const QUICK_TABLE_WIDTH = 21;
/** A batch whose sources come in runs this long is taken as it is. */
const LONG_RUN = 8;

/** All that is worked out once for a graph and a shape. Threads share it. */
export type ProfileIndex =
  & { readonly shape: VcpShape; readonly table?: ElementTable }
  & (
    | { readonly kernel: "plain3"; readonly graph: Csr }
    | { readonly kernel: "plain4"; readonly graph: Csr; readonly sums: Plain4Index }
    | { readonly kernel: "typed3" | "enumerate"; readonly graph: LabelledGraph }
    | { readonly kernel: "typed4"; readonly graph: LabelledGraph; readonly edges: Float64Array }
    | { readonly kernel: "typed5"; readonly graph: LabelledGraph; readonly edges: Float64Array; census: TripleCensus }
  );

/** With `needsTable`, ids are element numbers even where the table is slow to build. */
export function indexGraph(source: MaskedCsr, shape: VcpShape, needsTable: boolean): ProfileIndex {
  const table = needsTable || addressWidth(shape) <= QUICK_TABLE_WIDTH ? buildElementTable(shape) : undefined;
  if (labelWidth(shape) === 1 && shape.n <= 4) {
    const graph = { offsets: source.offsets, targets: source.targets };
    if (shape.n === 3) return { kernel: "plain3", shape, table, graph };
    return { kernel: "plain4", shape, table, graph, sums: indexPlain4(graph) };
  }
  const graph = labelGraph(source, shape);
  if (shape.n === 3 || shape.n > 5) return { kernel: shape.n === 3 ? "typed3" : "enumerate", shape, table, graph };
  const edges = countEdgesByLabel(graph);
  if (shape.n === 4) return { kernel: "typed4", shape, table, graph, edges };
  return { kernel: "typed5", shape, table, graph, edges, census: takeTripleCensus(graph) };
}

function createCatalogue({ shape, table, graph }: ProfileIndex): Catalogue {
  if (!table) return new WideCatalogue(shape, graph as LabelledGraph);
  return new TableCatalogue(shape, table, "bitsOfLabel" in graph ? graph.bitsOfLabel : [0n, 1n]);
}

function createKernel(index: ProfileIndex, tally: ElementTally): PairKernel {
  switch (index.kernel) {
    case "plain3":
      return new Plain3Kernel(index.graph);
    case "plain4":
      return new Plain4Kernel(index.graph, index.sums, index.table!);
    case "typed3":
      return new Typed3Kernel(index.graph, tally);
    case "typed4":
      return new Typed4Kernel(index.graph, index.edges, tally);
    case "typed5":
      return new Typed5Kernel(index.graph, index.edges, index.census, tally);
    case "enumerate":
      return new EnumeratingKernel(index.graph, index.shape.n, tally);
  }
}

/** One thread's kernel and scratch space. After it has thrown, it must not be used again. */
export class Profiler {
  readonly catalogue: Catalogue;
  readonly #kernel: PairKernel;
  readonly #rows: ProfileRows = new ProfileRows();
  /** For each vertex, how many pairs of the batch it is in, and the first one, plus one, that it anchors. */
  readonly #uses: Int32Array;
  readonly #firstPair: Int32Array;
  #nextPair: Int32Array = new Int32Array(0);
  #anchor: number = -1;

  constructor(index: ProfileIndex) {
    this.catalogue = createCatalogue(index);
    this.#kernel = createKernel(index, new ElementTally(this.catalogue));
    this.#uses = new Int32Array(index.graph.offsets.length);
    this.#firstPair = new Int32Array(index.graph.offsets.length);
  }

  /** The profiles of `pairs`, which is s, t, s, t, … The rows and their ids hold until the next call. */
  profile(pairs: Int32Array): ProfileRows {
    const pairCount = pairs.length >> 1;
    this.catalogue.tidy();
    this.#rows.reset(pairCount);
    if (pairCount > 1 && countRuns(pairs) * LONG_RUN > pairCount) this.#countByBusierEnd(pairs);
    else for (let pair = 0; pair < pairCount; pair++) this.#count(pairs, pair, pairs[2 * pair]);
    return this.#rows;
  }

  #countByBusierEnd(pairs: Int32Array): void {
    const uses = this.#uses;
    const firstPair = this.#firstPair;
    const nextPair = this.#nextPair = withRoom(this.#nextPair, pairs.length >> 1);
    for (let i = 0; i < pairs.length; i++) uses[pairs[i]]++;
    for (let i = 0; i < pairs.length; i += 2) {
      const anchor = uses[pairs[i + 1]] > uses[pairs[i]] ? pairs[i + 1] : pairs[i];
      nextPair[i >> 1] = firstPair[anchor];
      firstPair[anchor] = (i >> 1) + 1;
    }
    for (let i = 0; i < pairs.length; i++) {
      const v = pairs[i];
      for (let link = firstPair[v]; link !== 0; link = nextPair[link - 1]) this.#count(pairs, link - 1, v);
      firstPair[v] = uses[v] = 0;
    }
  }

  #count(pairs: Int32Array, pair: number, anchor: number): void {
    if (anchor !== this.#anchor) this.#kernel.setAnchor(this.#anchor = anchor);
    const swapped = pairs[2 * pair] !== anchor;
    this.#kernel.count(pairs[swapped ? 2 * pair : 2 * pair + 1], swapped, this.#rows, pair);
  }
}

function countRuns(pairs: Int32Array): number {
  let runs = 1;
  for (let i = 2; i < pairs.length; i += 2) if (pairs[i] !== pairs[i - 2]) runs++;
  return runs;
}
