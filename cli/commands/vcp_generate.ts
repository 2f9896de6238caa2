import { npyHeader } from "../../core/formats/npy.ts";
import { readPairs } from "../../core/formats/pairs.ts";
import { inFile } from "../../core/formats/read.ts";
import type { Encoding } from "../../core/vcp/encode.ts";
import { generateProfiles } from "../../core/vcp/generate.ts";
import { type ProfileResult, VCP_WORKER } from "../../core/vcp/jobs.ts";
import { checkEncoding, defaultEncoding, planProfiles } from "../../core/vcp/plan.ts";
import { counted } from "../../core/wording.ts";
import { GraphloupeError, usageError } from "../../kernels/error.ts";
import { Pool } from "../../kernels/pool.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { GPU_OPTIONS, gpuFrom } from "../io/gpu.ts";
import { GRAPH_OPTIONS, loadGraph } from "../io/graph_file.ts";
import { openInput } from "../io/input.ts";
import { Output, refuseToReplace } from "../io/output.ts";
import { showProgress } from "../io/progress.ts";
import { printNote } from "../io/terminal.ts";
import { SHAPE_OPERANDS, shapeFrom } from "./vcp_shape.ts";

export const command: Command = {
  operands: [...SHAPE_OPERANDS, { name: "GRAPH", help: "the graph file, or - for standard input (with --pairs)" }],
  options: [
    { name: "pairs", value: "FILE", help: "read the pairs, two vertices a line, from FILE (default: standard input)" },
    { name: "dense", help: "write a count for every element (default for r = 1 and n up to 4)" },
    { name: "sparse", help: "write address,count for the elements that occur (default otherwise)" },
    { name: "output", letter: "o", value: "FILE", help: "write to FILE; one named *.npy is a NumPy matrix of int64" },
    ...GPU_OPTIONS,
    ...GRAPH_OPTIONS,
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
  if (graphPath === "-" && pairsPath === "-") throw usageError("The graph is on standard input, so pass --pairs FILE");
  const encoding: Encoding = isNpy ? "int64" : layout ?? defaultEncoding(shape);
  checkEncoding(shape, encoding);
  refuseToReplace(outputPath, [graphPath, pairsPath === "-" ? "/dev/stdin" : pairsPath]);

  const pairs = openInput(pairsPath);
  const pool = new Pool(VCP_WORKER, args.threads);
  const graph = await loadGraph(graphPath, args, { directed: shape.directed, relations: shape.r, prefersVcp: true });
  if (shape.r > 1 && !graph.masks && graph.targets.length > 0) {
    printNote(`${graphPath}: The graph has no masks, so every edge is in the first relation alone`);
  }
  let index;
  try {
    index = planProfiles(graph, shape, encoding, printNote);
  } catch (error) {
    throw inFile(error, graphPath);
  }
  const gpu = gpuFrom(args);
  const blocks = readPairs(pairs.chunks, graph, pairs.name, printNote);
  const batches = generateProfiles(index, encoding, blocks, pool, { fractionRead: pairs.fractionRead, gpu });
  await writeProfiles(batches, outputPath, pairs.fractionRead, isNpy ? index.table!.addresses.length : undefined);
}

/** After a bad pair, the vectors before it are kept under another name, so that they replace no whole file. */
async function writeProfiles(
  batches: AsyncIterable<ProfileResult>,
  path: string,
  fractionRead?: () => number,
  npyColumns?: number,
): Promise<void> {
  const output = new Output(path);
  let rows = 0;
  const finish = (otherPath?: string): void => {
    if (npyColumns) output.overwriteStart(npyHeader(rows, npyColumns));
    output.finish(otherPath);
  };
  try {
    if (npyColumns && !output.isFile) throw usageError(`${path} must be a regular file to hold a NumPy matrix`);
    if (npyColumns) output.write(npyHeader(0, npyColumns));
    for await (const { bytes, pairs } of batches) {
      output.write(bytes);
      rows += pairs.length / 2;
      if (output.isFile && fractionRead) showProgress("pairs", rows, Math.round(rows / fractionRead()));
    }
    showProgress();
    finish();
  } catch (error) {
    if (!(error instanceof GraphloupeError) || error.kind !== "input" || !output.isFile || rows === 0) throw error;
    const partial = path.replace(/(\.[^./\\]*)?$/, ".partial$1");
    finish(partial);
    throw new GraphloupeError(`${error.reason}. Kept the ${counted(rows, "vector")} before it in ${partial}`, error);
  } finally {
    output.discard();
  }
}
