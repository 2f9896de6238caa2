// What only the whole of a table shows, and the user should hear.
import { type CsrGraph, nameOf, vertexCountOf } from "../../graph/csr_graph.ts";
import type { EdgeList } from "../../graph/graph_builder.ts";
import type { Names } from "../../graph/names.ts";
import { quoted } from "../../text/wording.ts";
import { isNumber, MISSING_WORDS, typed } from "../lexing/cell_values.ts";
import type { Row } from "./dialect.ts";

type Note = (note: string) => void;

/** Names that may stand for no vertex. `headings` are those of the ends. */
export function noteOddNames(sides: readonly Names[], headings: Row | undefined, note: Note): void {
  const isName = (word: string): boolean => sides.some((names) => names.findText(word) >= 0);
  const remedy = (words: readonly string[]): string => words.map((word) => `--missing ${typed(word)}`).join(" ");
  const words = MISSING_WORDS.filter(isName);
  if (words.length > 0) {
    note(`Took ${words.map(quoted).join(" and ")} as a name. If it stands for no vertex, pass ${remedy(words)}`);
  }
  if (headings?.every((heading) => !isNumber(heading) && isName(heading))) {
    note(
      `The headings come again among the rows, and were taken as names. To leave them out, pass ${remedy(headings)}`,
    );
  }
}

/** A header of unknown words reads as an edge that touches no other. */
export function noteLoneFirstRow(graph: CsrGraph, edges: EdgeList, dataRows: readonly Row[], note: Note): void {
  const [sources, targets] = [edges.sources.view(), edges.targets.view()];
  const ends = [sources[0], targets[0]];
  const texts = ends.map((v) => nameOf(graph, v));
  const [first, ...later] = dataRows;
  const numbersColumns = first.every((cell, column) => cell === String(column));
  const isAboveFractions = numbersColumns && first.length > 2 && later.length > 0 &&
    later.every((row) => /\D/.test(row[2] ?? ""));
  if (!isAboveFractions) {
    if (texts.every(isNumber) && later.every((row) => isNumber(row[0]) && isNumber(row[1]))) return;
    if (edges.length < 2 || ends[0] === ends[1] || ends.some((v) => sources.includes(v, 1) || targets.includes(v, 1))) {
      return;
    }
    // In a matching, or a table of many small parts, it is like the other rows.
    if (vertexCountOf(graph) > 1.7 * edges.length && !numbersColumns) return;
  }
  note(
    `The first row, ${
      quoted(texts.join(" "))
    }, was taken as an edge, though it is unlike the rest. If it is a header, pass --header`,
  );
}
