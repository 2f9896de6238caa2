import { GraphloupeError, usageError } from "../../../kernels/base/error.ts";
import { WorkerForecast } from "../../../kernels/threads/worker_forecast.ts";
import type { BuiltGraph } from "../../graph/graph_builder.ts";
import { NEWLINE } from "../../text/byte_sink.ts";
import { isNumber, listOf } from "../lexing/cell_values.ts";
import { BLANKS } from "../lexing/rows.ts";
import type { Parser, ReadContext } from "../format.ts";
import { columnNamed, labelledSample, showColumns, widthOf } from "./column_names.ts";
import { findEnds, type Verdict } from "./ends.ts";
import { type Condition, parseConditions } from "./row_filter.ts";
import { noteUnusedValues, noteUnusedWords } from "./unused_columns.ts";
import { graphOfRows } from "./edge_rows.ts";
import { konectKindOf } from "./konect.ts";
import { joined, QuotedLines } from "./quoted_lines.ts";
import { type Row, SEPARATOR_NAMES } from "./dialect.ts";
import { dataRowsReader, findTableLayout, type TableLayout } from "./layout.ts";
import { EdgeScanner } from "./scanning/edge_scanner.ts";

/** Where the first rows speak against the first two columns, this much is read before judging: a sorted file starts with one hub. */
const JUDGED_BYTES = 1 << 23;
/** The start of a file is slow, with its new names and cold code, and says little about the pace of the rest. */
const UNSHARED_BYTES = 1 << 23;

export class EdgeListParser implements Parser {
  readonly #context: ReadContext;
  readonly #layout: TableLayout;
  readonly #conditions: readonly Condition[];
  readonly #relation: number | undefined;
  readonly #time: number | undefined;
  readonly #quotedLines: QuotedLines | undefined;
  readonly #held: Uint8Array[] = [];
  #heldBytes: number = 0;
  #scanner: EdgeScanner | undefined;

  constructor(context: ReadContext) {
    const { columns, relation, where } = context;
    const conditions = parseConditions(where);
    if (columns && columns.length !== 2) throw usageError("The option columns takes two headings or numbers");
    const named = [...columns ?? [], relation ?? 1, context.time ?? 1, ...conditions.map(({ column }) => column)].map(
      String,
    );
    const layout = this.#layout = findTableLayout(context, 2, named.filter((name) => !isNumber(name)));
    this.#context = context;
    this.#quotedLines = layout.dialect.separator === BLANKS ? undefined : new QuotedLines();
    this.#conditions = conditions;
    // A wrong column is reported before any verdict on the ends.
    for (const { column } of conditions) columnNamed(layout, column, "--where");
    this.#relation = relation === undefined ? undefined : columnNamed(layout, relation, "--relation");
    this.#time = context.time === undefined ? undefined : columnNamed(layout, context.time, "--time");
    if ((context.relations ?? 1) > 1 && relation === undefined && widthOf(layout) > 2) {
      throw new GraphloupeError(
        `An edge list has one relation, but r is ${context.relations}. ${showColumns(layout)}. ` +
          'Name the one that holds relations with --relation; or if its rows are "layer a b", pass --from multiplex',
      );
    }
    const verdict = columns ? this.#namedEnds(columns) : this.#judge(layout);
    if (!verdict.restsOnValues || context.longSample().isWhole) this.#start(verdict);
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
    if (!this.#scanner) this.#judgeHeld();
    return graphOfRows(this.#scanner!, this.#context);
  }

  async #share(blocks: AsyncIterable<Uint8Array>, threads: number): Promise<void> {
    const { scanOnThreads, scanPool } = await import("./scanning/scan_on_threads.ts");
    const [pool, quotedLines] = [scanPool(threads), this.#quotedLines];
    async function* wholeRows(): AsyncGenerator<Uint8Array> {
      for await (const block of blocks) yield quotedLines?.take(block) ?? block;
    }
    try {
      pool.startWorker();
      await scanOnThreads(this.#scanner!, wholeRows(), pool, { progress: this.#context.fractionRead });
    } finally {
      pool.close();
    }
  }

  #pushRows(block: Uint8Array): void {
    if (this.#scanner) return this.#scanner.push(block);
    this.#held.push(block.slice());
    if ((this.#heldBytes += block.length) > JUDGED_BYTES) this.#judgeHeld();
  }

  #judgeHeld(): void {
    const held = joined(this.#held.splice(0));
    const rows = Object.assign(dataRowsReader(this.#layout, this.#context), { keptFields: 16 });
    rows.load(held.slice(0, held.lastIndexOf(NEWLINE, JUDGED_BYTES) + 1 || held.length));
    const dataRows: Row[] = [];
    while (rows.next()) dataRows.push(rows.texts());
    this.#start(this.#judge({ ...this.#layout, dataRows }));
    this.#scanner!.push(held);
  }

  #namedEnds(columns: readonly (string | number)[]): Verdict {
    const [from, to] = columns.map((name) => columnNamed(this.#layout, name, "--columns"));
    if (from === to) throw usageError("--columns names one column twice");
    return { ends: [from, to] };
  }

  #judge(layout: TableLayout): Verdict {
    // KONECT's first line vouches for its columns.
    if (konectKindOf(this.#context.sample)) return { ends: [0, 1] };
    const verdict = findEnds(layout, this.#context.format !== undefined);
    const taken = [this.#relation, this.#time].filter((column) => column !== undefined);
    const isSettled = "ends" in verdict && !verdict.ends.some((column) => taken.includes(column));
    if (isSettled || !taken.some((column) => column < 2 + Number(layout.hasRowNames))) return verdict;
    const [from, to] = [0, 1, 2, 3, 4].slice(Number(layout.hasRowNames)).filter((column) => !taken.includes(column));
    return { ends: [from, to] };
  }

  #start(verdict: Verdict): void {
    if ("refusal" in verdict) throw new GraphloupeError(verdict.refusal);
    const [context, layout, { ends }] = [this.#context, this.#layout, verdict];
    if (verdict.note) context.note(verdict.note);
    const isMitab = /^#?ID\(s\) interactor|^#?unique id/i.test(layout.header?.[0] ?? "") ||
      /^official.symbol/i.test(layout.header?.[ends[0]] ?? "") ||
      layout.dataRows.some((row) => row.some((cell) => cell.startsWith("psi-mi:")));
    const columns = {
      ends,
      relation: this.#relation,
      time: this.#time,
      conditions: this.#conditions,
      isBipartite: context.bipartite || konectKindOf(context.sample) === "bip",
      missing: [...listOf(context.missing), ...isMitab ? ["-"] : []],
    };
    this.#scanner = new EdgeScanner({ layout, columns, extension: context.extension, comments: context.comments });
    this.#describe(ends);
  }

  #describe(ends: readonly number[]): void {
    const [{ note, fact, columns }, layout, relation] = [this.#context, this.#layout, this.#relation];
    const left = [...Array(widthOf(layout)).keys()].filter((column) => !ends.includes(column) && column !== relation);
    fact("separator", SEPARATOR_NAMES.get(layout.dialect.separator)!);
    fact("ends", `columns ${labelledSample(layout, ends)}`);
    if (relation !== undefined) fact("relation", `column ${labelledSample(layout, [relation])}`);
    const dictionaries = layout.hasDictionaries ? "the attributes in braces" : "no column";
    fact("left", left.length > 0 ? labelledSample(layout, left) : dictionaries);
    if (this.#conditions.length === 0) {
      noteUnusedValues(
        layout,
        left.filter((column) => column !== this.#time),
        this.#context.longSample().isWhole,
        note,
      );
    }
    if (!columns) noteUnusedWords(layout, left, note);
  }
}
