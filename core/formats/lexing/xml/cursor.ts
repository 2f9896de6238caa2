import { GraphloupeError } from "../../../../kernels/base/error.ts";

/** In place of where a token ends, when the text at hand ends first. */
export const UNFINISHED = -1;

/** The text at hand, which has been read up to `at`. Lines are counted only when asked for. */
export class Cursor {
  text: string = "";
  at: number = 0;
  #line: number = 1;
  /** The first line break that has not been counted, or -1. */
  #nextBreak: number = -1;

  get unread(): number {
    return this.text.length - this.at;
  }

  get line(): number {
    while (this.#nextBreak >= 0 && this.#nextBreak < this.at) {
      this.#line++;
      this.#nextBreak = this.text.indexOf("\n", this.#nextBreak + 1);
    }
    return this.#line;
  }

  /** Drops what has been read. */
  extend(more: string): void {
    this.#line = this.line;
    // Unlike +, join makes one flat string, which is faster to index.
    this.text = [this.text.slice(this.at), more].join("");
    this.at = 0;
    this.#nextBreak = this.text.indexOf("\n");
  }

  fail(reason: string, line: number = this.line): never {
    throw new GraphloupeError(reason, { line });
  }

  malformed(fault: string, at: number): never {
    this.at = at;
    this.fail(`The XML is malformed: ${fault.slice(0, 80)}`);
  }
}

const ENTITIES = new Map([["amp", "&"], ["lt", "<"], ["gt", ">"], ["quot", '"'], ["apos", "'"]]);

/** `part` is at `start` in the cursor's text. */
export function expandEntities(part: string, cursor: Cursor, start: number): string {
  return part.replace(/&(?:(#?\w+);)?/g, (_, name: string | undefined, offset: number) => {
    const meaning = name && meaningOf(name.toLowerCase());
    if (meaning) return meaning;
    cursor.at = start + offset;
    return cursor.fail('Unknown entity: those of a DTD are not expanded. Write "&" as "&amp;"');
  });
}

function meaningOf(name: string): string | undefined {
  if (!/^#(\d+|x[\da-f]+)$/.test(name)) return ENTITIES.get(name);
  const code = Number(`0${name.slice(1)}`);
  const isAllowed = code === 9 || code === 10 || code === 13 || code >= 0x20 && code < 0xd800 ||
    code >= 0xe000 && code < 0xfffe || code >= 0x10000 && code <= 0x10ffff;
  return isAllowed ? String.fromCodePoint(code) : undefined;
}
