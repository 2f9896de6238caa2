// A "missing" edge may be one that the user's own file has, in a row that --where dropped.
import { type CsrGraph, nameOf, vertexCountOf, vertexNamed } from "../graph/csr_graph.ts";
import type { DroppedRows } from "../formats/tables/dropped_rows.ts";
import { grouped, quoted } from "../text/wording.ts";
import type { ScoredPair } from "./best.ts";

export function droppedRowWarning(
  graph: CsrGraph,
  listed: readonly ScoredPair[],
  { names, ends }: DroppedRows,
): string | undefined {
  const keyOf = (s: number, t: number): number => s * vertexCountOf(graph) + t;
  const [firsts, seconds] = ["", graph.sideMark ?? ""].map((mark) =>
    new Int32Array(names.count).map((_, name) => vertexNamed(graph, names.at(name) + mark))
  );
  const isDropped = new Map(listed.map(({ source, target }) => [keyOf(source, target), false]));
  for (let i = 0; i < ends.length; i += 2) {
    const s = firsts[ends.values[i]], t = seconds[ends.values[i + 1]];
    if (s < 0 || t < 0) continue;
    if (isDropped.has(keyOf(s, t))) isDropped.set(keyOf(s, t), true);
    if (!graph.directed && isDropped.has(keyOf(t, s))) isDropped.set(keyOf(t, s), true);
  }
  const old = listed.filter(({ source, target }) => isDropped.get(keyOf(source, target)));
  if (old.length === 0) return undefined;
  const example = [old[0].source, old[0].target].map((v) => quoted(nameOf(graph, v))).join(" ");
  return `${grouped(old.length)} of the ${grouped(listed.length)} predictions ${
    old.length === 1 ? "is a row" : "are rows"
  } that --where dropped from the graph's file, such as ${example}. Such a pair is no new finding`;
}
