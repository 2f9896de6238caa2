import { isGuarded } from "../../text/table.ts";
import { withRoom } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { MAX_VERTICES } from "../../graph/limits.ts";
import type { Names } from "../../graph/names.ts";
import { NEWLINE, SPACE, TAB } from "../../text/byte_sink.ts";
import { decodeRange, decodeText } from "../../text/decode_text.ts";
import { grouped, quoted } from "../../text/wording.ts";
import { numberIn, shortDecimalIn } from "./cell_values.ts";

const [QUOTE, HASH, PERCENT, APOSTROPHE] = [34, 35, 37, 39];
const [RETURN, OPENING, CLOSING, NO_BREAK] = [13, 40, 41, 0xa0];

/** As a separator: any run of spaces and tabs. */
export const BLANKS = -1;
/** As a separator: two colons. One alone is part of a cell. */
export const COLONS = 58;

const encoder = new TextEncoder();

/** Walks the rows of a table, field by field, in blocks from `lineBlocks`. Empty rows and comments are passed over. */
export class Rows {
  /** The current row's line, from 1. */
  line: number = 0;
  /** Its fields, less the empty ones at its end. */
  count: number = 0;
  /** Its fields, with those. */
  cells: number = 0;
  /** Later fields are counted, but not kept. */
  keptFields: number = 8;
  /** A byte, or `BLANKS`. */
  separator: number;
  /** Whether a leading apostrophe only guards a name from being taken for a formula. */
  guarded: boolean = false;
  /** Whether a row without the separator is split at blanks, as when someone has edited a file of tabs. */
  fallsBackOnBlanks: boolean = false;
  /** Whether a field may be in double quotes. */
  takesQuotes: boolean = true;
  /** Whether, between blanks, a field may be in round brackets, as Python writes a tuple. */
  takesTuples: boolean = false;
  takesComments: boolean = true;
  /** Comments with no blank after their mark, which may be rows that start with such a name. */
  doubtfulComments: number = 0;
  /** Before the first row, a comment is doubtful only with this many fields. */
  usualCount: number = -1;
  #hasRow: boolean = false;
  /** Line breaks in the current row's quoted fields. */
  #innerLines: number = 0;
  /** Rows still to pass over. */
  rowsToSkip: number = 0;
  /** A line that starts with one of these names is a row, even if it starts like a comment. */
  uncommented: Names | undefined;
  #bytes: Uint8Array = new Uint8Array(0);
  #at: number = 0;
  #end: number = 0;
  #starts: Int32Array = new Int32Array(8);
  #ends: Int32Array = new Int32Array(8);

  constructor(separator: number = BLANKS) {
    this.separator = separator;
  }

  /** The fields of one line of text. */
  static split(line: string, separator: number): string[] {
    const rows = new Rows(separator);
    rows.load(encoder.encode(`${line}\n`));
    return rows.next() ? rows.texts(rows.count) : [];
  }

  /** The first `count` fields, as far as they are kept. */
  texts(count: number = this.cells): string[] {
    const texts = [];
    for (let field = 0; field < count && field < this.keptFields; field++) texts.push(this.text(field));
    return texts;
  }

  load(block: Uint8Array, end: number = block.length): void {
    this.#bytes = block;
    this.#end = end;
    this.#at = 0;
  }

  /** Moves to the next row. False at the end of the block. */
  next(): boolean {
    const bytes = this.#bytes;
    while (this.#at < this.#end) {
      let at = this.#at;
      this.line += 1 + this.#innerLines;
      this.#innerLines = 0;
      while (bytes[at] === SPACE) at++;
      if (bytes[at] > 127) at = pastBlanks(bytes, at, TAB);
      const isComment = (bytes[at] === HASH || bytes[at] === PERCENT) && this.takesComments;
      this.#at = (this.separator === BLANKS ? this.#splitAtBlanks(at) : this.#splitAtSeparator(at)) + 1;
      if (this.fallsBackOnBlanks && this.cells === 1) this.#splitAtBlanks(at);
      if (isComment && bytes[at + 1] > SPACE && (this.#hasRow ? this.count > 1 : this.count === this.usualCount)) {
        this.doubtfulComments++;
      }
      if (isComment ? !this.uncommented || this.find(0, this.uncommented) < 0 : this.count === 0) continue;
      this.#hasRow = true;
      if (this.rowsToSkip === 0) return true;
      this.rowsToSkip--;
    }
    return false;
  }

  /** Where the next row starts in the block. */
  get nextStart(): number {
    return this.#at;
  }

  /** Passes over so many lines, which the caller has read itself, to the row that starts `at`. */
  skipTo(at: number, lines: number): void {
    this.#at = at;
    this.line += lines;
  }

  /** The lines passed so far, with those inside the current row. */
  get linesPassed(): number {
    return this.line + this.#innerLines;
  }

  /** Takes what follows as lines from the middle of a table, and counts them from 1. */
  startInMiddle(): void {
    this.line = this.#innerLines = this.rowsToSkip = 0;
    this.#hasRow = true;
  }

  startOf(field: number): number {
    return this.#starts[field];
  }

  endOf(field: number): number {
    return this.#ends[field];
  }

  /** Whether `intern` would take a field's bytes just as they are. */
  isLiteral(field: number): boolean {
    const bytes = this.#bytes, start = this.#starts[field], end = this.#ends[field];
    let all = 0;
    for (let at = start; at < end; at++) all |= bytes[at];
    return all < 128 && bytes[start] !== APOSTROPHE;
  }

  text(field: number): string {
    return this.isEmpty(field) ? "" : decodeRange(this.#bytes, this.#starts[field], this.#ends[field]);
  }

  /** The row from its first field on. Reading quotes changes it. */
  wholeLine(): Uint8Array {
    return this.#bytes.subarray(this.#starts[0], this.#at - 1);
  }

  isEmpty(field: number): boolean {
    return field >= this.count || this.#starts[field] === this.#ends[field];
  }

  firstByte(field: number): number {
    return this.#bytes[this.#starts[field]];
  }

  /** The value of a field of digits, inexact past 2^53; otherwise -1. */
  integer(field: number): number {
    if (this.isEmpty(field)) return -1;
    let value = 0;
    for (let at = this.#starts[field], end = this.#ends[field]; at < end; at++) {
      const digit = this.#bytes[at] - 48;
      if (digit < 0 || digit > 9) return -1;
      value = 10 * value + digit;
    }
    return value;
  }

  /** The value of a field that is a number, perhaps with a decimal comma; otherwise NaN. */
  real(field: number): number {
    const whole = this.integer(field);
    if (whole >= 0) return whole;
    const short = this.isEmpty(field) ? NaN : shortDecimalIn(this.#bytes, this.#starts[field], this.#ends[field]);
    return Number.isNaN(short) ? numberIn(this.text(field)) : short;
  }

  /** A header's number of vertices. */
  vertexCount(field: number): number {
    const count = this.integer(field);
    if (count < 0) this.fail(`Expected the number of vertices, found ${quoted(this.text(field))}`);
    if (count > MAX_VERTICES) {
      this.fail(`The header claims ${this.text(field)} vertices, over the limit of ${grouped(MAX_VERTICES)}`);
    }
    return count;
  }

  /** A vertex that the file numbers from `base`, as an index. */
  vertex(field: number, vertexCount: number, base: number): number {
    const value = this.integer(field);
    if (value < 0) this.fail(`Expected a vertex number, found ${quoted(this.text(field))}`);
    if (value < base) this.fail(`Vertex ${value} is out of range: this format counts from ${base}`);
    if (value - base >= vertexCount) {
      this.fail(`Vertex ${this.text(field)} is past the last vertex (${vertexCount - 1 + base})`);
    }
    return value - base;
  }

  /** The number of the name in a field, which is added if it is new. */
  intern(field: number, names: Names): number {
    const bytes = this.#bytes;
    const end = this.#ends[field];
    let start = this.#starts[field];
    if (this.guarded && isGuarded(bytes, start, end)) start++;
    let all = 0;
    for (let at = start; at < end; at++) all |= bytes[at];
    return all < 128 ? names.intern(bytes, start, end) : names.internText(decodeText(bytes.subarray(start, end)));
  }

  /** The number of the name in a field, or -1. */
  find(field: number, names: Names): number {
    if (this.isEmpty(field)) return -1;
    const bytes = this.#bytes, start = this.#starts[field], end = this.#ends[field];
    const found = names.find(bytes, start, end);
    if (found >= 0) return found;
    for (let at = start; at < end; at++) if (bytes[at] > 127) return names.findText(this.text(field));
    return isGuarded(bytes, start, end) ? names.find(bytes, start + 1, end) : -1;
  }

  fail(reason: string): never {
    throw new GraphloupeError(reason, { line: this.line });
  }

  #splitAtBlanks(at: number): number {
    const bytes = this.#bytes;
    for (let count = 0;; count++) {
      while (bytes[at] === SPACE || bytes[at] === TAB) at++;
      if (bytes[at] > 127) at = pastBlanks(bytes, at, BLANKS);
      if (bytes[at] === NEWLINE) {
        this.count = this.cells = count;
        return at;
      }
      const closed = bytes[at] === QUOTE ? this.#takeQuoted(count, at) : -1;
      if (closed >= 0) {
        at = closed;
        continue;
      }
      const start = at;
      if (this.takesTuples && bytes[at] === OPENING) at = endOfTuple(bytes, at);
      let byte = bytes[++at];
      while (byte > SPACE || (byte !== SPACE && byte !== TAB && byte !== NEWLINE)) byte = bytes[++at];
      this.#keep(count, start, bytes[at - 1] > 127 ? beforeBlanks(bytes, start, at) : at);
    }
  }

  #splitAtSeparator(at: number): number {
    const bytes = this.#bytes;
    const separator = this.separator;
    this.count = 0;
    for (let field = 0;; field++, at++) {
      while (bytes[at] === SPACE || (bytes[at] === TAB && separator !== TAB)) at++;
      if (bytes[at] > 127) at = pastBlanks(bytes, at, separator);
      const start = at;
      const closed = bytes[at] === QUOTE ? this.#takeQuoted(field, at) : -1;
      if (closed >= 0) at = closed;
      while (bytes[at] !== separator && bytes[at] !== NEWLINE) at++;
      while (separator === COLONS && bytes[at] !== NEWLINE && (bytes[at] !== COLONS || bytes[at + 1] !== COLONS)) at++;
      const end = beforeBlanks(bytes, start, at);
      if (closed < 0) this.#keep(field, start, end);
      if (end - start > (closed < 0 ? 0 : 2)) this.count = field + 1;
      if (bytes[at] === COLONS) at++;
      if (bytes[at] !== NEWLINE) continue;
      this.cells = field + 1;
      return at;
    }
  }

  /** Keeps a quoted field, with doubled quotes made single, and returns where it ends; -1 if it is not one. */
  #takeQuoted(field: number, open: number): number {
    if (!this.takesQuotes) return -1;
    const bytes = this.#bytes;
    let close = open + 1;
    for (; bytes[close] !== QUOTE || bytes[close + 1] === QUOTE; close += bytes[close] === QUOTE ? 2 : 1) {
      if (bytes[close] === NEWLINE) return -1;
    }
    let after = close + 1;
    while (this.separator !== BLANKS && bytes[after] === SPACE) after++;
    if (bytes[after] > SPACE && bytes[after] !== this.separator) return -1;
    let end = open + 1;
    for (let at = open + 1; at < close; at += bytes[at] === QUOTE ? 2 : 1) {
      // `QuotedLines` hid the line breaks of this field as carriage returns.
      if (bytes[at] === RETURN) this.#innerLines++;
      bytes[end++] = bytes[at] === RETURN ? SPACE : bytes[at];
    }
    end = beforeBlanks(bytes, open + 1, end);
    // A name of nothing but blanks has to stay one.
    if (end === open + 1) end = close;
    else open = pastBlanks(bytes, open + 1, BLANKS) - 1;
    this.#keep(field, open + 1, end);
    return close + 1;
  }

  #keep(field: number, start: number, end: number): void {
    if (field >= this.#starts.length) {
      if (field >= this.keptFields) return;
      [this.#starts, this.#ends] = [withRoom(this.#starts, field + 1), withRoom(this.#ends, field + 1)];
    }
    this.#starts[field] = start;
    this.#ends[field] = end;
  }
}

/** In UTF-8: the no-break space; U+2000 to U+200B; the narrow, mathematical and ideographic spaces; the byte-order mark. */
function wideBlankAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0xc2) return bytes[at + 1] === NO_BREAK ? 2 : 0;
  const code = bytes[at] << 16 | bytes[at + 1] << 8 | bytes[at + 2];
  return (code >= 0xe28080 && code <= 0xe2808b) || code === 0xe280af || code === 0xe2819f || code === 0xe38080 ||
      code === 0xefbbbf
    ? 3
    : 0;
}

/** Passes over blanks of any kind, but not over `separator`. */
function pastBlanks(bytes: Uint8Array, at: number, separator: number): number {
  for (let width = 1; width > 0; at += width) {
    const byte = bytes[at];
    width = byte === SPACE || byte === NO_BREAK || (byte === TAB && separator !== TAB) ? 1 : wideBlankAt(bytes, at);
  }
  return at;
}

/** Where `bytes[start..end)` ends, without blanks of any kind. */
function beforeBlanks(bytes: Uint8Array, start: number, end: number): number {
  while (end > start) {
    const last = bytes[end - 1];
    // After a plain byte, A0 is Windows-1252's no-break space; after others, the end of a letter such as à.
    if (last === SPACE || last === TAB || (last === NO_BREAK && bytes[end - 2] < 128)) end--;
    else if (last < 128) break;
    else if (wideBlankAt(bytes, end - 2) === 2) end -= 2;
    else if (wideBlankAt(bytes, end - 3) === 3) end -= 3;
    else break;
  }
  return Math.max(start, end);
}

/** The place of the bracket that closes the one at `open`, or `open` if the line has none. */
function endOfTuple(bytes: Uint8Array, open: number): number {
  const limit = open + 1000;
  for (let at = open, depth = 0; bytes[at] !== NEWLINE && at < limit; at++) {
    if (bytes[at] === OPENING) depth++;
    else if (bytes[at] === CLOSING && --depth === 0) return at;
  }
  return open;
}
