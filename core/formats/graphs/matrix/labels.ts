// Whether the labels of a matrix's rows and of its columns name the same vertices.
import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { findUnmatchedArc } from "../../../../kernels/csr/csr.ts";
import type { EdgeList } from "../../../graph/graph_builder.ts";
import type { Names } from "../../../graph/names.ts";
import { quoted } from "../../../text/wording.ts";
import type { Row } from "../../tables/dialect.ts";

/** The row with each column's label, or -1. R respells the labels of columns alone: "1" as "X1", "a-b" as "a.b". */
export function matchLabels(rowNames: Names, columnLabels: Row): number[] {
  const respelled = (name: string): string => name.replace(/[^\p{L}\d._]/gu, ".").replace(/^[\d_]/, "X$&");
  const isRespelled = columnLabels.length === rowNames.count &&
    columnLabels.every((label, v) => label === respelled(rowNames.at(v)));
  return columnLabels.map((label, column) => isRespelled ? column : rowNames.findText(label));
}

/** Labels that nearly all agree are a slip, or a row of totals, more often than two sides. */
export function refuseNearMatch(columnLabels: Row, rowOfColumn: readonly number[], height: number): void {
  const matched = rowOfColumn.filter((row) => row >= 0).length;
  if (matched < 0.75 * Math.max(height, columnLabels.length)) return;
  const fault = matched < columnLabels.length
    ? `no row is labelled ${quoted(columnLabels[rowOfColumn.indexOf(-1)])}`
    : "there are more rows than columns";
  throw new GraphloupeError(
    `Most rows and columns have the same labels, but ${fault}. If they are different vertices, pass --bipartite`,
  );
}

/**
 * R and pandas number a side that has no labels. In a square matrix such a side says nothing, if the other is numbered
 * too or the entries are symmetric. Gives that side, where no label is on both.
 */
export function sideOfMadeUpLabels(
  rowNames: Names,
  columnLabels: Row,
  entries: EdgeList,
): "rows" | "columns" | undefined {
  const size = rowNames.count;
  if (size !== columnLabels.length || matchLabels(rowNames, columnLabels).some((row) => row >= 0)) return undefined;
  const areRowsCounted = onlyCount(columnLabels.map((_, v) => rowNames.at(v)));
  const areColumnsCounted = onlyCount(columnLabels);
  if (areRowsCounted && areColumnsCounted) return "columns";
  if (!areRowsCounted && !areColumnsCounted) return undefined;
  if (findUnmatchedArc(entries.build(size, true).graph)) return undefined;
  return areRowsCounted ? "rows" : "columns";
}

function onlyCount(labels: Row): boolean {
  const [, prefix, first] = /^([VX]?)([01])$/.exec(labels[0]) ?? [];
  return first !== undefined && labels.every((label, v) => label === `${prefix}${v + Number(first)}`);
}
