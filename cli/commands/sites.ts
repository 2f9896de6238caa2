import { MEASURES } from "../../core/sites/measures.ts";
import { type Command, NO_RELATIONS } from "../framework/command.ts";
import { BOND_NETWORK_OPTIONS } from "../io/bond_networks.ts";
import { SitesRun } from "../sites/run.ts";

const NAMES = MEASURES.map(({ name }) => name);

export const command: Command = {
  operands: [{ name: "FILE", repeats: true, wildcards: true, help: "atomic structures or trajectories" }],
  options: [
    {
      name: "measure",
      value: "NAMES",
      choices: NAMES,
      help: `some of ${NAMES.join(", ")} (default: those that suit the material)`,
    },
    { name: "formers", value: "SPECIES", help: "the network formers, as in Si,B (default: cations bonded to anions)" },
    { name: "per-frame", help: "print each frame's counts and shares, not their means" },
    { name: "atoms", value: "FILE", writes: "tsv", help: "write each atom's values: a TSV, or extended XYZ if .xyz" },
    ...BOND_NETWORK_OPTIONS,
  ],
  hidesTableOptions: true,
  idle: () => NO_RELATIONS,
  example: "graphloupe sites glass.dump --measure q,anion --frames 100::10",
  run: (args) => new SitesRun(args).run(),
};
