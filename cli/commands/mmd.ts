import { checkedStatistics, DEFAULT_SEED, discrepancyOf, type GraphSet } from "../../core/mmd/discrepancy.ts";
import { KERNELS } from "../../core/mmd/points.ts";
import { readingOf, sizesOf } from "../../core/mmd/reading.ts";
import { STATISTIC_NAMES } from "../../core/mmd/statistics.ts";
import { tableChunks } from "../../core/text/table.ts";
import { counted, grouped } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import { type Command, NO_RELATIONS } from "../framework/command.ts";
import { inputFilesOf, loadCollection } from "../io/collection_file.ts";
import { GRAPH_OPTIONS } from "../io/graph_file.ts";
import { checkOutputs, type Content, writeTogether } from "../io/output.ts";
import { printNote, printSummary, printWarning } from "../io/terminal.ts";

const DIGITS = 10;
const REFERENCE_COLUMNS = ["halves", "expected", "p"] as const;

export const command: Command = {
  operands: [
    { name: "A", help: "the real graphs: a folder, a zip, a TU data set, or graph6 of many lines" },
    { name: "B", help: "the set to compare them with" },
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
    { name: "reference", help: "add what real graphs would score, from A's two halves, and p-values" },
    { name: "seed", value: "S", help: `settles the shuffles behind the p-values (default: ${DEFAULT_SEED})` },
    {
      name: "output",
      letter: "o",
      value: "FILE",
      writes: "tsv",
      help: "write the table to FILE (default: standard output)",
    },
    {
      name: "report",
      value: "FILE",
      writes: "html",
      help: "also write the scores and their reference as an HTML page",
    },
    ...GRAPH_OPTIONS,
  ],
  idle: (args) => ({
    ...NO_RELATIONS,
    seed: !args.flag("reference") && !args.flag("report") && "only --reference and --report shuffle the graphs",
  }),
  example: "graphloupe mmd real.g6 generated.g6 --kernel emd --reference",
  async run(args) {
    const paths = [args.text("A")!, args.text("B")!];
    const output = args.text("output") ?? "-";
    const [report, hasColumns] = [args.text("report"), args.flag("reference")];
    const kernel = args.choice("kernel", KERNELS);
    const statistics = checkedStatistics(args.list("statistics"));
    if (paths.every((path) => path === "-")) throw usageError("Only one of A and B can be standard input");
    checkOutputs([output, report], inputFilesOf(paths, args));
    const sets: GraphSet[] = [];
    for (const path of paths) {
      const graphs = (await loadCollection(path, args)).map(({ graph }) => graph);
      sets.push({ name: path === "-" ? "standard input" : path, graphs });
    }
    const reference = hasColumns || report !== undefined;
    const options = { kernel, statistics, reference, seed: args.text("seed") ?? DEFAULT_SEED, threads: args.threads };
    const result = await discrepancyOf([sets[0], sets[1]], options);
    sets.forEach(({ name, graphs }, i) => {
      const share = (count: number): string => `${grouped(count)} of ${counted(graphs.length, "graph")}`;
      const [leftOut, edgeless] = [result.withoutVertices[i], result.withoutEdges[i]];
      // The score would flatter a generator whose failures went unmentioned.
      if (leftOut > 0) printWarning(`${name}: left out ${share(leftOut)} for having no vertices`);
      if (edgeless > 0) printNote(`${name}: scored ${share(edgeless)} with vertices but no edges`);
    });
    const added = hasColumns ? REFERENCE_COLUMNS : [];
    const rows = statistics.map((name) => {
      const values = [result.mmd2[name]!, ...added.map((column) => result.reference!.statistics[name]![column])];
      return [name, ...values.map((value) => Number(value.toPrecision(DIGITS)))];
    });
    const contents: [string, Content][] = [[output, tableChunks(["statistic", "mmd2", ...added], rows)]];
    if (report !== undefined) {
      const { mmdReport } = await import("../../core/mmd/report.ts");
      const { finishedReport } = await import("../io/report.ts");
      contents.push([report, [finishedReport(mmdReport(sets, result, options))]]);
    }
    await writeTogether(contents);
    if (reference) printSummary([readingOf(sets, result)]);
    else if (sizesOf(sets, result)[0] > 1) printNote("--reference says what real graphs would score");
  },
};
