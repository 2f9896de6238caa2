import { FORMAT_NAMES } from "../../core/formats/formats.ts";
import { formatToWrite, writeCsrGraph } from "../../core/formats/write.ts";
import { MAX_RELATIONS } from "../../core/limits.ts";
import type { Command } from "../command.ts";
import { GRAPH_OPTIONS, loadGraph } from "../io/graph_file.ts";
import { refuseToReplace, writeOutput } from "../io/output.ts";
import { printNote } from "../io/terminal.ts";

export const command: Command = {
  operands: [
    { name: "IN", help: "the graph file, or - for standard input" },
    { name: "OUT", help: "the file to write, gzipped if it is named *.gz; or - for standard output" },
  ],
  options: [
    ...GRAPH_OPTIONS,
    { name: "to", value: "FORMAT", help: "the format to write (default: by OUT's extension)" },
    { name: "directed", help: "take the rows of an edge list or a multiplex as arcs" },
    { name: "relations", value: "R", help: "the number of relations; with 1, LPmade's values are weights, not masks" },
  ],
  example: "graphloupe convert friends.csv friends.vcp",
  async run(args) {
    const [source, fileName] = [args.text("IN")!, args.text("OUT")!];
    const format = formatToWrite({ format: args.choice("to", FORMAT_NAMES), fileName }).name;
    refuseToReplace(fileName, [source]);
    const graph = await loadGraph(source, args, {
      directed: args.flag("directed") || undefined,
      relations: args.integer("relations", 1, MAX_RELATIONS),
    });
    const chunks = writeCsrGraph(graph, { format, fileName, onNote: printNote });
    await writeOutput(fileName, /\.gz$/i.test(fileName) ? gzip(chunks) : chunks);
  },
};

function gzip(chunks: Iterable<Uint8Array>): AsyncIterable<Uint8Array> {
  return ReadableStream.from(Iterator.from(chunks).map((chunk) => chunk.slice())).pipeThrough(
    new CompressionStream("gzip"),
  );
}
