// NetworkX's node-link JSON, and its kin: {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}
import { type CsrGraph, nameOf, vertexCountOf } from "../../../graph/csr_graph.ts";
import { buildTextTable } from "../../../text/text_table.ts";
import type { GraphFormat } from "../../format.ts";
import { edgeAttributesOf } from "../../node_link/edge_attributes.ts";
import { COLOUR_KEY, MASK_KEY } from "../../node_link/values.ts";
import { entryOf, spellAttribute, spellNames, writeElements } from "../../node_link/write_elements.ts";

export const json: GraphFormat = {
  name: "json",
  extensions: [".json", ".cyjs"],
  holds: ["names", "colours", "relations", "direction", "isolated vertices", "edge attributes"],
  obeys: ["names"],
  recognises,
  createParser: async (context) => new (await import("./parser.ts")).JsonParser(context),
  write,
};

/** All JSON is claimed, so that another kind is refused and not taken for an edge list. */
function recognises(sample: readonly string[]): boolean {
  return /^\s*(\{\s*("[^"]*"\s*:|\}\s*$)|\[\s*(\[\s*[-\d"[\]]|\{\s*["}]|\]\s*$)|\[\n)/.test(sample.join("\n"));
}

function write(graph: CsrGraph, extension: string, warn: (warning: string) => void): Iterable<Uint8Array> {
  const isCytoscape = extension === ".cyjs";
  // Cytoscape's ids are strings.
  const ids = isCytoscape
    ? buildTextTable(vertexCountOf(graph), (sink, v) => sink.text(JSON.stringify(nameOf(graph, v))))
    : spellNames(graph, (name) => JSON.stringify(name));
  const values = edgeAttributesOf(graph, warn).map((attribute) =>
    spellAttribute(attribute, (value) => {
      // JavaScript would round a wider mask.
      const isText = attribute.name === MASK_KEY ? Number(value) >= 2 ** 53 : attribute.type === "string";
      return `, ${JSON.stringify(attribute.name)}: ${isText ? JSON.stringify(value) : value}`;
    })
  );
  const [open, close] = isCytoscape ? ['\n    {"data": {', "}}"] : ["\n    {", "}"];
  return writeElements(graph, {
    head: `{\n  "directed": ${graph.directed},\n  "multigraph": false,\n  ` +
      (isCytoscape ? '"data": {},\n  "elements": {"nodes": [' : '"graph": {},\n  "nodes": ['),
    node(v, colour): string {
      const id = entryOf(ids, v);
      // Cytoscape shows the "name", and NetworkX takes the "value".
      const names = isCytoscape ? `, "name": ${id}, "value": ${id}` : "";
      return `${open}"id": ${id}${names}${colour === undefined ? "" : `, "${COLOUR_KEY}": ${colour}`}${close}`;
    },
    between: `\n  ],\n  "${isCytoscape ? "edges" : "links"}": [`,
    ids,
    beforeSource: `${open}"source": `,
    beforeTarget: ', "target": ',
    edgeEnd: [...values, close],
    separator: ",",
    tail: isCytoscape ? "\n  ]}\n}\n" : "\n  ]\n}\n",
  });
}
