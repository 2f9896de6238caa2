// GML: graph [ node [ id 0 label "a" ] node [ id 1 label "b" ] edge [ source 0 target 1 ] ]
import type { CsrGraph } from "../../../graph/csr_graph.ts";
import { isComment } from "../../lexing/comments.ts";
import type { GraphFormat } from "../../format.ts";
import { edgeAttributesOf } from "../../node_link/edge_attributes.ts";
import { COLOUR_KEY, MASK_KEY } from "../../node_link/values.ts";
import { entryOf, spellAttribute, spellNames, writeElements } from "../../node_link/write_elements.ts";

export const gml: GraphFormat = {
  name: "gml",
  extensions: [".gml"],
  holds: ["names", "colours", "relations", "direction", "isolated vertices", "edge attributes"],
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

function write(graph: CsrGraph, _extension: string, warn: (warning: string) => void): Iterable<Uint8Array> {
  const labels = spellNames(graph, escape);
  const values = edgeAttributesOf(graph, warn, fitKey).map((attribute) =>
    spellAttribute(attribute, (value) => {
      // GML's integers have 32 bits, and a mask must not be rounded.
      const isText = attribute.name === MASK_KEY ? Number(value) >= 2 ** 31 : attribute.type === "string";
      return ` ${attribute.name} ${isText ? `"${escape(value)}"` : value}`;
    })
  );
  return writeElements(graph, {
    head: `graph [\n  directed ${Number(graph.directed)}\n`,
    node: (v, colour) =>
      `  node [ id ${v} label "${entryOf(labels, v)}"${colour === undefined ? "" : ` ${COLOUR_KEY} ${colour}`} ]\n`,
    between: "",
    beforeSource: "  edge [ source ",
    beforeTarget: " target ",
    edgeEnd: [...values, " ]\n"],
    tail: "]\n",
  });
}

function fitKey(heading: string): string {
  return heading.replace(/\W+/g, "_").replace(/^(?![a-z])/i, "x");
}

/** GML is ASCII, and NetworkX holds to that. */
function escape(name: string): string {
  return name.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replace(
    /[^ -~]/gu,
    (char) => `&#${char.codePointAt(0)};`,
  );
}
