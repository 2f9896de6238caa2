// Bytes to XML events, within limits. Nothing is fetched, and only XML's own five entities are known.
import { decodeText } from "../../../text/decode_text.ts";
import { grouped, quoted } from "../../../text/wording.ts";
import { Cursor, expandEntities, UNFINISHED } from "./cursor.ts";
import { skipComment, skipDoctype, skipInstruction } from "./declarations.ts";
import { type Attributes, TagScanner } from "./tags.ts";

export type { Attributes };

export const MAX_XML_DEPTH = 256;
/** Characters in one tag, comment or declaration. Text between tags may be of any length. */
export const MAX_XML_TOKEN = 1 << 22;
/** A block can be a whole file on one line, so it is decoded in pieces. */
const PIECE_BYTES = 1 << 16;
/** An unfinished token is scanned again from its start. One longer than this first waits to double. */
const SHORT_TOKEN = 1 << 10;
const LESS_THAN = 60, SLASH = 47, EXCLAMATION = 33, QUESTION = 63;
const [CDATA_START, CDATA_END] = ["<![CDATA[", "]]>"];

export interface XmlHandler {
  /** `name` is without its prefix. */
  open(name: string, attributes: Attributes): void;
  /** An element's text may come in parts. */
  text(text: string): void;
  close(): void;
}

export class XmlReader {
  readonly #handler: XmlHandler;
  readonly #cursor: Cursor = new Cursor();
  readonly #tag: TagScanner = new TagScanner(this.#cursor);
  readonly #open: string[] = [];
  #waiting: string = "";
  #endedInReturn: boolean = false;
  #isInCdata: boolean = false;
  #hasDoctype: boolean = false;
  #hasRoot: boolean = false;

  constructor(handler: XmlHandler) {
    this.#handler = handler;
  }

  /** From 1. */
  get line(): number {
    return this.#cursor.line;
  }

  push(block: Uint8Array): void {
    for (let start = 0, end = 0; start < block.length; start = end) {
      end = Math.min(start + PIECE_BYTES, block.length);
      for (let back = 0; back < 3 && isInsideCharacter(block[end]); back++) end--;
      const piece = decodeText(block.subarray(start, end));
      const fresh = this.#endedInReturn && piece[0] === "\n" ? piece.slice(1) : piece;
      this.#endedInReturn = piece.endsWith("\r");
      this.#waiting += fresh.includes("\r") ? fresh.replace(/\r\n?/g, "\n") : fresh;
      const { unread } = this.#cursor, waiting = this.#waiting.length;
      if (unread < SHORT_TOKEN || waiting >= unread || unread + waiting > MAX_XML_TOKEN) this.#scan();
    }
  }

  finish(): void {
    this.#scan();
    const cursor = this.#cursor, { unread } = cursor;
    cursor.at += unread;
    if (!this.#hasRoot || this.#open.length > 0) {
      // The last line has ended, so one more has been counted.
      this.fail("The file is cut short: its XML does not end", Math.max(1, this.line - 1));
    }
    if (unread > 0) cursor.malformed("Unexpected end", cursor.at);
  }

  fail(reason: string, line: number = this.line): never {
    return this.#cursor.fail(reason, line);
  }

  #scan(): void {
    const cursor = this.#cursor;
    cursor.extend(this.#waiting);
    this.#waiting = "";
    const { text } = cursor;
    for (let at = 0; at < text.length; cursor.at = at) {
      if (this.#isInCdata) at = this.#cdata(text, at);
      else if (text.charCodeAt(at) !== LESS_THAN) at = this.#text(text, at);
      else if (at + 1 === text.length) break;
      else {
        const second = text.charCodeAt(at + 1);
        if (second === SLASH) at = this.#endTag(at);
        else if (second === EXCLAMATION) at = this.#declaration(text, at);
        else if (second === QUESTION) at = skipInstruction(cursor, at, this.#hasRoot);
        else at = this.#startTag(at);
      }
      if (at === UNFINISHED) break;
    }
    if (cursor.unread > MAX_XML_TOKEN) {
      this.fail(`A tag, comment or declaration is over the limit of ${grouped(MAX_XML_TOKEN)} characters`);
    }
  }

  // Each of these takes the token at `start`, and returns where it ends or `UNFINISHED`.

  #startTag(start: number): number {
    const tag = this.#tag, end = tag.scanStart(start);
    if (end === UNFINISHED) return end;
    this.#cursor.at = end;
    if (this.#open.length === 0 && this.#hasRoot) this.#cursor.malformed("More than one root tag", end);
    if (this.#open.length >= MAX_XML_DEPTH) this.fail(`Elements are nested over the limit of ${MAX_XML_DEPTH} deep`);
    this.#hasRoot = true;
    this.#handler.open(tag.name.local, tag.attributes);
    if (tag.isEmpty) this.#handler.close();
    else this.#open.push(tag.name.whole);
    return end;
  }

  #endTag(start: number): number {
    const end = this.#tag.scanEnd(start);
    if (end === UNFINISHED) return end;
    this.#cursor.at = end;
    const expected = this.#open.pop(), found = this.#tag.name.whole;
    if (expected === undefined) return this.#cursor.malformed(`Unmatched closing tag: ${found}`, end);
    if (expected !== found) this.fail(`Expected the end of ${quoted(expected)}, found that of ${quoted(found)}`);
    this.#handler.close();
    return end;
  }

  #text(text: string, start: number): number {
    let end = start, hasEntity = false;
    for (let code: number; end < text.length && (code = text.charCodeAt(end)) !== LESS_THAN; end++) {
      if (code === 38) hasEntity = true;
    }
    if (this.#open.length === 0) {
      const stray = text.slice(start, end).search(this.#hasRoot ? /[^ \t\n]/ : /[^ \t\n\ufeff]/);
      if (stray < 0) return end;
      const fault = this.#hasRoot ? "Text data outside of root node" : "Non-whitespace before first tag";
      this.#cursor.malformed(fault, start + stray);
    }
    if (hasEntity && end === text.length) {
      const last = text.lastIndexOf("&");
      if (/^&#?\w*$/.test(text.slice(last))) end = last;
      if (end === start) return UNFINISHED;
    }
    const part = text.slice(start, end);
    this.#handler.text(hasEntity ? expandEntities(part, this.#cursor, start) : part);
    return end;
  }

  #cdata(text: string, start: number): number {
    const close = text.indexOf(CDATA_END, start);
    const end = close < 0 ? text.length - (CDATA_END.length - 1) : close;
    if (end > start) this.#handler.text(text.slice(start, end));
    if (close < 0) return end > start ? end : UNFINISHED;
    this.#isInCdata = false;
    return close + CDATA_END.length;
  }

  #declaration(text: string, start: number): number {
    const cursor = this.#cursor;
    if (text.startsWith("<!--", start)) return skipComment(cursor, start);
    const head = text.slice(start, start + CDATA_START.length).toUpperCase();
    if (head === CDATA_START) {
      if (this.#open.length === 0) cursor.malformed("CDATA section outside of root node", start);
      this.#isInCdata = true;
      return start + CDATA_START.length;
    }
    if (head.length < CDATA_START.length) return UNFINISHED;
    if (head !== "<!DOCTYPE") cursor.malformed("Expected a comment, CDATA or DOCTYPE after <!", start);
    if (this.#hasRoot || this.#hasDoctype) cursor.malformed("Inappropriately located doctype declaration", start);
    const end = skipDoctype(cursor, start);
    this.#hasDoctype = end !== UNFINISHED;
    return end;
  }
}

function isInsideCharacter(byte: number = 0): boolean {
  return (byte & 0xc0) === 0x80;
}
