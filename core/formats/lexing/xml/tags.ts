import { type Cursor, expandEntities, UNFINISHED } from "./cursor.ts";
import { type Name, NameCache, NO_NAME } from "./names.ts";

export type Attributes = Readonly<Record<string, string | undefined>>;

const TAB = 9, NEWLINE = 10, SPACE = 32, QUOTE = 34, AMPERSAND = 38, APOSTROPHE = 39;
const SLASH = 47, EQUALS = 61, GREATER_THAN = 62;

/** Inherits nothing, not even `constructor`, and is faster than `Object.create(null)`. */
class AttributeBag {
  [name: string]: string | undefined;
}
Object.setPrototypeOf(AttributeBag.prototype, null);
Reflect.deleteProperty(AttributeBag.prototype, "constructor");

/** A scan starts at a tag's "<", sets the fields, and returns where the tag ends or `UNFINISHED`. */
export class TagScanner {
  name: Name = NO_NAME;
  attributes: AttributeBag = new AttributeBag();
  /** Whether it closes itself. */
  isEmpty: boolean = false;
  readonly #cursor: Cursor;
  readonly #names: NameCache = new NameCache();

  constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  scanStart(start: number): number {
    const { text } = this.#cursor;
    let at = skipSpace(text, start + 1);
    this.name = this.#names.at(text, at);
    if (this.name === NO_NAME) return this.#stop("Unencoded <", at);
    this.attributes = new AttributeBag();
    at += this.name.whole.length;
    for (let isFirst = true; at !== UNFINISHED; isFirst = false) {
      const next = skipSpace(text, at), code = codeAt(text, next);
      this.isEmpty = code === SLASH;
      if (code === GREATER_THAN) return next + 1;
      if (this.isEmpty) {
        if (codeAt(text, next + 1) === GREATER_THAN) return next + 2;
        return this.#stop("Forward-slash in opening tag not followed by >", next + 1);
      }
      if (next === at) {
        return this.#stop(isFirst ? "Invalid character in tag name" : "No whitespace between attributes", at);
      }
      at = this.#scanAttribute(text, next);
    }
    return UNFINISHED;
  }

  scanEnd(start: number): number {
    const { text } = this.#cursor;
    const at = skipSpace(text, start + 2);
    this.name = this.#names.at(text, at);
    const end = skipSpace(text, at + this.name.whole.length);
    if (this.name !== NO_NAME && codeAt(text, end) === GREATER_THAN) return end + 1;
    return this.#stop("Invalid tagname in closing tag", end);
  }

  #scanAttribute(text: string, start: number): number {
    const name = this.#names.at(text, start).whole;
    if (name === "") return this.#stop("Invalid attribute name", start);
    let at = skipSpace(text, start + name.length);
    if (codeAt(text, at) !== EQUALS) return this.#stop("Attribute without value", at);
    at = skipSpace(text, at + 1);
    const quote = codeAt(text, at);
    if (quote !== QUOTE && quote !== APOSTROPHE) return this.#stop("Unquoted attribute value", at);
    let end = ++at, isPlain = true;
    for (let code: number; (code = codeAt(text, end)) !== quote; end++) {
      if (code < 0) return UNFINISHED;
      if (code === AMPERSAND || code <= NEWLINE) isPlain = false;
    }
    if (this.attributes[name] !== undefined) this.#cursor.malformed(`Duplicate attribute: ${name}`, end);
    const value = text.slice(at, end);
    this.attributes[name] = isPlain ? value : expandEntities(value.replace(/[\t\n]/g, " "), this.#cursor, at);
    return end + 1;
  }

  /** What was expected at `at` is not there. That is a fault, unless the text merely ends. */
  #stop(fault: string, at: number): number {
    return at < this.#cursor.text.length ? this.#cursor.malformed(fault, at) : UNFINISHED;
  }
}

function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : -1;
}

function skipSpace(text: string, at: number): number {
  for (let code: number; (code = codeAt(text, at)) === SPACE || code === NEWLINE || code === TAB;) at++;
  return at;
}
