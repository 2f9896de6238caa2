import { type BuiltGraph, checkSize, type EdgeList } from "../../graph/graph_builder.ts";
import { Names } from "../../graph/names.ts";
import { grouped } from "../../text/wording.ts";
import type { ReadContext } from "../format.ts";

/** Added to every name of the second side, where the two sides share any. */
const SIDE_MARK = "#2";

/**
 * A graph whose edges run from a vertex of `first` to one of `second`, each side numbered from 0. The vertices of the
 * second side follow those of the first.
 */
export function buildTwoSides(edges: EdgeList, first: Names, second: Names, context: ReadContext): BuiltGraph {
  checkSize(first.count + second.count, edges.length);
  const seconds = Array.from({ length: second.count }, (_, v) => second.at(v));
  let sideMark = "";
  while (seconds.some((name) => first.findText(name + sideMark) >= 0)) sideMark += SIDE_MARK;
  const sizes = `${grouped(first.count)} and ${grouped(second.count)} vertices`;
  context.fact("sides", sizes);
  if (sideMark) context.note(`The two sides share names, so those of the second end in "${sideMark}"`);
  const names = new Names();
  for (let v = 0; v < first.count; v++) names.internText(first.at(v));
  for (const name of seconds) names.internText(name + sideMark);
  const targets = edges.targets.view();
  for (let edge = 0; edge < targets.length; edge++) targets[edge] += first.count;
  const built = edges.build(names.count, context.directed ?? false);
  return { ...built, graph: { ...built.graph, names, hasSides: true, sideMark: sideMark || undefined } };
}

/** The names 1, 2, … of one side. */
export function numberedSide(count: number): Names {
  const names = new Names();
  for (let v = 1; v <= count; v++) names.internText(String(v));
  return names;
}
