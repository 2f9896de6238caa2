// A row for each edge of each layer: "layer a b", and perhaps a weight. Layers become relations.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { type CsrGraph, forEachEdge } from "../../graph/csr_graph.ts";
import { type BuiltGraph, checkSize, EdgeList } from "../../graph/graph_builder.ts";
import { MAX_RELATIONS } from "../../graph/limits.ts";
import { Names } from "../../graph/names.ts";
import { ByteSink, NEWLINE } from "../../text/byte_sink.ts";
import { writeEntry } from "../../text/text_table.ts";
import { quoted } from "../../text/wording.ts";
import { Layers } from "../assembling/layers.ts";
import { fieldsOfNames, isSpreadsheet, separatorFor, tableNameRule } from "../tables/name_text.ts";
import { widthsOf } from "../lexing/comments.ts";
import type { Rows } from "../lexing/rows.ts";
import type { GraphFormat, Parser, ReadContext } from "../format.ts";
import { dataRowsReader, findTableLayout } from "../tables/layout.ts";

export const multiplex: GraphFormat = {
  name: "multiplex",
  extensions: [".multiplex"],
  holds: ["names", "relations", "direction"],
  evidence: { fileName: isNamedMultiplex },
  createParser: (context) => new MultiplexParser(context),
  nameRule: tableNameRule,
  write,
};

function isNamedMultiplex({ baseName, sample, warn }: ReadContext): boolean {
  if (!/multiplex/i.test(baseName) || widthsOf(sample).some((width) => width === 1 || width === 2)) return false;
  warn("Read as multiplex (layer, vertex, vertex), going by its name. If it is not, pass --from edgelist");
  return true;
}

class MultiplexParser implements Parser {
  readonly #context: ReadContext;
  readonly #rows: Rows;
  readonly #names: Names = new Names();
  readonly #layers: Layers = new Layers();
  readonly #edges: EdgeList = new EdgeList();

  constructor(context: ReadContext) {
    const rows = dataRowsReader(findTableLayout(context, 3), context);
    this.#context = context;
    this.#rows = rows;
  }

  push(block: Uint8Array): void {
    const rows = this.#rows;
    const { relations = MAX_RELATIONS } = this.#context;
    rows.load(block);
    while (rows.next()) {
      if (rows.isEmpty(0) || rows.isEmpty(1) || rows.isEmpty(2)) rows.fail("Expected a layer and two vertices");
      this.#layers.ofEdge.push(rows.intern(0, this.#layers.names));
      if (this.#layers.names.count > relations) {
        const limit = relations < MAX_RELATIONS ? `r is ${relations}. Raise r` : `the limit is ${relations}`;
        rows.fail(`Layer ${quoted(rows.text(0))} makes ${relations + 1} relations, but ${limit}`);
      }
      if (this.#context.onUnkept && rows.count > 3 && rows.integer(3) !== 1) this.#context.onUnkept("weight");
      this.#edges.add(rows.intern(1, this.#names), rows.intern(2, this.#names));
    }
    checkSize(this.#names.count, this.#edges.length);
  }

  finish(): BuiltGraph {
    if (this.#edges.length === 0) throw new GraphloupeError("The file has no edges, so it names no vertices");
    const relationNames = this.#layers.applyTo(this.#edges, this.#context);
    const built = this.#edges.build(this.#names.count, this.#context.directed ?? false);
    return { ...built, graph: { ...built.graph, names: this.#names, relationNames } };
  }
}

function* write(graph: CsrGraph, extension: string): Generator<Uint8Array> {
  const separator = separatorFor(extension);
  const names = fieldsOfNames(graph, isSpreadsheet(extension));
  const layersOfMask = (graph.masks ?? [1n]).map((mask) =>
    [...mask.toString(2)].reverse().flatMap((digit, bit) => digit === "1" ? [bit + 1] : [])
  );
  const sink = new ByteSink();
  yield* forEachEdge(graph, (from, to, arc) => {
    for (const layer of layersOfMask[graph.maskIds?.[arc] ?? 0]) {
      sink.integer(layer);
      sink.byte(separator);
      writeEntry(sink, names, from);
      sink.byte(separator);
      writeEntry(sink, names, to);
      sink.byte(separator);
      sink.integer(1);
      sink.byte(NEWLINE);
    }
    return sink.isFull ? sink.take() : undefined;
  });
  yield sink.take();
}
