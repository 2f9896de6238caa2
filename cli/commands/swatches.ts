import { DEFAULT_RADIUS, MAX_RADIUS } from "../../core/swatches/settings.ts";
import { clusterOptions, CUTTING_OPTIONS } from "../cluster/options.ts";
import { type Command, NO_RELATIONS } from "../framework/command.ts";
import { BOND_NETWORK_OPTIONS } from "../io/bond_networks.ts";
import { isXyz } from "../swatches/atom_classes.ts";
import { runSwatches } from "../swatches/run.ts";

export const command: Command = {
  operands: [],
  options: [
    {
      name: "files",
      repeats: true,
      letter: "f",
      value: "A,B…",
      help: "graphs, atomic structures and .dat files, separated by commas or spaces",
    },
    {
      name: "type",
      letter: "t",
      value: "T",
      help: "0 isomorphism (default), 1 H1 barcode, 2 primitive rings, 3 coordination, 4 shell count",
    },
    {
      name: "radius",
      letter: "r",
      value: "R",
      help: `the radius of an environment, 1 to ${MAX_RADIUS} (default: ${DEFAULT_RADIUS})`,
    },
    {
      name: "selection",
      letter: "s",
      value: "S",
      help: "the roots: -1 all (default), a species such as Si, a colour from 0, or -2 perfect silica",
    },
    {
      name: "output",
      letter: "o",
      value: "NAME",
      writes: "stem",
      help: "write NAME.dat and NAME.txt (default: the first file's name)",
    },
    { name: "lp", letter: "p", value: "P", help: "also write the Lp distances, to NAME_L<P>.txt" },
    { name: "kl", letter: "k", help: "also write the KL divergences, to NAME_KL.txt" },
    { name: "entropy", letter: "e", help: "also write the entropies, to NAME_shannonEntropy_unrescaled.txt" },
    {
      name: "preparations",
      value: "LIST",
      help: "the preparation of each file, such as 0,0,1 (default: its own, or a new one)",
    },
    {
      name: "top",
      value: "N",
      help: 'the classes in each list of NAME.txt, where "Equivalence Class 3" is a rank (default: 10)',
    },
    {
      name: "classes",
      value: "FILE",
      writes: (path) => isXyz(path) ? "xyz" : "tsv",
      help:
        "write each root's class, numbered as in the report and not as in NAME.txt: as XYZ for a .xyz name, else TSV",
    },
    {
      name: "table",
      value: "FILE",
      writes: "tsv",
      help: "write a TSV with each preparation's entropy, and its distances to the others",
    },
    { name: "counts", value: "FILE", writes: "tsv", help: "write a TSV with each class's count in every preparation" },
    { name: "per-frame", help: "print each frame's entropy, and its distance to the file's first frame" },
    { name: "significance", help: "test whether each two preparations differ, by shuffling their files and frames" },
    { name: "shuffles", value: "N", help: "with --significance: the most shuffles for each test (default: 9999)" },
    { name: "seed", value: "S", help: "with --significance: settles the random shuffles (default: 1)" },
    {
      name: "report",
      value: "FILE",
      writes: "html",
      help: "also write an HTML page with the statistics, and the main classes drawn",
    },
    { name: "unrooted", help: "type 0: ignore which vertex is the root, as the original does" },
    { name: "even-rings", help: "type 2: leave out odd rings, as the original does" },
    ...BOND_NETWORK_OPTIONS,
    ...clusterOptions(),
    ...CUTTING_OPTIONS,
  ],
  hidesTableOptions: true,
  idle: () => NO_RELATIONS,
  example: "graphloupe swatches -f fast.xyz,slow.xyz --cutoff Si-O=2.0 -t 1 -r 6 -s Si -o cooling -p 1 -e",
  needsOptions: true,
  run: runSwatches,
};
