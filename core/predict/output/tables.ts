// What predict writes.
import { fieldsOfNames } from "../../formats/tables/name_text.ts";
import type { CsrGraph } from "../../graph/csr_graph.ts";
import { ByteSink, TAB } from "../../text/byte_sink.ts";
import { npyHeader } from "../../text/npy.ts";
import { type Cell, rounded, tableRow } from "../../text/table.ts";
import { writeEntry } from "../../text/text_table.ts";
import type { ScoredPair } from "../best.ts";
import type { Probability } from "../calibration.ts";
import type { Design } from "../design.ts";
import type { LinkEvaluation, Spread } from "../evaluation.ts";
import type { Explainer } from "./explain.ts";
import { featuresOf } from "../features/features.ts";
import type { Examples } from "../learning/examples.ts";

/** TSV in the graph's names. */
export function* predictionTable(
  graph: CsrGraph,
  pairs: Iterable<ScoredPair>,
  explainer?: Explainer,
  probability?: Probability,
): Generator<Uint8Array> {
  const names = fieldsOfNames(graph, true);
  const sink = new ByteSink();
  sink.text(
    tableRow(["source", "target", "score", ...probability ? ["probability"] : [], ...explainer ? ["why"] : []]),
  );
  for (const pair of pairs) {
    const { source, target, score } = pair;
    writeEntry(sink, names, source);
    sink.byte(TAB);
    writeEntry(sink, names, target);
    sink.byte(TAB);
    const why = explainer ? [explainer.textsFor(source, target).join("; ")] : [];
    sink.text(tableRow([Number(score.toPrecision(12)), ...probability ? [probability(pair)] : [], ...why]));
    if (sink.isFull) yield sink.take();
  }
  yield sink.take();
}

export function evaluationTable(evaluation: LinkEvaluation, top: number): string {
  const { methods, hidden, noCandidate, mostPrecision, skipped, newVertices } = evaluation;
  const share = (value: number): Cell => Number.isNaN(value) ? value : { digits: value.toFixed(5) };
  const spread = (name: string, { mean, deviation }: Spread): Record<string, Cell> => ({
    [name]: share(mean),
    [`${name}_sd`]: share(deviation),
  });
  const rows = methods.map((measures) => ({
    method: measures.method,
    ...spread("auc", measures.auc),
    ...spread("average_precision", measures.averagePrecision),
    ...spread(`precision_at_${top}`, measures.precision),
    hidden: rounded(hidden),
    no_candidate: rounded(noCandidate),
    [`most_precision_at_${top}`]: share(mostPrecision),
    ...spread(`recall_at_${top}`, measures.recall),
    ...spread("precision_at_hidden", measures.precisionAtHidden),
    ...spread("overall_average_precision", measures.overallAveragePrecision),
    skipped,
    new_vertices: newVertices,
  }));
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => tableRow(row)).join("");
}

/** The training matrix as NumPy's float32, with the label and the offset first; and the names of its columns. */
export function featureFiles(
  { values, rows, columns, labels, offsets }: Examples,
  design: Design,
): [Uint8Array[], string] {
  const matrix = new Float32Array(rows * (columns + 2));
  for (let row = 0; row < rows; row++) {
    matrix.set([labels[row], offsets[row]], row * (columns + 2));
    matrix.set(values.subarray(row * columns, (row + 1) * columns), row * (columns + 2) + 2);
  }
  const names = ["label", "offset", ...featuresOf(design).map(({ name }) => name)];
  return [[npyHeader(rows, columns + 2, "<f4"), new Uint8Array(matrix.buffer)], `${names.join("\n")}\n`];
}
