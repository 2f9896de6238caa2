import { bestFit } from "../../core/crunch/best_fit.ts";
import { conclusions } from "../../core/crunch/significance/verdicts.ts";
import { formatTable } from "../../core/crunch/table.ts";
import { usageError } from "../../kernels/base/error.ts";
import { clusterFrom, clusterOptions, GROUPING_OPTIONS } from "../cluster/options.ts";
import { shardFrom } from "../cluster/shard.ts";
import { DataSet, findDataSet } from "../crunch/data_set.ts";
import { printListings } from "../crunch/listings.ts";
import { nameOfFile, safeName } from "../crunch/names.ts";
import { builtInNames, loadRegistry, PLUGIN_OPTION } from "../crunch/plugins.ts";
import { type CrunchRequest, runCrunch, runCrunchShard } from "../crunch/run.ts";
import { rankingLines } from "../crunch/summary.ts";
import type { Arguments } from "../framework/arguments.ts";
import { type Command, NO_RELATIONS } from "../framework/command.ts";
import { inGroup } from "../framework/syntax.ts";
import { GPU_OPTIONS, gpuFrom } from "../io/gpu.ts";
import { GRAPH_OPTIONS, loadSimpleGraph } from "../io/graph_file.ts";
import { checkOutputs, type Content, writeTogether } from "../io/output.ts";
import { showProgress } from "../io/progress.ts";
import { isInteractive, printNote, printSummary } from "../io/terminal.ts";

export const MAX_NETWORKS = 100_000;

export const command: Command = {
  operands: [],
  options: [
    { name: "file", letter: "f", value: "FILE", help: "store this graph as a data set, and analyse it" },
    { name: "new-file", letter: "F", value: "FILE", help: "the same, but never overwrite, even with --replace" },
    { name: "data-set", letter: "d", value: "NAME", help: "analyse a stored data set, replacing its last analysis" },
    {
      name: "models",
      letter: "m",
      choices: builtInNames("models"),
      value: "LIST",
      help: "the random models, separated by spaces or commas",
    },
    {
      name: "parameters",
      letter: "p",
      choices: builtInNames("parameters"),
      value: "LIST",
      help: "what to measure of each network",
    },
    {
      name: "comparisons",
      letter: "c",
      choices: builtInNames("comparisons"),
      value: "LIST",
      help: "how to compare each model network with the data",
    },
    {
      name: "networks",
      letter: "n",
      value: "N",
      help: "the networks to draw from each model (default: 5, or 99 with --significance)",
    },
    { name: "significance", help: "test each model: add a row P of p-values, and say which are rejected" },
    {
      name: "output",
      letter: "o",
      value: "FILE",
      writes: "tsv",
      help: "write the table to FILE (default: standard output)",
    },
    { name: "report", value: "FILE", writes: "html", help: "also write the results, with pictures, as one HTML page" },
    { name: "seed", value: "S", help: "fix the random networks (default: choose one, and print it)" },
    { name: "resume", help: "finish the data set's last analysis, keeping its finished networks" },
    { name: "data-dir", value: "DIR", help: "the collection of data sets (default: data)" },
    { name: "name", value: "NAME", help: "the data set's name (default: the file's, less its extension)" },
    { name: "replace", help: "let -f replace a different graph of the same name, and its analysis" },
    PLUGIN_OPTION,
    ...inGroup("Lists", [
      { name: "list-data-sets", letter: "D", help: "list the data sets" },
      { name: "list-models", letter: "M", help: "list the models" },
      { name: "list-parameters", letter: "P", help: "list the parameters" },
      { name: "list-comparisons", letter: "C", help: "list the comparisons" },
    ]),
    ...GRAPH_OPTIONS,
    ...GPU_OPTIONS,
    ...clusterOptions("r"),
    ...GROUPING_OPTIONS,
  ],
  idle(args) {
    const inShard = args.flag("shard") && "a shard only draws networks, and --resume writes the results";
    return { ...NO_RELATIONS, output: inShard, report: inShard };
  },
  example: 'graphloupe crunch -f yeast.gw -m "er geo sticky" -c "gdd-agreement graphlet-dist" -n 10 -o yeast.tsv',
  needsOptions: true,
  run,
};

async function run(args: Arguments): Promise<void> {
  const collection = args.text("data-dir") ?? "data";
  const plugins = args.all("plugin");
  const registry = await loadRegistry(plugins);
  if (printListings(args, collection, registry)) return;

  const output = args.text("output") ?? "-";
  const wanted = {
    models: args.list("models"),
    parameters: args.list("parameters"),
    comparisons: args.list("comparisons"),
    networks: args.integer("networks", 1, MAX_NETWORKS),
    seed: args.text("seed"),
    significance: args.flag("significance") || undefined,
  };
  const report = args.text("report");
  checkOutputs([output, report], [...args.all("file"), ...args.all("new-file"), ...plugins]);
  const shard = shardFrom(args);
  using cluster = await clusterFrom(
    "crunch",
    args,
    args.flag("slurm") ? [...args.all("file"), ...args.all("new-file")] : [],
  );
  const data = await chooseData(args, collection);
  const request = {
    ...data,
    wanted,
    resume: args.flag("resume") || args.flag("collect"),
    registry,
    plugins,
    threads: args.threads,
    gpu: gpuFrom(args),
    onNote: printNote,
  };
  const results = shard ? void await runCrunchShard(request, shard) : await runCrunch(request, cluster);
  showProgress();
  if (shard) printNote(`Finished shard ${shard.number} of ${shard.count}. Once all have, --resume writes the table`);
  if (!results) return await cluster?.handOver();
  if (results.plan.models.length === 0) {
    for (const name of ["seed", "networks"]) args.ignore(name, "with no model, no network is drawn");
  }
  const contents: [string, Content][] = [[output, [formatTable(results, registry)]]];
  if (report !== undefined) {
    const { reportOnAnalysis } = await import("../crunch/report.ts");
    contents.push([report, [await reportOnAnalysis(data.dataSet, results, registry)]]);
  }
  await writeTogether(contents);
  if (isInteractive()) printSummary(rankingLines(results, registry));
  if (results.significance) printSummary(["", ...conclusions(results.significance, results.plan.networks)]);
  if (results.models.size > 0 && results.plan.comparisons.length > 0) {
    printSummary(["", bestFit(results, registry, true).answer]);
  }
}

async function chooseData(args: Arguments, collection: string): Promise<Pick<CrunchRequest, "dataSet" | "source">> {
  const option = args.oneOf("file", "new-file", "data-set");
  if (!option) throw usageError("Name the data with -f FILE, -F FILE or -d NAME. See crunch --help");
  if (option === "data-set") return { dataSet: findDataSet(collection, args.text(option)!) };
  const path = args.text(option)!;
  const name = args.flag("name") ? safeName(args.text("name")!) : nameOfFile(path);
  const remedy = `Pass --name to keep both, or ${
    option === "file" ? "--replace to drop it" : "-d to analyse that one"
  }`;
  const source = {
    // The stored copy has no loops, and an analysis must not depend on which of the two it started from.
    graph: { ...await loadSimpleGraph(path, args), looped: undefined },
    replace: option === "file" && args.flag("replace"),
    remedy,
  };
  return { dataSet: new DataSet(collection, name), source };
}
