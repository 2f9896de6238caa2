import { DEFAULT_MAX_SIZE } from "../../core/rings/census.ts";
import { RING_KIND_NAMES } from "../../kernels/rings/kinds.ts";
import { type Command, NO_RELATIONS } from "../framework/command.ts";
import { BOND_NETWORK_OPTIONS } from "../io/bond_networks.ts";
import { RingsRun } from "../rings/run.ts";

export const command: Command = {
  operands: [{
    name: "FILE",
    repeats: true,
    wildcards: true,
    help: "graphs or atomic structures, a column each; a periodic one is counted per cell",
  }],
  options: [
    {
      name: "kind",
      value: "KIND",
      choices: RING_KIND_NAMES,
      help: `${RING_KIND_NAMES.join(", ")} (default: primitive)`,
    },
    {
      name: "max-size",
      value: "K",
      help: `the most vertices in a ring, of all species (default: ${DEFAULT_MAX_SIZE})`,
    },
    { name: "count", value: "SPECIES", help: "give sizes in the atoms of some species, such as Si or Si,B" },
    { name: "profile", help: "add the connectivity profile: Rc, PN, Pmax and Pmin" },
    { name: "per-frame", help: "print each frame's counts, not their sum" },
    { name: "mean", help: "add the mean count for a frame, and its standard deviation over the frames" },
    { name: "list", value: "FILE", writes: "tsv", help: "write the atoms of each ring, in order" },
    { name: "atoms", value: "FILE", writes: "xyz", help: "write extended XYZ with each atom's rings by size" },
    { name: "report", value: "FILE", writes: "html", help: "write an HTML page of the sizes and the pair distances" },
    { name: "force", help: "run even a search that looks set to take over an hour" },
    ...BOND_NETWORK_OPTIONS,
  ],
  hidesTableOptions: true,
  idle: () => NO_RELATIONS,
  example: "graphloupe rings glass.xyz --cutoff Si-O=2.0 --kind king --count Si --profile",
  run: (args) => new RingsRun(args).run(),
};
