// JSON as a stream: only the items that are asked for are built. Numbers keep their digits, and Python's NaN is one.
import { grouped, quoted } from "../../../text/wording.ts";
import { Tokenizer, type TokenKind } from "../../lexing/tokenizer.ts";

/** Values in one node, edge or row of neighbours. */
export const MAX_ITEM_VALUES = 1 << 23;
const LITERAL = /^(-?\d+(\.\d+)?([eE][-+]?\d+)?|true|false|null|NaN|-?Infinity)$/;

/** A number, `true`, `false` or `null`, as it was written. */
export type JsonLiteral = { readonly literal: string };
export type JsonValue = string | JsonLiteral | JsonValue[] | Map<string, JsonValue>;
/** The keys and indices that lead to a value. */
export type JsonPath = readonly (string | number)[];

export interface JsonHandler {
  /** Whether to build the array or object that starts here. If not, its members are offered in turn. */
  wants(path: JsonPath, isArray: boolean): boolean;
  /** Gets what was built, and every plain value outside that. */
  take(path: JsonPath, value: JsonValue): void;
}

type Expected = "a value" | "a key" | '":"' | '","' | "the end of the file";

export class JsonReader {
  readonly tokens: Tokenizer = new Tokenizer({ marks: "{}[]:,", hasEscapes: true }, this.#take.bind(this));
  readonly #handler: JsonHandler;
  readonly #path: (string | number)[] = [];
  /** The open arrays and objects that are being built: the innermost of the path. */
  readonly #built: (JsonValue[] | Map<string, JsonValue>)[] = [];
  #builtValues: number = 0;
  #awaited: Expected = "a value";
  #isJustOpened: boolean = false;

  constructor(handler: JsonHandler) {
    this.#handler = handler;
  }

  finish(): void {
    this.tokens.finish(this.#awaited === "the end of the file");
  }

  #take(kind: TokenKind, text: string): void {
    const path = this.#path, awaited = this.#awaited, mark = kind === "mark" ? text : "";
    const last = path.length - 1;
    const isInArray = last >= 0 && typeof path[last] === "number";
    const mayClose = this.#isJustOpened || awaited === '","';
    this.#isJustOpened = false;
    if (mayClose && mark === (isInArray ? "]" : "}")) {
      path.pop();
      this.#complete(this.#built.pop());
    } else if (awaited === '","' && mark === ",") {
      if (isInArray) (path[last] as number)++;
      this.#awaited = isInArray ? "a value" : "a key";
    } else if (awaited === "a key" && kind === "string") {
      path[last] = this.#unquote(text);
      this.#awaited = '":"';
    } else if (awaited === '":"' && mark === ":") this.#awaited = "a value";
    else if (awaited === "a value" && (mark === "[" || mark === "{")) this.#open(mark === "[");
    else if (awaited === "a value" && kind === "string") this.#complete(this.#unquote(text));
    else if (awaited === "a value" && LITERAL.test(text)) this.#complete({ literal: text });
    else this.tokens.fail(`The JSON is malformed: expected ${awaited}, found ${quoted(text)}`);
  }

  #open(isArray: boolean): void {
    if (this.#built.length > 0 || this.#handler.wants(this.#path, isArray)) this.#built.push(isArray ? [] : new Map());
    this.tokens.checkDepth(this.#path.push(isArray ? 0 : ""));
    this.#awaited = isArray ? "a value" : "a key";
    this.#isJustOpened = true;
  }

  #complete(value: JsonValue | undefined): void {
    this.#awaited = this.#path.length === 0 ? "the end of the file" : '","';
    if (value === undefined) return;
    const parent = this.#built.length > 0 ? this.#built[this.#built.length - 1] : undefined;
    if (!parent) {
      this.#builtValues = 0;
      this.#handler.take(this.#path, value);
    } else if (++this.#builtValues > MAX_ITEM_VALUES) {
      this.tokens.fail(`A node or edge is over the limit of ${grouped(MAX_ITEM_VALUES)} values`);
    } else if (Array.isArray(parent)) parent.push(value);
    else parent.set(this.#path[this.#path.length - 1] as string, value);
  }

  #unquote(text: string): string {
    if (!text.includes("\\")) return text;
    try {
      return JSON.parse(`"${text}"`);
    } catch {
      this.tokens.fail(`The JSON is malformed: there is a bad escape in ${quoted(text)}`);
    }
  }
}
