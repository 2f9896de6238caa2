// ORCA: "vertices edges", and then an edge a line, from 0.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { type CsrGraph, edgeCountOf, forEachEdge, vertexCountOf } from "../../graph/csr_graph.ts";
import { type BuiltGraph, EdgeList } from "../../graph/graph_builder.ts";
import { ByteSink, NEWLINE, SPACE } from "../../text/byte_sink.ts";
import { counted, grouped } from "../../text/wording.ts";
import { Rows } from "../lexing/rows.ts";
import type { GraphFormat, Parser, ReadContext } from "../format.ts";

export const orca: GraphFormat = {
  name: "orca",
  extensions: [".in"],
  holds: ["isolated vertices"],
  createParser: (context) => new OrcaParser(context),
  write,
};

class OrcaParser implements Parser {
  readonly #context: ReadContext;
  readonly #rows: Rows = new Rows();
  readonly #edges: EdgeList = new EdgeList();
  #vertexCount: number = 0;
  #edgeCount: number = -1;

  constructor(context: ReadContext) {
    this.#context = context;
  }

  push(block: Uint8Array): void {
    const rows = this.#rows;
    rows.load(block);
    if (this.#edgeCount < 0 && rows.next()) {
      this.#vertexCount = rows.vertexCount(0);
      this.#edgeCount = rows.integer(1);
      if (this.#edgeCount < 0) rows.fail("Expected the number of vertices and then of edges");
    }
    while (rows.next()) {
      if (this.#edges.length === this.#edgeCount) {
        rows.fail(
          `The header says ${
            counted(this.#edgeCount, "edge")
          }, but there are more. If it is an edge, pass --from edgelist`,
        );
      }
      this.#edges.add(rows.vertex(0, this.#vertexCount, 0), rows.vertex(1, this.#vertexCount, 0));
    }
  }

  finish(): BuiltGraph {
    if (this.#edgeCount < 0) throw new GraphloupeError("The file has no header of vertices and edges");
    if (this.#edges.length < this.#edgeCount) {
      throw new GraphloupeError(
        `The header says ${counted(this.#edgeCount, "edge")}, but the file has ${grouped(this.#edges.length)}`,
      );
    }
    return this.#edges.build(this.#vertexCount, this.#context.directed ?? false);
  }
}

function* write(graph: CsrGraph): Generator<Uint8Array> {
  const sink = new ByteSink();
  sink.text(`${vertexCountOf(graph)} ${edgeCountOf(graph)}\n`);
  yield* forEachEdge(graph, (from, to) => {
    sink.integer(from);
    sink.byte(SPACE);
    sink.integer(to);
    sink.byte(NEWLINE);
    return sink.isFull ? sink.take() : undefined;
  });
  yield sink.take();
}
