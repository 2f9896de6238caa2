// Doubts about a table other than which columns are its ends. Each names the option that settles it.
import type { EdgeList } from "../../graph/graph_builder.ts";
import type { Names } from "../../graph/names.ts";
import { counted, quoted } from "../../text/wording.ts";
import type { ReadContext } from "../format.ts";
import { isBlankValue, isNumber, MISSING_WORDS, numberIn, typed } from "../lexing/cell_values.ts";
import { spelling } from "./column_names.ts";
import { isScoreHeading, nameTwoKinds } from "./headings.ts";
import type { TableLayout } from "./layout.ts";
import { overlapOfEnds } from "./overlap.ts";

/** With fewer rows, zeros are in the majority by chance. */
const MIN_ROWS_FOR_ZEROS = 9;
/** With this many vertices an edge, a table is mostly lone edges, and a first row that touches nothing is no odder. */
const VERTICES_IN_MATCHING = 1.7;

/** A column that may say which rows are edges. `left` are those that nothing uses. */
export function checkUnusedValues(layout: TableLayout, left: readonly number[], context: ReadContext): void {
  const { header = [], dataRows } = layout;
  const valuesIn = (column: number): string[] =>
    dataRows.map((row) => row[column]).filter((cell) => !isBlankValue(cell));
  // A matrix that was melted into rows lists the pairs that are no edges too, and so does a file of labelled pairs.
  const marked = left.find((column) => {
    const isLabel = /^label$/i.test(header[column] ?? "");
    const values = left.length === 1 || isLabel ? valuesIn(column) : [];
    const zeros = values.filter((value) => numberIn(value) === 0).length;
    return values.length >= MIN_ROWS_FOR_ZEROS && zeros > (isLabel ? 0 : values.length / 2) && zeros < values.length &&
      values.every(isNumber);
  });
  if (marked !== undefined && !context.columns) {
    const [column, test] = [spelling(layout, marked), (test: string) => typed(spelling(layout, marked) + test)];
    return context.warn(
      `Every row is an edge, even where column ${quoted(column)} is 0. To leave those out, pass --where ${
        test("!=0")
      }; to keep them, --where ${test("!=")}`,
    );
  }
  const scores = left.filter((column) => isScoreHeading(header[column]));
  const score = scores.find((column) => /combined/i.test(header[column])) ?? scores[0];
  const values = score === undefined ? [] : valuesIn(score);
  if (values.length === 0 || (new Set(values).size === 1 && context.longSample().isWhole)) return;
  const test = values.every(isNumber)
    ? `>=${values.sort((a, b) => numberIn(a) - numberIn(b))[values.length >> 1]}`
    : `=${values[0]}`;
  context.note(`Every row is an edge; --where ${typed(spelling(layout, score) + test)} would keep only some`);
}

/** Names that may stand for no vertex. `headings` are those of the ends. */
export function checkOddNames(sides: readonly Names[], headings: readonly string[], { warn }: ReadContext): void {
  const isName = (word: string): boolean => sides.some((names) => names.findText(word) >= 0);
  const remedy = (words: readonly string[]): string =>
    `pass ${words.map((word) => `--missing ${typed(word)}`).join(" ")}; if not, --missing ''`;
  const words = MISSING_WORDS.filter(isName);
  if (words.length > 0) {
    warn(`Took ${words.map(quoted).join(" and ")} as a name. If it stands for no vertex, ${remedy(words)}`);
  }
  if (headings.length > 0 && headings.every((heading) => !isNumber(heading) && isName(heading))) {
    warn(`The headings come again among the rows, and were taken as names. To leave them out, ${remedy(headings)}`);
  }
}

/** Users and films that are both numbered from 1 would be joined. */
export function checkSides(headings: readonly string[], edges: EdgeList, names: Names, { warn }: ReadContext): void {
  const [sources, targets] = [edges.sources.view(), edges.targets.view()];
  if (!nameTwoKinds(headings) || ![sources[0], targets[0]].every((v) => isNumber(names.at(v)))) return;
  const shared = Math.round(overlapOfEnds(sources, targets, names.count) * names.count);
  if (shared === 0) return;
  warn(
    `${headings.map(quoted).join(" and ")} share ${counted(shared, "number")}, each taken as one vertex. ` +
      "If they are two kinds of thing, pass --bipartite; if not, --no-bipartite",
  );
}

/** Whether the first row was rightly taken as an edge, or rightly skipped, shows in whether its names come again. */
export function checkFirstRow(layout: TableLayout, edges: EdgeList, names: Names, { note, warn }: ReadContext): void {
  const { skipped, dataRows: [first, ...later] } = layout;
  const remedy = "If it is a header, pass --header; if it is an edge, --no-header";
  if (skipped.length > 0) {
    const text = `Skipped ${skipped.map(({ line }) => quoted(line)).join(" and ")} as a heading`;
    const mayBeEdge = (row: readonly string[]): boolean =>
      row.length > 1 && row.slice(0, 2).some((cell) => names.findText(cell) >= 0) ||
      (!layout.header && row.length === 2);
    return skipped.some(({ cells }) => mayBeEdge(cells))
      ? warn(`${text}. ${remedy}`)
      : note(`${text}. If that is data, pass --no-header`);
  }
  const [sources, targets] = [edges.sources.view(), edges.targets.view()];
  const ends = [sources[0], targets[0]];
  if (layout.header || later.length === 0 || !ends.every((v, end) => names.at(v) === first[end])) return;
  // pandas numbers the columns of a table that has no headings.
  const numbersColumns = first.every((cell, column) => cell === String(column));
  const isAboveFractions = numbersColumns && first.length > 2 && later.every((row) => /\D/.test(row[2] ?? ""));
  const isLikeOthers = first.some((cell, column) => isNumber(cell) && later.every((row) => isNumber(row[column])));
  const isLone = (): boolean =>
    ends[0] !== ends[1] && !ends.some((v) => sources.includes(v, 1) || targets.includes(v, 1));
  const isAmongLone = names.count > VERTICES_IN_MATCHING * edges.length && !numbersColumns;
  if (isAboveFractions || ((!isLikeOthers || numbersColumns && !isNumber(later[0][0])) && !isAmongLone && isLone())) {
    warn(
      `The first row, ${quoted(first.slice(0, 2).join(" "))}, was taken as an edge, but is unlike the rest. ${remedy}`,
    );
  }
}
