import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { findUnmatchedArc } from "../../../../kernels/csr/csr.ts";
import { type BuiltGraph, checkSize, EdgeList } from "../../../graph/graph_builder.ts";
import { Names } from "../../../graph/names.ts";
import { counted, quoted } from "../../../text/wording.ts";
import { listOf, typed } from "../../lexing/cell_values.ts";
import { isSpreadsheet } from "../../tables/name_text.ts";
import type { Rows } from "../../lexing/rows.ts";
import { buildTwoSides, numberedSide } from "../../assembling/two_sides.ts";
import type { Parser, ReadContext } from "../../format.ts";
import { rowsIn } from "../../tables/dialect.ts";
import { matchLabels, refuseNearMatch, sideOfMadeUpLabels } from "./labels.ts";
import { entryIn, findMatrixLayout, type MatrixLayout } from "./layout.ts";

export class MatrixParser implements Parser {
  readonly #context: ReadContext;
  readonly #layout: MatrixLayout;
  readonly #rows: Rows;
  readonly #rowLabels: Names = new Names();
  readonly #edges: EdgeList = new EdgeList();
  readonly #missing: readonly string[];
  #height: number = 0;
  #hasWeights: boolean = false;

  constructor(context: ReadContext) {
    this.#context = context;
    const { dialect, columnLabels, titleCount, width } = this.#layout = findMatrixLayout(context);
    checkSize(width, 0);
    this.#rows = Object.assign(rowsIn(dialect), {
      keptFields: width + 1,
      rowsToSkip: titleCount + (columnLabels ? 1 : 0),
      takesComments: context.comments !== false,
      guarded: isSpreadsheet(context.extension),
    });
    this.#missing = listOf(context.missing);
    if (titleCount > 0) context.note(`Skipped ${counted(titleCount, "row")} above the matrix as a title`);
    if (columnLabels && columnLabels.length !== width) {
      throw new GraphloupeError(
        `The matrix has ${counted(columnLabels.length, "label")} above ${counted(width, "column")}`,
      );
    }
  }

  push(block: Uint8Array): void {
    const rows: Rows = this.#rows;
    const { width, hasRowLabels } = this.#layout;
    const first = Number(hasRowLabels);
    rows.load(block);
    for (; rows.next(); this.#height++) {
      if (rows.cells < first + width || rows.count > first + width) {
        rows.fail(
          `Expected ${counted(width, "entry", "entries")} in each row of the matrix, found ${rows.cells - first}`,
        );
      }
      if (hasRowLabels && (rows.isEmpty(0) || rows.intern(0, this.#rowLabels) !== this.#height)) {
        rows.fail(`Each row needs a label of its own, but this has ${quoted(rows.text(0))}`);
      }
      for (let column = 0; column < width; column++) {
        const whole = rows.integer(first + column);
        const entry = whole >= 0 ? whole : this.#entryOf(rows.text(first + column));
        if (entry === 0) continue;
        this.#hasWeights ||= entry !== 1;
        this.#edges.add(this.#height, column);
      }
      checkSize(this.#height, this.#edges.length);
    }
  }

  finish(): BuiltGraph {
    const [context, edges, height] = [this.#context, this.#edges, this.#height];
    const { width } = this.#layout;
    if (height === 0) throw new GraphloupeError("The matrix has no rows");
    const { rowNames, columnLabels } = this.#tellingLabels();
    const columnNames = columnLabels && new Names(columnLabels);
    if (columnNames && columnNames.count < width) {
      throw new GraphloupeError("Two columns of the matrix have the same label");
    }
    if (this.#hasWeights) context.note("Took every entry other than zero as an edge, whatever its size or sign");
    const rowOfColumn = rowNames && columnLabels && matchLabels(rowNames, columnLabels);
    const hasOtherLabels = rowOfColumn !== undefined &&
        rowOfColumn.some((row, column) =>
          row < 0 ? column < height || height >= width : height < width && row !== column
        ) ||
      (rowOfColumn !== undefined && height > width);
    if (hasOtherLabels && !context.bipartite) refuseNearMatch(columnLabels!, rowOfColumn!, height);
    if (context.bipartite || hasOtherLabels) {
      if (!context.bipartite) {
        context.note("The rows and columns have different labels, so took them as the two sides of a bipartite graph");
      }
      return buildTwoSides(edges, rowNames ?? numberedSide(height), columnNames ?? numberedSide(width), context);
    }
    if (height !== width) {
      throw new GraphloupeError(
        `The matrix has ${counted(height, "row")} and ${counted(width, "column")}, so it may be cut short. ` +
          "If its rows and columns are different vertices, pass --bipartite",
      );
    }
    const targets = edges.targets.view();
    if (rowOfColumn) targets.forEach((column, edge) => targets[edge] = rowOfColumn[column]);
    const built = edges.build(width, true);
    const directed = findUnmatchedArc(built.graph) !== undefined;
    return { ...built, graph: { ...built.graph, directed, names: rowNames ?? columnNames } };
  }

  #tellingLabels(): { rowNames?: Names; columnLabels?: MatrixLayout["columnLabels"] } {
    const { columnLabels, hasRowLabels } = this.#layout;
    const rowNames = hasRowLabels ? this.#rowLabels : undefined;
    const madeUp = rowNames && columnLabels && !this.#context.bipartite &&
      sideOfMadeUpLabels(rowNames, columnLabels, this.#edges);
    if (!madeUp) return { rowNames, columnLabels };
    this.#context.note(
      `The labels of the ${madeUp} only count them, so took rows and columns as the same vertices. If they are two sides, pass --bipartite`,
    );
    return madeUp === "rows" ? { columnLabels } : { rowNames };
  }

  #entryOf(cell: string): number {
    const entry = this.#missing.includes(cell) ? 0 : entryIn(cell);
    if (!Number.isNaN(entry)) return entry;
    this.#rows.fail(
      `Expected a number in the matrix, found ${quoted(cell)}. If it means no edge, pass --missing ${
        typed(cell.slice(0, 40))
      }`,
    );
  }
}
