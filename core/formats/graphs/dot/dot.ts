// Graphviz's DOT: graph { a -- b -- c; d [label="D"] } or digraph { {a b} -> c }
import type { CsrGraph } from "../../../graph/csr_graph.ts";
import type { GraphFormat } from "../../format.ts";
import { COLOUR_KEY, MASK_KEY } from "../../node_link/keys.ts";
import { entryOf, spellNames, writeElements } from "../../node_link/write_elements.ts";

export const dot: GraphFormat = {
  name: "dot",
  extensions: [".dot", ".gv"],
  holds: ["names", "colours", "relations", "direction", "isolated vertices"],
  obeys: ["names"],
  recognises,
  createParser: async (context) => new (await import("./parser.ts")).DotParser(context),
  write,
};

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

function write(graph: CsrGraph): Iterable<Uint8Array> {
  const ids = spellNames(graph, (name) => `"${escape(name)}"`);
  return writeElements(graph, {
    head: graph.directed ? "digraph {\n" : "graph {\n",
    node(v, colour): string {
      const name = graph.names?.at(v) ?? "";
      // An id has no escape but that of the quote, so only a label can say these exactly.
      const label = /[\\\n\r\0]/.test(name) ? [`label="${escape(name)}"`] : [];
      const attributes = [...label, ...colour === undefined ? [] : [`${COLOUR_KEY}=${colour}`]].join(", ");
      return `  ${entryOf(ids, v)}${attributes && ` [${attributes}]`};\n`;
    },
    between: "",
    ids,
    beforeSource: "  ",
    beforeTarget: graph.directed ? " -> " : " -- ",
    edgeEnd: (mask) => mask === undefined ? ";\n" : ` [${MASK_KEY}=${mask}];\n`,
    tail: "}\n",
  });
}

function escape(name: string): string {
  if (!/[\\\n\r\0]/.test(name)) return name.replaceAll('"', '\\"');
  return name.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;").replaceAll("\n", "\\n")
    .replaceAll("\r", "\\&#13;").replaceAll("\0", "\\&#0;");
}
