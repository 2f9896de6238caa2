// What the three kinds of line share: a mark for the kind, and the number of vertices.

export type Graph6Kind = "graph6" | "sparse6" | "digraph6";

export const HEADER = /^>>(graph6|sparse6|digraph6)<</;
/** A character is six bits, highest first, plus this. */
export const BIAS = 63;
/** Once it starts a count of three characters, and twice one of six. */
export const LONG_COUNT = 126;
const [AMPERSAND, COLON] = [38, 58];

export interface Shape {
  readonly kind: Graph6Kind;
  readonly vertexCount: number;
  readonly dataStart: number;
}

/** For a line without its header. Nothing if it ends within the number of vertices. */
export function shapeOf(line: Uint8Array): Shape | undefined {
  const kind = line[0] === COLON ? "sparse6" : line[0] === AMPERSAND ? "digraph6" : "graph6";
  const start = kind === "graph6" ? 0 : 1;
  const marks = line[start] !== LONG_COUNT ? 0 : line[start + 1] !== LONG_COUNT ? 1 : 2;
  const dataStart = start + marks + (3 * marks || 1);
  if (dataStart > line.length) return undefined;
  const vertexCount = line.subarray(start + marks, dataStart).reduce((count, byte) => 64 * count + byte - BIAS, 0);
  return { kind, vertexCount, dataStart };
}

/** The characters that a whole matrix takes, or for graph6 its upper triangle. */
export function matrixLength(kind: Graph6Kind, n: number): number {
  return Math.ceil((kind === "digraph6" ? n * n : n * Math.max(0, n - 1) / 2) / 6);
}

/** The bits in which sparse6 writes a vertex. */
export function vertexBits(vertexCount: number): number {
  return vertexCount <= 1 ? 0 : 32 - Math.clz32(vertexCount - 1);
}
