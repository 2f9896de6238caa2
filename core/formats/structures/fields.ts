import { withRoom } from "../../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { MAX_ATOMS, type Vector } from "../../atoms/structure.ts";
import type { Names } from "../../graph/names.ts";
import { NEWLINE, SPACE } from "../../text/byte_sink.ts";
import { decodeText } from "../../text/decode_text.ts";
import { grouped, quoted } from "../../text/wording.ts";

const [HASH, PLUS, MINUS, POINT, ZERO, LOWER_D, LOWER_E, LOWER_CASE_BIT] = [35, 43, 45, 46, 48, 100, 101, 32];
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Beyond this a double no longer places an atom to within a small part of a bond. */
const MAX_COORDINATE = 1e12;

/** Walks blocks from `lineBlocks` a line at a time, split at blanks. Unlike `Rows` it gives empty lines too. */
export class Fields {
  /** The current line, from 1. */
  line: number = 0;
  count: number = 0;
  #bytes: Uint8Array = new Uint8Array(0);
  #start: number = 0;
  #next: number = 0;
  #linesToPass: number = 0;
  /** The start and the end of each field. */
  #bounds: Int32Array = new Int32Array(64);

  load(block: Uint8Array): void {
    this.#bytes = block;
    this.#next = 0;
  }

  /** Moves to the next line. False at the end of the block. */
  next(): boolean {
    for (; this.#linesToPass > 0 && this.#next < this.#bytes.length; this.#linesToPass--, this.line++) {
      this.#next = this.#bytes.indexOf(NEWLINE, this.#next) + 1;
    }
    if (this.#next === this.#bytes.length) return false;
    this.line++;
    this.#start = this.#next;
    this.#next = this.#split(NEWLINE) + 1;
    return true;
  }

  /** Makes `next` pass over some lines, unread. */
  passOver(lines: number): void {
    this.#linesToPass = lines;
  }

  /** Makes `next` give this line again, so that a frame is returned before a fault in the next can show. */
  putBack(): void {
    this.#next = this.#start;
    this.line--;
  }

  /** Leaves out of the fields whatever follows a `#`. */
  dropComment(): void {
    for (let at = this.#start; at < this.#next; at++) {
      if (this.#bytes[at] === HASH) return void this.#split(HASH);
    }
  }

  /** The whole line, with any comment, trimmed. */
  whole(): string {
    return decodeText(this.#bytes.subarray(this.#start, this.#next)).trim();
  }

  text(field: number): string {
    if (field >= this.count) return "";
    return decodeText(this.#bytes.subarray(this.#bounds[2 * field], this.#bounds[2 * field + 1]));
  }

  words(): string[] {
    return Array.from({ length: this.count }, (_, field) => this.text(field));
  }

  startsWithLetter(field: number): boolean {
    const lower = this.#bytes[this.#bounds[2 * field]] | LOWER_CASE_BIT;
    return field < this.count && lower >= 97 && lower <= 122;
  }

  /** The number of the name in a field, which is added if it is new. */
  intern(field: number, names: Names): number {
    return names.intern(this.#bytes, this.#bounds[2 * field], this.#bounds[2 * field + 1]);
  }

  /** The number of the name in a field, or -1. */
  find(field: number, names: Names): number {
    return names.find(this.#bytes, this.#bounds[2 * field], this.#bounds[2 * field + 1]);
  }

  /** The value of a field of digits; otherwise -1. */
  integer(field: number): number {
    if (field >= this.count) return -1;
    let value = 0;
    for (let at = this.#bounds[2 * field], end = this.#bounds[2 * field + 1]; at < end; at++) {
      const digit = this.#bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return -1;
      value = 10 * value + digit;
    }
    return value;
  }

  /** A decimal number, to within a few units in the last place, with C's or Fortran's exponent; otherwise NaN. */
  real(field: number): number {
    if (field >= this.count) return NaN;
    return this.#realBetween(this.#bounds[2 * field], this.#bounds[2 * field + 1]);
  }

  /** The text from column `start` up to column `end`, counted from 0, as far as the line goes. */
  columns(start: number, end: number): string {
    let text = "";
    const stop = Math.min(this.#start + end, this.#next - 1);
    for (let at = this.#start + start; at < stop; at++) text += String.fromCharCode(this.#bytes[at]);
    return text;
  }

  /** The number in fixed columns, which the line must reach the end of. */
  coordinateIn(start: number, width: number): number {
    let at = this.#start + start;
    let end = at + width;
    const isWhole = end < this.#next;
    while (at < end && this.#bytes[at] === SPACE) at++;
    while (at < end && this.#bytes[end - 1] === SPACE) end--;
    const value = isWhole && at < end ? this.#realBetween(at, end) : NaN;
    if (Math.abs(value) <= MAX_COORDINATE) return value;
    this.fail(
      `Expected a number in columns ${start + 1} to ${start + width}, found ${
        quoted(this.columns(start, start + width))
      }`,
    );
  }

  #realBetween(at: number, end: number): number {
    const bytes = this.#bytes;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    const first = at;
    let value = 0;
    let point = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) value = 10 * value + digit;
      else if (bytes[at] === POINT && point < 0) point = at;
      else break;
    }
    if (at - first === (point < 0 ? 0 : 1)) return NaN;
    const power = (at < end ? exponentAt(bytes, at, end) : 0) - (point < 0 ? 0 : at - point - 1);
    return sign * (power <= 0 && power > -POWERS_OF_TEN.length ? value / POWERS_OF_TEN[-power] : value * 10 ** power);
  }

  coordinate(field: number): number {
    const value = this.real(field);
    if (Math.abs(value) <= MAX_COORDINATE) return value;
    if (Number.isNaN(value)) this.expected("a number", field);
    this.fail(`The number ${quoted(this.text(field))} is too large for a coordinate`);
  }

  vector(firstField: number): Vector {
    return [this.coordinate(firstField), this.coordinate(firstField + 1), this.coordinate(firstField + 2)];
  }

  atomCount(field: number): number {
    const count = this.integer(field);
    if (count < 0) this.expected("the number of atoms", field);
    if (count > MAX_ATOMS) {
      this.fail(`The header claims ${quoted(this.text(field))} atoms, over the limit of ${grouped(MAX_ATOMS)}`);
    }
    return count;
  }

  expected(what: string, field: number): never {
    this.fail(`Expected ${what}, found ${field < this.count ? quoted(this.text(field)) : "the end of the line"}`);
  }

  fail(reason: string): never {
    throw new GraphloupeError(reason, { line: this.line });
  }

  /** Splits the line up to its end or the byte `stop`, and returns where that is. */
  #split(stop: number): number {
    const bytes = this.#bytes;
    let at = this.#start;
    for (let count = 0;; count++) {
      let byte = bytes[at];
      while (byte <= SPACE && byte !== NEWLINE) byte = bytes[++at];
      if (byte === NEWLINE || byte === stop) {
        this.count = count;
        return at;
      }
      if (2 * count === this.#bounds.length) this.#bounds = withRoom(this.#bounds, 2 * count + 2);
      this.#bounds[2 * count] = at;
      while (byte > SPACE && byte !== stop) byte = bytes[++at];
      this.#bounds[2 * count + 1] = at;
    }
  }
}

function exponentAt(bytes: Uint8Array, at: number, end: number): number {
  const letter = bytes[at++] | LOWER_CASE_BIT;
  const sign = bytes[at] === MINUS ? -1 : 1;
  if (sign < 0 || bytes[at] === PLUS) at++;
  if ((letter !== LOWER_E && letter !== LOWER_D) || at >= end) return NaN;
  let value = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = 10 * value + digit;
  }
  return sign * value;
}
