// An array with all its entries: an adjacency matrix, or a list of edges.
import { GraphloupeError, usageError } from "../../../kernels/base/error.ts";
import { type BuiltGraph, checkSize, EdgeList } from "../../graph/graph_builder.ts";
import { Names } from "../../graph/names.ts";
import { firstFew } from "../../text/wording.ts";
import { damaged } from "../../text/unpack/guard.ts";
import { buildTwoSides } from "../assembling/two_sides.ts";
import type { ReadContext } from "../format.ts";
import { type FirstNumber, MatrixEntries } from "./entries.ts";
import type { Values } from "./values.ts";

export interface DenseArray {
  readonly shape: readonly number[];
  readonly isByColumn: boolean;
  readonly values: Values;
  /** Only for an array of strings. */
  readonly textAt?: (index: number) => string;
  /** Only for 64-bit integers, which a `number` may round. */
  readonly exactAt?: (index: number) => bigint;
}

export function buildDense(array: DenseArray, first: FirstNumber, context: ReadContext): BuiltGraph {
  const { shape, isByColumn, values } = array;
  if (shape.length !== 2) {
    throw new GraphloupeError(
      `The array has shape (${
        firstFew(shape.map(String))
      }), but a graph is a square matrix, or edges as m × 2 or 2 × m`,
    );
  }
  const [rows, columns] = shape;
  if (values.length !== rows * columns) throw damaged("array");
  if (holdsEdges(array, context)) return buildEdges(array, context);
  if (array.textAt) {
    throw new GraphloupeError(`The array of names is ${rows} by ${columns}, but edges are m × 2 or 2 × m`);
  }
  const entries = new MatrixEntries(rows, columns, first, context);
  for (let i = 0; i < values.length; i++) {
    const value = values.at(i);
    if (value === 0) continue;
    if (isByColumn) entries.add(i % rows, Math.floor(i / rows), value);
    else entries.add(Math.floor(i / columns), i % columns, value);
  }
  return entries.build();
}

function holdsEdges({ shape: [rows, columns], values, textAt }: DenseArray, context: ReadContext): boolean {
  if (rows !== 2 && columns !== 2) return false;
  if (textAt) return true;
  let [areWhole, areBits] = [true, true];
  for (let i = 0; i < values.length && areWhole; i++) {
    const value = values.at(i);
    areWhole = Number.isInteger(value);
    areBits &&= value === 0 || value === 1;
  }
  if (rows !== columns) return areWhole && !(areBits && (context.bipartite || values.length > 4));
  const isSymmetric = values.at(1) === values.at(2) && values.at(0) === values.at(3);
  const areEdges = areWhole && !areBits && !isSymmetric;
  if (context.where) return false;
  if (areEdges) {
    context.warn("Took the 2 by 2 array as two edges, one a row. If it is a matrix, pass --where 'weight!=0'");
  } else context.note("Took the 2 by 2 array as a matrix, not as two edges");
  return areEdges;
}

function buildEdges(array: DenseArray, context: ReadContext): BuiltGraph {
  const { shape, isByColumn, values, textAt, exactAt } = array;
  const count = values.length / 2;
  const arePairsAdjacent = (shape[1] === 2) !== isByColumn;
  const indexOf = (edge: number, end: number): number => arePairsAdjacent ? 2 * edge + end : end * count + edge;
  if (context.where) throw usageError("--where is for a matrix of weights, but the array is a list of edges");
  checkSize(0, count);
  context.fact("array", `edges, ${shape.join(" × ")}`);
  const first = new Names();
  const sides = [first, context.bipartite ? new Names() : first];
  const nameAt = textAt ?? ((index: number): string => {
    const value = values.at(index);
    return String(Number.isSafeInteger(value) ? value : exactAt?.(index) ?? BigInt(value));
  });
  if (!textAt && !context.bipartite) internInOrder(values, first);
  const edges = new EdgeList();
  const vertexAt = (edge: number, end: number): number => {
    const name = nameAt(indexOf(edge, end));
    if (name === "") throw new GraphloupeError(`Edge ${edge + 1} has an empty name`);
    return sides[end].internText(name);
  };
  for (let edge = 0; edge < count; edge++) edges.add(vertexAt(edge, 0), vertexAt(edge, 1));
  if (context.bipartite) return buildTwoSides(edges, first, sides[1], context);
  const built = edges.build(first.count, context.directed ?? false);
  return { ...built, graph: { ...built.graph, names: first } };
}

/** So that edges between 0 … n − 1 give each vertex its own number. */
function internInOrder(values: Values, names: Names): void {
  const sorted = new Float64Array(values.length).map((_, i) => values.at(i)).sort();
  for (let i = 0; i < sorted.length; i++) {
    if (sorted[i] !== sorted[i - 1] && Number.isSafeInteger(sorted[i])) names.internText(String(sorted[i]));
  }
}
