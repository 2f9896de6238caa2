// Names, headings and values that a format cannot hold are changed here, for every writer, and never in silence.
import type { CsrGraph } from "../graph/csr_graph.ts";
import { Names } from "../graph/names.ts";
import { counted, quoted } from "../text/wording.ts";
import type { GraphFormat, NameRule } from "./format.ts";

const IS_PLAIN = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\w.]/.test(String.fromCharCode(byte))));

/** For a format with a row a line. Other control characters would make the file pass for binary. */
export function onOneLine(name: string): string {
  return name.replace(/[^\P{Cc}\t]/gu, " ");
}

export function withFitNames(
  graph: CsrGraph,
  format: GraphFormat,
  extension: string,
  warn: (warning: string) => void,
): CsrGraph {
  const rule = format.nameRule?.(extension);
  if (!rule) return graph;
  const fit = (names: Names, noun: string): Names => fitNames(names, rule, noun, format.name, warn);
  return {
    ...graph,
    names: graph.names && fit(graph.names, "name"),
    relationNames: graph.relationNames?.map((name) => fit(new Names([name]), "label").at(0)),
    edgeColumns: graph.edgeColumns?.map((column) => ({ ...column, values: fit(column.values, "value") })),
  };
}

/** Distinct names stay distinct, and a name that fits is never changed to make room for another. */
function fitNames(
  names: Names,
  { fit, escaped }: NameRule,
  noun: string,
  formatName: string,
  warn: (warning: string) => void,
): Names {
  const [changes, taken, doubtful] = [new Map<number, string>(), new Names(), [] as number[]];
  const { bytes, offsets } = names.contents();
  for (let v = 0; v < names.count; v++) {
    let at = offsets[v];
    while (at < offsets[v + 1] && IS_PLAIN[bytes[at]]) at++;
    if (at === offsets[v + 1]) continue;
    const name = names.at(v);
    let written = fit(name);
    if (written !== name) {
      while (names.findText(written) >= 0 || taken.findText(written) >= 0) written += `#${v + 1}`;
      taken.internText(written);
      changes.set(v, written);
    } else if (escaped?.test(name)) doubtful.push(v);
  }
  if (doubtful.length > 0) {
    const [count, first] = [counted(doubtful.length, noun), quoted(names.at(doubtful[0]))];
    warn(
      `Other programs may not get back ${count} that ${formatName} cannot hold plainly, such as ${first}. ${REMEDY}`,
    );
  }
  if (changes.size === 0) return names;
  const [[first, written]] = changes;
  warn(
    `Changed ${counted(changes.size, noun)} that ${formatName} cannot hold, such as ${quoted(names.at(first))} to ${
      quoted(written)
    }. ${REMEDY}`,
  );
  const fitted = new Names();
  for (let v = 0; v < names.count; v++) {
    if (changes.has(v)) fitted.internText(changes.get(v)!);
    else fitted.intern(bytes, offsets[v], offsets[v + 1]);
  }
  return fitted;
}

const REMEDY = "JSON holds any text";
