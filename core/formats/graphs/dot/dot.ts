// Graphviz's DOT: graph { a -- b -- c; d [label="D"] } or digraph { {a b} -> c }
import type { CsrGraph } from "../../../graph/csr_graph.ts";
import type { GraphFormat } from "../../format.ts";
import { edgeAttributesOf } from "../../node_link/edge_attributes.ts";
import { COLOUR_KEY } from "../../node_link/values.ts";
import { entryOf, spellAttribute, spellNames, writeElements } from "../../node_link/write_elements.ts";

export const dot: GraphFormat = {
  name: "dot",
  extensions: [".dot", ".gv"],
  holds: ["names", "colours", "relations", "direction", "isolated vertices"],
  obeys: ["names"],
  recognises,
  createParser: async (context) => new (await import("./parser.ts")).DotParser(context),
  nameRule: () => ({ fit: String, escaped: NEEDS_LABEL }),
  write,
};

/** An id has no escape but that of the quote, so only a label can say these exactly. */
const NEEDS_LABEL = /[\\\n\r\0]/;

function recognises(sample: readonly string[]): boolean {
  const text = sample.join("\n");
  const code = text.replace(
    /"(?:[^"\\]|\\[^])*"|\/\*[^]*?(?:\*\/|$)|(?:\/\/|#).*/g,
    (part) => part[0] === '"' ? '""' : " ",
  );
  // A licence can fill the whole sample.
  if (code.trim() === "") return /^\s*\/\*[\s*]/.test(text);
  return /^\s*(strict\s+)?(di)?graph(\s*""|\s+[^\s{"]+)?\s*\{/i.test(code);
}

function write(graph: CsrGraph, _extension: string, warn: (warning: string) => void): Iterable<Uint8Array> {
  const ids = spellNames(graph, (name) => `"${escape(name)}"`);
  return writeElements(graph, {
    head: graph.directed ? "digraph {\n" : "graph {\n",
    node(v, colour): string {
      const name = graph.names?.at(v) ?? "";
      const label = NEEDS_LABEL.test(name) ? [`label="${escape(name)}"`] : [];
      const attributes = [...label, ...colour === undefined ? [] : [`${COLOUR_KEY}=${colour}`]].join(", ");
      return `  ${entryOf(ids, v)}${attributes && ` [${attributes}]`};\n`;
    },
    between: "",
    ids,
    beforeSource: "  ",
    beforeTarget: graph.directed ? " -> " : " -- ",
    edgeEnd: [
      ...edgeAttributesOf(graph, warn).map((mask) => spellAttribute(mask, (value) => ` [${mask.name}=${value}]`)),
      ";\n",
    ],
    tail: "}\n",
  });
}

function escape(name: string): string {
  if (!NEEDS_LABEL.test(name)) return name.replaceAll('"', '\\"');
  return name.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;").replaceAll("\n", "\\n")
    .replaceAll("\r", "\\&#13;").replaceAll("\0", "\\&#0;");
}
