// Cytoscape's simple interaction format. A line of one name is a vertex.
//   a  pp  b  c
//   d
import { type CsrGraph, forEachEdge, nameOf, relationCountOf, vertexCountOf } from "../../../graph/csr_graph.ts";
import { ByteSink, NEWLINE, TAB } from "../../../text/byte_sink.ts";
import { buildTextTable, writeEntry } from "../../../text/text_table.ts";
import { onOneLine } from "../../fit_names.ts";
import type { GraphFormat } from "../../format.ts";

export const sif: GraphFormat = {
  name: "sif",
  extensions: [".sif"],
  holds: ["names", "relations", "direction", "isolated vertices"],
  createParser: async (context) => new (await import("./parser.ts")).SifParser(context),
  nameRule: () => ({ fit: onOneLine, escaped: NEEDS_QUOTES }),
  write,
};

/** What Cytoscape calls an interaction between proteins, and the usual relation where there is only one. */
const PLAIN_RELATION = "pp";
const NEEDS_QUOTES = /^[ "#%]| $|\t/;

function* write(graph: CsrGraph): Generator<Uint8Array> {
  const { maskIds, masks = [1n], relationNames = [] } = graph;
  const [vertexCount, relationCount] = [vertexCountOf(graph), relationCountOf(graph)];
  const names = buildTextTable(vertexCount, (sink, v) => sink.text(cellOf(nameOf(graph, v))));
  const relations = Array.from(
    { length: relationCount },
    (_, bit) => `\t${cellOf(relationNames[bit] ?? (relationCount > 1 ? String(bit + 1) : PLAIN_RELATION))}\t`,
  );
  const relationsOfMask = masks.map((mask) => relations.filter((_, bit) => (mask >> BigInt(bit)) & 1n));
  const hasEdge = new Uint8Array(vertexCount);
  const sink = new ByteSink();
  yield* forEachEdge(graph, (from, to, arc) => {
    hasEdge[from] = hasEdge[to] = 1;
    for (const relation of relationsOfMask[maskIds?.[arc] ?? 0]) {
      writeEntry(sink, names, from);
      sink.text(relation);
      writeEntry(sink, names, to);
      sink.byte(NEWLINE);
    }
    return sink.isFull ? sink.take() : undefined;
  });
  for (let v = 0; v < vertexCount; v++) {
    if (hasEdge[v]) continue;
    writeEntry(sink, names, v);
    // A file with no tab at all would be split at blanks.
    if (graph.targets.length === 0) sink.byte(TAB);
    sink.byte(NEWLINE);
    if (sink.isFull) yield sink.take();
  }
  yield sink.take();
}

/** Cytoscape takes quotes for part of a name, so only a name that would otherwise be lost gets them. */
function cellOf(name: string): string {
  return NEEDS_QUOTES.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}
