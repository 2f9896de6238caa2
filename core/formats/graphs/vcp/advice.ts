// What a file that is not VCP's adjacency lists may be instead. Each piece of advice is checked against its numbers.
import { type Csr, findUnmatchedArc } from "../../../../kernels/csr/csr.ts";
import { EdgeList } from "../../../graph/graph_builder.ts";

/** Line i of the file holds `targets[offsets[i]..offsets[i + 1])`. */
export function adviceFor(offsets: Int32Array, targets: Int32Array): string | undefined {
  const lineCount = offsets.length - 1;
  const rows = { offsets, targets };
  const widths = new Set<number>();
  for (let line = 1; line < lineCount; line++) widths.add(offsets[line + 1] - offsets[line]);
  if (offsets[1] >= 2 && offsets[1] <= 4 && targets[0] === lineCount - 1 && areAnswered(rows, 1, 1)) {
    return "It looks like METIS: pass --from metis";
  }
  if (areAnswered(rows, 0, 1)) {
    return `Its neighbours count from 1: put the line "${lineCount} ${
      targets.length / 2
    }" first, and pass --from metis`;
  }
  widths.delete(0);
  const isRagged = widths.size > 2 || (widths.has(1) && widths.size > 1) || areNamesAnswered(rows);
  if (isRagged && startsWithNames(rows)) return "If each line is a vertex and then its neighbours, pass --from adjlist";
  return widths.size <= 2 && !widths.has(1) ? "If this is an edge list, pass --from edgelist" : undefined;
}

/** Whether each line starts with a number of its own. */
function startsWithNames({ offsets, targets }: Csr): boolean {
  const firsts = new Set<number>();
  for (let line = 0; line + 1 < offsets.length; line++) {
    if (offsets[line] === offsets[line + 1]) continue;
    if (firsts.has(targets[offsets[line]])) return false;
    firsts.add(targets[offsets[line]]);
  }
  return true;
}

/** Whether the lines from `firstLine` on, with neighbours counted from `base`, list every edge at both ends. */
function areAnswered({ offsets, targets }: Csr, firstLine: number, base: number): boolean {
  const vertexCount = offsets.length - 1 - firstLine;
  const edges = new EdgeList();
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = offsets[firstLine + v]; arc < offsets[firstLine + v + 1]; arc++) {
      if (targets[arc] < base || targets[arc] - base >= vertexCount) return false;
      edges.add(v, targets[arc] - base);
    }
  }
  const { graph, loops, repeats } = edges.build(vertexCount, true);
  return edges.length > 0 && loops + repeats === 0 && !findUnmatchedArc(graph);
}

/** The same for lines that start with their vertex, as those of a regular graph do. */
function areNamesAnswered({ offsets, targets }: Csr): boolean {
  const [first, ...neighbours] = targets.subarray(0, Math.min(offsets[1], 100));
  const lineOf = (name: number): number =>
    offsets.findIndex((start, line) => start < offsets[line + 1] && targets[start] === name);
  return neighbours.length > 1 &&
    neighbours.map(lineOf).every((line) =>
      line > 0 && targets.subarray(offsets[line], offsets[line + 1]).includes(first)
    );
}
