import { usageError } from "../../kernels/base/error.ts";
import { type CsrGraph, relationCountOf, toUndirected, vertexCountOf } from "../graph/csr_graph.ts";
import { extensionOf } from "../text/file_names.ts";
import { counted, quoted } from "../text/wording.ts";
import type { Feature, GraphFormat, WriteOptions } from "./format.ts";
import { formatNamed, formatWithExtension, WRITTEN_FORMAT_NAMES } from "./formats.ts";

export function formatToWrite({ format, fileName = "" }: WriteOptions): GraphFormat {
  const chosen = format === undefined ? formatWithExtension(extensionOf(fileName)) : formatNamed(format);
  if (chosen?.write) return chosen;
  const fault = chosen
    ? `${chosen.name} is read, but not written`
    : `The name ${quoted(fileName)} does not tell the format`;
  throw usageError(`${fault}. Pass --to ${WRITTEN_FORMAT_NAMES.join("|")}`);
}

/** A graph's file, after one note of what the format cannot hold. Each chunk holds until the next is asked for. */
export function writeCsrGraph(graph: CsrGraph, options: WriteOptions): Iterable<Uint8Array> {
  const format = formatToWrite(options);
  const losses = Object.entries(LOSSES)
    .filter(([feature]) => !format.holds.includes(feature as Feature))
    .flatMap(([, describe]) => describe(graph) || []);
  if (losses.length > 0) options.onNote?.(`Dropped what ${format.name} cannot hold: ${losses.join("; ")}`);
  return format.write!(
    format.holds.includes("direction") ? graph : toUndirected(graph, false),
    extensionOf(options.fileName),
  );
}

const LOSSES: Record<Feature, (graph: CsrGraph) => string | false> = {
  names: (graph) => graph.names !== undefined && "the names (vertices are numbered in input order)",
  colours: (graph) => (graph.colours?.some((colour) => colour !== 0) ?? false) && "the colours",
  relations: (graph) => relationCountOf(graph) > 1 && "the relations",
  "edge attributes": () => false,
  direction: (graph) => graph.directed && "the direction",
  "isolated vertices": (graph) => {
    const hasEdge = new Uint8Array(vertexCountOf(graph));
    for (const target of graph.targets) hasEdge[target] = 1;
    const count = hasEdge.filter((has, v) => has === 0 && graph.offsets[v] === graph.offsets[v + 1]).length;
    return count > 0 && counted(count, "isolated vertex", "isolated vertices");
  },
};
