// From the rows of a table whose columns are known, to a list of edges. Any thread can have one.
import { checkSize, EdgeList } from "../../../graph/graph_builder.ts";
import { Names } from "../../../graph/names.ts";
import { quoted } from "../../../text/wording.ts";
import { Layers } from "../../assembling/layers.ts";
import { COLONS, type Rows } from "../../lexing/rows.ts";
import type { ReadContext } from "../../format.ts";
import { widthOf } from "../column_names.ts";
import type { DroppedRows } from "../dropped_rows.ts";
import { type Condition, RowFilter } from "../row_filter.ts";
import { EdgeCells, EdgeTimes } from "../edge_values.ts";
import { isWholeGraph } from "../exact.ts";
import { dataRowsReader, type TableLayout } from "../layout.ts";
import { EdgeQueue } from "./edge_queue.ts";

export interface EdgeColumns {
  readonly ends: readonly [number, number];
  readonly relation?: number;
  readonly time?: number;
  /** One of `further`. */
  readonly weight?: number;
  /** The columns whose cells are kept for each edge. */
  readonly further: readonly number[];
  readonly conditions: readonly Condition[];
  readonly isBipartite: boolean;
  /** What the table writes for no vertex. */
  readonly missing: readonly string[];
}

/** Plain data, which can go to another thread. */
export interface ScanPlan extends Pick<ReadContext, "extension" | "comments"> {
  readonly layout: TableLayout;
  readonly columns: EdgeColumns;
}

const OPENING_BRACE = 123;
/** After so many tries in vain, a block is taken to have no plain rows. */
const MOST_MISSES = 16;

export class EdgeScanner {
  readonly plan: ScanPlan;
  readonly rows: Rows;
  readonly names: Names = new Names();
  readonly secondNames: Names;
  readonly edges: EdgeList = new EdgeList();
  readonly layers: Layers = new Layers();
  readonly times: EdgeTimes = new EdgeTimes();
  readonly further: readonly EdgeCells[];
  readonly filter: RowFilter | undefined;
  /** The line of the first edge, or 0. Nothing after that line depends on what came before it. */
  firstLine: number = 0;
  halfRows: number = 0;
  readonly #missing: Names | undefined;
  readonly #dropped: DroppedRows | undefined;
  readonly #queue: EdgeQueue;
  /** Whether a row's first two cells are all that matters. */
  readonly #isPlain: boolean;

  constructor(plan: ScanPlan, dropped?: DroppedRows) {
    const { layout, columns: { ends, relation, time, further, conditions, isBipartite, missing } } = this.plan = plan;
    this.filter = conditions.length > 0 ? new RowFilter(conditions, layout) : undefined;
    this.#dropped = this.filter && dropped;
    this.rows = dataRowsReader(layout, plan);
    this.rows.keptFields = 1 +
      Math.max(7, ...ends, ...further, relation ?? 0, time ?? 0, ...this.filter?.columns ?? []);
    this.further = further.map((column) => new EdgeCells(column));
    this.secondNames = isBipartite ? new Names() : this.names;
    this.#missing = missing.length > 0 ? new Names(missing) : undefined;
    this.#queue = new EdgeQueue(this.names, this.secondNames, this.edges);
    this.#isPlain = ends[0] === 0 && ends[1] === 1 && !layout.hasDictionaries && layout.dialect.separator !== COLONS &&
      (relation ?? time ?? further[0] ?? this.filter ?? this.#missing) === undefined;
  }

  /** The tables of names: one, or one for each end. */
  get sides(): Names[] {
    return [...new Set([this.names, this.secondNames])];
  }

  /** Whether the rows to come can be read in pieces, each without the others. */
  get canShareWork(): boolean {
    return this.firstLine > 0 &&
      (this.plan.columns.relation ?? this.plan.columns.time ?? this.further[0] ?? this.#dropped) === undefined;
  }

  /** What was counted for the notes since the last call. */
  takeTallies(): number[] {
    const { seen = 0, kept = 0, blank = 0 } = this.filter ?? {};
    const tallies = [this.halfRows, this.rows.doubtfulComments, seen, kept, blank];
    this.addTallies(tallies.map((count) => -count));
    return tallies;
  }

  addTallies([halfRows, doubtfulComments, seen, kept, blank]: readonly number[]): void {
    this.halfRows += halfRows;
    this.rows.doubtfulComments += doubtfulComments;
    if (!this.filter) return;
    this.filter.seen += seen;
    this.filter.kept += kept;
    this.filter.blank += blank;
  }

  push(block: Uint8Array): void {
    const rows = this.rows, queue = this.#queue;
    rows.load(block);
    for (let misses = this.#isPlain ? 0 : MOST_MISSES; rows.next();) {
      this.#takeRow(block);
      if (misses >= MOST_MISSES || this.firstLine === 0) continue;
      rows.skipTo(queue.takePlainRows(block, rows.nextStart, rows.separator), queue.rowsTaken);
      misses = queue.rowsTaken > 0 ? 0 : misses + 1;
    }
    queue.flush(block);
    checkSize(this.names.count, this.edges.length);
  }

  #takeRow(block: Uint8Array): void {
    const rows = this.rows, { ends, relation, time } = this.plan.columns, from = ends[0], to = ends[1];
    if (this.plan.layout.hasDictionaries && rows.count > 2 && rows.firstByte(2) !== OPENING_BRACE) {
      rows.fail(
        'There are more than two words before the attributes, so names hold spaces. Write the file with delimiter="\\t"',
      );
    }
    if (rows.count === 1 && isWholeGraph(this.plan.layout)) return this.#declareVertex();
    if (this.filter && !this.filter.passes(rows)) return this.#dropped?.take(rows, from, to);
    if (this.#lacks(from) || this.#lacks(to)) {
      this.#queue.flush(block);
      return this.#takeHalfRow();
    }
    this.firstLine ||= rows.line;
    if (relation !== undefined) this.#takeRelation(relation);
    if (time !== undefined) this.times.take(rows, time);
    for (let i = 0; i < this.further.length; i++) this.further[i].take(rows);
    if (rows.isLiteral(from) && rows.isLiteral(to)) {
      return this.#queue.add(block, rows.startOf(from), rows.endOf(from), rows.startOf(to), rows.endOf(to));
    }
    this.#queue.flush(block);
    this.edges.add(rows.intern(from, this.names), rows.intern(to, this.secondNames));
  }

  #declareVertex(): void {
    const { count } = this.names;
    if (this.rows.intern(0, this.names) < count) this.rows.fail(`Two vertices are named ${quoted(this.rows.text(0))}`);
  }

  #lacks(column: number): boolean {
    return this.rows.isEmpty(column) || (this.#missing !== undefined && this.rows.find(column, this.#missing) >= 0);
  }

  /** An empty cell is no vertex, but a row that stops short is a fault. */
  #takeHalfRow(): void {
    const rows: Rows = this.rows;
    const { layout, columns: { ends: [from, to] } } = this.plan;
    if (rows.cells <= Math.max(from, to)) {
      const found = rows.cells === 1 ? `only ${quoted(rows.text(0))}` : `only ${rows.cells} cells`;
      // Read as lists of neighbours, any further column would become vertices.
      const isNarrow = widthOf(layout) === 2 && !layout.header;
      const remedy = this.firstLine === 0 && widthOf(layout) === 1
        ? ". Put blanks, tabs, commas or semicolons between them"
        : isNarrow
        ? ". If it is a vertex with no edge, pass --from adjlist"
        : "";
      rows.fail(`An edge needs two vertices, but this row has ${found}${remedy}`);
    }
    this.halfRows++;
    if (!this.#lacks(from)) rows.intern(from, this.names);
    if (!this.#lacks(to)) rows.intern(to, this.secondNames);
  }

  #takeRelation(column: number): void {
    if (this.rows.isEmpty(column)) {
      this.rows.fail(`The row has no relation. To leave such rows out, pass --where '${column + 1}!='`);
    }
    this.layers.ofEdge.push(this.rows.intern(column, this.layers.names));
  }
}
