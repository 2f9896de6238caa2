import {
  type CsrGraph,
  edgeCountOf,
  nameOf,
  relationCountOf,
  toSimple,
  vertexCountOf,
} from "../../core/graph/csr_graph.ts";
import { sixDigits } from "../../core/text/number_text.ts";
import { counted, grouped, quoted } from "../../core/text/wording.ts";
import { componentSizes } from "../../kernels/csr/components.ts";
import type { Arguments } from "../framework/arguments.ts";
import { type NetworkInput, readGraphInput } from "../io/network_input.ts";

const SHOWN_NAMES = 5;

/** What `info` says of a graph file. */
export async function graphRows(input: NetworkInput, args: Arguments): Promise<string[][]> {
  const facts: string[][] = [];
  const graph = await readGraphInput(input, args, {
    directed: args.flag("directed") || undefined,
    onFact: (label, text) => facts.push([label, text]),
  });
  return [facts[0], ...shapeRows(graph), ...facts.slice(1)];
}

/** Components and degrees ignore direction. */
function shapeRows(graph: CsrGraph): string[][] {
  const vertexCount = vertexCountOf(graph);
  const simple = toSimple(graph);
  const degrees = simple.offsets.slice(1).map((end, v) => end - simple.offsets[v]).sort();
  const sizes = componentSizes(simple);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const names = Array.from({ length: Math.min(SHOWN_NAMES, vertexCount) }, (_, v) => quoted(nameOf(graph, v)));
  const spread = `least ${degrees[0]}, median ${(degrees[(vertexCount - 1) >> 1] + degrees[vertexCount >> 1]) / 2}, ` +
    `mean ${sixDigits(simple.targets.length / vertexCount)}, greatest ${degrees[vertexCount - 1]}`;
  return [
    ["vertices", String(vertexCount)],
    ["edges", String(edgeCountOf(graph))],
    ["directed", graph.directed ? "yes" : "no"],
    [
      "components",
      `${sizes.length} (the largest has ${counted(largest, "vertex", "vertices")}; ${
        grouped(degrees.lastIndexOf(0) + 1)
      } isolated)`,
    ],
    ...vertexCount > 0 ? [["degrees", spread]] : [],
    [
      "names",
      graph.names ? names.join(", ") + (vertexCount > SHOWN_NAMES ? ", …" : "") : "none: vertices are numbered from 0",
    ],
    ...graph.masks ? [["relations", String(relationCountOf(graph))]] : [],
    ...graph.colours ? [["colours", String(new Set(graph.colours).size)]] : [],
  ];
}
