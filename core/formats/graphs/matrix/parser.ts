import { GraphloupeError } from "../../../../kernels/base/error.ts";
import { findUnmatchedArc } from "../../../../kernels/csr/csr.ts";
import { type BuiltGraph, checkSize, EdgeList } from "../../../graph/graph_builder.ts";
import { Names } from "../../../graph/names.ts";
import { counted, quoted } from "../../../text/wording.ts";
import { isBlankValue, isNumber, listOf, typed } from "../../lexing/cell_values.ts";
import { isSpreadsheet } from "../../tables/name_text.ts";
import type { Rows } from "../../lexing/rows.ts";
import { placesOffDiagonal, Weights } from "../../arrays/weights.ts";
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
  readonly #weights: Weights;
  readonly #valueColumns: Int32Array;
  #height: number = 0;

  constructor(context: ReadContext) {
    this.#context = context;
    const { dialect, columnLabels, titleCount, width, hasRowLabels, grouped } = this.#layout = findMatrixLayout(
      context,
    );
    checkSize(width, 0);
    this.#weights = new Weights(context);
    this.#valueColumns = Int32Array.from(
      grouped?.valueColumns ?? Array.from({ length: width }, (_, i) => i + Number(hasRowLabels)),
    );
    this.#rows = Object.assign(rowsIn(dialect), {
      keptFields: (this.#valueColumns.at(-1) ?? 0) + 2,
      rowsToSkip: titleCount + (columnLabels ? 1 : 0),
      takesComments: context.comments !== false,
      guarded: isSpreadsheet(context.extension),
    });
    this.#missing = listOf(context.missing);
    if (grouped) context.note("Left out the names of groups in the matrix's margins");
    else if (titleCount > 0) context.note(`Skipped ${counted(titleCount, "row")} above the matrix as a title`);
    if (columnLabels && columnLabels.length !== width) {
      throw new GraphloupeError(
        `The matrix has ${counted(columnLabels.length, "label")} above ${counted(width, "column")}`,
      );
    }
  }

  push(block: Uint8Array): void {
    const rows: Rows = this.#rows;
    const [{ width, hasRowLabels, grouped }, valueColumns] = [this.#layout, this.#valueColumns];
    const [labelColumn, end] = [grouped?.labelColumn ?? 0, (valueColumns.at(-1) ?? 0) + 1];
    rows.load(block);
    while (rows.next()) {
      if (grouped && this.#onlyNamesGroups(labelColumn)) continue;
      if (rows.cells < end || rows.count > end) {
        rows.fail(
          `Expected ${counted(width, "entry", "entries")} in each row of the matrix, found ${rows.cells - end + width}`,
        );
      }
      if (hasRowLabels && (rows.isEmpty(labelColumn) || rows.intern(labelColumn, this.#rowLabels) !== this.#height)) {
        rows.fail(`Each row needs a label of its own, but this has ${quoted(rows.text(labelColumn))}`);
      }
      for (let column = 0; column < width; column++) {
        const whole = rows.integer(valueColumns[column]);
        const entry = whole >= 0 ? whole : this.#entryOf(rows.text(valueColumns[column]));
        if (entry !== 0 && this.#weights.isEdge(this.#height, column, entry)) this.#edges.add(this.#height, column);
      }
      checkSize(this.#height++, this.#edges.length);
    }
  }

  /** Whether the row in hand has no column's label and no number. */
  #onlyNamesGroups(labelColumn: number): boolean {
    const textAt = (column: number): string => column < this.#rows.count ? this.#rows.text(column) : "";
    return !this.#layout.columnLabels!.includes(textAt(labelColumn)) &&
      !this.#valueColumns.some((column) => isNumber(textAt(column)));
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
    this.#weights.report(placesOffDiagonal(height, width, context));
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
    const choice = `The labels of the ${madeUp} only count them, so took rows and columns as the same vertices`;
    if (this.#context.format !== undefined) this.#context.note(choice);
    else this.#context.warn(`${choice}. If they are two sides, pass --bipartite; if not, --from matrix`);
    return madeUp === "rows" ? { columnLabels } : { rowNames };
  }

  #entryOf(cell: string): number {
    const entry = this.#missing.includes(cell) || (this.#weights.isCut && isBlankValue(cell)) ? 0 : entryIn(cell);
    if (!Number.isNaN(entry)) return entry;
    this.#rows.fail(
      `Expected a number in the matrix, found ${quoted(cell)}. If it means no edge, pass --missing ${
        typed(cell.slice(0, 40))
      }`,
    );
  }
}
