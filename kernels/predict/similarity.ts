// Cosines of sparse rows of length 1: for a pair, after averaging over neighbours, and each row's greatest.
// Nothing here holds a value for every pair. verify.ts has the definitions.
import { selectDescending, sharedInt32, sortRange } from "../base/arrays.ts";
import { Random } from "../base/random.ts";
import { singleSets } from "../base/union_find.ts";
import { accumulate, type Csr } from "../csr/csr.ts";
import { reportProgress } from "../threads/progress.ts";
import { RowWriter, sharedFloat32, type SparseRows } from "./sparse_rows.ts";

/** Of the rows that a search meets, this many for each one wanted get their exact cosine. */
const SHORTLIST = 3;
/** A search that cannot read everything shares its steps among at least this many columns. */
const FEWEST_COLUMNS = 4;

/** One row spread out, so that its product with another takes one pass over the other. */
export class SpreadRow {
  readonly #rows: SparseRows;
  readonly #dense: Float32Array;
  #row: number = -1;

  constructor(rows: SparseRows) {
    this.#rows = rows;
    this.#dense = new Float32Array(rows.width);
  }

  /** Quickest if `v` seldom changes. */
  cosine(v: number, w: number): number {
    const { offsets, columns, values } = this.#rows, dense = this.#dense, old = this.#row;
    if (v !== old) {
      if (old >= 0) { for (let i = offsets[old]; i < offsets[old + 1]; i++) dense[columns[i]] = 0; }
      for (let i = offsets[v]; i < offsets[v + 1]; i++) dense[columns[i]] = values[i];
      this.#row = v;
    }
    let sum = 0;
    for (let i = offsets[w], end = offsets[w + 1]; i < end; i++) sum += dense[columns[i]] * values[i];
    return Math.fround(sum);
  }
}

/** Sums by index, which are cleared in time proportional to the indices that were met. */
class Sums {
  readonly values: Float64Array;
  readonly met: Int32Array;
  count: number = 0;
  readonly #isMet: Uint8Array;
  readonly #sizes: Float64Array;

  constructor(length: number) {
    this.values = new Float64Array(length);
    this.met = new Int32Array(length);
    this.#isMet = new Uint8Array(length);
    this.#sizes = new Float64Array(length);
  }

  add(index: number, value: number): void {
    if (this.#isMet[index] === 0) {
      this.#isMet[this.met[this.count++] = index] = 1;
      this.values[index] = value;
    } else this.values[index] += value;
  }

  /** Ends the sums, and gives the indices of the `most` greatest. Of equal ones, those that were met first. */
  takeGreatest(most: number, isBySize: boolean): Int32Array {
    const { values, met, count } = this, sizes = this.#sizes;
    for (let i = 0; i < count; i++) {
      this.#isMet[met[i]] = 0;
      sizes[i] = isBySize ? Math.abs(values[met[i]]) : values[met[i]];
    }
    this.count = 0;
    if (count <= most) return met.subarray(0, count);
    const least = selectDescending(sizes, count, most - 1);
    let ties = 0, kept = 0;
    for (let i = 0; i < most; i++) if (sizes[i] === least) ties++;
    for (let i = 0; i < count; i++) {
      const size = isBySize ? Math.abs(values[met[i]]) : values[met[i]];
      if (size > least || (size === least && ties-- > 0)) met[kept++] = met[i];
    }
    return met.subarray(0, kept);
  }
}

/**
 * Each vertex's row plus its neighbours', each divided by √(degree + 1), cut to its `mostEntries` largest entries and
 * brought to length 1.
 */
export function averagedRows(rows: SparseRows, graph: Csr, mostEntries: number): SparseRows {
  const { offsets, columns, values } = rows;
  const [sums, writer] = [new Sums(rows.width), new RowWriter()];
  for (let v = 0; v + 1 < offsets.length; v++) {
    for (let arc = graph.offsets[v]; arc <= graph.offsets[v + 1]; arc++) {
      const w = arc < graph.offsets[v + 1] ? graph.targets[arc] : v;
      const share = 1 / Math.sqrt(graph.offsets[w + 1] - graph.offsets[w] + 1);
      for (let i = offsets[w], end = offsets[w + 1]; i < end; i++) sums.add(columns[i], share * values[i]);
    }
    const kept = sums.takeGreatest(mostEntries, true);
    sortRange(kept, 0, kept.length);
    let squares = 0;
    for (let i = 0; i < kept.length; i++) squares += sums.values[kept[i]] * sums.values[kept[i]];
    const length = Math.sqrt(squares);
    for (let i = 0; i < kept.length && length > 0; i++) writer.add(kept[i], sums.values[kept[i]] / length);
    writer.endRow();
  }
  return writer.finish(rows.width);
}

/** For each row, `count` places: the other rows of greatest positive cosine, best first, and then -1 with a cosine of 0. */
export interface MostAlike {
  readonly count: number;
  readonly others: Int32Array;
  readonly cosines: Float32Array;
  /** Whether every search read all that it had to. */
  readonly isExact: boolean;
}

/**
 * A row's search goes down its own columns, from its largest entry, for at most about `mostSteps` entries of other rows.
 * In a column that is too long, it reads those whose values are nearest its own.
 */
export function mostAlike(rows: SparseRows, count: number, mostSteps: number): MostAlike {
  const { offsets, columns, values } = rows, height = offsets.length - 1;
  // Ties go by lot. Vertices are numbered as edges first name them, so their order would give hidden edges away.
  const lots = new Random("alike").shuffle(singleSets(height));
  const { starts, holders, amounts, places } = byColumn(rows, lots);
  const [others, cosines] = [sharedInt32(count * height).fill(-1), sharedFloat32(count * height)];
  const [sums, spread, exact] = [new Sums(height), new SpreadRow(rows), new Float32Array(height)];
  let isExact = true;
  for (let v = 0; v < height; v++) {
    if (v % 256 === 0) reportProgress("attributes", v, height);
    const own = new Int32Array(offsets[v + 1] - offsets[v]).map((_, i) => offsets[v] + i);
    const isWhole = own.reduce((sum, i) => sum + starts[columns[i] + 1] - starts[columns[i]], 0) <= mostSteps;
    if (!isWhole) own.sort((i, j) => Math.abs(values[j]) - Math.abs(values[i]) || i - j);
    isExact &&= isWhole;
    const widest = isWhole ? height : Math.ceil(mostSteps / Math.min(own.length, FEWEST_COLUMNS));
    for (let k = 0, steps = 0; k < own.length && steps < mostSteps; k++) {
      const start = starts[columns[own[k]]], end = starts[columns[own[k]] + 1], value = values[own[k]];
      const first = Math.max(start, Math.min(places[own[k]] - (widest >> 1), end - widest));
      const last = Math.min(end, first + widest);
      for (let at = first; at < last; at++) if (holders[at] !== v) sums.add(holders[at], value * amounts[at]);
      steps += last - first;
    }
    const shortlist = sums.takeGreatest(SHORTLIST * count, false);
    for (const w of shortlist) exact[w] = spread.cosine(v, w);
    shortlist.sort((a, b) => exact[b] - exact[a] || lots[a] - lots[b]);
    for (let i = 0; i < count && i < shortlist.length && exact[shortlist[i]] > 0; i++) {
      cosines[count * v + i] = exact[others[count * v + i] = shortlist[i]];
    }
  }
  reportProgress("attributes", height, height);
  return { count, others, cosines, isExact };
}

/** Each column's rows and values, by value and then by lot; and where each entry of `rows` went. */
function byColumn(
  { width, offsets, columns, values }: SparseRows,
  lots: Int32Array,
): { starts: Int32Array; holders: Int32Array; amounts: Float32Array; places: Int32Array } {
  const starts = new Int32Array(width + 1);
  for (const column of columns) starts[column + 1]++;
  accumulate(starts);
  const [next, order, rowOf] = [starts.slice(), new Int32Array(columns.length), new Int32Array(columns.length)];
  for (let v = 0; v + 1 < offsets.length; v++) rowOf.fill(v, offsets[v], offsets[v + 1]);
  columns.forEach((column, entry) => order[next[column]++] = entry);
  for (let column = 0; column < width; column++) {
    order.subarray(starts[column], starts[column + 1]).sort((i, j) =>
      values[j] - values[i] || lots[rowOf[i]] - lots[rowOf[j]]
    );
  }
  const [amounts, places] = [new Float32Array(order.length), new Int32Array(order.length)];
  order.forEach((entry, at) => amounts[places[entry] = at] = values[entry]);
  return { starts, holders: order.map((entry) => rowOf[entry]), amounts, places };
}
