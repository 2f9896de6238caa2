// A vector for each vertex, with its zeros left out.
import { IntList, sharedBuffer, toSharedInt32 } from "../base/arrays.ts";

/** Row v is the entries from `offsets[v]` up to `offsets[v + 1]`, by ascending column. Threads share it. */
export interface SparseRows {
  readonly width: number;
  readonly offsets: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float32Array;
}

export function sharedFloat32(length: number): Float32Array {
  return new Float32Array(sharedBuffer(4 * length));
}

/** Takes rows in turn, and each one's entries by ascending column. */
export class RowWriter {
  readonly #offsets: number[] = [0];
  readonly #columns: IntList = new IntList();
  #values: Float32Array = new Float32Array(1024);

  add(column: number, value: number): void {
    const at = this.#columns.length;
    if (at === this.#values.length) {
      const old = this.#values;
      (this.#values = new Float32Array(2 * at)).set(old);
    }
    this.#values[at] = value;
    if (this.#values[at] !== 0) this.#columns.push(column);
  }

  endRow(): void {
    this.#offsets.push(this.#columns.length);
  }

  finish(width: number): SparseRows {
    const values = sharedFloat32(this.#columns.length);
    values.set(this.#values.subarray(0, values.length));
    return { width, offsets: toSharedInt32(this.#offsets), columns: toSharedInt32(this.#columns.view()), values };
  }
}
