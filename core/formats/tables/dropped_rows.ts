import { IntList } from "../../../kernels/base/arrays.ts";
import { Names } from "../../graph/names.ts";
import type { Rows } from "../lexing/rows.ts";

/** The ends of the rows that failed --where. */
export class DroppedRows {
  readonly names: Names = new Names();
  /** Indices into `names`, two for each row. */
  readonly ends: IntList = new IntList();

  take(rows: Rows, from: number, to: number): void {
    if (rows.isEmpty(from) || rows.isEmpty(to)) return;
    this.ends.push(rows.intern(from, this.names));
    this.ends.push(rows.intern(to, this.names));
  }
}
