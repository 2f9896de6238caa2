import { WRITTEN_FORMAT_NAMES } from "../../core/formats/formats.ts";
import { writeCsrGraph } from "../../core/formats/write.ts";
import { toUndirected } from "../../core/graph/csr_graph.ts";
import type { Command } from "../framework/command.ts";
import { GRAPH_OPTIONS, loadGraph } from "../io/graph_file.ts";
import { writeOutput } from "../io/output.ts";
import { printNote, printWarning } from "../io/terminal.ts";

export const command: Command = {
  operands: [{ name: "GRAPH", help: "the graph file (default: standard input)", optional: true }],
  options: [
    { name: "bidirectional", letter: "b", help: "keep only the arcs that have an opposite arc" },
    { name: "to", value: "FORMAT", choices: WRITTEN_FORMAT_NAMES, help: "the format to write (default: vcp)" },
    ...GRAPH_OPTIONS,
  ],
  example: "graphloupe directed_to_undirected < directed.vcp > undirected.vcp",
  isFilter: true,
  async run(args) {
    const format = args.choice("to", WRITTEN_FORMAT_NAMES) ?? "vcp";
    const graph = await loadGraph(args.text("GRAPH") ?? "-", args, { directed: true, prefersVcp: true });
    await writeOutput(
      "-",
      writeCsrGraph(toUndirected(graph, args.flag("bidirectional")), {
        format,
        onNote: printNote,
        onWarning: printWarning,
      }),
    );
  },
};
