// Markup that holds no data. Each function starts at its "<", and returns where it ends or `UNFINISHED`.
import { type Cursor, UNFINISHED } from "./cursor.ts";
import { nameAt } from "./names.ts";

const field = (name: string, value: string): string => `\\s+${name}\\s*=\\s*("${value}"|'${value}')`;
const XML_DECLARATION = new RegExp(
  `^${field("version", "1\\.\\d+")}(${field("encoding", "[A-Za-z][\\w.-]*")})?(${
    field("standalone", "(yes|no)")
  })?\\s*$`,
);
const SUBSET_DECLARATION = /^<!(ELEMENT|ATTLIST|ENTITY|NOTATION)/;
const LONGEST_KEYWORD = "<!NOTATION".length;

export function skipComment(cursor: Cursor, start: number): number {
  const dashes = cursor.text.indexOf("--", start + 4);
  if (dashes < 0 || dashes + 2 === cursor.text.length) return UNFINISHED;
  return cursor.text[dashes + 2] === ">" ? dashes + 3 : cursor.malformed("Malformed comment", dashes);
}

/** Before the root, the XML declaration need not come first: an empty line there does no harm. */
export function skipInstruction(cursor: Cursor, start: number, hasRoot: boolean): number {
  const close = cursor.text.indexOf("?>", start + 2);
  if (close < 0) return UNFINISHED;
  const name = nameAt(cursor.text, start + 2);
  const body = cursor.text.slice(start + 2 + name.length, close);
  if (name === "") cursor.malformed("Processing instruction without a name", start);
  if (name === "xml") {
    if (hasRoot) cursor.malformed("XML declaration not at the start of the document", start);
    if (!XML_DECLARATION.test(body)) cursor.malformed("Invalid XML declaration", start);
  } else if (name.toLowerCase() === "xml" || /^[^ \t\n]/.test(body)) {
    cursor.malformed(`Invalid processing instruction name: ${name}`, start);
  }
  return close + 2;
}

export function skipDoctype(cursor: Cursor, start: number): number {
  const { text } = cursor;
  for (let at = start + 2, isInSubset = false; at !== UNFINISHED && at < text.length;) {
    const character = text[at];
    if (character === '"' || character === "'") at = text.indexOf(character, at + 1) + 1 || UNFINISHED;
    else if (isInSubset && text.startsWith("<!--", at)) at = skipComment(cursor, at);
    else if (isInSubset && text.startsWith("<?", at)) at = skipInstruction(cursor, at, true);
    else if (character === "<" && !(isInSubset && SUBSET_DECLARATION.test(text.slice(at, at + LONGEST_KEYWORD)))) {
      if (at + LONGEST_KEYWORD > text.length) return UNFINISHED;
      cursor.malformed("Unencoded < in the doctype declaration", at);
    } else if (character === ">" && !isInSubset) return at + 1;
    else {
      if (character === "[" || character === "]") isInSubset = character === "[";
      at++;
    }
  }
  return UNFINISHED;
}
