// The one measure behind every doubt about the ends: how far two columns' sets of values overlap.
import { IntList } from "../../../kernels/base/arrays.ts";
import { Names } from "../../graph/names.ts";
import { ByteSink, NEWLINE } from "../../text/byte_sink.ts";
import { MISSING_WORDS, numberIn } from "../lexing/cell_values.ts";
import type { Rows } from "../lexing/rows.ts";
import { joined } from "./quoted_lines.ts";

/** Up to this size a table is judged whole, and past it by runs of rows from all over the file. */
const SAMPLE_BYTES = 1 << 23;
const [RUN_BYTES, RUNS_IN_BLOCK] = [1 << 12, 64];
/** Enough to see that no pair of columns is worth a closer look. */
const GLANCE_ROWS = 2000;
const MOST_COLUMNS = 100;
/** A column's kind is told from this many cells, of which `SHARE_OF_WORDS` make it one of words. */
const [CELLS_FOR_KIND, SHARE_OF_WORDS] = [200, 0.25];
/** So few values are rather kinds or ratings than vertices. */
export const FEW_VALUES = 12;
/** This many times as many are far more. */
export const FAR_MORE = 1.6;
const DATE = /^(\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d\d|\d\d?:\d\d)/;

export type Kind = "words" | "whole numbers" | "fractions" | "dates";

export interface Column {
  readonly index: number;
  readonly kind: Kind;
  /** Each row's value, as its number in `Survey.values`; -1 for none. */
  readonly cells: Int32Array;
  /** The different ones, ascending. */
  readonly values: Int32Array;
}

export interface Survey {
  readonly columns: readonly Column[];
  readonly values: Names;
  /** The share of the table's rows that it has seen. */
  readonly coverage: number;
}

export function sharedBy({ values: a }: Column, { values: b }: Column): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] < b[j]) i++;
    else if (a[i] > b[j]) j++;
    else shared++, i++, j++;
  }
  return shared;
}

export function isFew({ values }: Column, other: Column): boolean {
  return values.length <= FEW_VALUES && FAR_MORE * values.length <= other.values.length;
}

/** Of the values in either column, the share that are in both. */
export function overlapOf(a: Column, b: Column): number {
  const shared = sharedBy(a, b);
  return shared && shared / (a.values.length + b.values.length - shared);
}

/** The same for the ends of all edges, which are numbered already. */
export function overlapOfEnds(sources: Int32Array, targets: Int32Array, vertexCount: number): number {
  const isSource = new Uint8Array(vertexCount);
  let shared = 0;
  for (let edge = 0; edge < sources.length; edge++) isSource[sources[edge]] = 1;
  for (let edge = 0; edge < targets.length; edge++) {
    shared += isSource[targets[edge]];
    isSource[targets[edge]] = 0;
  }
  return shared / vertexCount;
}

export function kindOf(cells: readonly string[]): Kind {
  const given = cells.filter((cell) => cell !== "" && !MISSING_WORDS.includes(cell));
  const words = given.filter((cell) => Number.isNaN(numberIn(cell)));
  if (words.length > SHARE_OF_WORDS * given.length) return words.every((cell) => DATE.test(cell)) ? "dates" : "words";
  return given.some((cell) => Math.abs(numberIn(cell) % 1) > 0) ? "fractions" : "whole numbers";
}

/** A table's rows: all of them until it is full, and from then on evenly spaced runs. */
export class RowSample {
  #runs: Uint8Array[] = [];
  #keptBytes: number = 0;
  #seenBytes: number = 0;
  #seenRuns: number = 0;
  /** One run in this many is kept. */
  #stride: number = 1;
  readonly #newReader: () => Rows;

  constructor(newReader: () => Rows) {
    this.#newReader = newReader;
  }

  /** Whether the next `add` would have to leave rows out. */
  get isFull(): boolean {
    return this.#keptBytes >= SAMPLE_BYTES;
  }

  add(block: Uint8Array): void {
    if (this.isFull) {
      this.#runs = this.#runs.filter((_, run) => run % 2 === 0);
      this.#keptBytes = this.#runs.reduce((sum, { length }) => sum + length, 0);
      this.#stride *= 2;
    }
    this.#seenBytes += block.length;
    // One copy is quicker than many, while every run is kept.
    const copy = this.#stride === 1 ? block.slice() : undefined;
    for (let start = 0, end; start < block.length; start = end) {
      end = block.indexOf(NEWLINE, start + RUN_BYTES) + 1 || block.length;
      if (this.#seenRuns++ % this.#stride !== 0) continue;
      this.#runs.push(copy?.subarray(start, end) ?? block.slice(start, end));
      this.#keptBytes += end - start;
    }
  }

  /** Copies of the rows that are kept, since reading changes them. */
  *runs(): Generator<Uint8Array> {
    for (let run = 0; run < this.#runs.length; run += RUNS_IN_BLOCK) {
      yield joined(this.#runs.slice(run, run + RUNS_IN_BLOCK));
    }
  }

  /** Columns `first` to `width`, in a few rows from all over; or in all that are kept, if those few raise a suspicion. */
  survey(first: number, width: number, isSuspect: (glance: Survey) => boolean): Survey {
    const of = (bytes: Uint8Array): Survey => ({
      ...columnsIn(bytes, this.#newReader(), first, Math.min(width, MOST_COLUMNS)),
      coverage: bytes.length / this.#seenBytes,
    });
    const few = this.#spacedRows();
    if (2 * few.length > this.#keptBytes) return of(joined(this.#runs));
    const glance = of(few);
    return isSuspect(glance) ? of(joined(this.#runs)) : glance;
  }

  /** The first run, which holds the header, and then about `GLANCE_ROWS` rows at even distances. */
  #spacedRows(): Uint8Array {
    const sink = new ByteSink(), step = Math.ceil(this.#keptBytes / GLANCE_ROWS);
    let due = 0;
    for (const run of this.#runs) {
      while (due < run.length) {
        const isFirst = run === this.#runs[0];
        const start = isFirst || due === 0 ? 0 : run.lastIndexOf(NEWLINE, due - 1) + 1;
        const end = isFirst ? run.length : run.indexOf(NEWLINE, due) + 1;
        sink.reserve(end - start);
        sink.bytes.set(run.subarray(start, end), sink.length);
        sink.length += end - start;
        due = Math.max(end, due + step);
      }
      due -= run.length;
    }
    return sink.take();
  }
}

function columnsIn(bytes: Uint8Array, rows: Rows, first: number, width: number): Omit<Survey, "coverage"> {
  const values = new Names(MISSING_WORDS);
  const lists = Array.from({ length: width - first }, () => new IntList());
  rows.keptFields = width;
  for (rows.load(bytes); rows.next();) {
    for (let column = first; column < width; column++) {
      const value = rows.isEmpty(column) ? -1 : rows.intern(column, values);
      lists[column - first].push(value < MISSING_WORDS.length ? -1 : value);
    }
  }
  const columns = lists.map((list, i): Column => {
    const [cells, isSeen, seen] = [list.view(), new Uint8Array(values.count), new IntList()];
    for (let row = 0; row < cells.length; row++) if (cells[row] >= 0) isSeen[cells[row]] = 1;
    for (let value = 0; value < isSeen.length; value++) if (isSeen[value] === 1) seen.push(value);
    const count = Math.min(CELLS_FOR_KIND, cells.length);
    const spaced = Array.from({ length: count }, (_, k) => cells[Math.floor(k * cells.length / count)]);
    const kind = kindOf(spaced.map((value) => value < 0 ? "" : values.at(value)));
    return { index: first + i, kind, cells, values: seen.view() };
  });
  return { columns, values };
}
