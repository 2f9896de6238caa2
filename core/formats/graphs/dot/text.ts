import { decodeEntities } from "../../lexing/html_entities.ts";

/** More would let a short file spell very long names. */
const MAX_IDS_IN_LABEL = 8;

/** A quoted id: only a quote and a line break are escaped. */
export function unquoteDot(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\[^]/g, (pair) => pair === '\\"' ? '"' : pair === "\\\n" ? "" : pair);
}

/** The text that Graphviz would draw. */
export function textOfLabel(label: string, isHtml: boolean, id: string): string {
  if (isHtml) {
    return decodeEntities(
      label.replace(/<\/?(br|td|tr)\b[^<>]*>/gi, " ").replace(/<[^<>]*>/g, "").replace(/\s+/g, " ").trim(),
    );
  }
  if (label === "\\N") return id;
  let ids = 0;
  return decodeEntities(label.replace(/\\([^])/g, (pair, char: string) => {
    if (char === "N") return ++ids <= MAX_IDS_IN_LABEL ? id : pair;
    return "nlr".includes(char) ? "\n" : char;
  }));
}
