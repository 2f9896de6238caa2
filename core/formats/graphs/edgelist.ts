// An edge a row: two names, and perhaps more columns. Vertices are numbered by first appearance.
import { type CsrGraph, forEachEdge } from "../../graph/csr_graph.ts";
import { ByteSink, NEWLINE } from "../../text/byte_sink.ts";
import { writeEntry } from "../../text/text_table.ts";
import { fieldsOfNames, isSpreadsheet, separatorFor, tableNameRule } from "../tables/name_text.ts";
import type { GraphFormat } from "../format.ts";
import { warnOfLoneTuFile } from "./tu.ts";
import { konectKindOf } from "../tables/databases.ts";
import { exactKindOf } from "../tables/exact.ts";

const EXTENSIONS = [".txt", ".el", ".edges", ".edgelist", ".tsv", ".csv"];

/** People keep adjacency lists in .txt files too, so that extension promises nothing. */
export function promisesTable(extension: string): boolean {
  return extension !== ".txt" && EXTENSIONS.includes(extension);
}

export const edgelist: GraphFormat = {
  name: "edgelist",
  extensions: EXTENSIONS,
  looseExtensions: EXTENSIONS,
  holds: ["names", "direction"],
  obeys: ["columns", "where", "relation", "time", "weight", "bipartite", "missing"],
  recognises: (sample) => (konectKindOf(sample) ?? exactKindOf(sample[0])) !== undefined,
  evidence: {
    options: ({ columns, where, relation, time }) => Boolean(columns || where) || (relation ?? time) !== undefined,
    lastResort: () => true,
  },
  async createParser(context) {
    warnOfLoneTuFile(context);
    return new (await import("../tables/edgelist_parser.ts")).EdgeListParser(context);
  },
  nameRule: tableNameRule,
  write,
};

function* write(graph: CsrGraph, extension: string): Generator<Uint8Array> {
  const separator = separatorFor(extension);
  const names = fieldsOfNames(graph, isSpreadsheet(extension));
  const sink = new ByteSink();
  yield* forEachEdge(graph, (from, to) => {
    writeEntry(sink, names, from);
    sink.byte(separator);
    writeEntry(sink, names, to);
    sink.byte(NEWLINE);
    return sink.isFull ? sink.take() : undefined;
  });
  yield sink.take();
}
