// GraphML: XML with a <node id> for each vertex and an <edge source target> for each edge.
import type { CsrGraph } from "../../../graph/csr_graph.ts";
import { firstRowOf } from "../../lexing/comments.ts";
import type { GraphFormat } from "../../format.ts";
import { edgeAttributesOf } from "../../node_link/edge_attributes.ts";
import { COLOUR_KEY, MASK_KEY } from "../../node_link/values.ts";
import { entryOf, spellAttribute, spellNames, writeElements } from "../../node_link/write_elements.ts";
import { escapeXml, XML_NAMES } from "../../node_link/xml_text.ts";

export const graphml: GraphFormat = {
  name: "graphml",
  extensions: [".graphml"],
  holds: ["names", "colours", "relations", "direction", "isolated vertices", "edge attributes"],
  obeys: ["names"],
  // All XML is claimed, so that another kind is refused and not taken for an edge list.
  recognises: (sample) => /^<(!--|(\?xml|!doctype|([\w.-]+:)?graphml)([\s>/]|$))/i.test(firstRowOf(sample)),
  createParser: async (context) => new (await import("./parser.ts")).GraphmlParser(context),
  nameRule: () => XML_NAMES,
  write,
};

function write(graph: CsrGraph, _extension: string, warn: (warning: string) => void): Iterable<Uint8Array> {
  const ids = spellNames(graph, escapeXml);
  const attributes = edgeAttributesOf(graph, warn, XML_NAMES.fit);
  const idOf = (i: number): string => attributes[i].name === MASK_KEY ? MASK_KEY : `e${i}`;
  const data = (key: string, value: string | number): string => `<data key="${key}">${value}</data>`;
  const values = attributes.map((attribute, i) =>
    spellAttribute(attribute, (value) => data(idOf(i), escapeXml(value)))
  );
  return writeElements(graph, {
    head: '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n' +
      (graph.colours ? keyElement(COLOUR_KEY, COLOUR_KEY, "node", "int") : "") +
      attributes.map(({ name, type }, i) => keyElement(idOf(i), escapeXml(name), "edge", type)).join("") +
      `  <graph edgedefault="${graph.directed ? "directed" : "undirected"}">\n`,
    node: (v, colour) =>
      `    <node id="${entryOf(ids, v)}"${colour === undefined ? "/>" : `>${data(COLOUR_KEY, colour)}</node>`}\n`,
    between: "",
    ids,
    beforeSource: '    <edge source="',
    beforeTarget: '" target="',
    edgeEnd: values.length === 0 ? ['"/>\n'] : ['">', ...values, "</edge>\n"],
    tail: "  </graph>\n</graphml>\n",
  });
}

function keyElement(id: string, name: string, owner: string, type: string): string {
  return `  <key id="${id}" for="${owner}" attr.name="${name}" attr.type="${type}"/>\n`;
}
