import { isNetworkName } from "../../core/predict/output/network.ts";
import type { Command } from "../framework/command.ts";
import { inGroup } from "../framework/syntax.ts";
import { GPU_OPTIONS } from "../io/gpu.ts";
import { GRAPH_OPTIONS } from "../io/graph_file.ts";
import { ATTRIBUTE_OPTIONS } from "../predict/attributes.ts";
import { DEFAULT_TOP, runPredict } from "../predict/run.ts";

export const command: Command = {
  operands: [{ name: "GRAPH", help: "the graph file, or - for standard input" }],
  options: [
    { name: "top", value: "K", help: `list the K likeliest missing edges (default: ${DEFAULT_TOP})` },
    { name: "for", value: "VERTEX", repeats: true, help: "list this vertex's likeliest partners; may be repeated" },
    { name: "incoming", help: "with --for and --directed, list who would point at the vertex" },
    { name: "each", value: "K", help: "list the K likeliest partners of every vertex" },
    { name: "pairs", value: "FILE", help: "score these pairs, in order" },
    { name: "probability", help: "add a column with the chance that each pair is an edge" },
    { name: "unseen", value: "SHARE", help: "the share of the true edges that GRAPH lacks (default: 0.1)" },
    { name: "explain", help: "add a column that names each pair's shared neighbours, paths and attributes" },
    {
      name: "output",
      letter: "o",
      value: "FILE",
      writes: (path, args) => isNetworkName(path) && !args.flag("evaluate") ? undefined : "tsv",
      help: "write the table to FILE (default: standard output), or a network for Cytoscape to *.graphml or *.cyjs",
    },
    {
      name: "report",
      value: "FILE",
      writes: "html",
      help: "also write an HTML page with the predictions, their reasons and an evaluation",
    },
    ...inGroup("Evaluating", [
      { name: "evaluate", help: "hide edges, and say how well they are found, beside the usual baselines" },
      { name: "repeats", value: "N", help: "how often to hide and learn (default: 3; with --test or --later, 1)" },
      {
        name: "test",
        value: "FILE",
        help: "evaluate on these pairs, with a label column of 1 and 0; GRAPH is the training graph",
      },
      { name: "later", value: "GRAPH2", help: "evaluate on the edges that this later release of GRAPH adds" },
    ]),
    ...inGroup("Learning", [
      { name: "directed", help: "take the rows as arcs, and predict arcs" },
      { name: "undirected", help: "take a directed file's arcs as edges (default, with a warning)" },
      { name: "time", value: "COLUMN", help: "learn from what came later, and evaluate on the latest edges" },
      { name: "plain", help: "leave relations and direction out of the features, to see what they gain" },
      { name: "hedge", help: "mix short walks into the scores, for edges that later experiments will find" },
      { name: "seed", value: "S", help: "settles what is hidden and drawn (default: 1)" },
      {
        name: "candidates",
        value: "N",
        help: "score about N of the pairs within three steps (default: those two apart, and the likeliest others)",
      },
      { name: "save-model", value: "FILE", writes: "json", help: "also write the model" },
      { name: "model", value: "FILE", help: "use this model, and learn none" },
      {
        name: "features",
        value: "FILE.npy",
        help: "also write the training matrix, and its columns' names to FILE.columns.txt",
      },
    ]),
    ...ATTRIBUTE_OPTIONS,
    ...GPU_OPTIONS,
    ...GRAPH_OPTIONS,
  ],
  idle: (args) =>
    args.flag("report") || args.flag("evaluate") ? {} : {
      seed: args.flag("model") && !args.flag("probability") && "nothing is random with a saved model",
      candidates: !args.flag("probability") && (args.flag("pairs") || args.flag("for")) &&
        "it limits a search of the whole graph",
    },
  example: "graphloupe predict interactions.tsv --top 20 --explain",
  run: runPredict,
};
