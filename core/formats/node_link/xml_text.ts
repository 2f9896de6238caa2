import type { NameRule } from "../format.ts";

/** What XML 1.0 cannot hold, even as a reference. */
// deno-lint-ignore no-control-regex -- these are the characters at issue
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

/** A forbidden character is spelled out, as in "\u0001". */
export const XML_NAMES: NameRule = {
  fit: (name) => name.replace(FORBIDDEN, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`),
};

/** For an attribute's value or an element's text. */
export function escapeXml(text: string): string {
  return text.replace(/[<>&"'\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`);
}
