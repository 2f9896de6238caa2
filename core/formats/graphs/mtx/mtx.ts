// Matrix Market's coordinate form: a banner, "rows columns entries", and then "row column [value]" a line, from 1.
// Its array form has "rows columns", and then the values, column by column.
import { type CsrGraph, edgeCountOf, forEachEdge, vertexCountOf } from "../../../graph/csr_graph.ts";
import { ByteSink, NEWLINE, SPACE } from "../../../text/byte_sink.ts";
import type { GraphFormat } from "../../format.ts";
import { MTX_BANNER } from "./banner.ts";

export const mtx: GraphFormat = {
  name: "mtx",
  extensions: [".mtx"],
  holds: ["direction", "isolated vertices"],
  obeys: ["where", "bipartite"],
  recognises: (sample) => MTX_BANNER.test(sample.find((line) => line.trim() !== "") ?? ""),
  createParser: async (context) => new (await import("./parser.ts")).MtxParser(context),
  write,
};

function* write(graph: CsrGraph): Generator<Uint8Array> {
  const { directed } = graph;
  const sink = new ByteSink();
  sink.text(`%%MatrixMarket matrix coordinate pattern ${directed ? "general" : "symmetric"}\n`);
  sink.text(`${vertexCountOf(graph)} ${vertexCountOf(graph)} ${edgeCountOf(graph)}\n`);
  yield* forEachEdge(graph, (from, to) => {
    // A symmetric matrix lists its lower triangle.
    sink.integer((directed ? from : to) + 1);
    sink.byte(SPACE);
    sink.integer((directed ? to : from) + 1);
    sink.byte(NEWLINE);
    return sink.isFull ? sink.take() : undefined;
  });
  yield sink.take();
}
