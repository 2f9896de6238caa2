export const ATTRIBUTE_ROWS: readonly AttributeRows[] = ["named", "from-0", "from-1", "in-order"];

/**
 * Which row of attributes is which vertex. A table's are `"named"` by its first column. A matrix's are numbered
 * `"from-0"` or `"from-1"`, like the vertices; or are `"in-order"`, as the graph's file first names its vertices.
 */
export type AttributeRows = "named" | "from-0" | "from-1" | "in-order";

/** Options of {@linkcode readAttributes}. */
export interface AttributeOptions {
  /** Errors name it, and `.csv` speaks for commas. */
  readonly fileName?: string;
  /** A table's encoding, as for `readGraph`. */
  readonly encoding?: string;
  /** As `--attribute-rows`. By default it is found from the vertices' names, with a warning where there is doubt. */
  readonly rows?: AttributeRows;
  /** Hears how the columns were taken, and how many vertices have no row. */
  readonly onNote?: (note: string) => void;
  /** Hears each doubt, such as which row is which vertex. Defaults to `onNote`. */
  readonly onWarning?: (warning: string) => void;
}

/** What a reader of attributes is told, and whom it tells. */
export interface Matching {
  readonly rows?: AttributeRows;
  readonly note: (note: string) => void;
  readonly warn: (warning: string) => void;
}
