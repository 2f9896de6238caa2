import { compareAll } from "../../core/collections/compare.ts";
import { pairTable, squareLabels, squareNpy, squareTable } from "../../core/collections/matrix_files.ts";
import { noteOnIsolated } from "../../core/crunch/comparisons/netemd.ts";
import { DEFAULTS, lookUp } from "../../core/crunch/registry.ts";
import { usageError } from "../../kernels/base/error.ts";
import { builtInNames, loadRegistry, PLUGIN_OPTION } from "../crunch/plugins.ts";
import { type Command, NO_RELATIONS } from "../framework/command.ts";
import { inputFilesOf, loadTogether } from "../io/collection_file.ts";
import { GPU_OPTIONS, gpuFrom } from "../io/gpu.ts";
import { GRAPH_OPTIONS } from "../io/graph_file.ts";
import { LABELS_OPTION, labelsPathFrom } from "../io/labels.ts";
import { checkOutputs, type Content, writeTogether } from "../io/output.ts";
import { printNote } from "../io/terminal.ts";

export const command: Command = {
  operands: [
    {
      name: "A",
      wildcards: true,
      help: "a graph, or a collection: a folder, a zip, a TU data set, or graph6 of many lines",
    },
    {
      name: "B",
      help: "more graphs or collections; the earlier of a pair takes the part of the data",
      repeats: true,
      wildcards: true,
      optional: true,
    },
  ],
  options: [
    {
      name: "comparisons",
      choices: builtInNames("comparisons"),
      letter: "c",
      value: "LIST",
      help: "the comparisons, as listed by crunch -C (default: the usual seven; gcd:11 for --matrix)",
    },
    {
      name: "output",
      letter: "o",
      value: "FILE",
      writes: (path, args) => /\.npy$/i.test(path) && args.flag("matrix") ? undefined : "tsv",
      remedies: { npy: "add --matrix" },
      help: "write the table to FILE (default: standard output)",
    },
    { name: "matrix", help: "write one comparison as a square matrix; to a FILE named *.npy, as NumPy's" },
    LABELS_OPTION,
    {
      name: "report",
      value: "FILE",
      writes: "html",
      help: "also write an HTML page with a heat map, a tree and a map of the graphs",
    },
    PLUGIN_OPTION,
    ...GRAPH_OPTIONS,
    ...GPU_OPTIONS,
  ],
  idle: () => NO_RELATIONS,
  example: 'graphloupe compare yeast.gw fly.gw human.el -c "gdd-agreement gcd:11"',
  async run(args) {
    const paths = [...args.all("A"), ...args.all("B")];
    const [output, report, isMatrix] = [args.text("output") ?? "-", args.text("report"), args.flag("matrix")];
    const registry = await loadRegistry(args.all("plugin"));
    const comparisons = (args.list("comparisons") ?? (isMatrix ? ["gcd:11"] : DEFAULTS.comparisons))
      .map((name) => lookUp(registry, "comparisons", name));
    if (isMatrix && comparisons.length !== 1) throw usageError("--matrix writes one comparison. Give -c just one");
    const isNpy = /\.npy$/i.test(output);
    const labels = labelsPathFrom(args, isNpy && isMatrix, "--matrix and -o FILE.npy");
    checkOutputs([output, labels, report], [...inputFilesOf(paths, args), ...args.all("plugin")]);
    const gpu = gpuFrom(args);
    const graphs = await loadTogether(paths, args);
    if (graphs.length < 2) {
      throw usageError(`B is missing: ${paths[0]} is one graph, so give another to compare it with`);
    }
    const note = noteOnIsolated(comparisons.map(({ name }) => name), graphs);
    if (note) printNote(note);
    const upperOnly = !isMatrix && report === undefined;
    const matrices = await compareAll(graphs, comparisons, {
      threads: args.threads,
      gpu,
      upperOnly,
    });
    const names = graphs.map(({ name }) => name);
    const square = (): Content => isNpy ? squareNpy(names.length, matrices[0]) : squareTable(names, matrices[0]);
    const contents: [string, Content][] = [[output, isMatrix ? square() : pairTable(names, matrices)]];
    if (labels !== undefined) contents.push([labels, squareLabels(names, matrices[0])]);
    if (report !== undefined) {
      const { matrixReport } = await import("../../core/collections/pictures/report.ts");
      const { finishedReport } = await import("../io/report.ts");
      contents.push([report, [finishedReport(await matrixReport(names, matrices))]]);
    }
    await writeTogether(contents);
  },
};
