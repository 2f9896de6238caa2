import type { Encoding } from "../../core/vcp/encode.ts";
import { checkEncoding, defaultEncoding } from "../../core/vcp/plan.ts";
import { usageError } from "../../kernels/base/error.ts";
import { clusterFrom, clusterOptions, CUTTING_OPTIONS } from "../cluster/options.ts";
import { shardFrom } from "../cluster/shard.ts";
import type { Arguments } from "../framework/arguments.ts";
import type { Command } from "../framework/command.ts";
import { GPU_OPTIONS } from "../io/gpu.ts";
import { GRAPH_OPTIONS } from "../io/graph_file.ts";
import { LABELS_OPTION, labelsPathFrom } from "../io/labels.ts";
import { checkOutputs } from "../io/output.ts";
import { statOf } from "../io/paths.ts";
import { generateHere, generateOnCluster } from "../vcp/generate.ts";
import { SHAPE_OPERANDS, shapeFrom } from "../vcp/shape.ts";

export const command: Command = {
  operands: [...SHAPE_OPERANDS, { name: "GRAPH", help: "the graph file, or - for standard input (with --pairs)" }],
  options: [
    { name: "pairs", value: "FILE", help: "read the pairs, two vertices a line, from FILE (default: standard input)" },
    { name: "dense", help: "write a count for every element (default for r = 1 and n up to 4)" },
    { name: "sparse", help: "write address,count for the elements that occur (default otherwise)" },
    { name: "table", help: "write TSV with a header, in which the pairs and the elements are named" },
    {
      name: "output",
      letter: "o",
      value: "FILE",
      writes: (path, args) => /\.npy$/i.test(path) ? undefined : args.flag("table") ? "tsv" : "counts",
      remedies: { tsv: "pass --table" },
      help: "write to FILE; one named *.npy is a NumPy matrix of int64",
    },
    LABELS_OPTION,
    ...GRAPH_OPTIONS,
    ...GPU_OPTIONS,
    ...clusterOptions(),
    ...CUTTING_OPTIONS,
  ],
  example: "graphloupe ell_2_pairs < graph.vcp | graphloupe vcp_generate 4 1 0 graph.vcp",
  run,
};

async function run(args: Arguments): Promise<void> {
  const shape = shapeFrom(args);
  const [graphPath, pairsPath, outputPath] = [
    args.text("GRAPH")!,
    args.text("pairs") ?? "-",
    args.text("output") ?? "-",
  ];
  const layout = args.oneOf("dense", "sparse");
  const isNpy = /\.npy$/i.test(outputPath);
  if (isNpy && layout === "sparse") {
    throw usageError("A .npy file is a dense matrix. Leave out --sparse, or write text");
  }
  const [isTable, labelsPath] = [args.flag("table"), labelsPathFrom(args, isNpy)];
  if (isNpy && isTable) {
    throw usageError("A .npy file holds the counts alone. Leave out --table, and pass --labels FILE");
  }
  if (graphPath === "-" && pairsPath === "-") throw usageError("The graph is on standard input, so pass --pairs FILE");
  const encoding: Encoding = isNpy ? "int64" : layout ?? defaultEncoding(shape);
  checkEncoding(shape, encoding);
  checkOutputs([outputPath, labelsPath], [graphPath, pairsPath === "-" ? "/dev/stdin" : pairsPath]);

  const shard = shardFrom(args);
  using cluster = await clusterFrom("vcp_generate", args, [graphPath, pairsPath]);
  if ((shard || cluster) && !statOf(pairsPath)?.isFile) {
    throw usageError("To spread the work, pass --pairs FILE, a regular file");
  }
  if (args.flag("resume") && !cluster) throw usageError("--resume needs --hosts or --slurm");
  const request = { shape, encoding, isTable, graphPath, pairsPath, outputPath, labelsPath };
  await (cluster ? generateOnCluster(request, args, cluster) : generateHere(request, args, shard));
}
