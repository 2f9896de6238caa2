// The TSV of some graphs' orbits without its counts, to go with their .npy.
import { edgeOrbitCountOf } from "../../kernels/graphlets/edges/edge_orbits.ts";
import { orbitCountOf } from "../../kernels/graphlets/graphlets.ts";
import { fieldsOfNames } from "../formats/tables/name_text.ts";
import { vertexCountOf } from "../graph/csr_graph.ts";
import { edgesInOrder } from "../graph/edge_order.ts";
import { Names } from "../graph/names.ts";
import { headerOf } from "../graphlets/orbit_file.ts";
import { ByteSink, NEWLINE, TAB } from "../text/byte_sink.ts";
import { writeEntry } from "../text/text_table.ts";
import type { NamedGraph } from "./named_graph.ts";

interface Rows {
  readonly size: 4 | 5;
  readonly isMany: boolean;
  readonly perGraph: boolean;
  readonly ofEdges: boolean;
}

export function* orbitLabels(
  graphs: readonly NamedGraph[],
  { size, isMany, perGraph, ofEdges }: Rows,
): Generator<Uint8Array> {
  const ends = ofEdges ? ["source", "target"] : ["vertex"];
  const headings = perGraph ? ["graph"] : isMany ? ["graph", ...ends, "position"] : ends;
  yield headerOf("tsv", headings, 0, (ofEdges ? edgeOrbitCountOf : orbitCountOf)(size));
  const graphNames = fieldsOfNames({ names: new Names(graphs.map(({ name }) => name)) }, true);
  const sink = new ByteSink();
  for (const [position, { graph, listed, firstNumber = 0 }] of graphs.entries()) {
    if (perGraph) {
      writeEntry(sink, graphNames, position);
      sink.byte(NEWLINE);
      continue;
    }
    const names = fieldsOfNames(graph, true);
    const first = isMany && !names ? firstNumber : 0;
    const edges = ofEdges ? edgesInOrder(graph, listed) : undefined;
    for (let row = 0, rowCount = edges ? edges.length / 2 : vertexCountOf(graph); row < rowCount; row++) {
      if (isMany) {
        writeEntry(sink, graphNames, position);
        sink.byte(TAB);
      }
      if (edges) {
        writeEntry(sink, names, first + edges[2 * row]);
        sink.byte(TAB);
      }
      writeEntry(sink, names, first + (edges ? edges[2 * row + 1] : row));
      sink.byte(NEWLINE);
      if (sink.isFull) yield sink.take();
    }
  }
  yield sink.take();
}
