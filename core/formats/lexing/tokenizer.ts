// Bytes to the tokens of GML, DOT or JSON. Only a token is ever a string, so a file may be of any size.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import { ByteSink, NEWLINE, SPACE } from "../../text/byte_sink.ts";
import { decodeRange, decodeText } from "../../text/decode_text.ts";

const [QUOTE, HASH, STAR, MINUS, SLASH, LESS, GREATER, BACKSLASH] = [34, 35, 42, 45, 47, 60, 62, 92];
const [IN_WORD, BLANK, MARK, OPENER] = [0, 1, 2, 3];
const [KNOWN_SLOTS, LONGEST_KNOWN, FIRST_LETTER] = [256, 24, 65];

export const MAX_DEPTH = 256;
export const MAX_TOKEN_BYTES = 1 << 24;

/** A string's or an HTML string's text is what stands between its delimiters, with escapes as they are. */
export type TokenKind = "word" | "string" | "html" | "mark";

export interface Syntax {
  /** The characters that are tokens by themselves. */
  readonly marks: string;
  /** Whether a backslash keeps the next character from ending a string. */
  readonly hasEscapes?: boolean;
  readonly hasHashComments?: boolean;
  /** C's comments, `<HTML strings>`, and the marks `--` and `->`. */
  readonly isDot?: boolean;
}

export class Tokenizer {
  line: number = 1;
  readonly #syntax: Syntax;
  readonly #take: (kind: TokenKind, text: string) => void;
  readonly #classes: Uint8Array = new Uint8Array(256).fill(BLANK, 0, SPACE + 1);
  /** What has begun and may go on in the next block, its line, and its bytes from earlier blocks. */
  #open: "string" | "html" | "comment" | undefined;
  #openLine: number = 0;
  readonly #held: ByteSink = new ByteSink();
  #htmlDepth: number = 0;
  /** Short words that start with a letter, as keys do, which come again and again. */
  readonly #known: string[] = Array(KNOWN_SLOTS).fill("");

  constructor(syntax: Syntax, take: (kind: TokenKind, text: string) => void) {
    this.#syntax = syntax;
    this.#take = take;
    for (const mark of syntax.marks) this.#classes[mark.charCodeAt(0)] = MARK;
    for (const opener of syntax.isDot ? '"#/<-' : '"') this.#classes[opener.charCodeAt(0)] = OPENER;
  }

  push(block: Uint8Array): void {
    const classes = this.#classes;
    const { hasHashComments, isDot } = this.#syntax;
    for (let at = this.#open ? this.#goOn(block, 0) : 0; at < block.length;) {
      const byte = block[at];
      if (classes[byte] === BLANK) {
        if (byte === NEWLINE) this.line++;
        at++;
      } else if (classes[byte] === MARK) this.#take("mark", String.fromCharCode(block[at++]));
      else if (byte === QUOTE) at = this.#begin("string", block, at + 1);
      else if (byte === HASH && hasHashComments) at = block.indexOf(NEWLINE, at);
      else at = isDot && classes[byte] === OPENER ? this.#takeDotToken(block, at) : this.#takeWord(block, at);
    }
  }

  finish(isComplete: boolean): void {
    if (this.#open) {
      this.fail(`The file is cut short: the ${this.#openName} from this line does not end`, this.#openLine);
    }
    if (!isComplete) this.fail("The file is cut short: its graph does not end", Math.max(1, this.line - 1));
  }

  checkDepth(depth: number): void {
    if (depth > MAX_DEPTH) this.fail(`Brackets are nested over the limit of ${MAX_DEPTH} deep`);
  }

  fail(reason: string, line: number = this.line): never {
    throw new GraphloupeError(reason, { line });
  }

  get #openName(): string {
    return this.#open === "comment" ? "comment" : "string";
  }

  #takeDotToken(block: Uint8Array, at: number): number {
    if (block[at] === LESS) return this.#begin("html", block, at + 1);
    if (block[at] === SLASH) {
      if (block[at + 1] === STAR) return this.#begin("comment", block, at + 2);
      return block[at + 1] === SLASH ? block.indexOf(NEWLINE, at) : this.fail('Found a "/" that starts no comment');
    }
    if (!isEdgeMark(block, at)) return this.#takeWord(block, at);
    this.#take("mark", block[at + 1] === MINUS ? "--" : "->");
    return at + 2;
  }

  #takeWord(block: Uint8Array, start: number): number {
    let end = start + 1;
    while (this.#classes[block[end]] === IN_WORD || (block[end] === MINUS && !isEdgeMark(block, end))) end++;
    this.#checkLength(end - start, this.line);
    this.#take("word", this.#textOf(block, start, end));
    return end;
  }

  #begin(kind: "string" | "html" | "comment", block: Uint8Array, start: number): number {
    this.#open = kind;
    this.#openLine = this.line;
    this.#htmlDepth = 1;
    return this.#goOn(block, start);
  }

  #goOn(block: Uint8Array, start: number): number {
    const kind = this.#open!, held = this.#held;
    const end = this.#endOfOpen(block, start);
    const isClosed = end < block.length;
    if (isClosed) this.#open = undefined;
    if (kind === "comment") return end + 2;
    this.#checkLength(held.length + end - start, this.#openLine);
    if (isClosed && held.length === 0) this.#take(kind, this.#textOf(block, start, end));
    else {
      held.copy(block, start, end);
      if (isClosed) this.#take(kind, decodeText(held.take()));
    }
    return end + 1;
  }

  #endOfOpen(block: Uint8Array, at: number): number {
    const kind = this.#open;
    for (; at < block.length; at++) {
      const byte = block[at];
      if (byte === NEWLINE) this.line++;
      else if (kind === "string") {
        if (byte === QUOTE) break;
        if (byte === BACKSLASH && this.#syntax.hasEscapes && block[at + 1] !== NEWLINE) at++;
      } else if (kind === "comment") {
        if (byte === STAR && block[at + 1] === SLASH) break;
      } else if (byte === LESS) this.#htmlDepth++;
      else if (byte === GREATER && --this.#htmlDepth === 0) break;
    }
    return at;
  }

  #textOf(block: Uint8Array, start: number, end: number): string {
    const length = end - start;
    if (length === 0 || length > LONGEST_KNOWN || block[start] < FIRST_LETTER) return decodeRange(block, start, end);
    const slot = (31 * block[start] + 7 * block[end - 1] + length) & (KNOWN_SLOTS - 1);
    const known = this.#known[slot];
    let same = 0;
    if (known.length === length) {
      while (same < length && known.charCodeAt(same) === block[start + same] && block[start + same] < 128) {
        same++;
      }
    }
    return same === length ? known : this.#known[slot] = decodeRange(block, start, end);
  }

  #checkLength(length: number, line: number): void {
    if (length > MAX_TOKEN_BYTES) this.fail(`A word or string is over the limit of ${MAX_TOKEN_BYTES >> 20} MiB`, line);
  }
}

function isEdgeMark(block: Uint8Array, at: number): boolean {
  return block[at] === MINUS && (block[at + 1] === MINUS || block[at + 1] === GREATER);
}
