// Pajek: "*Vertices N", perhaps lines of 'number "label"', and then sections of edges or arcs, from 1.
import { type CsrGraph, forEachEdge, nameOf, relationCountOf, vertexCountOf } from "../../../graph/csr_graph.ts";
import { ByteSink, NEWLINE, SPACE } from "../../../text/byte_sink.ts";
import type { GraphFormat } from "../../format.ts";
import { likelierDialect } from "./pajek_or_lpmade.ts";

export const pajek: GraphFormat = {
  name: "pajek",
  extensions: [".net", ".paj"],
  holds: ["names", "relations", "direction", "isolated vertices"],
  recognises: (sample, extension) => likelierDialect(sample, extension) === "pajek",
  createParser: async (context) => new (await import("./pajek_parser.ts")).PajekParser(context),
  nameRule: () => ({ fit: String, escaped: new RegExp(NEEDS_REFERENCE, "u") }),
  write,
};

/** What would end a label or be decoded, and the backslashes that some readers take for escapes. */
const NEEDS_REFERENCE = /["\p{Cc}]|&(?=#)|\\(?=\\|$)/gu;

function* write(graph: CsrGraph): Generator<Uint8Array> {
  const { maskIds, masks = [] } = graph;
  const sink = new ByteSink();
  sink.text(`*Vertices ${vertexCountOf(graph)}\n`);
  for (let v = 0; v < vertexCountOf(graph); v++) {
    sink.text(`${v + 1} "${nameOf(graph, v).replace(NEEDS_REFERENCE, (char) => `&#${char.charCodeAt(0)};`)}"\n`);
    if (sink.isFull) yield sink.take();
  }
  const relationCount = relationCountOf(graph);
  for (let relation = 1; relation <= relationCount; relation++) {
    const heading = graph.directed ? "*Arcs" : "*Edges";
    sink.text(relationCount > 1 ? `${heading} :${relation} "relation ${relation}"\n` : `${heading}\n`);
    const hasRelation = Uint8Array.from(masks, (mask) => Number((mask >> BigInt(relation - 1)) & 1n));
    yield* forEachEdge(graph, (from, to, arc) => {
      if (maskIds && hasRelation[maskIds[arc]] === 0) return undefined;
      sink.integer(from + 1);
      sink.byte(SPACE);
      sink.integer(to + 1);
      sink.byte(NEWLINE);
      return sink.isFull ? sink.take() : undefined;
    });
  }
  yield sink.take();
}
