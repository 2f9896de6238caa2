import { neighbourDegreeSum } from "../../kernels/csr/csr.ts";
import type { Pool } from "../../kernels/threads/pool.ts";
import { fieldsOfNames } from "../formats/tables/name_text.ts";
import { type CsrGraph, vertexCountOf } from "../graph/csr_graph.ts";
import { SPACE, TAB } from "../text/byte_sink.ts";
import { tableRow } from "../text/table.ts";
import { twoHopJob, type TwoHopTask } from "./jobs.ts";

/** A task ends once it has this many paths of two steps, which bounds its output. */
const PATHS_PER_TASK = 1 << 16;

/** Every pair u < v at distance exactly 2, a line each, in order. A chunk holds until the next is asked for. */
export async function* twoHopText(graph: CsrGraph, pool: Pool, isTable: boolean): AsyncGenerator<Uint8Array> {
  if (isTable) yield new TextEncoder().encode(tableRow(["source", "target"]));
  const spares: ArrayBufferLike[] = [];
  let source = 0;
  function* tasks(): Generator<TwoHopTask> {
    while (source < vertexCountOf(graph)) {
      const firstSource = source;
      for (let paths = 0; source < vertexCountOf(graph) && paths < PATHS_PER_TASK; source++) {
        paths += 1 + neighbourDegreeSum(graph, source);
      }
      yield { firstSource, pastLastSource: source, spare: spares.pop() };
    }
  }
  const setup = {
    graph: { offsets: graph.offsets, targets: graph.targets },
    names: fieldsOfNames(graph, isTable),
    separator: isTable ? TAB : SPACE,
  };
  // A source looks only at later vertices, so the work left shrinks as the square of the sources left.
  const progress = (): number => 1 - (1 - source / vertexCountOf(graph)) ** 2;
  for await (const bytes of pool.map(twoHopJob, setup, tasks(), { progress, label: "pairs" })) {
    yield bytes;
    spares.push(bytes.buffer);
  }
}
