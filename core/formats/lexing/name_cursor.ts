import { GraphloupeError } from "../../../kernels/base/error.ts";
import type { Names } from "../../graph/names.ts";
import { NEWLINE, SPACE, TAB } from "../../text/byte_sink.ts";
import { decodeText } from "../../text/decode_text.ts";

const [QUOTE, HASH, PERCENT, COLON] = [34, 35, 37, 58];
const encoder = new TextEncoder();

/** Reads lines of any number of names from left to right, in blocks from `lineBlocks`. Blanks around a name are dropped. */
export class NameCursor {
  /** The current line, from 1. */
  line: number = 0;
  takesQuotes: boolean = true;
  readonly #endsName: Uint8Array = new Uint8Array(256);
  #bytes: Uint8Array = new Uint8Array(0);
  #at: number = 0;
  #lineEnd: number = -1;
  /** The name that was last taken. */
  #start: number = 0;
  #end: number = 0;

  /** Any one of `separators` ends a name. */
  constructor(separators: string) {
    for (const byte of encoder.encode(`${separators}\n`)) this.#endsName[byte] = 1;
  }

  load(block: Uint8Array): void {
    this.#bytes = block;
    this.#lineEnd = -1;
  }

  /** Moves to the next line. False at the end of the block. */
  nextLine(): boolean {
    if (this.#lineEnd + 1 >= this.#bytes.length) return false;
    this.line++;
    this.#at = this.#lineEnd + 1;
    this.#lineEnd = this.#bytes.indexOf(NEWLINE, this.#at);
    this.#skipBlanks();
    return true;
  }

  get hasMore(): boolean {
    return this.#at < this.#lineEnd;
  }

  get isAtCommentMark(): boolean {
    return this.#bytes[this.#at] === HASH || this.#bytes[this.#at] === PERCENT;
  }

  /** Whether a "#" stands alone here, as it does before a remark but not in a hashtag. */
  get isAtRemark(): boolean {
    return this.#bytes[this.#at] === HASH && this.#bytes[this.#at + 1] <= SPACE;
  }

  /** The rest of the line. The cursor stays. */
  rest(): string {
    return decodeText(this.#bytes.subarray(this.#at, this.#lineEnd));
  }

  restIncludes(byte: number): boolean {
    return this.#bytes.subarray(this.#at, this.#lineEnd).includes(byte);
  }

  /** Takes the next cell, and says whether there is a name in it. */
  take(): boolean {
    const bytes = this.#bytes;
    const endsName = this.#endsName;
    if (!this.#takeQuoted()) {
      let at = this.#at;
      while (endsName[bytes[at]] === 0) at++;
      this.#keepUpTo(at);
    }
    if (this.hasMore && endsName[bytes[this.#at]] === 1) this.#at++;
    this.#skipBlanks();
    return this.#end > this.#start;
  }

  /** Takes the name in "name: …", which may hold separators and colons. False if the line is not like that. */
  takeBeforeColon(): boolean {
    const bytes = this.#bytes;
    if (!this.#takeQuoted(COLON)) {
      let colon = -1;
      for (let at = this.#at; at < this.#lineEnd; at++) {
        if (bytes[at] !== COLON) continue;
        if (colon < 0 || bytes[at + 1] <= SPACE) colon = at;
        if (bytes[at + 1] <= SPACE) break;
      }
      if (colon < 0) return false;
      this.#keepUpTo(colon);
    }
    if (bytes[this.#at] !== COLON) return false;
    this.#at++;
    this.#skipBlanks();
    return this.#end > this.#start;
  }

  /** The number of the name that was last taken, which is added if it is new. */
  intern(names: Names): number {
    const bytes = this.#bytes;
    let all = 0;
    for (let at = this.#start; at < this.#end; at++) all |= bytes[at];
    return all < 128 ? names.intern(bytes, this.#start, this.#end) : names.internText(this.text());
  }

  text(): string {
    return decodeText(this.#bytes.subarray(this.#start, this.#end));
  }

  fail(reason: string): never {
    throw new GraphloupeError(reason, { line: this.line });
  }

  #keepUpTo(end: number): void {
    this.#start = this.#at;
    this.#at = end;
    while (end > this.#start && isBlank(this.#bytes[end - 1])) end--;
    this.#end = end;
  }

  /** Takes a name in quotes, with doubled quotes made single. False if there is none here. */
  #takeQuoted(otherEnd: number = NEWLINE): boolean {
    const bytes = this.#bytes;
    const open = this.#at;
    if (bytes[open] !== QUOTE || !this.takesQuotes) return false;
    let close = open + 1;
    for (; bytes[close] !== QUOTE || bytes[close + 1] === QUOTE; close += bytes[close] === QUOTE ? 2 : 1) {
      if (close >= this.#lineEnd) return false;
    }
    let after = close + 1;
    while (isBlank(bytes[after]) && this.#endsName[bytes[after]] === 0) after++;
    if (this.#endsName[bytes[after]] === 0 && bytes[after] !== otherEnd) return false;
    this.#start = this.#end = open + 1;
    for (let at = open + 1; at < close; at += bytes[at] === QUOTE ? 2 : 1) {
      bytes[this.#end++] = bytes[at];
    }
    this.#at = after;
    return true;
  }

  /** A tab stays where it is the only kind of blank that separates, since the cell before it is then an empty one. */
  #skipBlanks(): void {
    const bytes = this.#bytes;
    const keepsTabs = this.#endsName[TAB] > this.#endsName[SPACE];
    while (bytes[this.#at] === SPACE || (bytes[this.#at] === TAB && !keepsTabs)) this.#at++;
  }
}

function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}
