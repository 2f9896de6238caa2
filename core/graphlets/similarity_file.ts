// The matrix of signature similarities, a row for each vertex of one graph and a column for each of the same or another.
import { fieldsOfNames } from "../formats/tables/name_text.ts";
import { type CsrGraph, vertexCountOf } from "../graph/csr_graph.ts";
import { ByteSink, NEWLINE, TAB } from "../text/byte_sink.ts";
import { npyHeader } from "../text/npy.ts";
import { writeEntry } from "../text/text_table.ts";
import { blocksOfRows } from "./census_tasks.ts";
import { type CountOptions, countOrbitTable } from "./count.ts";
import { graphletsPool } from "./pool.ts";
import { WEIGHTS } from "./similarity.ts";
import { ROWS_AT_ONCE, similarityJob, termsOf } from "./similarity_rows.ts";

/** About a megabyte. */
const CELLS_PER_TASK = 1 << 17;
/** Their terms stay in the nearest cache. */
const MOST_ROWS_PER_TASK = 24;

/** As TSV or as float64, without ever holding it all. A chunk holds until the next is asked for. */
export async function* similarityFile(
  graph: CsrGraph,
  other: CsrGraph,
  isText: boolean,
  options: CountOptions,
): AsyncGenerator<Uint8Array> {
  const { counts, orbitCount } = await countOrbitTable(graph, options);
  const weights = WEIGHTS.slice(0, orbitCount);
  const rows = termsOf(counts, weights);
  const columns = other === graph ? rows : termsOf((await countOrbitTable(other, options)).counts, weights);
  const [rowCount, columnCount] = [vertexCountOf(graph), vertexCountOf(other)];
  yield isText ? headerOf(other) : npyHeader(rowCount, columnCount, "<f8");

  const setup = { rows, columns, orbitCount, isText, names: isText ? fieldsOfNames(graph, true) : undefined };
  const { tasks, progress } = blocksOfRows(
    rowCount,
    Math.min(MOST_ROWS_PER_TASK, ROWS_AT_ONCE * Math.ceil(CELLS_PER_TASK / ROWS_AT_ONCE / columnCount)),
  );
  const spares: ArrayBufferLike[] = [];
  const withSpares = tasks.map((range) => ({ ...range, spare: spares.pop() }));
  const pool = graphletsPool(options.threads);
  try {
    for await (const bytes of pool.map(similarityJob, setup, withSpares, { progress, label: "comparing signatures" })) {
      yield bytes;
      spares.push(bytes.buffer);
    }
  } finally {
    pool.close();
  }
}

/** The TSV without its numbers. */
export function* similarityLabels(graph: CsrGraph, other: CsrGraph): Generator<Uint8Array> {
  yield headerOf(other);
  const [sink, names] = [new ByteSink(), fieldsOfNames(graph, true)];
  for (let v = 0; v < vertexCountOf(graph); v++) {
    writeEntry(sink, names, v);
    sink.byte(NEWLINE);
  }
  yield sink.take();
}

function headerOf(graph: CsrGraph): Uint8Array {
  const [sink, names] = [new ByteSink(), fieldsOfNames(graph, true)];
  sink.text("vertex");
  for (let v = 0; v < vertexCountOf(graph); v++) {
    sink.byte(TAB);
    writeEntry(sink, names, v);
  }
  sink.byte(NEWLINE);
  return sink.take();
}
