// An edge a row: two names, and perhaps more columns. Vertices are numbered by first appearance.
import { GraphloupeError } from "../../kernels/error.ts";
import { ByteSink, NEWLINE } from "../byte_sink.ts";
import { type CsrGraph, forEachEdge } from "../csr_graph.ts";
import { type BuiltGraph, checkSize, EdgeList } from "../graph_builder.ts";
import { Names } from "../names.ts";
import { writeEntry } from "../text_table.ts";
import { quoted } from "../wording.ts";
import { dropCountHeader } from "./count_header.ts";
import type { GraphFormat, Parser, ReadContext } from "./format.ts";
import { fieldsOfNames, isSpreadsheet, separatorFor } from "./name_text.ts";
import type { Rows } from "./rows.ts";
import { findTableLayout } from "./table_layout.ts";

export const edgelist: GraphFormat = {
  name: "edgelist",
  extensions: [".txt", ".el", ".edges", ".edgelist", ".tsv", ".csv"],
  holds: ["names", "direction"],
  createParser: (context) => new EdgeListParser(context),
  write,
};

class EdgeListParser implements Parser {
  readonly #context: ReadContext;
  readonly #rows: Rows;
  readonly #names: Names = new Names();
  readonly #edges: EdgeList = new EdgeList();
  #firstLine: number = 0;

  constructor(context: ReadContext) {
    const { rows, dataRows } = findTableLayout(context, 2);
    if ((context.relations ?? 1) > 1 && dataRows.some((fields) => fields.length > 2)) {
      throw new GraphloupeError(
        `An edge list has one relation, but r is ${context.relations}. If its rows are "layer a b", pass --from multiplex`,
      );
    }
    this.#context = context;
    this.#rows = rows;
  }

  push(block: Uint8Array): void {
    const rows = this.#rows;
    rows.load(block);
    while (rows.next()) {
      if (rows.isEmpty(0) || rows.isEmpty(1)) {
        rows.fail(`An edge needs two vertices, but this row has only ${quoted(rows.text(rows.isEmpty(0) ? 1 : 0))}`);
      }
      this.#firstLine ||= rows.line;
      this.#edges.add(rows.intern(0, this.#names), rows.intern(1, this.#names));
    }
    checkSize(this.#names.count, this.#edges.length);
  }

  finish(): BuiltGraph {
    const { header, directed = false, note } = this.#context;
    if (this.#edges.length === 0) throw new GraphloupeError("The file has no edges, so it names no vertices");
    const names = header === undefined ? dropCountHeader(this.#edges, this.#names, this.#firstLine, note) : this.#names;
    const built = this.#edges.build(names.count, directed);
    return { ...built, graph: { ...built.graph, names } };
  }
}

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
