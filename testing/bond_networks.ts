// A file in memory as bond networks, through the same steps that the commands take on a file on disk.
import { detectStructureFormat } from "../core/formats/detect.ts";
import type { ReadOptions } from "../core/formats/format.ts";
import { openFile } from "../core/formats/open.ts";
import { readOpenedGraph } from "../core/formats/read.ts";
import { toSimple, vertexCountOf } from "../core/graph/csr_graph.ts";
import type { BondNetwork, Extent } from "../core/structures/bond_network.ts";
import { BondPlanner } from "../core/structures/bond_planner.ts";
import { readAmendedFrames } from "../core/structures/read.ts";
import type { ByteSource } from "../core/text/unpack/chunks.ts";

export type NetworkOptions = Pick<ReadOptions, "format" | "fileName" | "header" | "onNote"> & Extent & {
  /** As in `--cutoff`. */
  readonly cutoff?: string;
};

/** One network for a graph file, or one a frame for a structure. The atoms of all frames are held at once. */
export async function* readBondNetworks(source: ByteSource, options: NetworkOptions): AsyncGenerator<BondNetwork> {
  const { cutoff, fileName, onNote } = options;
  const note = (text: string) => onNote?.(text);
  const planner = new BondPlanner(cutoff, { note, warn: note });
  const file = await openFile(source, options);
  const format = detectStructureFormat(file, options.format);
  if (!format) {
    const graph = toSimple(await readOpenedGraph(file, options));
    return yield { graph, siteCount: vertexCountOf(graph) };
  }
  const frames = await Array.fromAsync(readAmendedFrames(file, format, options));
  frames.forEach((structure, frame) => planner.survey(fileName, structure, frame));
  const bonder = planner.bonderFor(fileName);
  for (const [frame, structure] of frames.entries()) yield bonder.networkOf(structure, frame, options);
}
