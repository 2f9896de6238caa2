import { readCsrGraph } from "../../core/formats/read.ts";
import { edgeCountOf } from "../../core/graph/csr_graph.ts";
import { edgesInOrder, type ListedEdges } from "../../core/graph/edge_order.ts";
import { edgeOrbitFile, orbitFile } from "../../core/graphlets/orbit_file.ts";
import { quoted } from "../../core/text/wording.ts";
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import type { Command } from "../framework/command.ts";
import { openInput } from "../io/input.ts";
import { checkOutputs, writeOutput } from "../io/output.ts";

export const command: Command = {
  operands: [
    {
      name: "node|edge",
      optional: true,
      choices: ["node", "edge"],
      help: "count the orbits of vertices (default) or of edges",
    },
    { name: "4|5", optional: true, choices: ["4", "5"], help: "the most vertices in a graphlet" },
    {
      name: "IN",
      optional: true,
      writes: (_, args) => args.flag("OUT") || !/^\d+$/.test(args.text("node|edge")!) ? undefined : "counts",
      help: 'a line "vertices edges", and then an edge a line, numbered from 0',
    },
    {
      name: "OUT",
      optional: true,
      writes: "counts",
      help: 'the file to write, or std for standard output, under "orbit counts: "',
    },
  ],
  options: [],
  needsOptions: true,
  example: "graphloupe orca edge 5 graph.in orbits.out",
  async run(args) {
    const words = command.operands.flatMap(({ name }) => args.text(name) ?? []);
    const [kind, size, path, output] = words.length === 3 && /^\d+$/.test(words[0]) ? ["node", ...words] : words;
    if (output === undefined) throw usageError("orca takes node or edge, 4 or 5, the input and the output");
    if (kind !== "node" && kind !== "edge") throw usageError(`Expected node or edge, not ${quoted(kind)}`);
    if (size !== "4" && size !== "5") throw usageError(`The size must be 4 or 5, not ${quoted(size)}`);
    if (output !== "std") checkOutputs([output], [path]);
    const { name: fileName, chunks } = openInput(path);
    let listed!: ListedEdges;
    const graph = await readCsrGraph(chunks, { format: "orca", fileName, onListed: (edges) => listed = edges });
    const edges = kind === "edge" || edgeCountOf(graph) < listed.sources.length
      ? edgesInOrder(graph, listed)
      : undefined;
    if (edges) refuseLoopOrRepeat(edges, listed, fileName);
    const options = { size: Number(size) as 4 | 5, threads: args.threads };
    const rows = edges ? edgeOrbitFile(graph, edges, "orca", options) : orbitFile(graph, "orca", options);
    await (output === "std" ? writeOutput("-", underHeading(rows)) : writeOutput(output, rows));
  },
};

/** Rows are told apart only by their order, so none may be dropped. */
function refuseLoopOrRepeat(kept: Int32Array, { sources, targets }: ListedEdges, file: string): void {
  const dropped = sources.findIndex((source, i) => source !== kept[2 * i] || targets[i] !== kept[2 * i + 1]);
  if (dropped < 0) return;
  const [source, target] = [sources[dropped], targets[dropped]];
  throw new GraphloupeError(
    `Edge ${dropped + 1}, "${source} ${target}", ${
      source === target ? "is a self-loop" : "repeats an earlier one"
    }. Remove it, or use graphloupe orbits, which drops it`,
    { file },
  );
}

/** Scripts search for this line, with its trailing space. */
async function* underHeading(rows: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield new TextEncoder().encode("orbit counts: \n");
  yield* rows;
}
