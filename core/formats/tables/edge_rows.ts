// From the edges of a whole table to a graph, with the notes and refusals that need all of it.
import { GraphloupeError } from "../../../kernels/base/error.ts";
import type { BuiltGraph } from "../../graph/graph_builder.ts";
import { counted, grouped } from "../../text/wording.ts";
import { buildTwoSides } from "../assembling/two_sides.ts";
import type { ReadContext } from "../format.ts";
import { dropCountHeader } from "./count_header.ts";
import { noteLoneFirstRow, noteOddNames } from "./doubts.ts";
import { joinNumberSpellings } from "./number_names.ts";
import type { EdgeScanner } from "./scanning/edge_scanner.ts";

export function graphOfRows(scanner: EdgeScanner, context: ReadContext): BuiltGraph {
  const { header, directed = false, note } = context;
  const { edges, filter, plan: { layout, columns: { isBipartite, relation, time, ends } } } = scanner;
  const { doubtfulComments } = scanner.rows;
  const uncomment = `${
    counted(doubtfulComments, "row")
  } for starting with # or %. If that is part of a name, pass --no-comments`;
  if (filter?.kept === 0 && filter.seen > 0) {
    throw new GraphloupeError(`None of the ${counted(filter.seen, "row")} passes --where`);
  }
  if (scanner.names.count + scanner.secondNames.count === 0) {
    throw new GraphloupeError(
      `The file has no edges, so it names no vertices${doubtfulComments > 0 ? `. Skipped ${uncomment}` : ""}`,
    );
  }
  if (doubtfulComments > 0) note(`Skipped ${uncomment}`);
  if (filter) context.fact("rows", `${grouped(filter.kept)} of ${grouped(filter.seen)} pass --where`);
  if (filter?.blank) note(`Left out ${counted(filter.blank, "row")} with no value for --where to compare`);
  if (scanner.halfRows > 0 && !context.missing) {
    note(`Took ${counted(scanner.halfRows, "row")} with an end missing as no edge`);
  }

  const mayStartWithHeader = header === undefined && layout.rowsToSkip === 0 && !filter && edges.length > 0;
  const mayStartWithCounts = header === undefined && !filter && edges.length > 0 &&
    (relation ?? time) === undefined &&
    !isBipartite &&
    scanner.halfRows === 0 && ends[0] === 0 && ends[1] === 1;
  const rowCount = edges.length;
  let names = mayStartWithCounts ? dropCountHeader(edges, scanner.names, scanner.firstLine, note) : scanner.names;
  let secondNames = scanner.secondNames;
  if (isBipartite) {
    [names, secondNames] = [
      joinNumberSpellings(names, [edges.sources], note),
      joinNumberSpellings(secondNames, [edges.targets], note),
    ];
  } else names = secondNames = joinNumberSpellings(names, [edges.sources, edges.targets], note);
  noteOddNames(
    [names, secondNames],
    layout.header && ends.map((column) => layout.header![column] ?? ""),
    note,
  );
  const relationNames = relation === undefined ? undefined : scanner.layers.applyTo(edges, context);
  const built = isBipartite ? buildTwoSides(edges, names, secondNames, context) : edges.build(names.count, directed);
  const graph = {
    names,
    ...built.graph,
    relationNames,
    times: time === undefined ? undefined : scanner.times.ofArcs(built.graph, edges),
  };
  if (mayStartWithHeader && edges.length === rowCount && !layout.header) {
    noteLoneFirstRow(graph, edges, layout.dataRows, note);
  }
  return { ...built, graph };
}
