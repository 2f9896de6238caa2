// A TU data set. Line v of DS_graph_indicator.txt is the graph of vertex v, and a line of DS_A.txt is an arc, all from 1.
//   1        2, 1
//   1        1, 2
//   2

import { GraphloupeError } from "../../kernels/base/error.ts";
import { describeDropped } from "../formats/read.ts";
import { toSimple } from "../graph/csr_graph.ts";
import { EdgeList } from "../graph/graph_builder.ts";
import { COMMA, NEWLINE, SPACE } from "../text/byte_sink.ts";
import type { ByteSource } from "../text/unpack/chunks.ts";
import { decodeText } from "../text/decode_text.ts";
import { inFile } from "../text/in_file.ts";
import { forEachBlock } from "../text/lines.ts";
import { counted, quoted } from "../text/wording.ts";
import type { CollectionOptions, NamedGraph } from "./named_graph.ts";

/** A file that is opened when it is needed. */
export interface CollectionFile {
  readonly name: string;
  open(): ByteSource;
}

export async function readTuDataSet(
  arcs: CollectionFile,
  indicator: CollectionFile,
  options: CollectionOptions,
): Promise<NamedGraph[]> {
  const starts = await readStarts(indicator);
  const vertexCount = starts.at(-1)!;
  const graphOfVertex = new Int32Array(vertexCount);
  for (let i = 0; i + 1 < starts.length; i++) graphOfVertex.fill(i, starts[i], starts[i + 1]);
  const lists: EdgeList[] = [];
  await forEachRow(arcs, 2, ([u, v], fail) => {
    if (Math.max(u, v) > vertexCount) {
      fail(`Vertex ${Math.max(u, v)} is past the ${counted(vertexCount, "line")} of ${indicator.name}`);
    }
    const [graph, other] = [graphOfVertex[u - 1], graphOfVertex[v - 1]];
    if (graph !== other) fail(`The arc joins graphs ${graph + 1} and ${other + 1}, going by ${indicator.name}`);
    (lists[graph] ??= new EdgeList()).add(u - 1 - starts[graph], v - 1 - starts[graph]);
  });
  let [loops, repeats, oneWay] = [0, 0, 0];
  const graphs = starts.slice(1).map((end, i): NamedGraph => {
    const built = (lists[i] ?? new EdgeList()).build(end - starts[i], true);
    delete lists[i];
    const graph = toSimple(built.graph);
    loops += built.loops;
    repeats += built.repeats;
    oneWay += graph.targets.length - built.graph.targets.length;
    return {
      name: String(i + 1),
      graph,
      firstNumber: starts[i] + 1,
      listed: options.keepsOrder ? built.listed : undefined,
    };
  });
  const notes = describeDropped({ loops, repeats, graph: { ...graphs[0].graph, directed: true } });
  if (oneWay > 0) notes.push(`Took ${counted(oneWay, "arc")} with no opposite as edges`);
  for (const note of notes) options.onNote?.(`${arcs.name}: ${note}`);
  return graphs;
}

/** The first vertex of each graph, and then the number of vertices. A number that is skipped is a graph of no vertex. */
async function readStarts(indicator: CollectionFile): Promise<number[]> {
  const starts: number[] = [];
  let vertexCount = 0;
  await forEachRow(indicator, 1, ([graph], fail) => {
    if (graph < starts.length) fail(`Graph ${graph} comes after graph ${starts.length}, but they must be in order`);
    if (graph > 2 * vertexCount + MOST_SKIPPED) fail(`The graphs must be numbered from 1, but this is graph ${graph}`);
    while (starts.length < graph) starts.push(vertexCount);
    vertexCount++;
  });
  if (vertexCount === 0) throw new GraphloupeError("The file is empty", { file: indicator.name });
  return [...starts, vertexCount];
}

const MOST_SKIPPED = 100;
const [ZERO, NINE] = [48, 57];

async function forEachRow(
  file: CollectionFile,
  width: number,
  visit: (numbers: Float64Array, fail: (reason: string) => never) => void,
): Promise<void> {
  const numbers = new Float64Array(width);
  let line = 0;
  const fail = (reason: string): never => {
    throw new GraphloupeError(reason, { line });
  };
  try {
    await forEachBlock(file.open(), (block) => {
      for (let start = 0, end = 0; start < block.length; start = end + 1) {
        end = block.indexOf(NEWLINE, start);
        line++;
        const count = readNumbers(block, start, end, numbers);
        if (count === width && !numbers.includes(0)) visit(numbers, fail);
        else if (count !== 0) {
          const text = quoted(decodeText(block.subarray(start, end)));
          fail(`A line of this TU file is ${counted(width, "whole number")} from 1, not ${text}`);
        }
      }
    });
  } catch (error) {
    throw inFile(error, file.name);
  }
}

/** How many numbers the line has, or -1 if it has anything else. */
function readNumbers(block: Uint8Array, start: number, end: number, numbers: Float64Array): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    if (block[at] <= SPACE || block[at] === COMMA) continue;
    if (block[at] < ZERO || block[at] > NINE) return -1;
    let value = 0;
    for (; block[at] >= ZERO && block[at] <= NINE; at++) value = 10 * value + block[at] - ZERO;
    numbers[count++] = value;
    at--;
  }
  return count;
}
