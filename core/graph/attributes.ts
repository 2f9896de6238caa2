// What is known of each vertex besides its edges.
import type { SparseRows } from "../../kernels/predict/sparse_rows.ts";

/** A column of the user's file. Numbers take one column of the rows; words take one for each word, from `first`. */
export interface AttributeField {
  readonly name: string;
  readonly first: number;
  /** Of a column of categories or lists. */
  readonly words?: readonly string[];
}

export interface VertexAttributes {
  /** Numbers as the file gave them, with `NaN` for a missing one; and 1 for each word that a vertex has. */
  readonly rows: SparseRows;
  /** 0 for a vertex that the file leaves out. */
  readonly hasRow: Uint8Array;
  readonly fields: readonly AttributeField[];
}
