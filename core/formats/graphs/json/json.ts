// NetworkX's node-link JSON, and its kin: {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}
import type { CsrGraph } from "../../../graph/csr_graph.ts";
import type { GraphFormat } from "../../format.ts";
import { COLOUR_KEY, MASK_KEY } from "../../node_link/keys.ts";
import { entryOf, spellNames, writeElements } from "../../node_link/write_elements.ts";

export const json: GraphFormat = {
  name: "json",
  extensions: [".json", ".cyjs"],
  holds: ["names", "colours", "relations", "direction", "isolated vertices"],
  obeys: ["names"],
  recognises,
  createParser: async (context) => new (await import("./parser.ts")).JsonParser(context),
  write,
};

/** All JSON is claimed, so that another kind is refused and not taken for an edge list. */
function recognises(sample: readonly string[]): boolean {
  return /^\s*(\{\s*("[^"]*"\s*:|\}\s*$)|\[\s*(\[\s*[-\d"[\]]|\{\s*["}]|\]\s*$)|\[\n)/.test(sample.join("\n"));
}

function write(graph: CsrGraph): Iterable<Uint8Array> {
  const ids = spellNames(graph, (name) => JSON.stringify(name));
  return writeElements(graph, {
    head: `{\n  "directed": ${graph.directed},\n  "multigraph": false,\n  "graph": {},\n  "nodes": [`,
    node: (v, colour) =>
      `\n    {"id": ${entryOf(ids, v)}${colour === undefined ? "" : `, "${COLOUR_KEY}": ${colour}`}}`,
    between: '\n  ],\n  "links": [',
    ids,
    beforeSource: '\n    {"source": ',
    beforeTarget: ', "target": ',
    // JavaScript would round a wider number.
    edgeEnd: (mask) => mask === undefined ? "}" : `, "${MASK_KEY}": ${mask < 2 ** 53 ? mask : `"${mask}"`}}`,
    separator: ",",
    tail: "\n  ]\n}\n",
  });
}
