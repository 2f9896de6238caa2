// Files of nothing but whole numbers, which may be a table of edges or a list of neighbours a line.
import type { ReadContext } from "../../format.ts";
import { promisesTable } from "../edgelist.ts";

export function areListsOfNeighbours(context: ReadContext): boolean {
  const { sample, extension, relations = 1, prefersVcp, note, warn } = context;
  if (promisesTable(extension) || context.bipartite || context.missing || context.header !== undefined) return false;
  const isText = extension === ".txt";
  const rows = sample.map((line) => line.split(/[ \t]+/).filter((field) => field !== ""));
  const hasCommas = rows.every((row) => row.every((field) => /^\d+,\d+$/.test(field)));
  if (!hasCommas && !rows.every((row) => row.every((field) => /^\d+$/.test(field)))) return false;
  const isOnePair = hasCommas && rows.every(({ length }) => length === 1) && sample.length > 0;
  if (isOnePair && prefersVcp && !isText) {
    // A line of "1,3" is an edge, or else one neighbour with its mask.
    const partners = rows.map(([field]) => parseInt(field));
    const areMasks = relations > 1 || partners.every((w, v) => w !== v && partners[w] === v);
    warn(
      areMasks
        ? "Read as neighbours with masks. If it is an edge list, pass --from edgelist"
        : "Read as an edge list. If it is neighbours with masks, a line a vertex, pass --from vcp",
    );
    return areMasks;
  }
  if (prefersVcp && !isText) return true;
  const areAnswered = isSymmetric(rows, context);
  if (!isTable(rows) || areAnswered) {
    if (areAnswered && rows.some(({ length }) => length !== 2)) {
      if (isText) note("Read as adjacency lists, a line a vertex");
    } else if (isText || !areAnswered) {
      warn("Read as adjacency lists, a line a vertex. If it is an edge list, pass --from edgelist");
    }
    return true;
  }
  if ((prefersVcp || rows.some((row) => row.length > 2)) && couldBeOutNeighbours(context)) {
    warn("Read as an edge list. If it is adjacency lists, a line a vertex, pass --from vcp");
  }
  return false;
}

/** Whether a table could also be each vertex's k nearest: no loop, no repeat, and vertices in its last column too. */
function couldBeOutNeighbours({ longSample }: ReadContext): boolean {
  const { lines, isWhole } = longSample();
  const lists = lines.map((line) => line.match(/\d+/g)?.map(Number) ?? []);
  const isSound = (list: number[], v: number): boolean =>
    new Set(list).size === list.length && list.every((w) => w !== v && (!isWhole || w < lists.length));
  const varietyAt = (column: number): number => new Set(lists.map((list) => list.at(column))).size;
  return lists.every(isSound) && 2 * varietyAt(-1) > varietyAt(0);
}

/** Whether every row that is not empty has the same two or more columns, after a possible header of counts. */
function isTable(rows: readonly string[][]): boolean {
  const widths = rows.map((row) => row.join(",").split(",").length * Math.sign(row.length)).filter((width) =>
    width > 0
  );
  const isCount = widths[0] === 2 ||
    (widths[0] === 1 && widths.length > 3 && rows[0][0] !== undefined &&
      rows.flat().every((field) => parseInt(field) <= Number(rows[0][0])));
  const body = widths.length > 2 && isCount ? widths.slice(1) : widths;
  const hasMasks = rows.some((row) => row.length > 1 && row[0].includes(","));
  return !hasMasks && body.length > 0 && body[0] >= 2 && body.every((width) => width === body[0]);
}

/** Whether the rows, as adjacency lists, answer each other, as those of a regular graph do. */
function isSymmetric(rows: readonly string[][], { longSample }: ReadContext): boolean {
  const lists = rows.map((row) => row.map((field) => parseInt(field)));
  const arcs = lists.flatMap((list, v) => list.filter((w) => w < lists.length).map((w) => [v, w]));
  if (arcs.length < 6 || !arcs.every(([v, w]) => v !== w && lists[w].includes(v))) return false;
  // So do the columns of a weighted path that is sorted backwards, but one of them names no row.
  const { lines, isWhole } = longSample();
  const namesNoRow = (column: number): boolean =>
    lists.every((list) => list.length === 3 && list[column] >= lines.length);
  return !isWhole || ![0, 1, 2].some(namesNoRow);
}
