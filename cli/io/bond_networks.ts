import { vertexCountOf } from "../../core/csr_graph.ts";
import type { BondNetwork } from "../../core/structures/bond_network.ts";
import type { Arguments } from "../arguments.ts";
import type { Option } from "../command.ts";
import { GRAPH_OPTIONS, loadSimpleGraph } from "./graph_file.ts";

export type { BondNetwork };

export const BOND_NETWORK_OPTIONS: readonly Option[] = [
  {
    name: "cutoff",
    value: "LENGTHS",
    help: "the longest bonds of a structure: Si-O=2.0,… or one length for all pairs",
  },
  ...GRAPH_OPTIONS,
];

export class BondNetworkReader {
  readonly #args: Arguments;

  constructor(_paths: readonly string[], args: Arguments) {
    this.#args = args;
  }

  async *read(path: string, _longestCycle: number): AsyncGenerator<BondNetwork> {
    const graph = await loadSimpleGraph(path, this.#args);
    yield { graph, siteCount: vertexCountOf(graph) };
  }
}
