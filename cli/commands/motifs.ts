import { DEFAULT_NETWORKS, DEFAULT_SEED, DEFAULT_SIZE } from "../../core/motifs/findings.ts";
import { clusterOptions, SHARING_OPTIONS } from "../cluster/options.ts";
import type { Command } from "../framework/command.ts";
import { GPU_OPTIONS } from "../io/gpu.ts";
import { GRAPH_OPTIONS } from "../io/graph_file.ts";
import { runMotifs } from "../motifs/run.ts";

export const command: Command = {
  operands: [{ name: "GRAPH", repeats: true, wildcards: true, help: "graph files, or - for standard input" }],
  options: [
    {
      name: "size",
      value: "K",
      help: `the vertices in a motif: 3 to 5, or to 7 with no direction or relations (default: ${DEFAULT_SIZE})`,
    },
    { name: "directed", help: "keep direction: each row is an arc from its first end to its second" },
    { name: "undirected", help: "take each arc as an edge (default, with a warning)" },
    { name: "no-relation", help: "count edges of every sign or relation alike; --relation COLUMN tells them apart" },
    {
      name: "random",
      value: "N",
      help: `test against N random networks with the same degrees; 0 only counts (default: ${DEFAULT_NETWORKS})`,
    },
    { name: "seed", value: "S", help: `a whole number that settles the random networks (default: ${DEFAULT_SEED})` },
    { name: "output", letter: "o", value: "FILE", writes: "tsv", help: "write the table here, not to standard output" },
    { name: "members", value: "FILE", writes: "tsv", help: "write the vertices of every occurrence" },
    { name: "roles", value: "FILE", writes: "tsv", help: "write each vertex's count at each position of each class" },
    { name: "id", value: "IDS", help: "keep --members and --roles to these classes, as in 38 or 38,98" },
    { name: "report", value: "FILE", writes: "html", help: "write an HTML page that draws the motifs" },
    { name: "force", help: "run even a job that looks set to take over an hour, or to list a billion occurrences" },
    ...GRAPH_OPTIONS,
    ...GPU_OPTIONS,
    ...clusterOptions(),
    ...SHARING_OPTIONS,
  ],
  idle: (args) => ({
    ...Object.fromEntries(
      ["output", "members", "roles", "report"].map((
        name,
      ) => [name, args.flag("shard") && "a shard only draws networks, and --resume writes the results"]),
    ),
    id: args.peek("members") === undefined && args.peek("roles") === undefined &&
      "it picks the classes of --members and --roles",
    seed: Number(args.peek("random")) === 0 && "no random network is drawn",
  }),
  example: "graphloupe motifs regulation.tsv --directed --relation sign --report motifs.html",
  run: runMotifs,
};
