import { checkedStatistics, discrepancyOf, type GraphSet } from "../../core/mmd/discrepancy.ts";
import { KERNELS } from "../../core/mmd/points.ts";
import { STATISTIC_NAMES } from "../../core/mmd/statistics.ts";
import { tableChunks } from "../../core/text/table.ts";
import { counted, grouped } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import { type Command, NO_RELATIONS } from "../framework/command.ts";
import { inputFilesOf, loadCollection } from "../io/collection_file.ts";
import { GRAPH_OPTIONS } from "../io/graph_file.ts";
import { checkOutputs, writeOutput } from "../io/output.ts";
import { printNote, printWarning } from "../io/terminal.ts";

const DIGITS = 10;

export const command: Command = {
  operands: [
    { name: "A", help: "a set of graphs: a folder, a zip, a TU data set, or graph6 of many lines" },
    { name: "B", help: "the set to compare it with" },
  ],
  options: [
    {
      name: "kernel",
      choices: KERNELS,
      value: "NAME",
      help: "tv, total variation as in GRAN (default), or emd, earth mover's distance as in GraphRNN",
    },
    {
      name: "statistics",
      choices: STATISTIC_NAMES,
      value: "LIST",
      help: `some of ${STATISTIC_NAMES.join(", ")} (default: all)`,
    },
    {
      name: "output",
      letter: "o",
      value: "FILE",
      writes: "tsv",
      help: "write the table to FILE (default: standard output)",
    },
    ...GRAPH_OPTIONS,
  ],
  idle: () => NO_RELATIONS,
  example: "graphloupe mmd real.g6 generated.g6 --kernel emd",
  async run(args) {
    const paths = [args.text("A")!, args.text("B")!];
    const output = args.text("output") ?? "-";
    const kernel = args.choice("kernel", KERNELS);
    const statistics = checkedStatistics(args.list("statistics"));
    if (paths.every((path) => path === "-")) throw usageError("Only one of A and B can be standard input");
    checkOutputs([output], inputFilesOf(paths, args));
    const sets: GraphSet[] = [];
    for (const path of paths) {
      const graphs = (await loadCollection(path, args)).map(({ graph }) => graph);
      sets.push({ name: path === "-" ? "standard input" : path, graphs });
    }
    const result = await discrepancyOf([sets[0], sets[1]], { kernel, statistics, threads: args.threads });
    sets.forEach(({ name, graphs }, i) => {
      const share = (count: number): string => `${grouped(count)} of ${counted(graphs.length, "graph")}`;
      const [leftOut, edgeless] = [result.withoutVertices[i], result.withoutEdges[i]];
      // The score would flatter a generator whose failures went unmentioned.
      if (leftOut > 0) printWarning(`${name}: left out ${share(leftOut)} for having no vertices`);
      if (edgeless > 0) printNote(`${name}: scored ${share(edgeless)} with vertices but no edges`);
    });
    const rows = statistics.map((name) => [name, Number(result.mmd2[name]!.toPrecision(DIGITS))]);
    await writeOutput(output, tableChunks(["statistic", "mmd2"], rows));
  },
};
