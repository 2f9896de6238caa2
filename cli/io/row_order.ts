// The order of an output's vertices. Rows without names are matched to vertices by their place alone.
import type { NamedGraph } from "../../core/collections/named_graph.ts";
import { indexedByIds, integerNamesOf, sortedByIds } from "../../core/graph/numeric_order.ts";
import { inFile } from "../../core/text/in_file.ts";
import { firstFew } from "../../core/text/wording.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { Option } from "../framework/syntax.ts";
import { printNote, printWarning } from "./terminal.ts";

export const ORDERS = ["file", "numeric", "index"] as const;

export const ORDER_OPTION: Option = {
  name: "order",
  value: "ORDER",
  choices: ORDERS,
  help: "file: vertices as they first appear (default); numeric: by ascending id; index: row i is id i, from 0",
};

/** The graphs that `path` held, with their vertices in the order asked for. */
export function inRowOrder(
  path: string,
  graphs: readonly NamedGraph[],
  order: typeof ORDERS[number] | undefined,
  hasNamedRows: boolean,
): readonly NamedGraph[] {
  if (order === "file" || (!order && hasNamedRows)) return graphs;
  const file = path === "-" ? "<stdin>" : path;
  let [permuted, hasGaps]: [string | undefined, boolean] = [undefined, false];
  const ordered = graphs.map((member) => {
    const { graph } = member;
    const ids = integerNamesOf(graph);
    const place = graphs.length > 1 ? `${file}, ${member.name}` : file;
    if (!ids && graph.names && order) {
      throw new GraphloupeError(`--order ${order} needs vertices that are all named by integers`, { file: place });
    }
    if (!ids?.length) return member;
    if (order === "index") {
      try {
        return { ...member, graph: indexedByIds(graph, ids) };
      } catch (error) {
        throw inFile(error, place);
      }
    }
    hasGaps ||= ids.some((id) => id > ids.length);
    if (ids.every((id, v) => v === 0 || ids[v - 1] <= id)) return member;
    if (order) return { ...member, graph: sortedByIds(graph, ids) };
    permuted ??= `${place}: The rows have no names, and follow the order in which vertices first appear (${
      firstFew(ids.map(String))
    })`;
    return member;
  });
  if (permuted) {
    printWarning(`${permuted}. Pass --order numeric to sort them, --order index for id i in row i, or --order file`);
  } else if (hasGaps && !hasNamedRows) {
    printNote(`${file}: An id that does not occur has no row. For id i in row i, pass --order index`);
  }
  return ordered;
}
