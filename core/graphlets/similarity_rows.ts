// Whole rows of signature similarities, as a thread works them out and writes them.
import { sharedBuffer, sharedFloat64 } from "../../kernels/base/arrays.ts";
import type { Job } from "../../kernels/threads/job.ts";
import { ByteSink, NEWLINE, TAB, writeDigits } from "../text/byte_sink.ts";
import { sixDigits } from "../text/number_text.ts";
import { type TextTable, writeEntry } from "../text/text_table.ts";
import type { RowsTask } from "./jobs.ts";

/** Their sums do not wait for each other. */
export const ROWS_AT_ONCE = 4;
const MILLION = 1e6;
/** Nearer than this to half a unit of the sixth digit, the rounding of a product could decide that digit. */
const NEAR_TIE = 1e-6;
const [ZERO, POINT] = [48, 46];

/**
 * Two terms for each count u: ln(u + 1), and half of its orbit's share of the weights over ln(u + 2).
 * The second falls as u grows, so the larger of two counts has the smaller.
 */
export function termsOf(counts: Float64Array, weights: readonly number[]): Float64Array {
  const total = weights.reduce((sum, weight) => sum + weight);
  const terms = sharedFloat64(2 * counts.length);
  for (let i = 0; i < counts.length; i++) {
    terms[2 * i] = Math.log(counts[i] + 1);
    terms[2 * i + 1] = weights[i % weights.length] / (2 * total * Math.log(counts[i] + 2));
  }
  return terms;
}

interface SimilaritySetup {
  /** From `termsOf`. */
  readonly rows: Float64Array;
  readonly columns: Float64Array;
  readonly orbitCount: number;
  /** Lines of TSV, or else float64. */
  readonly isText: boolean;
  readonly names?: TextTable;
}

export const similarityJob: Job<SimilaritySetup, RowsTask, Uint8Array> = {
  name: "similarity",
  start({ rows, columns, orbitCount, isText, names }) {
    const width = 2 * orbitCount;
    const columnCount = columns.length / width;
    return ({ first, end, spare }) => {
      const sink = new ByteSink(spare ?? sharedBuffer(1 << 20));
      const block = interleaved(rows.subarray(width * first, width * end), width);
      const values = new Float64Array(block.length / width * columnCount);
      // Each column is fetched once, for all the rows in hand.
      for (let column = 0; column < columnCount; column++) fillColumn(block, columns, column, width, values);
      if (!isText) {
        sink.reserve(values.byteLength);
        sink.bytes.set(new Uint8Array(values.buffer));
        sink.length = 8 * (end - first) * columnCount;
        return sink.take();
      }
      for (let row = first, at = 0; row < end; row++) {
        writeEntry(sink, names, row);
        for (let column = 0; column < columnCount; column++) writeCell(sink, values[at++]);
        sink.byte(NEWLINE);
      }
      return sink.take();
    };
  },
};

/** It does not depend on which vertex is the row, so the matrix is symmetric to the last bit. */
function termBetween(log: number, scale: number, otherLog: number, otherScale: number): number {
  // Twice the smaller scale, without a branch.
  return Math.abs(log - otherLog) * (scale + otherScale - Math.abs(scale - otherScale));
}

function fillColumn(
  block: Float64Array,
  columns: Float64Array,
  column: number,
  width: number,
  into: Float64Array,
): void {
  const [start, columnCount] = [width * column, columns.length / width];
  for (let row = 0; row * width < block.length; row += ROWS_AT_ONCE) {
    let a = 0, b = 0, c = 0, d = 0;
    for (let other = start, at = row * width, end = start + width; other < end; other += 2, at += 2 * ROWS_AT_ONCE) {
      const log = columns[other];
      const scale = columns[other + 1];
      a += termBetween(block[at], block[at + 1], log, scale);
      b += termBetween(block[at + 2], block[at + 3], log, scale);
      c += termBetween(block[at + 4], block[at + 5], log, scale);
      d += termBetween(block[at + 6], block[at + 7], log, scale);
    }
    const cell = row * columnCount + column;
    into[cell] = 1 - a;
    into[cell + columnCount] = 1 - b;
    into[cell + 2 * columnCount] = 1 - c;
    into[cell + 3 * columnCount] = 1 - d;
  }
}

/** Rows' terms in groups of `ROWS_AT_ONCE`, side by side for each orbit. Zeros fill the last group. */
function interleaved(terms: Float64Array, width: number): Float64Array {
  const groupLength = ROWS_AT_ONCE * width;
  const block = new Float64Array(groupLength * Math.ceil(terms.length / groupLength));
  for (let i = 0; i < terms.length; i += 2) {
    const row = Math.floor(i / width) % ROWS_AT_ONCE;
    const at = i - i % groupLength + ROWS_AT_ONCE * (i % width) + 2 * row;
    block[at] = terms[i];
    block[at + 1] = terms[i + 1];
  }
  return block;
}

/** A tab and `sixDigits`, without a string for the usual value. */
function writeCell(sink: ByteSink, value: number): void {
  const millionths = Math.round(value * MILLION);
  const isUsual = value >= 0.1 && millionths < MILLION && Math.abs(value * MILLION - millionths) < 0.5 - NEAR_TIE;
  if (!isUsual) return sink.text(value === 1 ? "\t1" : `\t${sixDigits(value)}`);
  sink.reserve(16);
  const { bytes, length } = sink;
  bytes[length] = TAB;
  bytes[length + 1] = ZERO;
  bytes[length + 2] = POINT;
  let end = writeDigits(sink.view, length + 3, millionths);
  while (bytes[end - 1] === ZERO) end--;
  sink.length = end;
}
