// GML: graph [ node [ id 0 label "a" ] node [ id 1 label "b" ] edge [ source 0 target 1 ] ]
import type { CsrGraph } from "../../../graph/csr_graph.ts";
import { isComment } from "../../lexing/comments.ts";
import type { GraphFormat } from "../../format.ts";
import { COLOUR_KEY, MASK_KEY } from "../../node_link/keys.ts";
import { entryOf, spellNames, writeElements } from "../../node_link/write_elements.ts";

export const gml: GraphFormat = {
  name: "gml",
  extensions: [".gml"],
  holds: ["names", "colours", "relations", "direction", "isolated vertices"],
  obeys: ["names"],
  recognises,
  createParser: async (context) => new (await import("./parser.ts")).GmlParser(context),
  write,
};

function recognises(sample: readonly string[]): boolean {
  const text = sample.filter((line) => !isComment(line)).join("\n").trimStart();
  // The second form is a first line so long that the sample lacks its closing quote.
  return /^([a-z]\w*\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[(\s|[a-z]+\s|\]|$)|^Creator "[^"\n]{100,}\n[^]*\bgraph\s*\[/i
    .test(text);
}

function write(graph: CsrGraph): Iterable<Uint8Array> {
  const labels = spellNames(graph, escape);
  return writeElements(graph, {
    head: `graph [\n  directed ${Number(graph.directed)}\n`,
    node: (v, colour) =>
      `  node [ id ${v} label "${entryOf(labels, v)}"${colour === undefined ? "" : ` ${COLOUR_KEY} ${colour}`} ]\n`,
    between: "",
    beforeSource: "  edge [ source ",
    beforeTarget: " target ",
    // GML's integers have 32 bits.
    edgeEnd: (mask) => mask === undefined ? " ]\n" : ` ${MASK_KEY} ${mask < 2 ** 31 ? mask : `"${mask}"`} ]\n`,
    tail: "]\n",
  });
}

/** GML is ASCII, and NetworkX holds to that. */
function escape(name: string): string {
  return name.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replace(
    /[^ -~]/gu,
    (char) => `&#${char.codePointAt(0)};`,
  );
}
