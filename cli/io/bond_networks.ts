import { INPUT_FORMAT_NAMES } from "../../core/formats/formats.ts";
import { toSimple, vertexCountOf } from "../../core/graph/csr_graph.ts";
import type { BondNetwork } from "../../core/structures/bond_network.ts";
import type { PairCurve } from "../../core/structures/pair_distances.ts";
import type { Arguments } from "../framework/arguments.ts";
import { inGroup, type Option } from "../framework/syntax.ts";
import { GRAPH_OPTIONS } from "./graph_file.ts";
import { type NetworkInput, openNetworkInput, readGraphInput } from "./network_input.ts";
import { withSpareThread } from "./spare_thread.ts";
import type { StructureFiles } from "./structure_files.ts";
import { printNote, printWarning } from "./terminal.ts";

export type { BondNetwork };

/** For every command that reads structures as well as graphs. */
export const BOND_NETWORK_OPTIONS: readonly Option[] = [
  ...inGroup("Reading a structure", [
    {
      name: "cutoff",
      value: "LENGTHS",
      choices: ["auto"],
      help: "the longest bonds: Si-O=2.0,…, one length for all pairs, or auto (default: the file's own bonds, or auto)",
    },
    {
      name: "bonds",
      value: "KIND",
      choices: ["hydrogen", "file"],
      help: "hydrogen: the hydrogen bonds between O, N and F, within --cutoff (3.5); file: the file's own, unchecked",
    },
    { name: "angle", value: "DEGREES", help: "the widest H-donor-acceptor angle of a hydrogen bond (default: 30)" },
    { name: "bridge", value: "SPECIES", help: "take these atoms out, as in O, and join each two of their neighbours" },
    {
      name: "cell",
      value: "CELL",
      choices: ["none"],
      help: "the periodic cell: a,b,c[,α,β,γ], nine numbers, or none (default: the file's)",
    },
    { name: "species", value: "NAMES", help: "a species for some labels or types, as in 1=Si,2=O" },
    {
      name: "frames",
      value: "A:B:STEP",
      help: "only these frames, as a Python slice counts: 100:, ::10, -5:, or one number",
    },
    { name: "atom-style", value: "STYLE", help: "the atom style of a LAMMPS data file, such as full" },
  ]),
  ...GRAPH_OPTIONS.map((option) =>
    option.name !== "from" ? option : {
      ...option,
      choices: INPUT_FORMAT_NAMES,
      help: `the input's format: ${INPUT_FORMAT_NAMES.join(", ")} (default: by name and content)`,
    }
  ),
];

export const STRUCTURE_OPTION_NAMES: readonly string[] = [
  "cutoff",
  "bonds",
  "angle",
  "bridge",
  "cell",
  "species",
  "frames",
  "atom-style",
];

export class BondNetworkReader {
  readonly #paths: readonly string[];
  readonly #args: Arguments;
  readonly #storedCutoff: string | undefined;
  /** Graph files that the survey left open. */
  readonly #opened: Map<string, NetworkInput> = new Map();
  #structures: StructureFiles | undefined;
  #surveyed: Promise<void> | undefined;

  /** `paths` are all the graph and structure files of the run, so that colours agree between them. */
  constructor(paths: readonly string[], args: Arguments, storedCutoff?: string) {
    this.#storedCutoff = storedCutoff;
    this.#paths = paths;
    this.#args = args;
  }

  /**
   * One network for a graph file, one a frame for a structure. A periodic cell is repeated just enough that no closed
   * walk of up to `longestCycle` bonds (at least 3) wraps around it, so that the surroundings of each site are those
   * of the infinite solid.
   */
  async *read(path: string, longestCycle: number): AsyncGenerator<BondNetwork> {
    await (this.#surveyed ??= this.#survey(path));
    if (this.#structures?.has(path)) return yield* this.#structures.networks(path, { longestCycle });
    const input = this.#opened.get(path) ?? await openNetworkInput(path, this.#args);
    this.#opened.delete(path);
    const read = await withSpareThread(path, this.#args, () => readGraphInput(input, this.#args));
    if (read.directed) printNote(`${input.name}: Took each arc as an edge`);
    yield { graph: toSimple(read), siteCount: vertexCountOf(read) };
  }

  /** The distances between each two species of a structure file that has been read; none for a graph. */
  pairCurvesOf(path: string): PairCurve[] {
    return this.#structures?.has(path) ? this.#structures.curvesOf(path) : [];
  }

  async #survey(firstPath: string): Promise<void> {
    for (const path of new Set([...this.#paths, firstPath])) {
      const input = await openNetworkInput(path, this.#args);
      if (input.structureFormat) {
        this.#structures ??= new (await import("./structure_files.ts")).StructureFiles(this.#args, this.#storedCutoff);
        await this.#structures.survey(path, input);
      } else if (path === firstPath || !input.canReopen) {
        this.#opened.set(path, input);
      } else {
        await input.file.close();
      }
    }
    const unused = this.#structures ? undefined : STRUCTURE_OPTION_NAMES.find((name) => this.#args.flag(name));
    if (unused) printWarning(`--${unused} is not used: no input is a structure`);
  }
}
