// LPmade: "*Vertices N", perhaps vertex lines, "*Edges M", then an arc a line as "source target [value]", from 0.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { findArc, findUnmatchedArc } from "../../../../kernels/csr/csr.ts";
import { type CsrGraph, forEachEdge, vertexCountOf } from "../../../graph/csr_graph.ts";
import { ArcMasks, type BuiltGraph, EdgeList } from "../../../graph/graph_builder.ts";
import { ByteSink, NEWLINE, SPACE } from "../../../text/byte_sink.ts";
import { writeEntry } from "../../../text/text_table.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { digitsOfMasks, MaskReader } from "../../assembling/masks.ts";
import { Rows } from "../../lexing/rows.ts";
import type { GraphFormat, Parser, ReadContext } from "../../format.ts";
import { likelierDialect, provenDialect, warnIfUnproven } from "./pajek_or_lpmade.ts";

const STAR = 42;
const IF_PAJEK = "If this is a Pajek file, pass --from pajek";

export const lpmade: GraphFormat = {
  name: "lpmade",
  extensions: [".lpmade"],
  holds: ["relations", "direction", "isolated vertices"],
  recognises: (sample, extension) => likelierDialect(sample, extension) === "lpmade",
  createParser: (context) => new LpmadeParser(context),
  write,
};

class LpmadeParser implements Parser {
  readonly #context: ReadContext;
  readonly #rows: Rows = new Rows();
  readonly #arcs: EdgeList = new EdgeList();
  readonly #maskReader: MaskReader;
  #section: "start" | "vertices" | "edges" = "start";
  #vertexCount: number = 0;
  /** What "*Edges" claims, or -1, and where. */
  #claimedArcs: number = -1;
  #claimLine: number = 0;
  #arcLines: number = 0;
  #valuesAreMasks: boolean;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#maskReader = new MaskReader(context.relations);
    this.#valuesAreMasks = context.relations !== 1;
    if (provenDialect(context.sample) === "pajek") {
      context.note("Counted vertices from 0, though they seem to count from 1, as in Pajek");
    }
  }

  push(block: Uint8Array): void {
    const rows = this.#rows;
    rows.load(block);
    while (rows.next()) {
      if (this.#section === "start" || rows.firstByte(0) === STAR) this.#startSection();
      else if (this.#section === "edges") this.#readArc();
    }
  }

  finish(): BuiltGraph {
    const { directed, relations, warn } = this.#context;
    if (this.#section !== "edges") throw new GraphloupeError('The file ends before its "*Edges" line');
    if (this.#claimedArcs >= 0 && ![this.#claimedArcs, 2 * this.#claimedArcs].includes(this.#arcLines)) {
      throw new GraphloupeError(
        `The header says ${counted(this.#claimedArcs, "edge")}, but the file has ${grouped(this.#arcLines)}`,
        { line: this.#claimLine },
      );
    }
    const built = this.#arcs.build(this.#vertexCount, true);
    warnIfUnproven("lpmade", built.graph, this.#context);
    if (built.graph.masks && relations === undefined) {
      warn("Read the third column as relation masks. If it holds weights, pass --relations 1");
    }
    const unmatched = findUnmatchedArc(built.graph, built.graph.maskIds);
    if (unmatched && directed === false) {
      const [v, w] = unmatched;
      throw new GraphloupeError(
        `The graph is not symmetric: the arc ${v} ${w} has ${
          findArc(built.graph, w, v) < 0 ? "no" : "another mask on its"
        } ` +
          "opposite arc. Use d = 1, or run directed_to_undirected first",
      );
    }
    return { ...built, graph: { ...built.graph, directed: directed ?? unmatched !== undefined } };
  }

  #startSection(): void {
    const rows = this.#rows;
    const keyword = rows.text(0).toLowerCase();
    if (this.#section === "start") {
      if (keyword !== "*vertices") rows.fail(`Expected "*Vertices" and their number. ${IF_PAJEK}`);
      this.#vertexCount = rows.vertexCount(1);
      this.#section = "vertices";
    } else if (this.#section === "vertices" && (keyword === "*edges" || keyword === "*arcs")) {
      this.#claimedArcs = rows.integer(1);
      this.#claimLine = rows.line;
      this.#section = "edges";
    } else {
      rows.fail(`Unexpected section ${quoted(rows.text(0))}: LPmade has "*Vertices" and then "*Edges". ${IF_PAJEK}`);
    }
  }

  #readArc(): void {
    const rows = this.#rows;
    this.#arcLines++;
    if (rows.count < 2) rows.fail("An arc needs a source and a target");
    const source = this.#vertex(0);
    const target = this.#vertex(1);
    const value = this.#valuesAreMasks && rows.count > 2 ? rows.integer(2) : 1;
    if (value <= 0) this.#takeValuesAsWeights();
    if (value <= 1) this.#arcs.add(source, target);
    else if (this.#maskReader.accepts(value)) this.#arcs.add(source, target, value);
    else this.#arcs.add(source, target, this.#maskReader.parse(rows.text(2), rows.line));
  }

  #vertex(field: number): number {
    const rows = this.#rows;
    const v = rows.integer(field);
    if (v === this.#vertexCount) rows.fail(`Vertex ${v} is past the last vertex (${v - 1}). ${IF_PAJEK}`);
    return v >= 0 && v < this.#vertexCount ? v : rows.vertex(field, this.#vertexCount, 0);
  }

  #takeValuesAsWeights(): void {
    const rows = this.#rows;
    if (this.#context.relations !== undefined) {
      rows.fail(`Expected a mask, a whole number from 1, found ${quoted(rows.text(2))}. If it is a weight, use r = 1`);
    }
    this.#context.onUnkept?.("weight");
    this.#context.note("Ignored the third column, which holds weights");
    this.#valuesAreMasks = false;
    this.#arcs.masks = new ArcMasks();
  }
}

function* write(graph: CsrGraph): Generator<Uint8Array> {
  const masks = digitsOfMasks(graph);
  const sink = new ByteSink();
  sink.text(`*Vertices ${vertexCountOf(graph)}\n*Edges ${graph.targets.length}\n`);
  yield* forEachEdge({ ...graph, directed: true }, (from, to, arc) => {
    sink.integer(from);
    sink.byte(SPACE);
    sink.integer(to);
    sink.byte(SPACE);
    writeEntry(sink, masks, graph.maskIds ? graph.maskIds[arc] : 1);
    sink.byte(NEWLINE);
    return sink.isFull ? sink.take() : undefined;
  });
  yield sink.take();
}
