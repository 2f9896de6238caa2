import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { type CsrGraph, vertexCountOf } from "../../../graph/csr_graph.ts";
import { ByteSink, NEWLINE } from "../../../text/byte_sink.ts";
import { MAX_LINE_BYTES } from "../../../text/limits.ts";
import { grouped } from "../../../text/wording.ts";
import { BIAS, type Graph6Kind, matrixLength, vertexBits } from "./shape.ts";

/** digraph6 for a directed graph, and otherwise the kind that the extension names. */
export function writeGraph6(graph: CsrGraph, extension: string): Iterable<Uint8Array> {
  const isDigraph = graph.directed || extension === ".d6" || extension === ".digraph6";
  if (!isDigraph && (extension === ".s6" || extension === ".sparse6")) return writeSparse(graph);
  const [kind, vertexCount] = [isDigraph ? "digraph6" : "graph6", vertexCountOf(graph)] as const;
  if (matrixLength(kind, vertexCount) < MAX_LINE_BYTES) return writeMatrix(graph, kind);
  throw new GraphloupeError(
    `In ${kind}, ${grouped(vertexCount)} vertices take a line over the limit of ${MAX_LINE_BYTES >> 20} MiB. ` +
      (graph.directed ? "Choose another format" : "Write sparse6, to a file that ends in .s6"),
  );
}

class SixBits {
  readonly sink: ByteSink = new ByteSink();
  #held: number = 0;
  #heldCount: number = 0;

  constructor(mark: string, vertexCount: number) {
    const longMarks = vertexCount < 63 ? 0 : vertexCount < 63 << 12 ? 1 : 2;
    this.sink.text(mark + "~".repeat(longMarks));
    if (longMarks === 2) this.put(0, 6);
    this.put(vertexCount, [6, 18, 30][longMarks]);
  }

  /** The bits that would fill the last character. */
  get padding(): number {
    return (6 - this.#heldCount) % 6;
  }

  put(value: number, width: number): void {
    for (let bit = width - 1; bit >= 0; bit--) {
      this.#held = 2 * this.#held + ((value >> bit) & 1);
      if (++this.#heldCount < 6) continue;
      this.sink.byte(BIAS + this.#held);
      this.#held = this.#heldCount = 0;
    }
  }

  putZeros(count: number): void {
    const before = Math.min(count, this.padding);
    this.put(0, before);
    for (count -= before; count >= 6; count -= 6) this.sink.byte(BIAS);
    this.put(0, count);
  }

  endLine(padding: number): Uint8Array {
    this.put(padding, this.padding);
    this.sink.byte(NEWLINE);
    return this.sink.take();
  }
}

function* writeMatrix(graph: CsrGraph, kind: Graph6Kind): Generator<Uint8Array> {
  const { offsets, targets } = graph;
  const vertexCount = vertexCountOf(graph);
  const bits = new SixBits(kind === "digraph6" ? "&" : "", vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    const rowLength = kind === "digraph6" ? vertexCount : v;
    let column = 0;
    for (let arc = offsets[v]; arc < offsets[v + 1] && targets[arc] < rowLength; arc++) {
      bits.putZeros(targets[arc] - column);
      bits.put(1, 1);
      column = targets[arc] + 1;
    }
    bits.putZeros(rowLength - column);
    if (bits.sink.isFull) yield bits.sink.take();
  }
  yield bits.endLine(0);
}

function* writeSparse(graph: CsrGraph): Generator<Uint8Array> {
  const { offsets, targets } = graph;
  const vertexCount = vertexCountOf(graph);
  const width = vertexBits(vertexCount);
  const bits = new SixBits(":", vertexCount);
  let current = 0;
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = offsets[v]; arc < offsets[v + 1] && targets[arc] < v; arc++) {
      bits.put(Number(v > current), 1);
      if (v > current + 1) bits.put(2 * v, width + 1);
      bits.put(targets[arc], width);
      current = v;
    }
    if (bits.sink.isFull) yield bits.sink.take();
  }
  // Padding of ones alone would here be read as a loop on the last vertex.
  if (vertexCount === 2 ** width && current === vertexCount - 2 && bits.padding > width) bits.put(0, 1);
  yield bits.endLine(-1);
}
