// The pair lists that predict takes.
import { firstRowOf } from "../../core/formats/lexing/comments.ts";
import { findDialect, splitLines } from "../../core/formats/tables/dialect.ts";
import { type PairOptions, readPairs } from "../../core/formats/tables/pairs.ts";
import { type CsrGraph, nameOf } from "../../core/graph/csr_graph.ts";
import type { LabelledPairs } from "../../core/predict/trials.ts";
import { decodeText } from "../../core/text/decode_text.ts";
import { inFile } from "../../core/text/in_file.ts";
import { lineBlocks } from "../../core/text/lines.ts";
import { quoted } from "../../core/text/wording.ts";
import { IntList } from "../../kernels/base/arrays.ts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { openInput } from "../io/input.ts";
import { printNote } from "../io/terminal.ts";

export async function readPairFile(path: string, graph: CsrGraph, options: PairOptions): Promise<Int32Array> {
  const { chunks, name } = openInput(path);
  return await collect(readPairs(chunks, graph, name, printNote, options));
}

/** The label is the column of that name, or else the third. Pairs with a vertex that the graph lacks are skipped. */
export async function readTestFile(
  path: string,
  graph: CsrGraph,
  options: PairOptions,
): Promise<LabelledPairs> {
  const { chunks, name } = openInput(path);
  const blocks: Uint8Array[] = [];
  try {
    for await (const block of lineBlocks(chunks, { encoding: options.encoding })) blocks.push(block.slice());
    const firstRow = firstRowOf(decodeText(blocks[0] ?? new Uint8Array(0)).split("\n", 100));
    const label = /\blabel\b/i.exec(firstRow)?.[0] ?? "3";
    const read = (where: string[], onNewVertices: (names: string[]) => void): Promise<Int32Array> =>
      collect(readPairs(blocks, graph, name, () => {}, { comments: options.comments, where, onNewVertices }));
    const [header] = splitLines([firstRow], findDialect([firstRow], ""));
    if (header?.[2] === undefined) {
      throw new GraphloupeError("The test pairs need a third column, named label, of 1 and 0");
    }
    const refuse = (names: string[]): never => {
      throw new GraphloupeError(`The label of ${names.map(quoted).join(" ")} is neither 1 nor 0`);
    };
    const others = await read([`${label}!=1`, `${label}!=0`], (names) => {
      // A header that was not known for one has no label either.
      if (!names.every((name) => header.includes(name))) refuse(names);
    });
    if (others.length > 0) refuse([others[0], others[1]].map((v) => nameOf(graph, v)));
    const [edges, nonEdges]: string[][][] = [[], []];
    return {
      positives: await read([`${label}=1`], (names) => edges.push(names)),
      negatives: await read([`${label}=0`], (names) => nonEdges.push(names)),
      skipped: { edges: edges.length, nonEdges: nonEdges.length, vertices: [...new Set([edges, nonEdges].flat(2))] },
    };
  } catch (error) {
    throw inFile(error, name);
  }
}

async function collect(blocks: AsyncIterable<Int32Array>): Promise<Int32Array> {
  const all = new IntList();
  for await (const block of blocks) {
    all.reserve(all.length + block.length).set(block, all.length);
    all.length += block.length;
  }
  return all.view();
}
