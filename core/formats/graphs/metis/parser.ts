import { IntList } from "../../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { findUnmatchedArc } from "../../../../kernels/csr/csr.ts";
import { ArcMasks, buildFromRows, type BuiltGraph } from "../../../graph/graph_builder.ts";
import { MAX_ARCS } from "../../../graph/limits.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { Labels } from "../../assembling/labels.ts";
import { NumberCursor } from "../../lexing/number_cursor.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { type MetisHeader, parseMetisHeader } from "./header.ts";

const IF_EDGES = "If this is an edge list, pass --from edgelist";

export class MetisParser implements Parser {
  readonly #context: ReadContext;
  readonly #cursor: NumberCursor = new NumberCursor();
  readonly #offsets: IntList = new IntList();
  readonly #targets: IntList = new IntList();
  #header: MetisHeader | undefined;
  #headerLine: number = 0;
  /** The lines so far that are no vertex. The cursor passes over empty lines, so a vertex is known by its line. */
  #otherLines: number = 0;

  constructor(context: ReadContext) {
    this.#context = context;
    this.#cursor.adviceOnRange = `. ${IF_EDGES}`;
  }

  push(block: Uint8Array): void {
    const cursor = this.#cursor;
    cursor.load(block);
    while (cursor.nextLine()) {
      if (cursor.isAtComment) this.#otherLines++;
      else if (this.#header) this.#readVertex(this.#header);
      else this.#readHeader();
    }
  }

  finish(): BuiltGraph {
    if (!this.#header) throw new GraphloupeError('The file ends before its header, "vertices edges"');
    const { vertexCount, edgeCount, vertexFields } = this.#header;
    const rowCount = vertexFields > 0 ? this.#offsets.length : this.#cursor.line - this.#otherLines;
    const arcCount = this.#targets.length;
    // The empty line of an isolated last vertex vanishes if the file has no final line feed.
    const mayLackLast = vertexFields === 0 && arcCount === 2 * edgeCount;
    if (rowCount < vertexCount - Number(mayLackLast)) {
      this.#failOnHeader(`${counted(vertexCount, "vertex", "vertices")}, but the file has ${grouped(rowCount)}`);
    }
    this.#startRow(vertexCount);
    const { graph, loops, repeats } = buildFromRows(this.#offsets.view(), this.#targets.view(), new ArcMasks());
    const unmatched = findUnmatchedArc(graph);
    if (unmatched) {
      const [v, w] = unmatched.map((vertex) => vertex + 1);
      throw new GraphloupeError(`Vertex ${v} lists ${w}, but ${w} does not list ${v}, as METIS requires. ${IF_EDGES}`);
    }
    if (arcCount !== 2 * edgeCount && arcCount + loops !== 2 * edgeCount) {
      this.#failOnHeader(`${counted(edgeCount, "edge")}, but the file has ${grouped(Math.ceil(arcCount / 2))}`);
    }
    const names = new Labels().toNames(vertexCount, this.#context.note);
    return { graph: { ...graph, directed: false, names }, loops, repeats: Math.ceil(repeats / 2) };
  }

  #readHeader(): void {
    const cursor = this.#cursor;
    const row = cursor.rest();
    this.#header = parseMetisHeader(row) ??
      cursor.fail(`Expected METIS's header, "vertices edges [fmt [ncon]]", found ${quoted(row)}. ${IF_EDGES}`);
    cursor.vertexCount();
    if (2 * this.#header.edgeCount > MAX_ARCS) {
      cursor.fail(`The header claims ${cursor.word()} edges, over the limit of ${grouped(MAX_ARCS / 2)}`);
    }
    this.#headerLine = this.#otherLines = cursor.line;
  }

  #readVertex({ vertexCount, vertexFields, hasEdgeWeights }: MetisHeader): void {
    const cursor = this.#cursor;
    const v = cursor.line - this.#otherLines - 1;
    if (v >= vertexCount) {
      cursor.fail(`The header says ${counted(vertexCount, "vertex", "vertices")}, but the file has more. ${IF_EDGES}`);
    }
    if (vertexFields > 0 && v > this.#offsets.length) {
      cursor.fail(`The line of vertex ${this.#offsets.length + 1} is empty, but the header says that it has a weight`);
    }
    this.#startRow(v);
    for (let field = 0; field < vertexFields; field++) this.#skipWeight("The vertex");
    while (cursor.hasField && !cursor.isAtComment) {
      this.#targets.push(cursor.vertex(vertexCount));
      if (hasEdgeWeights) this.#skipWeight("The last neighbour");
    }
  }

  #skipWeight(owner: string): void {
    if (!this.#cursor.hasField) this.#cursor.fail(`${owner} lacks a weight that the header promises`);
    this.#cursor.tellOfWeight(this.#context.onUnkept);
    this.#cursor.isNonZero();
  }

  #startRow(v: number): void {
    while (this.#offsets.length <= v) this.#offsets.push(this.#targets.length);
  }

  #failOnHeader(mismatch: string): never {
    throw new GraphloupeError(`The header says ${mismatch}. ${IF_EDGES}`, { line: this.#headerLine });
  }
}
