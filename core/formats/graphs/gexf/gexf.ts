// Gephi's GEXF: XML with <nodes> of <node id label> and <edges> of <edge source target>.
import type { CsrGraph } from "../../../graph/csr_graph.ts";
import type { GraphFormat } from "../../format.ts";
import { edgeAttributesOf } from "../../node_link/edge_attributes.ts";
import { COLOUR_KEY, MASK_KEY } from "../../node_link/values.ts";
import { entryOf, spellAttribute, spellNames, writeElements } from "../../node_link/write_elements.ts";
import { escapeXml, XML_NAMES } from "../../node_link/xml_text.ts";

export const gexf: GraphFormat = {
  name: "gexf",
  extensions: [".gexf"],
  holds: ["names", "colours", "relations", "direction", "isolated vertices", "edge attributes"],
  obeys: ["names"],
  recognises,
  createParser: async (context) => new (await import("./parser.ts")).GexfParser(context),
  nameRule: () => XML_NAMES,
  write,
};

function recognises(sample: readonly string[]): boolean {
  const text = sample.join("\n").replace(/<!--[^]*?(-->|$)|<[?!][^>]*>/g, "");
  return /^\s*<([\w.-]+:)?gexf([\s>/]|$)/.test(text);
}

function write(graph: CsrGraph, _extension: string, warn: (warning: string) => void): Iterable<Uint8Array> {
  const ids = spellNames(graph, escapeXml);
  const all = edgeAttributesOf(graph, warn, XML_NAMES.fit);
  // GEXF has a place of its own for the weight, and that is where Gephi looks.
  const weight = all.find(({ name, type }) => name === "weight" && type !== "string");
  const attributes = all.filter((attribute) => attribute !== weight);
  const idOf = (i: number): string => attributes[i].name === MASK_KEY ? MASK_KEY : `e${i}`;
  const values = attributes.map((attribute, i) => spellAttribute(attribute, (text) => value(idOf(i), escapeXml(text))));
  return writeElements(graph, {
    head: '<?xml version="1.0" encoding="UTF-8"?>\n<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n' +
      `  <graph mode="static" defaultedgetype="${graph.directed ? "directed" : "undirected"}">\n` +
      declarations("node", graph.colours ? [[COLOUR_KEY, COLOUR_KEY, "integer"]] : []) +
      declarations("edge", attributes.map(({ name, type }, i) => [idOf(i), escapeXml(name), type])) +
      "    <nodes>\n",
    node: (v, colour) =>
      `      <node id="${entryOf(ids, v)}" label="${entryOf(ids, v)}"` +
      (colour === undefined ? "/>\n" : `><attvalues>${value(COLOUR_KEY, colour)}</attvalues></node>\n`),
    between: "    </nodes>\n    <edges>\n",
    ids,
    beforeEdgeNumber: '      <edge id="',
    beforeSource: '" source="',
    beforeTarget: '" target="',
    edgeEnd: [
      ...weight ? [spellAttribute(weight, (text) => `" weight="${text}`)] : [],
      ...values.length === 0 ? ['"/>\n'] : ['"><attvalues>', ...values, "</attvalues></edge>\n"],
    ],
    tail: "    </edges>\n  </graph>\n</gexf>\n",
  });
}

function declarations(owner: string, keys: readonly [id: string, title: string, type: string][]): string {
  const elements = keys.map(([id, title, type]) => `<attribute id="${id}" title="${title}" type="${type}"/>`).join("");
  return elements && `    <attributes class="${owner}">${elements}</attributes>\n`;
}

function value(id: string, text: string | number): string {
  return `<attvalue for="${id}" value="${text}"/>`;
}
