// From attributes to vectors whose cosine says how alike two vertices are. No edge has a part in this, so hiding
// edges leaves it as it is. Saved models rest on every number here.
import { portableLog } from "../../../kernels/base/portable_math.ts";
import type { Csr } from "../../../kernels/csr/csr.ts";
import { averagedRows, type MostAlike, mostAlike } from "../../../kernels/predict/similarity.ts";
import { RowWriter, type SparseRows } from "../../../kernels/predict/sparse_rows.ts";
import type { VertexAttributes } from "../../graph/attributes.ts";

export const ALIKE_COUNT = 30;
/** The search for the most alike takes about this many steps in all, but no fewer than this for a vertex. */
const [SEARCH_STEPS, FEWEST_STEPS_EACH] = [1e9, 2000];
/** An averaged row keeps this many entries, or as many as a vertex has on average if that is more. */
const AVERAGED_ENTRIES = 128;
/** Up to this many of a file's columns get features of their own. */
export const MOST_OWN_FIELDS = 24;

/** A column of the file that has features of its own. */
export interface OwnField {
  readonly name: string;
  readonly isNumber: boolean;
}

/** What threads need of the attributes. */
export interface Likeness extends Pick<VertexAttributes, "rows" | "hasRow"> {
  /** Weighted, and of length 1; or empty. */
  readonly units: SparseRows;
  readonly alike: MostAlike;
  /** Each with its columns of the rows. */
  readonly fields: readonly (OwnField & { readonly first: number; readonly end: number })[];
}

const known = new WeakMap<VertexAttributes, Likeness>();

export function likenessOf(attributes: VertexAttributes): Likeness {
  if (!known.has(attributes)) {
    const { rows, hasRow } = attributes, units = unitRows(attributes);
    const alike = mostAlike(units, ALIKE_COUNT, Math.max(FEWEST_STEPS_EACH, SEARCH_STEPS / hasRow.length));
    known.set(attributes, { rows, hasRow, units, alike, fields: ownFieldsOf(attributes) });
  }
  return known.get(attributes)!;
}

/** All of a narrow file's columns. A wide one is taken for counts or an embedding, and gives only those of words. */
export function ownFieldsOf({ fields }: VertexAttributes): Likeness["fields"] {
  return fields.filter(({ words }) => words || fields.length <= MOST_OWN_FIELDS).slice(0, MOST_OWN_FIELDS)
    .map(({ name, first, words }) => ({ name, isNumber: !words, first, end: first + (words?.length ?? 1) }))
    .filter(({ name }, i, all) => all.findIndex((other) => other.name === name) === i);
}

/** The rows after one step of averaging over neighbours, and after two. */
export function averagesOf({ units }: Likeness, plain: Csr): SparseRows[] {
  const mostEntries = Math.max(AVERAGED_ENTRIES, Math.ceil(units.columns.length / (units.offsets.length - 1)));
  const once = averagedRows(units, plain, mostEntries);
  return [once, averagedRows(once, plain, mostEntries)];
}

/**
 * A column of numbers that are seldom 0 is standardised. Any other is divided by its usual size, and weighted by
 * log(vertices / vertices that have it), so that sharing what is rare counts most. A missing value becomes 0.
 */
function unitRows({ rows: { width, offsets, columns, values }, hasRow, fields }: VertexAttributes): SparseRows {
  const [holders, missing, sizes, sums, squares] = Array.from({ length: 5 }, () => new Float64Array(width));
  columns.forEach((column, i) => {
    if (Number.isNaN(values[i])) return missing[column]++;
    holders[column]++;
    sizes[column] += Math.abs(values[i]);
    sums[column] += values[i];
  });
  const rowCount = hasRow.reduce((sum, has) => sum + has, 0);
  const counts = missing.map((count) => rowCount - count), means = sums.map((sum, column) => sum / counts[column]);
  columns.forEach((column, i) => squares[column] += (values[i] - means[column]) * (values[i] - means[column]) || 0);
  // What only one vertex has, such as its description, likens it to no other.
  const scales = holders.map((count, column) =>
    count < 2 ? 0 : portableLog(counts[column] / count) * count / sizes[column]
  );
  const dense = fields.filter(({ words, first }) => !words && 2 * holders[first] > counts[first]).map(({ first }) =>
    first
  );
  const centres = new Float64Array(width);
  for (const column of dense) {
    const spread = squares[column] + (counts[column] - holders[column]) * means[column] * means[column];
    centres[column] = means[column];
    scales[column] = spread > 0 ? Math.sqrt(counts[column] / spread) : 0;
  }
  const writer = new RowWriter();
  hasRow.forEach((has, v) => {
    const row: [column: number, value: number][] = [];
    for (let i = offsets[v], k = 0; has && (i < offsets[v + 1] || k < dense.length);) {
      const column = Math.min(i < offsets[v + 1] ? columns[i] : width, dense[k] ?? width);
      if (dense[k] === column) k++;
      const value = i < offsets[v + 1] && columns[i] === column ? values[i++] : 0;
      row.push([column, (value - centres[column]) * scales[column] || 0]);
    }
    const length = Math.sqrt(row.reduce((sum, [, value]) => sum + value * value, 0));
    for (const [column, value] of row) writer.add(column, value && value / length);
    writer.endRow();
  });
  return writer.finish(width);
}
