// A graph's relations and further columns, as typed attributes of its edges.
import { type CsrGraph, type EdgeColumn, relationCountOf } from "../../graph/csr_graph.ts";
import { quoted } from "../../text/wording.ts";
import { isBlankValue } from "../lexing/cell_values.ts";
import { MASK_KEY } from "./values.ts";

export interface EdgeAttribute {
  readonly name: string;
  /** As GraphML and GEXF call them. */
  readonly type: "long" | "double" | "string";
  /** Numbers are spelled so that every format takes them. Nothing stands for a missing one. */
  readonly values: readonly (string | undefined)[];
  /** Each arc's index into `values`, or -1. */
  readonly ofArc: Int32Array;
}

/** Keys that this program's readers or NetworkX's take for the edge itself. */
const RESERVED = ["source", "target", "id", "key", "undirected", MASK_KEY];
/** "007" is an identifier, and so is a whole number that a double would round. */
const WHOLE = /^[-+]?(0|[1-9]\d{0,14})$/;
const REAL = /^[-+]?(((0|[1-9]\d*)\.\d*|\.\d+)(e[-+]?\d+)?|(0|[1-9]\d*)e[-+]?\d+)$/i;

/** `fitKey` gives a heading as the format can hold it. */
export function edgeAttributesOf(
  graph: CsrGraph,
  warn: (warning: string) => void,
  fitKey: (heading: string) => string = String,
): EdgeAttribute[] {
  const { edgeColumns = [], masks = [], maskIds } = graph;
  const [taken, headings] = [new Set(RESERVED), new Set(edgeColumns.map(({ name }) => name))];
  const columns = edgeColumns.map((column) => {
    let name = fitKey(column.name);
    while (taken.has(name) || (name !== column.name && headings.has(name))) name += "_";
    taken.add(name);
    if (name !== column.name) {
      warn(`Wrote the column ${quoted(column.name)} as ${quoted(name)}, a key that the format allows`);
    }
    return { ...typed(column), name, ofArc: column.ofArc };
  });
  const relations = relationCountOf(graph);
  if (relations < 2) return columns;
  const type = relations < 64 ? "long" : "string";
  return [{ name: MASK_KEY, type, values: masks.map(String), ofArc: maskIds! }, ...columns];
}

/** A column is of numbers if all its cells are, but for words such as NA. */
function typed(column: EdgeColumn): Pick<EdgeAttribute, "type" | "values"> {
  const cells = Array.from({ length: column.values.count }, (_, i) => column.values.at(i));
  const given = cells.filter((cell) => !isBlankValue(cell));
  const isNumber = (cell: string): boolean => WHOLE.test(cell) || (REAL.test(cell) && Number.isFinite(Number(cell)));
  if (given.length === 0 || !given.every(isNumber)) return { type: "string", values: cells };
  const type = given.every((cell) => WHOLE.test(cell)) ? "long" : "double";
  // GML tells a real by its point.
  const spell = (text: string): string => type === "long" ? text : text.replace(/^-?\d+(?=e|$)/, "$&.0");
  return { type, values: cells.map((cell) => isBlankValue(cell) ? undefined : spell(String(Number(cell)))) };
}
