import { edgeOrbitCountOf } from "../../kernels/graphlets/edges/edge_orbits.ts";
import { orbitCountOf } from "../../kernels/graphlets/graphlets.ts";
import { fieldsOfNames } from "../formats/tables/name_text.ts";
import { type CsrGraph, vertexCountOf } from "../graph/csr_graph.ts";
import { SPACE, TAB } from "../text/byte_sink.ts";
import { npyHeader } from "../text/npy.ts";
import { tableRow } from "../text/table.ts";
import { type CountOptions, orbitRows } from "./count.ts";
import type { RowLayout } from "./encode.ts";

export const LAYOUTS = ["ndump2", "orca", "tsv"] as const;

export type Layout = typeof LAYOUTS[number] | "npy";

export async function* orbitFile(graph: CsrGraph, layout: Layout, options: CountOptions): AsyncGenerator<Uint8Array> {
  yield headerOf(layout, ["vertex"], vertexCountOf(graph), orbitCountOf(options.size));
  yield* orbitRows(graph, rowLayoutOf(graph, layout), options);
}

/** `edges` holds the two ends of each row's edge. */
export async function* edgeOrbitFile(
  graph: CsrGraph,
  edges: Int32Array,
  layout: Layout,
  options: CountOptions,
): AsyncGenerator<Uint8Array> {
  yield headerOf(layout, ["source", "target"], edges.length / 2, edgeOrbitCountOf(options.size));
  yield* orbitRows(graph, rowLayoutOf(graph, layout), { ...options, edges });
}

export function headerOf(
  layout: Layout,
  headings: readonly string[],
  rowCount: number,
  orbitCount: number,
): Uint8Array {
  if (layout === "npy") return npyHeader(rowCount, orbitCount);
  const orbits = Array.from({ length: orbitCount }, (_, i) => `o${i}`);
  return new TextEncoder().encode(layout === "tsv" ? tableRow([...headings, ...orbits]) : "");
}

function rowLayoutOf(graph: CsrGraph, layout: Layout): RowLayout {
  if (layout === "npy") return "int64";
  const [isTsv, named] = [layout === "tsv", layout !== "orca"];
  return { separator: isTsv ? TAB : SPACE, named, names: named ? fieldsOfNames(graph, isTsv) : undefined };
}
