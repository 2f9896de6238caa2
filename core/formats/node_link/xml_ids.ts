import type { Names } from "../../graph/names.ts";
import { buildTextTable, type TextTable } from "../../text/text_table.ts";

/** What XML 1.0 cannot hold, even as a reference. */
// deno-lint-ignore no-control-regex -- these are the characters at issue
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

/** Names as attribute values, still distinct. A forbidden character is spelled out, as in "\u0001". */
export function xmlIdsOf(names: Names): TextTable {
  const respelled = new Set<string>();
  return buildTextTable(names.count, (sink, v) => {
    const name = names.at(v);
    let id = name.replace(FORBIDDEN, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
    if (id !== name) {
      while (names.findText(id) >= 0 || respelled.has(id)) id += `#${v + 1}`;
      respelled.add(id);
    }
    sink.text(id.replace(/[<>&"'\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`));
  });
}
