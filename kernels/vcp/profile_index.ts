import type { Csr } from "../csr/csr.ts";
import { buildElementTable, type ElementTable } from "./elements/element_table.ts";
import { fitsPlain5, type FiveIndex, indexPlain5 } from "./five/five_index.ts";
import { indexPlain4, type Plain4Index } from "./plain/plain4.ts";
import { addressWidth, labelWidth, type VcpShape } from "./shape.ts";
import { labelGraph, type LabelledGraph, type MaskedCsr } from "./typed/labelled_graph.ts";
import { packGraph } from "./typed/moments/pack.ts";
import type { PackedGraph } from "./typed/moments/packed_graph.ts";
import { takeTripleCensus, type TripleCensus } from "./typed/triple_census.ts";
import { countEdgesByLabel } from "./typed/typed_edges.ts";

/** Up to this many address bits, a table of elements takes a few milliseconds to build. */
const QUICK_TABLE_WIDTH = 21;

/** All that is worked out once for a graph and a shape. Threads share it. */
export type ProfileIndex =
  & { readonly shape: VcpShape; readonly table?: ElementTable; readonly packed?: PackedGraph }
  & (
    | { readonly kernel: "plain3" | "device"; readonly graph: Csr }
    | { readonly kernel: "plain4"; readonly graph: Csr; readonly sums: Plain4Index }
    | { readonly kernel: "plain5"; readonly graph: Csr; readonly five: FiveIndex }
    | { readonly kernel: "typed3" | "enumerate"; readonly graph: LabelledGraph }
    | { readonly kernel: "typed4"; readonly graph: LabelledGraph; readonly edges: Float64Array }
    | { readonly kernel: "typed5"; readonly graph: LabelledGraph; readonly edges: Float64Array; census: TripleCensus }
  );

/** For a job that the GPU does alone: it takes the sums of a plain graph too, and the CPU cannot count with this. */
export function indexForDevice(source: MaskedCsr, shape: VcpShape, needsTable: boolean): ProfileIndex {
  const hasSums = labelWidth(shape) === 1 && (shape.n === 4 || (shape.n === 5 && fitsPlain5(source)));
  if (!hasSums) return indexGraph(source, shape, needsTable);
  const graph = { offsets: source.offsets, targets: source.targets };
  return { kernel: "device", shape, table: buildElementTable(shape), graph };
}

/**
 * With `needsTable`, ids are element numbers even where the table is slow to build. With `isForProfilerAlone`, sums may
 * be left until a `Profiler` needs them, so nothing else may read them.
 */
export function indexGraph(
  source: MaskedCsr,
  shape: VcpShape,
  needsTable: boolean,
  isForProfilerAlone?: boolean,
): ProfileIndex {
  const table = needsTable || addressWidth(shape) <= QUICK_TABLE_WIDTH ? buildElementTable(shape) : undefined;
  if (labelWidth(shape) === 1 && shape.n <= 4) {
    const graph = { offsets: source.offsets, targets: source.targets };
    if (shape.n === 3) return { kernel: "plain3", shape, table, graph };
    return { kernel: "plain4", shape, table, graph, sums: indexPlain4(graph, { isForProfilerAlone }) };
  }
  if (labelWidth(shape) === 1 && shape.n === 5 && fitsPlain5(source)) {
    const graph = { offsets: source.offsets, targets: source.targets };
    return { kernel: "plain5", shape, table, graph, five: indexPlain5(graph) };
  }
  const graph = labelGraph(source, shape);
  if (shape.n === 3) return { kernel: "typed3", shape, table, graph };
  if (shape.n > 5) return { kernel: "enumerate", shape, table, graph };
  const edges = countEdgesByLabel(graph);
  if (shape.n === 4) return { kernel: "typed4", shape, table, graph, edges, packed: packGraph(graph) };
  return { kernel: "typed5", shape, table, graph, edges, census: takeTripleCensus(graph) };
}
