// Gephi's GEXF: XML with <nodes> of <node id label> and <edges> of <edge source target>.
import { type CsrGraph, relationCountOf } from "../../../graph/csr_graph.ts";
import type { GraphFormat } from "../../format.ts";
import { COLOUR_KEY, MASK_KEY } from "../../node_link/keys.ts";
import { entryOf, writeElements } from "../../node_link/write_elements.ts";
import { xmlIdsOf } from "../../node_link/xml_ids.ts";

export const gexf: GraphFormat = {
  name: "gexf",
  extensions: [".gexf"],
  holds: ["names", "colours", "relations", "direction", "isolated vertices"],
  obeys: ["names"],
  recognises,
  createParser: async (context) => new (await import("./parser.ts")).GexfParser(context),
  write,
};

function recognises(sample: readonly string[]): boolean {
  const text = sample.join("\n").replace(/<!--[^]*?(-->|$)|<[?!][^>]*>/g, "");
  return /^\s*<([\w.-]+:)?gexf([\s>/]|$)/.test(text);
}

function write(graph: CsrGraph): Iterable<Uint8Array> {
  const ids = graph.names && xmlIdsOf(graph.names);
  const relations = relationCountOf(graph);
  return writeElements(graph, {
    head: '<?xml version="1.0" encoding="UTF-8"?>\n<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n' +
      `  <graph mode="static" defaultedgetype="${graph.directed ? "directed" : "undirected"}">\n` +
      (graph.colours ? declaration("node", COLOUR_KEY, "integer") : "") +
      (relations > 1 ? declaration("edge", MASK_KEY, relations < 64 ? "long" : "string") : "") +
      "    <nodes>\n",
    node: (v, colour) =>
      `      <node id="${entryOf(ids, v)}" label="${entryOf(ids, v)}${ending("node", COLOUR_KEY, colour)}`,
    between: "    </nodes>\n    <edges>\n",
    ids,
    beforeEdgeNumber: '      <edge id="',
    beforeSource: '" source="',
    beforeTarget: '" target="',
    edgeEnd: (mask) => ending("edge", MASK_KEY, mask),
    tail: "    </edges>\n  </graph>\n</gexf>\n",
  });
}

function declaration(owner: string, key: string, type: string): string {
  return `    <attributes class="${owner}"><attribute id="${key}" title="${key}" type="${type}"/></attributes>\n`;
}

function ending(element: string, key: string, value: number | bigint | undefined): string {
  if (value === undefined) return '"/>\n';
  return `"><attvalues><attvalue for="${key}" value="${value}"/></attvalues></${element}>\n`;
}
