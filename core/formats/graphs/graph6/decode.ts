import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { type BuiltGraph, EdgeList } from "../../../graph/graph_builder.ts";
import { MAX_VERTICES } from "../../../graph/limits.ts";
import { SPACE } from "../../../text/byte_sink.ts";
import { counted, grouped, quoted } from "../../../text/wording.ts";
import { BIAS, HEADER, LONG_COUNT, matrixLength, shapeOf, vertexBits } from "./shape.ts";

const LONGEST_HEADER = ">>digraph6<<".length;
const HEADER_START = ">".charCodeAt(0);

/** A line without its header and the blanks around it. It is empty if the line holds no graph. */
export function withoutGraph6Header(line: Uint8Array): Uint8Array {
  let [start, end] = [0, line.length];
  while (end > start && line[end - 1] <= SPACE) end--;
  while (start < end && line[start] <= SPACE) start++;
  if (line[start] !== HEADER_START) return line.subarray(start, end);
  start += HEADER.exec(String.fromCharCode(...line.subarray(start, start + LONGEST_HEADER)))?.[0].length ?? 0;
  return line.subarray(start, end);
}

/** The graph on one line of graph6, sparse6 or digraph6. Errors name `lineNumber`. */
export function decodeGraph6(wholeLine: Uint8Array, lineNumber?: number): BuiltGraph {
  const fail = (reason: string): never => {
    throw new GraphloupeError(reason, { line: lineNumber });
  };
  const line = withoutGraph6Header(wholeLine);
  const { kind, vertexCount, dataStart } = shapeOf(line) ?? fail("The line ends within its number of vertices");
  for (let at = kind === "graph6" ? 0 : 1; at < line.length; at++) {
    if (line[at] >= BIAS && line[at] <= LONG_COUNT) continue;
    fail(`Character ${at + 1} is ${quoted(String.fromCharCode(line[at]))}, but ${kind} has only those from ? to ~`);
  }
  if (vertexCount > MAX_VERTICES) {
    fail(`The line claims ${grouped(vertexCount)} vertices, over the limit of ${grouped(MAX_VERTICES)}`);
  }
  const data = line.subarray(dataStart);
  if (kind === "sparse6") return sparseEdges(data, vertexCount, fail).build(vertexCount, false);
  const length = matrixLength(kind, vertexCount);
  if (data.length !== length) {
    const claim = `${counted(vertexCount, "vertex", "vertices")} should take ${counted(length, "character")}`;
    fail(`In ${kind}, ${claim} after the count, but the line has ${grouped(data.length)}`);
  }
  const isDirected = kind === "digraph6";
  const edges = matrixEdges(data, vertexCount, isDirected) ?? fail("The last character has bits past the last vertex");
  return edges.build(vertexCount, isDirected);
}

/** digraph6 has rows of n bits; in graph6, row v has a bit for each vertex before v. Nothing if padding is set. */
function matrixEdges(data: Uint8Array, vertexCount: number, isDirected: boolean): EdgeList | undefined {
  const edges = new EdgeList();
  let [row, rowStart, rowLength] = [0, 0, isDirected ? vertexCount : 0];
  for (let at = 0; at < data.length; at++) {
    for (let bits = data[at] - BIAS; bits !== 0;) {
      const highest = 31 - Math.clz32(bits);
      bits ^= 1 << highest;
      const position = 6 * at + 5 - highest;
      while (position >= rowStart + rowLength) {
        rowStart += rowLength;
        row++;
        if (!isDirected) rowLength = row;
      }
      if (row >= vertexCount) return undefined;
      edges.add(row, position - rowStart);
    }
  }
  return edges;
}

/** Each step is a bit that advances the current vertex, and a vertex: a later one to jump to, or else a neighbour. */
function sparseEdges(data: Uint8Array, vertexCount: number, fail: (reason: string) => never): EdgeList {
  const edges = new EdgeList();
  const width = vertexBits(vertexCount);
  let position = 0;
  const takeBit = (): number => ((data[(position / 6) | 0] - BIAS) >> (5 - position++ % 6)) & 1;
  for (let current = 0; position + 1 + width <= 6 * data.length;) {
    current += takeBit();
    let vertex = 0;
    for (let bit = 0; bit < width; bit++) vertex = 2 * vertex + takeBit();
    if (current >= vertexCount || vertex >= vertexCount) break;
    if (vertex > current) current = vertex;
    else edges.add(vertex, current);
  }
  // Only the padding of the last character may lead past the last vertex.
  if (6 * data.length - position >= 6) {
    if (position + 1 + width <= 6 * data.length) fail("The line goes on past its last vertex");
    fail("The line ends within an edge. It may be cut short");
  }
  return edges;
}
