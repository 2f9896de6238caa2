import { GraphloupeError, usageError } from "../../../kernels/base/error.ts";
import { WorkerForecast } from "../../../kernels/threads/worker_forecast.ts";
import type { BuiltGraph } from "../../graph/graph_builder.ts";
import type { Parser, ReadContext } from "../format.ts";
import { isNumber, listOf } from "../lexing/cell_values.ts";
import { BLANKS } from "../lexing/rows.ts";
import {
  columnLabel,
  columnName,
  columnNamed,
  endNames,
  labelledSample,
  readingsOf,
  showColumns,
  widthOf,
} from "./column_names.ts";
import { type Habits, habitsOf } from "./databases.ts";
import { SEPARATOR_NAMES } from "./dialect.ts";
import { checkUnusedValues } from "./doubts.ts";
import { graphOfRows } from "./edge_rows.ts";
import { ALIKE, type Ends, endsByHeadings, judgeEnds, mayChoose, type Verdict } from "./ends.ts";
import { describesRow, isOrdinaryHeading } from "./headings.ts";
import { isWholeGraph } from "./exact.ts";
import { dataRowsReader, findTableLayout, type TableLayout } from "./layout.ts";
import { checkFurtherWords, checkShape } from "./other_shapes.ts";
import { type Kind, kindOf, overlapOfEnds, RowSample } from "./overlap.ts";
import { QuotedLines } from "./quoted_lines.ts";
import { type Condition, parseConditions } from "./row_filter.ts";
import { EdgeScanner } from "./scanning/edge_scanner.ts";

/** The start of a file is slow, with its new names and cold code, and says little about the pace of the rest. */
const UNSHARED_BYTES = 1 << 23;

export class EdgeListParser implements Parser {
  readonly #context: ReadContext;
  readonly #layout: TableLayout;
  readonly #habits: Habits;
  readonly #conditions: readonly Condition[];
  readonly #relation: number | undefined;
  readonly #time: number | undefined;
  readonly #weight: number | undefined;
  readonly #quotedLines: QuotedLines | undefined;
  /** Whether values may raise doubts. */
  readonly #isJudged: boolean;
  /** While the ends are in doubt. */
  #sample: RowSample | undefined;
  #verdict: Verdict | undefined;
  /** Absent while the rows wait in the sample. */
  #scanner: EdgeScanner | undefined;

  constructor(context: ReadContext) {
    const { columns, relation, time, weight, where, warn } = this.#context = context;
    const conditions = this.#conditions = parseConditions(where);
    const named = [
      ...readingsOf(columns).flat(),
      relation ?? 1,
      time ?? 1,
      weight ?? 1,
      ...conditions.map(({ column }) => column),
    ]
      .map(String);
    const layout = this.#layout = findTableLayout(context, 2, named.filter((name) => !isNumber(name)));
    this.#habits = habitsOf(layout, context.sample);
    this.#isJudged = !columns && context.format !== "edgelist" && !isWholeGraph(layout);
    this.#quotedLines = layout.dialect.separator === BLANKS ? undefined : new QuotedLines();
    // A wrong column is reported before any verdict on the ends.
    for (const { column } of conditions) columnNamed(layout, column, "--where");
    this.#relation = relation === undefined ? undefined : columnNamed(layout, relation, "--relation");
    this.#time = time === undefined ? undefined : columnNamed(layout, time, "--time");
    this.#weight = weight === undefined ? undefined : columnNamed(layout, weight, "--weight");
    if ((context.relations ?? 1) > 1 && relation === undefined && widthOf(layout) > 2) {
      throw new GraphloupeError(
        `An edge list has one relation, but r is ${context.relations}. ${showColumns(layout)}. ` +
          'Name the one that holds relations with --relation; or if its rows are "layer a b", pass --from multiplex',
      );
    }
    const given = this.#givenEnds(), first = Number(layout.hasRowNames);
    if (given && this.#isJudged && layout.header) checkFurtherWords(layout, warn);
    if (!given && this.#isJudged && widthOf(layout) - first > 2 && !layout.hasDictionaries) {
      checkShape(layout, warn);
      this.#sample = new RowSample(() => dataRowsReader(layout, context));
    }
    if (!this.#sample || !mayChoose(layout)) this.#start(given ?? [first, first + 1]);
  }

  push(block: Uint8Array): void {
    this.#pushRows(this.#quotedLines?.take(block) ?? block);
  }

  async pushAll(blocks: AsyncGenerator<Uint8Array, void>): Promise<void> {
    const { threads = 1, fractionRead } = this.#context;
    const forecast = new WorkerForecast();
    for (let bytes = 0, timed = 0;;) {
      const { done, value } = await blocks.next();
      if (done) return;
      const began = performance.now();
      this.push(value);
      if (threads === 1 || (bytes += value.length) < UNSHARED_BYTES || !this.#scanner?.canShareWork) continue;
      if (timed++ === 0) forecast.follow(fractionRead);
      else forecast.addBusy(performance.now() - began);
      if (forecast.anotherPays(1)) return await this.#share(blocks, threads);
    }
  }

  finish(): BuiltGraph {
    if (this.#quotedLines) this.#pushRows(this.#quotedLines.take());
    if (!this.#scanner) this.#choose();
    else if (this.#sample && !this.#areEndsAlike()) {
      this.#verdict = judgeEnds(this.#layout, this.#sample, false);
    }
    if (this.#verdict) this.#context.warn(this.#verdict.warning);
    return graphOfRows(this.#scanner!, this.#habits, this.#isJudged, this.#context);
  }

  /** By the first two rules; or the first two columns that no other option has taken. */
  #givenEnds(): Ends | undefined {
    const [{ columns }, layout] = [this.#context, this.#layout];
    if (isWholeGraph(layout)) {
      if (columns || this.#context.bipartite) {
        throw usageError("--columns and --bipartite are for a table, not a graph");
      }
      return [0, 1];
    }
    if (columns) {
      const [from, to] = endNames(layout, columns).map((name) => columnNamed(layout, name, "--columns"));
      if (from === to) throw usageError("--columns names one column twice");
      this.#refuseTaken([from, to], (column) => this.#lacksNumbers(column));
      return [from, to];
    }
    const isFree = (column: number): boolean => ![this.#relation, this.#time, this.#weight].includes(column);
    const [headed, first] = [this.#habits.ends ?? endsByHeadings(layout), Number(layout.hasRowNames)];
    if (headed?.every(isFree)) return headed;
    const [from, to] = [0, 1, 2, 3, 4].slice(first).filter(isFree);
    if (to === first + 1) return undefined;
    if (headed && Math.min(...headed) <= first + 1) this.#refuseTaken(headed, () => true);
    const { header = [] } = layout;
    // The next free column may stand in for an end, unless it plainly is none.
    const hasNoOther = (to >= widthOf(layout) && layout.dataRows.length > 0) ||
      (this.#holds("fractions", to) && !this.#holds("fractions", from)) ||
      (describesRow(header[to] ?? "") && header.slice(first, first + 2).every(isOrdinaryHeading));
    this.#refuseTaken(
      [first, first + 1],
      (column) => hasNoOther || this.#lacksNumbers(column),
    );
    return [from, to];
  }

  /** Whether it is the column of times or weights, yet holds names. A month such as 2020-01 is a time. */
  #lacksNumbers(column: number): boolean {
    return column !== this.#relation && this.#holds("words", column) &&
      !this.#layout.dataRows.some((row) => /^\d{4}-/.test(row[column]));
  }

  #holds(kind: Kind, column: number): boolean {
    return kindOf(this.#layout.dataRows.map((row) => row[column] ?? "")) === kind;
  }

  /** Refuses an option that names one of these ends, where `isMistake`. */
  #refuseTaken(ends: Ends, isMistake: (column: number) => boolean): void {
    const options = { "--relation": this.#relation, "--time": this.#time, "--weight": this.#weight };
    for (const [option, column] of Object.entries(options)) {
      if (column === undefined || !ends.includes(column) || !isMistake(column)) continue;
      throw new GraphloupeError(
        `${option} names column ${columnLabel(this.#layout, column)}, which is an end of the edges. ` +
          `Name another column, or other ends with --columns. ${showColumns(this.#layout)}`,
      );
    }
  }

  #areEndsAlike(): boolean {
    const { edges: { sources, targets }, names, secondNames } = this.#scanner!;
    return names === secondNames && overlapOfEnds(sources.view(), targets.view(), names.count) >= ALIKE;
  }

  async #share(blocks: AsyncIterable<Uint8Array>, threads: number): Promise<void> {
    const { scanOnThreads, scanPool } = await import("./scanning/scan_on_threads.ts");
    const [pool, quotedLines, sample] = [scanPool(threads), this.#quotedLines, this.#sample];
    async function* wholeRows(): AsyncGenerator<Uint8Array> {
      for await (const block of blocks) {
        const rows = quotedLines?.take(block) ?? block;
        sample?.add(rows);
        yield rows;
      }
    }
    try {
      pool.startWorker();
      await scanOnThreads(this.#scanner!, wholeRows(), pool, { progress: this.#context.fractionRead });
    } finally {
      pool.close();
    }
  }

  #pushRows(block: Uint8Array): void {
    if (!this.#scanner && this.#sample!.isFull) this.#choose();
    this.#sample?.add(block);
    this.#scanner?.push(block);
  }

  #choose(): void {
    const [sample, first] = [this.#sample!, Number(this.#layout.hasRowNames)];
    const verdict = judgeEnds(this.#layout, sample, true);
    // The start of a large file can choose, but a mere doubt waits for the rest.
    if (verdict?.chosen || !sample.isFull) [this.#verdict, this.#sample] = [verdict, undefined];
    if (!verdict?.chosen) checkFurtherWords(this.#layout, this.#context.warn);
    this.#start(verdict?.chosen ?? [first, first + 1]);
    for (const rows of sample.runs()) this.#scanner!.push(rows);
  }

  #start(ends: Ends): void {
    const [context, layout, relation, time] = [this.#context, this.#layout, this.#relation, this.#time];
    const { fact, extension, comments } = context;
    const left = [...Array(widthOf(layout)).keys()].slice(Number(layout.hasRowNames))
      .filter((column) => !ends.includes(column) && column !== relation);
    this.#refuseTaken(ends, (column) => column === this.#weight);
    if (this.#weight !== undefined && !left.includes(this.#weight)) {
      throw new GraphloupeError("--weight names the column of the relations or of the row names. Name another");
    }
    const columns = {
      ends,
      relation,
      time,
      weight: this.#weight,
      further: context.keepsColumns ? left : left.filter((column) => column === this.#weight),
      conditions: this.#conditions,
      isBipartite: context.bipartite || (this.#habits.isBipartite ?? false),
      missing: [...listOf(context.missing), ...this.#habits.missing ?? []].filter(Boolean),
    };
    this.#scanner = new EdgeScanner({ layout, columns, extension, comments }, context.droppedRows);
    fact("separator", SEPARATOR_NAMES.get(layout.dialect.separator)!);
    fact("ends", `columns ${labelledSample(layout, ends)}`);
    if (relation !== undefined) fact("relation", `column ${labelledSample(layout, [relation])}`);
    const dictionaries = layout.hasDictionaries ? "the attributes in braces" : "no column";
    fact("left", left.length > 0 ? labelledSample(layout, left) : dictionaries);
    if (layout.hasDictionaries && context.sample.some((line) => /\{['"]/.test(line))) context.onUnkept?.("{…}");
    if (!context.keepsColumns) { for (const column of left) context.onUnkept?.(columnName(layout, column)); }
    if (!context.columns && !this.#verdict && (ends[0] !== 0 || ends[1] !== 1)) {
      context.note(`Took columns ${ends[0] + 1} and ${ends[1] + 1} as the ends`);
    }
    if (this.#conditions.length === 0 && !isWholeGraph(layout)) {
      checkUnusedValues(
        layout,
        left.filter((column) => column !== time),
        context,
      );
    }
  }
}
