// Undoes the Burrows-Wheeler transform, and the shortening of runs that came before it.
import { withRoom } from "../../../../kernels/base/arrays.ts";
import { check } from "../guard.ts";

/** After this many equal bytes comes a count of more. */
const RUN_BYTES = 4;

export class Unsorter {
  /** For each row: 256 times the row that starts one byte later, plus its own first byte. */
  #rows: Int32Array = new Int32Array(0);
  #block: Uint8Array = new Uint8Array(0);

  /** The result holds until the next call. */
  unsort(lastColumn: Uint8Array, firstRow: number): Uint8Array {
    check(firstRow < lastColumn.length);
    const rows = this.#rows = withRoom(this.#rows, lastColumn.length);
    linkRows(lastColumn, rows);
    let block = withRoom(this.#block, lastColumn.length);
    let length = 0, previous = -1, run = 0;
    for (let left = lastColumn.length, row = firstRow; left > 0; left--) {
      const byte = rows[row] & 255;
      row = rows[row] >> 8;
      if (run === RUN_BYTES) {
        block = withRoom(block, length + byte + left);
        for (const end = length + byte; length < end;) block[length++] = previous;
        run = 0;
      } else {
        run = byte === previous ? run + 1 : 1;
        block[length++] = previous = byte;
      }
    }
    this.#block = block;
    return block.subarray(0, length);
  }
}

function linkRows(lastColumn: Uint8Array, rows: Int32Array): void {
  const starts = new Int32Array(257);
  for (let row = 0; row < lastColumn.length; row++) starts[lastColumn[row] + 1]++;
  for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
  for (let row = 0; row < lastColumn.length; row++) rows[starts[lastColumn[row]]++] = row << 8 | lastColumn[row];
}
