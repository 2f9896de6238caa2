export const ATTRIBUTE_ROWS: readonly AttributeRows[] = ["named", "from-0", "from-1", "in-order"];

/**
 * Which row of attributes is which vertex. A table's are `"named"` by its first column. A matrix's are numbered
 * `"from-0"` or `"from-1"`, like the vertices; or are `"in-order"`, as the graph's file first names its vertices.
 */
export type AttributeRows = "named" | "from-0" | "from-1" | "in-order";

/** What a reader of attributes is told, and whom it tells. */
export interface Matching {
  readonly rows?: AttributeRows;
  readonly note: (note: string) => void;
  readonly warn: (warning: string) => void;
}
