// The names of elements and attributes (XML 1.0, 2.3).

const FIRST =
  ":A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
const NAME = new RegExp(`[${FIRST}][\\u0300-\\u036f${FIRST}.0-9\\xb7\\u203f\\u2040-]*`, "uy");
const IS_IN_NAME = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w:.-]/.test(String.fromCharCode(code))));
const SLOTS = 1 << 10, LONGEST_KEPT = 64;

export interface Name {
  readonly whole: string;
  /** Without its prefix. */
  readonly local: string;
}

export const NO_NAME: Name = { whole: "", local: "" };

/** Empty if none starts there. */
export function nameAt(text: string, start: number): string {
  NAME.lastIndex = start;
  return NAME.exec(text)?.[0] ?? "";
}

/** A file uses a few names over and over, so they are looked up rather than checked and cut out again. */
export class NameCache {
  readonly #slots: Name[] = Array(SLOTS).fill(NO_NAME);

  at(text: string, start: number): Name {
    let end = start, hash = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code < 128 && IS_IN_NAME[code] === 0) break;
      hash = Math.imul(hash, 31) + code & SLOTS - 1;
    }
    const known = this.#slots[hash], { whole } = known;
    let same = 0;
    if (whole.length === end - start) {
      while (same < whole.length && whole.charCodeAt(same) === text.charCodeAt(start + same)) same++;
      if (same === whole.length) return known;
    }
    const found = nameAt(text, start);
    if (found === "") return NO_NAME;
    const name = { whole: interned(found), local: interned(found.slice(found.indexOf(":") + 1)) };
    if (found.length <= LONGEST_KEPT) this.#slots[hash] = name;
    return name;
  }
}

/** A property's name is compared by its address, and keeps no longer text alive. */
function interned(text: string): string {
  return Object.keys({ [text]: 0 })[0];
}
