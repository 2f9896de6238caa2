import { Random } from "../../kernels/base/random.ts";
import { sharedPath } from "../../tools/shared_folder.ts";
import { runSteps } from "../measure.ts";
import type { Step, Workload } from "../workload.ts";

/** Each should take at most twice as long as primitive rings. */
const OTHER_KINDS = ["king", "guttman"];

const GLASS = sharedPath("data/materials/SiO2_glass_3000_atoms.xyz");

const KINDS: readonly Workload[] = OTHER_KINDS.map((kind) => ({
  name: `rings, ${kind}, glass of 81000 atoms`,
  needsShared: true,
  async prepare(bench) {
    const glass = [GLASS, "--cutoff", "Si-O=2.0", "--repeat", "3,3,3"];
    const input = await bench.file(
      "glass-3.cfg",
      (path) => runSteps([{ command: [...bench.graphloupe, "convert", ...glass, path] }], ".", false),
    );
    const steps = (...flags: string[]): Step[] => [{ command: [...bench.graphloupe, "rings", input, ...flags] }];
    return [
      { name: "graphloupe", steps: steps("--kind", kind) },
      { name: "graphloupe, 1 thread", steps: steps("--kind", kind, "--threads", "1") },
      { name: "primitive rings", steps: steps(), target: 0.5 },
    ];
  },
}));

/** Extended XYZ of `copies` cells along each vector. `convert` would write bonds, and leave no cutoff to choose. */
export function repeatedGlass(copies: number): string {
  const [, comment, ...lines] = Deno.readTextFileSync(GLASS).trim().split("\n");
  const cell = /Lattice="([^"]*)"/.exec(comment)![1].split(" ").map(Number);
  const atoms = lines.map((line) => line.trim().split(/\s+/));
  const rows = Array.from({ length: copies ** 3 }, (_, copy) => {
    const [a, b, c] = [1, copies, copies ** 2].map((stride) => Math.floor(copy / stride) % copies);
    const shift = [0, 1, 2].map((axis) => a * cell[axis] + b * cell[3 + axis] + c * cell[6 + axis]);
    return atoms.map(([species, ...position]) =>
      `${species} ${shift.map((by, axis) => (Number(position[axis]) + by).toFixed(6)).join(" ")}\n`
    ).join("");
  });
  const lattice = cell.map((length) => length * copies).join(" ");
  return `${atoms.length * rows.length}\nLattice="${lattice}" Properties=species:S:1:pos:R:3\n${rows.join("")}`;
}

const CHOOSING_CUTOFFS: Workload = {
  name: "rings, choosing the cutoffs, glass of 1029000 atoms",
  needsShared: true,
  async prepare(bench) {
    const input = await bench.file("glass-7.xyz", (path) => Deno.writeTextFile(path, repeatedGlass(7)));
    const command = [...bench.graphloupe, "rings", input, "--max-size", "4"];
    return [
      { name: "graphloupe", steps: [{ command }] },
      { name: "with the cutoff given", steps: [{ command: [...command, "--cutoff", "Si-O=2.2"] }] },
    ];
  },
};

/** The same atoms as a LAMMPS dump, in no order, as a parallel run writes them. The glass's cell is a cuboid. */
function asDump(xyz: string): string {
  const [count, comment, ...atoms] = xyz.trim().split("\n");
  const cell = /Lattice="([^"]*)"/.exec(comment)![1].split(" ");
  const head = `ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n${count}\nITEM: BOX BOUNDS pp pp pp\n`;
  const rows = new Random("dump").shuffle(atoms.map((atom, i) => `${i + 1} ${atom}\n`));
  return `${head}${[0, 4, 8].map((i) => `0 ${cell[i]}\n`).join("")}ITEM: ATOMS id element x y z\n${rows.join("")}`;
}

const CONVERTING: Workload = {
  name: "convert to .cfg, glass of 1029000 atoms",
  needsShared: true,
  async prepare(bench) {
    const xyz = await bench.file("glass-7.xyz", (path) => Deno.writeTextFile(path, repeatedGlass(7)));
    const dump = await bench.file("glass-7.dump", (path) => Deno.writeTextFile(path, asDump(repeatedGlass(7))));
    const cutoff = ["--cutoff", "Si-O=2.0"];
    const inputs = {
      "extended XYZ": [xyz, ...cutoff],
      "LAMMPS dump, ids shuffled": [dump, ...cutoff],
      "3,000 atoms, --repeat 7,7,7": [GLASS, ...cutoff, "--repeat", "7,7,7"],
      ".cfg": [bench.path("converted-0.cfg")],
    };
    return Object.entries(inputs).map(([name, words], i) => ({
      name,
      steps: [{ command: [...bench.graphloupe, "convert", ...words, bench.path(`converted-${i}.cfg`)] }],
    }));
  },
};

/** Each measure of `sites`, beside the command that makes the same search. */
const SITE_SEARCHES: readonly Workload[] = Object.entries({
  sequence: ["swatches", "--type", "4", "--radius", "10", "--files"],
  symbol: ["rings"],
}).map(([measure, [other, ...flags]]) => ({
  name: `sites, ${measure}, glass of 81000 atoms`,
  needsShared: true,
  async prepare(bench) {
    const input = [await bench.file("glass-3.xyz", (path) => Deno.writeTextFile(path, repeatedGlass(3)))];
    input.push("--cutoff", "Si-O=2.0");
    const command = [...bench.graphloupe, "sites", ...input, "--measure", measure];
    return [
      { name: "graphloupe", steps: [{ command }] },
      { name: "graphloupe, 1 thread", steps: [{ command: [...command, "--threads", "1"] }] },
      { name: other, steps: [{ command: [...bench.graphloupe, other, ...flags, ...input] }] },
    ];
  },
}));

export const RINGS_WORKLOADS: readonly Workload[] = [...KINDS, ...SITE_SEARCHES, CHOOSING_CUTOFFS, CONVERTING];
