// GraphML: XML with a <node id> for each vertex and an <edge source target> for each edge.
import { type CsrGraph, relationCountOf } from "../../../graph/csr_graph.ts";
import { firstRowOf } from "../../lexing/comments.ts";
import type { GraphFormat } from "../../format.ts";
import { COLOUR_KEY, MASK_KEY } from "../../node_link/keys.ts";
import { entryOf, writeElements } from "../../node_link/write_elements.ts";
import { xmlIdsOf } from "../../node_link/xml_ids.ts";

export const graphml: GraphFormat = {
  name: "graphml",
  extensions: [".graphml"],
  holds: ["names", "colours", "relations", "direction", "isolated vertices"],
  obeys: ["names"],
  // All XML is claimed, so that another kind is refused and not taken for an edge list.
  recognises: (sample) => /^<(!--|(\?xml|!doctype|([\w.-]+:)?graphml)([\s>/]|$))/i.test(firstRowOf(sample)),
  createParser: async (context) => new (await import("./parser.ts")).GraphmlParser(context),
  write,
};

function write(graph: CsrGraph): Iterable<Uint8Array> {
  const ids = graph.names && xmlIdsOf(graph.names);
  const relations = relationCountOf(graph);
  const ending = (element: string, key: string, value: number | bigint | undefined): string =>
    value === undefined ? '"/>\n' : `"><data key="${key}">${value}</data></${element}>\n`;
  return writeElements(graph, {
    head: '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n' +
      (graph.colours ? keyElement(COLOUR_KEY, "node", "int") : "") +
      (relations > 1 ? keyElement(MASK_KEY, "edge", relations < 64 ? "long" : "string") : "") +
      `  <graph edgedefault="${graph.directed ? "directed" : "undirected"}">\n`,
    node: (v, colour) => `    <node id="${entryOf(ids, v)}${ending("node", COLOUR_KEY, colour)}`,
    between: "",
    ids,
    beforeSource: '    <edge source="',
    beforeTarget: '" target="',
    edgeEnd: (mask) => ending("edge", MASK_KEY, mask),
    tail: "  </graph>\n</graphml>\n",
  });
}

function keyElement(name: string, owner: string, type: string): string {
  return `  <key id="${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>\n`;
}
