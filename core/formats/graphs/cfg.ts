// Swatches' format: "vertices preparation", and then "colour neighbour neighbour…" for each vertex, from 0.
import { IntList, toSharedInt32 } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { findUnmatchedArc } from "../../../kernels/csr/csr.ts";
import { type CsrGraph, toUndirected, vertexCountOf } from "../../graph/csr_graph.ts";
import { ArcMasks, buildFromRows, type BuiltGraph, checkSize } from "../../graph/graph_builder.ts";
import { ByteSink, NEWLINE, SPACE, TAB } from "../../text/byte_sink.ts";
import { decodeText } from "../../text/decode_text.ts";
import { counted, grouped, quoted } from "../../text/wording.ts";
import { Rows } from "../lexing/rows.ts";
import type { GraphFormat, Parser } from "../format.ts";
import { atomeye } from "../structures/atomeye/atomeye.ts";

export const MAX_PREPARATION = 999;
const MAX_COLOUR = 2 ** 31 - 1;

export const cfg: GraphFormat = {
  name: "cfg",
  extensions: [".cfg"],
  holds: ["colours", "isolated vertices"],
  createParser({ sample }) {
    if (!atomeye.recognises(sample)) return new CfgParser();
    throw new GraphloupeError(
      "This is an atomic structure (atomeye), not Swatches' .cfg. Make a graph of it with convert --cutoff",
    );
  },
  write,
};

class CfgParser implements Parser {
  readonly #header: Rows = new Rows();
  readonly #offsets: IntList = new IntList();
  readonly #targets: IntList = new IntList();
  readonly #colours: IntList = new IntList();
  #vertexCount: number = -1;
  #preparation: number | undefined;
  /** Lines read so far. */
  #line: number = 0;

  constructor() {
    this.#offsets.push(0);
  }

  push(block: Uint8Array): void {
    let at = 0;
    while (this.#vertexCount < 0 && at < block.length) {
      const end = block.indexOf(NEWLINE, at) + 1;
      this.#readHeader(block.subarray(at, end));
      at = end;
    }
    this.#readVertices(block, at);
    checkSize(this.#colours.length, this.#targets.length);
  }

  finish(): BuiltGraph {
    if (this.#vertexCount < 0) throw new GraphloupeError("The file has no header of vertices and preparation");
    if (this.#colours.length < this.#vertexCount) {
      const reason = `${this.#claim()}, but the file ends after ${grouped(this.#colours.length)}`;
      throw new GraphloupeError(reason, { line: this.#line });
    }
    const built = buildFromRows(this.#offsets.view(), this.#targets.view(), new ArcMasks());
    const edges = findUnmatchedArc(built.graph) ? toUndirected(built.graph, false) : built.graph;
    const colours = toSharedInt32(this.#colours.view());
    return { ...built, graph: { ...edges, directed: false, colours, preparation: this.#preparation } };
  }

  #readHeader(line: Uint8Array): void {
    const rows = this.#header;
    this.#line++;
    rows.load(line);
    if (!rows.next()) return;
    this.#vertexCount = rows.vertexCount(0);
    if (rows.count > 2) rows.fail("Expected only the number of vertices and the preparation");
    if (rows.count === 1) return;
    this.#preparation = rows.integer(1);
    if (this.#preparation < 0 || this.#preparation > MAX_PREPARATION) {
      rows.fail(`The preparation must be a whole number from 0 to ${MAX_PREPARATION}, not ${quoted(rows.text(1))}`);
    }
  }

  #readVertices(block: Uint8Array, at: number): void {
    const [targets, colours, vertexCount] = [this.#targets, this.#colours, this.#vertexCount];
    for (let hasColour = false; at < block.length; at++) {
      let byte = block[at];
      if (byte !== SPACE && byte !== TAB && byte !== NEWLINE) {
        const start = at;
        let value = 0;
        for (; byte >= 48 && byte <= 57; byte = block[++at]) value = 10 * value + byte - 48;
        const isWhole = byte === SPACE || byte === NEWLINE || byte === TAB;
        if (hasColour) {
          if (!isWhole || value >= vertexCount) this.#failOnNeighbour(wordAt(block, start));
          targets.push(value);
        } else {
          if (colours.length === vertexCount) this.#fail(`${this.#claim()}, but there are more`);
          if (!isWhole || value > MAX_COLOUR) this.#failOnColour(wordAt(block, start));
          colours.push(value);
          hasColour = true;
        }
      }
      if (byte !== NEWLINE) continue;
      if (hasColour) this.#offsets.push(targets.length);
      hasColour = false;
      this.#line++;
    }
  }

  #claim(): string {
    return `The header says ${counted(this.#vertexCount, "vertex", "vertices")}`;
  }

  #failOnColour(word: string): never {
    if (/^-\d+$/.test(word)) this.#fail(`The colour ${quoted(word)} is negative. Colours count from 0`);
    this.#fail(`Expected a colour from 0 to ${grouped(MAX_COLOUR)}, found ${quoted(word)}`);
  }

  #failOnNeighbour(word: string): never {
    if (!/^-?\d{1,30}$/.test(word)) this.#fail(`Expected a neighbour's number, found ${quoted(word)}`);
    const fault = word.startsWith("-") ? "is negative" : `is past the last vertex (${this.#vertexCount - 1})`;
    this.#fail(`Neighbour ${word} ${fault}. Vertices count from 0`);
  }

  #fail(reason: string): never {
    throw new GraphloupeError(reason, { line: this.#line + 1 });
  }
}

function wordAt(block: Uint8Array, start: number): string {
  let end = start + 1;
  while (block[end] !== SPACE && block[end] !== TAB && block[end] !== NEWLINE) end++;
  return decodeText(block.subarray(start, end));
}

function* write(graph: CsrGraph): Generator<Uint8Array> {
  const { offsets, targets, colours, preparation = 0 } = graph;
  const sink = new ByteSink();
  sink.text(`${vertexCountOf(graph)} ${preparation}\n`);
  for (let v = 0; v + 1 < offsets.length; v++) {
    sink.integer(colours?.[v] ?? 0);
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      sink.byte(SPACE);
      sink.integer(targets[arc]);
    }
    sink.byte(NEWLINE);
    if (sink.isFull) yield sink.take();
  }
  yield sink.take();
}
