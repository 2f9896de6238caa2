// METIS: "n m [fmt [ncon]]", then a line a vertex of its neighbours, from 1. An empty line is a vertex.
//   3 2
//   2
//   1 3
//   2
import { isComment, widthsOf } from "../../lexing/comments.ts";
import type { GraphFormat, ReadContext } from "../../format.ts";
import { promisesTable } from "../edgelist.ts";
import { parseMetisHeader } from "./header.ts";

export const metis: GraphFormat = {
  name: "metis",
  extensions: [".graph", ".metis"],
  looseExtensions: [".graph"],
  holds: ["isolated vertices"],
  evidence: { header: isMetis },
  createParser: async (context) => new (await import("./parser.ts")).MetisParser(context),
};

function isMetis({ sample, extension, longSample }: ReadContext): boolean {
  const widths = widthsOf(sample);
  if (extension !== ".graph" && (promisesTable(extension) || widths.every((width) => width <= 2))) return false;
  const { lines, isWhole } = longSample();
  // Under its own extension, a damaged file is still METIS, unless it is a plain table.
  const isRagged = new Set(widths.slice(1).filter(Boolean)).size > 1 &&
    sample.every((line) => isComment(line) || /^[\d\s]*$/.test(line));
  return fitsMetis(lines, isWhole) || (extension === ".graph" && isRagged);
}

/** Past this many lines, a sample leaves out the empty ones, and so no longer says which vertex a row is. */
const TRUSTED_LINES = 4000;

/** Whether a file's first lines are those of a METIS file: within the header's counts, and answering each other. */
export function fitsMetis(lines: readonly string[], isWhole: boolean): boolean {
  const rows = lines.slice(0, TRUSTED_LINES).filter((line) => !isComment(line)).map((line) => line.trim());
  const start = rows.findIndex((row) => row !== "");
  const header = start < 0 ? undefined : parseMetisHeader(rows[start]);
  if (!header) return false;
  const { vertexCount, edgeCount, vertexFields, hasEdgeWeights } = header;
  const body = rows.slice(start + 1);
  if (body.slice(vertexCount).some((row) => row !== "")) return false;
  const lists: Set<number>[] = [];
  let arcCount = 0;
  for (const row of body.slice(0, vertexCount)) {
    const fields = row === "" ? [] : row.split(/[ \t]+/);
    const links = fields.slice(vertexFields);
    const neighbours = hasEdgeWeights ? links.filter((_, i) => i % 2 === 0) : links;
    if (fields.length < vertexFields || (hasEdgeWeights && links.length % 2 === 1)) return false;
    if (!neighbours.every((field) => /^[1-9]\d*$/.test(field) && Number(field) <= vertexCount)) return false;
    lists.push(new Set(neighbours.map((field) => Number(field) - 1)));
    arcCount += neighbours.length;
  }
  let answered = 0;
  for (const [v, list] of lists.entries()) {
    for (const w of list) {
      if (w === v || w >= lists.length) continue;
      if (!lists[w].has(v)) return false;
      answered++;
    }
  }
  if (isWhole && lines.length <= TRUSTED_LINES) {
    if (edgeCount === 0) return arcCount === 0 && vertexCount > 1 && lists.length === vertexCount;
    return answered > 0 && arcCount === 2 * edgeCount && lists.length >= vertexCount - 1;
  }
  // The rows of an edge list have one width, or two where weights are optional.
  return arcCount <= 2 * edgeCount && (answered > 0 || new Set(lists.map(({ size }) => size)).size > 3);
}
