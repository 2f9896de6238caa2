// Values as a file lists them, in any order, on their way to rows.
import { IntList, withRoom } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { accumulate } from "../../../kernels/csr/csr.ts";
import { RowWriter, type SparseRows } from "../../../kernels/predict/sparse_rows.ts";
import type { EntrySink } from "../../formats/arrays/entries.ts";
import { MAX_VERTICES } from "../../graph/limits.ts";
import { damaged } from "../../text/unpack/guard.ts";
import { grouped } from "../../text/wording.ts";

const MOST_COLUMNS = 1 << 22;

export class Entries implements EntrySink {
  readonly height: number;
  readonly width: number;
  readonly #rows: IntList = new IntList();
  readonly #columns: IntList = new IntList();
  #values: Float64Array = new Float64Array(1024);

  constructor(height: number, width: number) {
    if (!(height <= MAX_VERTICES && width <= MOST_COLUMNS)) {
      throw new GraphloupeError(
        `The attributes are ${height} by ${width}, over the limit of ${grouped(MAX_VERTICES)} by ${
          grouped(MOST_COLUMNS)
        }`,
      );
    }
    this.height = height;
    this.width = width;
  }

  /** What is not finite is missing. */
  add(row: number, column: number, value: number): void {
    if (!(row >= 0 && row < this.height && column >= 0 && column < this.width)) throw damaged("sparse matrix");
    if (value === 0) return;
    (this.#values = withRoom(this.#values, this.#rows.length + 1))[this.#rows.length] = value;
    this.#rows.push(row);
    this.#columns.push(column);
  }

  /** Vertex v gets the row `rowOf[v]`, or an empty one if there is no such row. Entries in one place add up. */
  toRows(rowOf: Int32Array): SparseRows {
    const [rows, columns] = [this.#rows.view(), this.#columns.view()];
    const starts = new Int32Array(this.height + 1);
    for (const row of rows) starts[row + 1]++;
    accumulate(starts);
    const [next, order, writer] = [starts.slice(), new Int32Array(rows.length), new RowWriter()];
    rows.forEach((row, entry) => order[next[row]++] = entry);
    for (const row of rowOf) {
      const own = order.subarray(...row >= 0 && row < this.height ? [starts[row], starts[row + 1]] : [0, 0]);
      own.sort((a, b) => columns[a] - columns[b]);
      for (let i = 0, sum = 0; i < own.length; i++) {
        sum += this.#values[own[i]];
        if (i + 1 < own.length && columns[own[i + 1]] === columns[own[i]]) continue;
        writer.add(columns[own[i]], Number.isFinite(Math.fround(sum)) ? sum : NaN);
        sum = 0;
      }
      writer.endRow();
    }
    return writer.finish(this.width);
  }
}
