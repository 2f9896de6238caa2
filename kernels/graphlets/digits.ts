// Rows of counts as text. In a short run, the host would still be compiling its own way to write them.
import {
  type Bytes,
  type Double,
  type Doubles,
  type Int,
  type Ints,
  storeDigits,
  storeEightDigits,
  whole,
} from "../wasm/portable.ts";

/** The digits of a safe integer, and its separator. */
export const MOST_BYTES_A_COUNT: Int = 17;
const NEWLINE: Int = 10, ZERO: Int = 48;
const EIGHT_DIGITS: Double = 1e8;

/** Row i, of `width` safe integers, becomes the line `text[starts[i]..starts[i + 1])`. */
export function spellRows(counts: Doubles, width: Int, rows: Int, separator: Int, text: Bytes, starts: Ints): void {
  for (let row = 0; row < rows; row++) {
    starts[row + 1] = spellRow(counts, width * row, width * (row + 1), separator, text, starts[row]);
  }
}

function spellRow(counts: Doubles, first: Int, end: Int, separator: Int, text: Bytes, at: Int): Int {
  for (let i = first; i < end; i++) {
    const count = counts[i];
    if (count < 10) text[at++] = ZERO + whole(count);
    else if (count < EIGHT_DIGITS) at = storeDigits(text, at, whole(count));
    else at = spellLong(count, text, at);
    text[at++] = separator;
  }
  text[at - 1] = NEWLINE;
  return at;
}

function spellLong(count: Double, text: Bytes, at: Int): Int {
  let high = Math.floor(count / EIGHT_DIGITS);
  // Near 2^53 the quotient can round up to the next whole number.
  if (high * EIGHT_DIGITS > count) high -= 1;
  at = storeDigits(text, at, whole(high));
  storeEightDigits(text, at, whole(count - high * EIGHT_DIGITS));
  return at + 8;
}
