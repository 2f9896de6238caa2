// Lists of vertex pairs: two numbers a line, or two names where the graph has names.
import { IntList, withRoom } from "../../../kernels/base/arrays.ts";
import { type CsrGraph, vertexCountOf } from "../../graph/csr_graph.ts";
import { Names } from "../../graph/names.ts";
import { nameSuggestion } from "../../graph/nearest_name.ts";
import { COMMA, NEWLINE, SPACE, TAB } from "../../text/byte_sink.ts";
import type { ByteSource } from "../../text/unpack/chunks.ts";
import { decodeText } from "../../text/decode_text.ts";
import { inFile } from "../../text/in_file.ts";
import { lineBlocks } from "../../text/lines.ts";
import { counted, quoted } from "../../text/wording.ts";
import { isNumber, listOf } from "../lexing/cell_values.ts";
import { BLANKS, Rows } from "../lexing/rows.ts";
import type { ReadOptions } from "../format.ts";
import { columnNamed, endNames, findColumn, readingsOf } from "./column_names.ts";
import { exactKindOf } from "./exact.ts";
import { parseConditions, RowFilter } from "./row_filter.ts";
import { isHeaderRow, pairingIn } from "./headings.ts";
import { findDialect, type Row, SEMICOLON, splitLines } from "./dialect.ts";

const MAX_HEADING_ROWS = 2;
const SEPARATORS = [BLANKS, TAB, COMMA, SEMICOLON];

/** How to read a pair list. `columns` and `where` may be meant for the graph alone: see `isSharedWithGraph`. */
export interface PairOptions
  extends Pick<ReadOptions, "columns" | "where" | "missing" | "comments" | "encoding" | "onWarning"> {
  /** Whether the graph was a table too. If so, `columns` and `where` apply only where the list has such columns. */
  readonly isSharedWithGraph?: boolean;
  /** Hears the names that the graph lacks, for each row that passes `where` and has any. Such a row is then skipped. */
  readonly onNewVertices?: (names: string[]) => void;
}

/**
 * The pairs of each block of lines, as soon as it arrives, as s, t, s, t, … Each array holds until the next is asked
 * for. A bad line is thrown after the pairs before it.
 */
export async function* readPairs(
  source: ByteSource,
  graph: CsrGraph,
  fileName: string,
  onNote: (note: string) => void,
  options: PairOptions = {},
): AsyncGenerator<Int32Array> {
  const note = (text: string): void => onNote(`${fileName}: ${text}`);
  const warn = (text: string): void => (options.onWarning ?? onNote)(`${fileName}: ${text}`);
  const parser = new PairParser(graph, note, options);
  try {
    const blocks = lineBlocks(source, { encoding: options.encoding, warn });
    for await (const block of blocks) {
      try {
        parser.parse(block);
      } catch (error) {
        if (parser.pairs.length > 0) yield parser.pairs.view();
        await blocks.throw(error);
      }
      if (parser.pairs.length > 0) yield parser.pairs.view();
    }
    if (parser.leftOut > 0) note(`Left out ${counted(parser.leftOut, "row")}, as --where or --missing asks`);
  } catch (error) {
    throw inFile(error, fileName);
  }
}

class PairParser {
  readonly pairs: IntList = new IntList();
  leftOut: number = 0;
  readonly #graph: CsrGraph;
  readonly #options: PairOptions;
  readonly #missing: Names | undefined;
  #ends: readonly number[] = [0, 1];
  #filter: RowFilter | undefined;
  /** Whether options still have to be matched with the columns. */
  #awaitsColumns: boolean;
  readonly #note: (note: string) => void;
  readonly #rows: Rows = new Rows();
  #line: number = 0;
  #hasSeenPair: boolean = false;
  #headingRows: number = 0;
  #isExact: boolean = false;
  /** More than two only if a header has named more. */
  #columns: number = 2;
  /** A copy of the line in hand, since splitting it changes it. */
  #scratch: Uint8Array = new Uint8Array(256);

  constructor(graph: CsrGraph, note: (note: string) => void, options: PairOptions) {
    this.#graph = graph;
    this.#options = options;
    this.#missing = options.missing ? new Names(listOf(options.missing)) : undefined;
    this.#awaitsColumns = Boolean(options.columns ?? options.where);
    this.#rows.takesComments = options.comments !== false;
    this.#rows.keptFields = 1024;
    this.#note = note;
    this.#rows.uncommented = graph.names;
  }

  parse(block: Uint8Array): void {
    this.pairs.length = 0;
    for (let at = 0; at < block.length;) {
      if (
        !this.#graph.names && !this.#awaitsColumns && !this.#filter && !this.#missing && this.#ends[0] === 0 &&
        this.#ends[1] === 1
      ) at = this.#takeCleanLines(block, at);
      if (at < block.length) at = this.#takeAnyLine(block, at);
    }
  }

  /** Takes lines of two valid numbers and one blank, and returns where the first other line starts. */
  #takeCleanLines(block: Uint8Array, start: number): number {
    const vertexCount = vertexCountOf(this.#graph);
    const before = this.pairs.length;
    // A line takes at least four bytes.
    const pairs = this.pairs.reserve(before + ((block.length - start) >> 1));
    let length = before;
    while (start < block.length) {
      let at = start;
      let s = 0;
      let t = 0;
      let digit = block[at] - 48;
      for (; digit >>> 0 < 10; digit = block[++at] - 48) s = (10 * s + digit) | 0;
      if (at === start || at - start > 9 || (digit + 48 !== SPACE && digit + 48 !== TAB)) break;
      const second = ++at;
      for (digit = block[at] - 48; digit >>> 0 < 10; digit = block[++at] - 48) t = (10 * t + digit) | 0;
      if (at === second || at - second > 9 || digit + 48 !== NEWLINE) break;
      if (s === t || s >= vertexCount || t >= vertexCount) break;
      pairs[length++] = s;
      pairs[length++] = t;
      start = at + 1;
    }
    this.pairs.length = length;
    this.#line += (this.pairs.length - before) >> 1;
    this.#hasSeenPair ||= this.pairs.length > before;
    return start;
  }

  #takeAnyLine(block: Uint8Array, start: number): number {
    const rows = this.#rows;
    let end = start;
    while (block[end++] !== NEWLINE);
    if (++this.#line === 1 && exactKindOf(decodeText(block.subarray(start, end)))) return this.#startExact(end);
    if (!this.#split(block, start, end, rows.separator)) return end;
    if (this.#awaitsColumns && this.#matchOptions(decodeText(block.subarray(start, end - 1)))) return end;
    if (this.#isExact) {
      if (this.#line === 2) this.#takeHeader(rows.texts(rows.count));
      else if (!this.#takeRow()) this.#explainFault();
      return end;
    }
    if (this.#takeRow()) return end;
    let clearest = BLANKS;
    for (const separator of SEPARATORS) {
      if (!this.#split(block, start, end, separator) || this.#takeRow()) return end;
      if (rows.count === 2 || (rows.count > 2 && separator !== BLANKS)) clearest = separator;
    }
    this.#split(block, start, end, clearest);
    if (!this.#hasSeenPair && this.#headingRows++ < MAX_HEADING_ROWS && this.#isHeading()) {
      this.#note(`Skipped ${quoted(decodeText(block.subarray(start, end - 1)))} as a heading`);
      return end;
    }
    return this.#explainFault();
  }

  #startExact(next: number): number {
    this.#isExact = true;
    Object.assign(this.#rows, { separator: TAB, takesComments: false });
    return next;
  }

  #takeHeader(words: Row): void {
    this.#columns = words.length;
    this.#ends = endsUnder(words);
  }

  /** Splits a line into `#rows`. False if it is empty or a comment. */
  #split(block: Uint8Array, start: number, end: number, separator: number): boolean {
    const rows = this.#rows;
    const scratch = this.#scratch = withRoom(this.#scratch, end - start);
    for (let at = start; at < end; at++) scratch[at - start] = block[at];
    rows.separator = separator;
    rows.line = this.#line - 1;
    rows.load(scratch, end - start);
    return rows.next();
  }

  /** Applies `columns` and `where` by the first row, and says whether that row was a header. */
  #matchOptions(line: string): boolean {
    const { columns, where, isSharedWithGraph } = this.#options;
    const { separator } = findDialect([line], "");
    const [row] = splitLines([line], { separator });
    const conditions = parseConditions(where);
    const names = [...readingsOf(columns).flat(), ...conditions.map(({ column }) => column)].map(String);
    const isHeader = this.#isExact || isHeaderRow(row, 2) ||
      names.some((name) => !isNumber(name) && row.includes(name));
    const table = { header: isHeader ? row : undefined, dataRows: [row] };
    const applies = (name: string | number): boolean =>
      !isSharedWithGraph || (findColumn(table, name) >= 0 && (row.length > 2 || !isNumber(String(name))));
    const tests = conditions.filter(({ column }) => applies(column));
    const named = columns ? endNames(table, columns) : undefined;
    const ends = named?.every(applies) ? named.map((name) => columnNamed(table, name, "--columns")) : undefined;
    this.#awaitsColumns = false;
    if (!ends && tests.length === 0) return false;
    this.#filter = tests.length > 0 ? new RowFilter(tests, table) : undefined;
    this.#ends = ends ?? (isHeader ? endsUnder(row) : this.#ends);
    this.#columns = Infinity;
    const bytes = new TextEncoder().encode(`${line}\n`);
    this.#split(bytes, 0, bytes.length, separator);
    return isHeader;
  }

  #takeRow(): boolean {
    const [rows, from, to] = [this.#rows, this.#ends[0], this.#ends[1]];
    if (rows.count <= Math.max(from, to) || rows.count > this.#columns) return false;
    const isMissing = this.#missing && (rows.find(from, this.#missing) >= 0 || rows.find(to, this.#missing) >= 0);
    if (isMissing || (this.#filter && !this.#filter.passes(rows))) return ++this.leftOut > 0;
    const s = this.#vertexIn(from);
    const t = s < 0 ? -1 : this.#vertexIn(to);
    if (t < 0) {
      const onNew = this.#filter && this.#options.onNewVertices;
      onNew?.([from, to].filter((field) => this.#vertexIn(field) < 0).map((field) => rows.text(field)));
      return onNew !== undefined;
    }
    if (s === t) rows.fail(`A pair needs two different vertices, but this has ${rows.text(from)} twice`);
    this.pairs.push(s);
    this.pairs.push(t);
    return this.#hasSeenPair = true;
  }

  /** Column names; or a title, too long to be a mistyped pair. */
  #isHeading(): boolean {
    const rows = this.#rows;
    const words = rows.texts(rows.count);
    if (isHeaderRow(words, 2) || (words[0] === "" && words.length > 2)) {
      this.#takeHeader(words);
      return true;
    }
    return rows.count > 2 && this.#vertexIn(0) < 0 && this.#vertexIn(1) < 0;
  }

  #vertexIn(field: number): number {
    const { names, sideMark } = this.#graph;
    const marked = sideMark && field === this.#ends[1] ? names!.findText(this.#rows.text(field) + sideMark) : -1;
    if (names) return marked >= 0 ? marked : this.#rows.find(field, names);
    const v = this.#rows.integer(field);
    return v < vertexCountOf(this.#graph) ? v : -1;
  }

  #explainFault(): never {
    const rows: Rows = this.#rows;
    if (rows.count === 1) rows.fail(`Half a pair: ${quoted(rows.text(0))} needs a second vertex on its line`);
    if (rows.count > this.#columns) {
      rows.fail(
        `A pair is two vertices, but this line has ${rows.count} fields. To have more columns, start with a header or pass --columns 1,2`,
      );
    }
    const field = this.#ends[this.#vertexIn(this.#ends[0]) < 0 ? 0 : 1];
    if (!this.#graph.names) rows.vertex(field, vertexCountOf(this.#graph), 0);
    rows.fail(
      `No vertex is named ${quoted(rows.text(field))}${
        nameSuggestion(rows.text(field), this.#graph.names)
      } The graph file has names, so pairs use them too`,
    );
  }
}

function endsUnder(header: Row): readonly number[] {
  return pairingIn(header)?.columns ?? (header[0] === "" ? [1, 2] : [0, 1]);
}
