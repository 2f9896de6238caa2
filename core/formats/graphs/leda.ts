// LEDA: "LEDA.GRAPH", two lines of types, perhaps -1 (directed) or -2, the labelled vertices, and the edges from 1.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { type CsrGraph, edgeCountOf, forEachEdge, nameOf, vertexCountOf } from "../../graph/csr_graph.ts";
import { type BuiltGraph, EdgeList } from "../../graph/graph_builder.ts";
import { ByteSink, NEWLINE, SPACE } from "../../text/byte_sink.ts";
import { decodeText } from "../../text/decode_text.ts";
import { counted, grouped, quoted } from "../../text/wording.ts";
import { firstRowOf } from "../lexing/comments.ts";
import { Labels } from "../assembling/labels.ts";
import { Rows } from "../lexing/rows.ts";
import { onOneLine } from "../fit_names.ts";
import type { GraphFormat, Parser, ReadContext } from "../format.ts";

export const leda: GraphFormat = {
  name: "leda",
  extensions: [".gw", ".lgr"],
  holds: ["names", "direction", "isolated vertices"],
  recognises: (sample) => /^leda\.graph/i.test(firstRowOf(sample)),
  createParser: (context) => new LedaParser(context),
  nameRule: () => ({ fit: onOneLine, escaped: /\|\{|\}\|/ }),
  write,
};

type Expecting = "banner" | "vertex type" | "edge type" | "vertex count" | "vertices" | "edge count" | "edges";

class LedaParser implements Parser {
  readonly #context: ReadContext;
  readonly #rows: Rows = new Rows();
  readonly #labels: Labels = new Labels();
  readonly #edges: EdgeList = new EdgeList();
  #expecting: Expecting = "banner";
  #isDirected: boolean = false;
  #vertexCount: number = 0;
  #edgeCount: number = 0;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#rows.takesQuotes = false;
  }

  push(block: Uint8Array): void {
    const rows = this.#rows;
    rows.load(block);
    while (rows.next()) {
      if (this.#expecting === "edges") this.#readEdge();
      else this.#expecting = this.#readHeading();
    }
  }

  finish(): BuiltGraph {
    if (this.#expecting !== "edges") throw new GraphloupeError(`The file is cut short, at its ${this.#expecting}`);
    if (this.#edges.length < this.#edgeCount) {
      throw new GraphloupeError(
        `The header says ${counted(this.#edgeCount, "edge")}, but the file has ${grouped(this.#edges.length)}`,
      );
    }
    const names = this.#labels.toNames(this.#vertexCount, this.#context.note);
    const built = this.#edges.build(this.#vertexCount, this.#isDirected);
    return { ...built, graph: { ...built.graph, names } };
  }

  #readHeading(): Expecting {
    const rows: Rows = this.#rows;
    switch (this.#expecting) {
      case "banner":
        if (!/^leda\.graph$/i.test(rows.text(0))) rows.fail(`Expected "LEDA.GRAPH", found ${quoted(rows.text(0))}`);
        return "vertex type";
      case "vertex type":
        return "edge type";
      case "edge type":
        return "vertex count";
      case "vertex count":
        if (/^-[12]$/.test(rows.text(0))) {
          this.#isDirected = rows.text(0) === "-1";
          return "vertex count";
        }
        this.#vertexCount = rows.vertexCount(0);
        return this.#vertexCount > 0 ? "vertices" : "edge count";
      case "vertices":
        return this.#readVertex();
      default:
        this.#edgeCount = rows.integer(0);
        if (this.#edgeCount >= 0 && rows.count === 1) return "edges";
        rows.fail(
          `Expected the number of edges after the ${
            counted(this.#vertexCount, "vertex", "vertices")
          } that the header says`,
        );
    }
  }

  #readVertex(): Expecting {
    const line = decodeText(this.#rows.wholeLine());
    const [open, close] = [line.indexOf("|{"), line.lastIndexOf("}|")];
    if (open < 0 || close < open) {
      this.#rows.fail(
        `Expected vertex ${this.#labels.count + 1} of ${this.#vertexCount} as |{label}|, found ${quoted(line)}`,
      );
    }
    this.#labels.set(this.#labels.count, line.slice(open + 2, close));
    return this.#labels.count < this.#vertexCount ? "vertices" : "edge count";
  }

  #readEdge(): void {
    const rows = this.#rows;
    if (this.#edges.length === this.#edgeCount) {
      rows.fail(`The header says ${counted(this.#edgeCount, "edge")}, but there are more`);
    }
    this.#edges.add(rows.vertex(0, this.#vertexCount, 1), rows.vertex(1, this.#vertexCount, 1));
    if (this.#context.onUnkept && rows.count > 3 && !/^\|\{0?\}\|$/.test(rows.text(3))) {
      this.#context.onUnkept("edge label");
    }
  }
}

function* write(graph: CsrGraph): Generator<Uint8Array> {
  const sink = new ByteSink();
  sink.text(`LEDA.GRAPH\nstring\nshort\n${graph.directed ? -1 : -2}\n${vertexCountOf(graph)}\n`);
  for (let v = 0; v < vertexCountOf(graph); v++) {
    sink.text(`|{${nameOf(graph, v)}}|\n`);
    if (sink.isFull) yield sink.take();
  }
  sink.text(`${edgeCountOf(graph)}\n`);
  const ending = new TextEncoder().encode(" 0 |{}|");
  yield* forEachEdge(graph, (from, to) => {
    sink.integer(from + 1);
    sink.byte(SPACE);
    sink.integer(to + 1);
    sink.copy(ending, 0, ending.length);
    sink.byte(NEWLINE);
    return sink.isFull ? sink.take() : undefined;
  });
  yield sink.take();
}
