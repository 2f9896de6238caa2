import { WRITTEN_FORMAT_NAMES } from "../../core/formats/formats.ts";
import { MAX_PREPARATION } from "../../core/formats/graphs/cfg.ts";
import { formatToWrite, writeCsrGraph } from "../../core/formats/write.ts";
import type { CsrGraph } from "../../core/graph/csr_graph.ts";
import { MAX_RELATIONS } from "../../core/graph/limits.ts";
import { withoutPacking } from "../../core/text/file_names.ts";
import { listItems } from "../../core/text/lists.ts";
import { firstFew, quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import type { Command } from "../framework/command.ts";
import { BOND_NETWORK_OPTIONS, STRUCTURE_OPTION_NAMES } from "../io/bond_networks.ts";
import { type NetworkInput, openNetworkInput, readGraphInput } from "../io/network_input.ts";
import { checkOutputs, writeOutput } from "../io/output.ts";
import { printNote, printWarning } from "../io/terminal.ts";

export const command: Command = {
  operands: [
    { name: "IN", help: "the graph or structure file, or - for standard input" },
    { name: "OUT", help: "the file to write, gzipped if it is named *.gz; or - for standard output" },
  ],
  options: [
    ...BOND_NETWORK_OPTIONS,
    {
      name: "to",
      value: "FORMAT",
      choices: WRITTEN_FORMAT_NAMES,
      help: "the format to write (default: by OUT's extension)",
    },
    { name: "directed", help: "take the rows of an edge list or a multiplex as arcs" },
    { name: "relations", value: "R", help: "the number of relations; with 1, LPmade's values are weights, not masks" },
    { name: "repeat", value: "A,B,C", help: "copies of a structure's cell along each vector (default: 1,1,1)" },
    { name: "frame", value: "N", help: "which frame of a trajectory, from 0 (default: 0)" },
    { name: "preparation", value: "N", help: "the preparation in a cfg file's header (default: the input's, or 0)" },
  ],
  example: "graphloupe convert friends.csv friends.vcp",
  async run(args) {
    const [source, fileName] = [args.text("IN")!, args.text("OUT")!];
    const { name: format, holds } = formatToWrite({ format: args.choice("to", WRITTEN_FORMAT_NAMES), fileName });
    const packing = fileName.slice(withoutPacking(fileName).length).toLowerCase();
    if (packing !== "" && packing !== ".gz") {
      throw usageError(`${packing} files are read, but not written. End the name in .gz, or leave out ${packing}`);
    }
    checkOutputs([fileName], [source]);
    const preparation = args.integer("preparation", 0, MAX_PREPARATION);
    if (preparation !== undefined && format !== "cfg") throw usageError(`--preparation is for cfg, not ${format}`);
    const input = await openNetworkInput(source, args);
    const read =
      await (input.structureFormat
        ? readStructure(input, args)
        : readGraph(input, args, holds.includes("edge attributes")));
    const graph = { ...read, preparation: preparation ?? read.preparation };
    const chunks = writeCsrGraph(graph, { format, fileName, onNote: printNote, onWarning: printWarning });
    await writeOutput(fileName, packing ? gzip(chunks) : chunks);
  },
};

async function readGraph(input: NetworkInput, args: Arguments, keepsColumns: boolean): Promise<CsrGraph> {
  refuseOptions(args, [...STRUCTURE_OPTION_NAMES, "repeat", "frame"], `${input.name} is a graph`);
  const unkept = new Set<string>();
  const graph = await readGraphInput(input, args, {
    directed: args.flag("directed") || undefined,
    relations: args.integer("relations", 1, MAX_RELATIONS),
    keepsColumns,
    onUnkept: (name) => void unkept.add(name),
  });
  if (unkept.size > 0) {
    printWarning(
      `${input.name}: Dropped the attributes that convert does not carry over: ${firstFew([...unkept].map(quoted))}`,
    );
  }
  return graph;
}

async function readStructure(input: NetworkInput, args: Arguments): Promise<CsrGraph> {
  refuseOptions(args, ["directed", "relations"], `${input.name} is a structure`);
  const repeat = args.text("repeat") ?? "1,1,1";
  const counts = listItems(repeat);
  if (counts.length !== 3 || !counts.every((count) => /^[1-9]\d{0,5}$/.test(count))) {
    throw usageError(`--repeat takes three whole numbers from 1, such as 2,2,1, not ${quoted(repeat)}`);
  }
  const frame = args.integer("frame", 0, 2 ** 31 - 1);
  const { StructureFiles } = await import("../io/structure_files.ts");
  return (await new StructureFiles(args).onlyFrame(input, frame, { repeat: counts.map(Number) })).graph;
}

function refuseOptions(args: Arguments, names: readonly string[], reason: string): void {
  const given = names.find((name) => args.flag(name));
  if (given) throw usageError(`--${given} does not apply: ${reason}`);
}

function gzip(chunks: Iterable<Uint8Array>): AsyncIterable<Uint8Array> {
  return ReadableStream.from(Iterator.from(chunks).map((chunk) => chunk.slice())).pipeThrough(
    new CompressionStream("gzip"),
  );
}
