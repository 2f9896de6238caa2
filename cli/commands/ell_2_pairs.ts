import { vcpPool } from "../../core/vcp/pool.ts";
import { twoHopText } from "../../core/vcp/two_hop_text.ts";
import { type Command, NO_RELATIONS } from "../framework/command.ts";
import { GRAPH_OPTIONS, loadGraph } from "../io/graph_file.ts";
import { writeOutput } from "../io/output.ts";
import { printNote } from "../io/terminal.ts";

export const command: Command = {
  operands: [{ name: "GRAPH", help: "the graph file (default: standard input)", optional: true }],
  options: [{ name: "table", help: "write a TSV under the header source, target" }, ...GRAPH_OPTIONS],
  idle: () => NO_RELATIONS,
  example: "graphloupe ell_2_pairs < graph.vcp > pairs.txt",
  isFilter: true,
  async run(args) {
    const graph = await loadGraph(args.text("GRAPH") ?? "-", args, { prefersVcp: true });
    if (graph.directed) {
      printNote(
        "The graph is not symmetric, so both steps follow arcs. To ignore direction, use directed_to_undirected",
      );
    }
    await writeOutput("-", twoHopText(graph, vcpPool(args.threads), args.flag("table")));
  },
};
