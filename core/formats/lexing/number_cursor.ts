import { GraphloupeError } from "../../../kernels/base/error.ts";
import { MAX_VERTICES } from "../../graph/limits.ts";
import { NEWLINE, SPACE, TAB } from "../../text/byte_sink.ts";
import { decodeRange } from "../../text/decode_text.ts";
import { grouped, quoted } from "../../text/wording.ts";
import { numberIn, shortDecimalIn } from "./cell_values.ts";

const [HASH, PERCENT, PLUS, MINUS, DOT, ZERO, NINE] = [35, 37, 43, 45, 46, 48, 57];
const [LOWER_CASE, LETTER_D, LETTER_E] = [32, 100, 101];

/** Reads lines of any number of numbers from left to right, in blocks from `lineBlocks`, and makes no strings. */
export class NumberCursor {
  /** The current line, from 1. */
  line: number = 0;
  /** Added to the error for a vertex that a format counting from 0 would have. */
  adviceOnRange: string = "";
  /** How many values were NaN, which `isNonZero` takes as other than zero. */
  nanCount: number = 0;
  #bytes: Uint8Array = new Uint8Array(0);
  /** At a field or at the line's end; -1 before a block's first line. */
  #at: number = -1;

  load(block: Uint8Array): void {
    this.#bytes = block;
    this.#at = -1;
  }

  /** Moves to the next line that is not empty. False at the end of the block. */
  nextLine(): boolean {
    const bytes = this.#bytes;
    do {
      let at = this.#at;
      if (at >= 0) { while (bytes[at] !== NEWLINE) at++; }
      if (at + 1 >= bytes.length) return false;
      this.line++;
      this.#moveTo(at + 1);
    } while (!this.hasField);
    return true;
  }

  get hasField(): boolean {
    return this.#bytes[this.#at] !== NEWLINE;
  }

  get firstByte(): number {
    return this.#bytes[this.#at];
  }

  get isAtComment(): boolean {
    return this.firstByte === PERCENT || this.firstByte === HASH;
  }

  /** The rest of the line. The cursor stays. */
  rest(): string {
    return decodeRange(this.#bytes, this.#at, this.#bytes.indexOf(NEWLINE, this.#at));
  }

  /** Takes the next field as text. */
  word(): string {
    let end = this.#at;
    while (!endsField(this.#bytes[end])) end++;
    const word = decodeRange(this.#bytes, this.#at, end);
    this.#moveTo(end);
    return word;
  }

  /** Takes digits, and then `suffix` if one is given. If the field is anything else, it stays and the result is -1. */
  tryInteger(suffix: number = -1): number {
    const bytes = this.#bytes;
    let at = this.#at;
    let value = 0;
    for (let byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) value = 10 * value + byte - ZERO;
    if (at === this.#at || (suffix < 0 ? !endsField(bytes[at]) : bytes[at++] !== suffix)) return -1;
    this.#moveTo(at);
    return value;
  }

  /** Takes a field of one character. Any other field stays. */
  tryLetter(): boolean {
    const isLetter = this.hasField && endsField(this.#bytes[this.#at + 1]);
    if (isLetter) this.#moveTo(this.#at + 1);
    return isLetter;
  }

  integer(what: string): number {
    const value = this.tryInteger();
    return value >= 0 ? value : this.#failExpecting(what);
  }

  /** Takes a header's number of vertices. */
  vertexCount(): number {
    const count = this.integer("the number of vertices");
    if (count <= MAX_VERTICES) return count;
    this.fail(`The header claims ${count} vertices, over the limit of ${grouped(MAX_VERTICES)}`);
  }

  /** Takes a vertex that is numbered from 1, as an index. */
  vertex(vertexCount: number): number {
    const value = this.integer("a vertex number");
    if (value === 0) this.fail(`Vertex 0 is out of range: this format counts from 1${this.adviceOnRange}`);
    if (value > vertexCount) this.fail(`Vertex ${value} is past the last vertex (${vertexCount})`);
    return value - 1;
  }

  /** The next field as a real number, or NaN. The cursor stays. */
  peekReal(): number {
    let end = this.#at;
    while (!endsField(this.#bytes[end])) end++;
    const short = shortDecimalIn(this.#bytes, this.#at, end);
    return Number.isNaN(short) ? numberIn(decodeRange(this.#bytes, this.#at, end).replace(/d/i, "e")) : short;
  }

  /** Tells a listener if the next field is a number other than 0 or 1. The cursor stays. */
  tellOfWeight(onUnkept: ((name: string) => void) | undefined): void {
    const weight = onUnkept && this.hasField ? this.peekReal() : NaN;
    if (weight && weight !== 1) onUnkept!("weight");
  }

  /** Takes a real number, and says whether it is other than zero. */
  isNonZero(): boolean {
    const bytes = this.#bytes;
    let at = this.#at;
    if (bytes[at] === PLUS || bytes[at] === MINUS) at++;
    let digits = 0;
    let allDigits = 0;
    for (let hasDot = false;; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= NINE) {
        digits++;
        allDigits |= byte - ZERO;
      } else if (byte === DOT && !hasDot) hasDot = true;
      else break;
    }
    // Fortran writes a D for the exponent.
    if ((bytes[at] | LOWER_CASE) === LETTER_E || (bytes[at] | LOWER_CASE) === LETTER_D) {
      at += bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? 2 : 1;
      if (endsField(bytes[at])) digits = 0;
      while (bytes[at] >= ZERO && bytes[at] <= NINE) at++;
    }
    if (digits === 0 || !endsField(bytes[at])) return this.#takeNonFinite();
    this.#moveTo(at);
    return allDigits !== 0;
  }

  fail(reason: string): never {
    throw new GraphloupeError(reason, { line: this.line });
  }

  #takeNonFinite(): true {
    const start = this.#at;
    const word = this.word();
    if (/^[-+]?nan$/i.test(word)) this.nanCount++;
    if (/^[-+]?(nan|inf|infinity)$/i.test(word)) return true;
    this.#at = start;
    this.#failExpecting("a value");
  }

  #failExpecting(what: string): never {
    this.fail(`Expected ${what}, found ${this.hasField ? quoted(this.word()) : "the end of the line"}`);
  }

  #moveTo(at: number): void {
    const bytes = this.#bytes;
    while (bytes[at] === SPACE || bytes[at] === TAB) at++;
    this.#at = at;
  }
}

function endsField(byte: number): boolean {
  return byte === SPACE || byte === NEWLINE || byte === TAB;
}
