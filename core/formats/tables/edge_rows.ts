// From the edges of a whole table to a graph, with what can be said only once all of it is read.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import type { BuiltGraph } from "../../graph/graph_builder.ts";
import type { Names } from "../../graph/names.ts";
import { counted, grouped } from "../../text/wording.ts";
import { buildTwoSides } from "../assembling/two_sides.ts";
import type { ReadContext } from "../format.ts";
import { isNumber } from "../lexing/cell_values.ts";
import { columnName, spelling } from "./column_names.ts";
import type { Habits } from "./databases.ts";
import { checkFirstRow, checkOddNames, checkSides } from "./doubts.ts";
import { isWholeGraph } from "./exact.ts";
import { checkPartners } from "./other_shapes.ts";
import { isCountHeader, joinNumberSpellings, renamed, withoutEdges } from "./renaming.ts";
import type { EdgeScanner } from "./scanning/edge_scanner.ts";

/** `isJudged` is whether the values may raise doubts. */
export function graphOfRows(scanner: EdgeScanner, habits: Habits, isJudged: boolean, context: ReadContext): BuiltGraph {
  const { edges, plan: { layout, columns: { isBipartite, relation, time, weight, ends } } } = scanner;
  reportRows(scanner, context);
  const headings = layout.header ? ends.map((column) => layout.header![column] ?? "") : [];
  const firstSide = isBipartite || layout.exact ? scanner.names : withoutHeaders(scanner, headings, context);
  const lists = isBipartite ? [[edges.sources], [edges.targets]] : [[edges.sources, edges.targets]];
  const sides = lists.map((list, side) => {
    const names = side === 0 ? firstSide : scanner.secondNames;
    if (layout.exact) return names;
    return habits.nameIn ? renamed(names, list, habits.nameIn) : joinNumberSpellings(names, list, context);
  });
  const [names] = sides;
  if (!context.missing && !isWholeGraph(layout)) checkOddNames(sides, headings, context);
  if (isJudged) checkPartners(sides.at(-1)!, ends);
  if (edges.length > 0 && context.header === undefined && !layout.exact) checkFirstRow(layout, edges, names, context);
  if (edges.length > 0 && isJudged && layout.header && context.bipartite === undefined && !isBipartite) {
    checkSides(headings, edges, names, context);
  }

  const relationNames = relation === undefined ? undefined : scanner.layers.applyTo(edges, context);
  const built = isBipartite
    ? buildTwoSides(edges, names, sides[1], context)
    : edges.build(names.count, isWholeGraph(layout) ? layout.exact === "directed" : context.directed ?? false);
  const graph = {
    names,
    ...built.graph,
    relationNames,
    times: time === undefined ? undefined : scanner.times.ofArcs(built.graph, edges),
    weights: scanner.further.find(({ column }) => column === weight)?.weightsOfArcs(built.graph, edges),
    edgeColumns: scanner.further.length === 0 || !context.keepsColumns ? undefined : scanner.further.map((cells) => ({
      ...cells.ofArcs(columnName(layout, cells.column), built.graph, edges),
      spelling: spelling(layout, cells.column),
    })),
  };
  return { ...built, graph };
}

function reportRows({ filter, rows, names, secondNames, halfRows }: EdgeScanner, context: ReadContext): void {
  const doubtful = context.comments === undefined ? rows.doubtfulComments : 0;
  const uncomment = `Skipped ${counted(doubtful, "row")} for starting with # or %. ` +
    "If that is part of a name, pass --no-comments; if not, --comments";
  if (filter?.kept === 0 && filter.seen > 0) {
    throw new GraphloupeError(`None of the ${counted(filter.seen, "row")} passes --where`);
  }
  if (names.count + secondNames.count === 0) {
    throw new GraphloupeError(`The file has no edges, so it names no vertices${doubtful > 0 ? `. ${uncomment}` : ""}`);
  }
  if (doubtful > 0) context.warn(uncomment);
  if (filter) context.fact("rows", `${grouped(filter.kept)} of ${grouped(filter.seen)} pass --where`);
  if (filter?.blank) context.note(`Left out ${counted(filter.blank, "row")} with no value for --where to compare`);
  if (halfRows > 0 && !context.missing) context.note(`Took ${counted(halfRows, "row")} with an end missing as no edge`);
}

/** Takes out a first row of counts, or the header where exports that were joined repeat it. Returns the names left. */
function withoutHeaders(scanner: EdgeScanner, headings: readonly string[], context: ReadContext): Names {
  const { edges, names, filter, further, plan: { layout, columns: { relation, time, ends } } } = scanner;
  if (edges.length === 0 || scanner.halfRows > 0 || (relation ?? time) !== undefined) return names;
  const drop = (isDropped: (edge: number) => boolean): Names => {
    for (const cells of further) cells.drop(isDropped);
    return withoutEdges(edges, names, isDropped);
  };
  const [from = -1, to = -1] = headings.map((heading) => isNumber(heading) ? -1 : names.findText(heading));
  const [sources, targets] = [edges.sources.view(), edges.targets.view()];
  const keepApart = (v: number, edge: number): boolean =>
    (v === from) === (targets[edge] === to) && v !== to && targets[edge] !== from;
  if (from >= 0 && to >= 0 && sources.every(keepApart)) return drop((edge) => sources[edge] === from);
  if (context.header !== undefined || filter || ends[0] !== 0 || ends[1] !== 1) return names;
  const hasWeight = isNumber(layout.dataRows[0][2]);
  return isCountHeader(edges, names, hasWeight, scanner.firstLine, context) ? drop((edge) => edge === 0) : names;
}
