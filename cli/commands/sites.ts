import { DEFAULT_MAX_SIZE } from "../../core/rings/census.ts";
import { MEASURES } from "../../core/sites/measures.ts";
import { DEFAULT_SHELLS } from "../../core/sites/measures/sequence.ts";
import { type Command, NO_RELATIONS } from "../framework/command.ts";
import { BOND_NETWORK_OPTIONS } from "../io/bond_networks.ts";
import { isXyzName } from "../sites/atoms.ts";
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
    { name: "shells", value: "N", help: `the length of a sequence (default: ${DEFAULT_SHELLS})` },
    { name: "max-size", value: "K", help: `the most atoms in a symbol's rings (default: ${DEFAULT_MAX_SIZE})` },
    { name: "force", help: "seek even a symbol that looks set to take over an hour" },
    { name: "per-frame", help: "print each frame's counts and shares, not their means" },
    {
      name: "atoms",
      value: "FILE",
      writes: (path) => isXyzName(path) ? "xyz" : "tsv",
      help: "write each atom's values: a TSV, or extended XYZ if .xyz",
    },
    { name: "report", value: "FILE", writes: "html", help: "write an HTML page of the shares and their error bars" },
    ...BOND_NETWORK_OPTIONS,
  ],
  hidesTableOptions: true,
  idle: () => NO_RELATIONS,
  example: "graphloupe sites glass.dump --measure q,anion --frames 100::10",
  run: (args) => new SitesRun(args).run(),
};
