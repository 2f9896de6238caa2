import { usageError } from "../../kernels/base/error.ts";
import { type CsrGraph, relationCountOf, toUndirected, vertexCountOf } from "../graph/csr_graph.ts";
import { extensionOf } from "../text/file_names.ts";
import { counted, firstFew, quoted } from "../text/wording.ts";
import { withFitNames } from "./fit_names.ts";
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

/** A graph's file, after warnings of what the format cannot hold. Each chunk holds until the next is asked for. */
export function writeCsrGraph(graph: CsrGraph, options: WriteOptions): Iterable<Uint8Array> {
  const [format, extension] = [formatToWrite(options), extensionOf(options.fileName)];
  const warn = options.onWarning ?? options.onNote ?? ((): void => {});
  const owner = formatWithExtension(extension);
  if (owner && !suits(extension, format, owner)) {
    const remedy = owner.write ? "Rename the file, or leave out --to" : "Rename the file";
    warn(`Wrote ${format.name}, but ${extension} is the extension of ${owner.name}. ${remedy}`);
  }
  const losses = Object.entries(LOSSES)
    .filter(([feature]) => !format.holds.includes(feature as Feature))
    .flatMap(([, describe]) => describe(graph) || []);
  if (losses.length > 0) warn(`Dropped what ${format.name} cannot hold: ${losses.join("; ")}`);
  const held = {
    ...format.holds.includes("direction") ? graph : toUndirected(graph, false),
    ...format.holds.includes("edge attributes") ? {} : { edgeColumns: undefined },
  };
  return format.write!(withFitNames(held, format, extension, warn), extension, warn);
}

/** Any text may be called .txt, a multiplex is a table, and LPmade's files are named like Pajek's. */
function suits(extension: string, format: GraphFormat, owner: GraphFormat): boolean {
  return format.extensions.includes(extension) || extension === ".txt" || extension === ".graph" ||
    ["multiplex edgelist", "lpmade pajek"].includes(`${format.name} ${owner.name}`);
}

const LOSSES: Record<Feature, (graph: CsrGraph) => string | false> = {
  names: (graph) => graph.names !== undefined && "the names (vertices are numbered in input order)",
  colours: (graph) => (graph.colours?.some((colour) => colour !== 0) ?? false) && "the colours",
  relations: (graph) => relationCountOf(graph) > 1 && "the relations",
  "edge attributes": ({ edgeColumns = [] }) =>
    edgeColumns.length > 0 &&
    `${firstFew(edgeColumns.map(({ name }) => quoted(name)))} (GraphML, GEXF, GML and JSON hold further columns)`,
  direction: (graph) => graph.directed && "the direction",
  "isolated vertices": (graph) => {
    const hasEdge = new Uint8Array(vertexCountOf(graph));
    for (const target of graph.targets) hasEdge[target] = 1;
    const count = hasEdge.filter((has, v) => has === 0 && graph.offsets[v] === graph.offsets[v + 1]).length;
    return count > 0 && counted(count, "isolated vertex", "isolated vertices");
  },
};
