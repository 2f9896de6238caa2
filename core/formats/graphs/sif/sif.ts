// Cytoscape's simple interaction format. A line of one name is a vertex.
//   a  pp  b  c
//   d
import { type CsrGraph, forEachEdge, nameOf, relationCountOf, vertexCountOf } from "../../../graph/csr_graph.ts";
import { ByteSink, NEWLINE, TAB } from "../../../text/byte_sink.ts";
import { buildTextTable, writeEntry } from "../../../text/text_table.ts";
import { onOneLine } from "../../fit_names.ts";
import type { GraphFormat, ReadContext } from "../../format.ts";
import { rowsOf } from "../../lexing/comments.ts";

/** Relations repeat, as the second ends of edges need not. */
const ROWS_A_RELATION = 2;

export const sif: GraphFormat = {
  name: "sif",
  extensions: [".sif"],
  holds: ["names", "relations", "direction", "isolated vertices"],
  evidence: { shape: isSifWithLoneNames },
  createParser: async (context) => new (await import("./parser.ts")).SifParser(context),
  nameRule: () => ({ fit: onOneLine, escaped: NEEDS_QUOTES }),
  write,
};

/**
 * Whether rows are lone names and "a relation b…", with words for relations that name no vertex. A table would take a
 * lone name at its top for a title.
 */
function isSifWithLoneNames({ sample, header, bipartite, missing, warn }: ReadContext): boolean {
  if (header !== undefined || bipartite || missing) return false;
  const lines = rowsOf(sample);
  const separator = lines.some((line) => line.includes("\t")) ? "\t" : / +/;
  const rows = lines.map((line) => line.trim().split(separator));
  const links = rows.filter(({ length }) => length > 1);
  if (links.length === rows.length || links.some(({ length }) => length === 2)) return false;
  // A title has spaces, a count is a number, and a table's further columns are in every row.
  const isName = ([lone]: string[]): boolean => !lone.includes(" ") && /^\d+$/.test(lone) === /^\d+$/.test(links[0][0]);
  if (links.every(({ length }) => length > 3) || !rows.some((row) => row.length === 1 && isName(row))) return false;
  // A lone word at the top is a title after all, if a spreadsheet padded it or headings follow.
  const later = new Set(links.slice(1).flat());
  const mayBeTitle = lines[0].endsWith("\t") || !links[0].some((word) => later.has(word));
  if (mayBeTitle && rows[0].length === 1 && links.length === rows.length - 1) return false;
  const sources = new Set(links.map(([source]) => source));
  const targets = new Set(links.flatMap((row) => row.slice(2)));
  const relations = new Set(links.map((row) => row[1]));
  const isRelation = (word: string): boolean => /^\p{L}/u.test(word) && !sources.has(word) && !targets.has(word);
  if (!links.some(([source]) => targets.has(source)) || ![...relations].every(isRelation)) return false;
  if (ROWS_A_RELATION * relations.size > links.length) return false;
  warn(
    "Read as SIF, in which a lone name is a vertex. If it is, pass --from sif; if it is a table, --from edgelist --columns 1,3",
  );
  return true;
}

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
