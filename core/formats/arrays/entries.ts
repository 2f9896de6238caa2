// From the entries of a matrix to a graph.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { findUnmatchedArc } from "../../../kernels/csr/csr.ts";
import { type BuiltGraph, checkSize, EdgeList } from "../../graph/graph_builder.ts";
import { Names } from "../../graph/names.ts";
import { damaged } from "../../text/unpack/guard.ts";
import { counted, grouped } from "../../text/wording.ts";
import { Labels } from "../assembling/labels.ts";
import { buildTwoSides } from "../assembling/two_sides.ts";
import type { ReadContext } from "../format.ts";
import type { Values } from "./values.ts";
import { placesOffDiagonal, Weights } from "./weights.ts";

/** The number of the first row: NumPy's vertices have no names, and MATLAB's are named from 1. */
export type FirstNumber = 0 | 1;

export class MatrixEntries {
  readonly #edges: EdgeList = new EdgeList();
  readonly #weights: Weights;
  readonly #rows: number;
  readonly #columns: number;
  readonly #first: FirstNumber;
  readonly #context: ReadContext;

  constructor(rows: number, columns: number, first: FirstNumber, context: ReadContext) {
    if (![rows, columns].every((size) => Number.isInteger(size) && size >= 0)) throw damaged("matrix");
    if (rows !== columns && !context.bipartite) {
      throw new GraphloupeError(
        `The matrix is ${rows} by ${columns}, but an adjacency matrix is square, and a list of edges has two columns. ` +
          "If rows and columns are two kinds of vertex, pass --bipartite",
      );
    }
    checkSize(context.bipartite ? rows + columns : rows, 0);
    [this.#rows, this.#columns, this.#first, this.#context] = [rows, columns, first, context];
    this.#weights = new Weights(context);
  }

  /** From 0. */
  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    if (row >>> 0 !== row || column >>> 0 !== column || row >= this.#rows || column >= this.#columns) {
      throw new GraphloupeError(`${this.#place(row, column)} is outside the ${this.#rows} by ${this.#columns} matrix`);
    }
    if (!this.#weights.isEdge(row, column, value)) return;
    if (Number.isNaN(value)) {
      throw new GraphloupeError(`${this.#place(row, column)} is NaN. If that means no edge, pass --where 'weight!=0'`);
    }
    this.#edges.add(row, column);
    checkSize(0, this.#edges.length);
  }

  build(): BuiltGraph {
    const [edges, first, context] = [this.#edges, this.#first, this.#context];
    this.#weights.report(placesOffDiagonal(this.#rows, this.#columns, context));
    if (context.bipartite) return buildBiadjacency(edges, this.#rows, this.#columns, first, context);
    const built = edges.build(this.#rows, true);
    const directed = findUnmatchedArc(built.graph) !== undefined;
    const names = first === 1 ? new Labels().toNames(this.#rows, context.note) : undefined;
    return { ...built, graph: { ...built.graph, directed, names } };
  }

  #place(row: number, column: number): string {
    return `The entry in row ${row + this.#first}, column ${column + this.#first}`;
  }
}

/** Rows and columns as the two sides of a graph. */
export function buildBiadjacency(
  edges: EdgeList,
  rows: number,
  columns: number,
  first: FirstNumber,
  context: ReadContext,
): BuiltGraph {
  // Names cost memory, so a header's claim is checked before they are made.
  checkSize(rows + columns, edges.length);
  if (rows + columns - 2 * edges.length > MAX_UNUSED_LINES) {
    throw new GraphloupeError(
      `A ${rows} by ${columns} matrix with ${counted(edges.length, "edge")} is over the limit of ${
        grouped(MAX_UNUSED_LINES)
      } empty rows and columns`,
    );
  }
  const side = (count: number): Names => new Names(Array.from({ length: count }, (_, v) => String(v + first)));
  return buildTwoSides(edges, side(rows), side(columns), context);
}

const MAX_UNUSED_LINES = 1_000_000;

/** Visits the entries of compressed rows or columns. */
export function forEachCompressed(
  lineCount: number,
  starts: Values,
  indices: Values,
  visit: (line: number, index: number, entry: number) => void,
): void {
  if (starts.length !== lineCount + 1 || starts.at(0) !== 0) throw damaged("sparse matrix");
  for (let line = 0, entry = 0; line < lineCount; line++) {
    const end = starts.at(line + 1);
    if (!(end >= entry && end <= indices.length)) throw damaged("sparse matrix");
    for (; entry < end; entry++) visit(line, indices.at(entry), entry);
  }
}

/** Takes a matrix's entries, in any order. Rows and columns count from 0. */
export interface EntrySink {
  add(row: number, column: number, value: number): void;
}
