import type { Structure } from "../../core/atoms/structure.ts";
import { cnaCutoff, cnaScript, dumpOf, warmCrystal } from "../../testing/crystals.ts";
import type { Workload } from "../workload.ts";

/** In neighbour distances. Warm, yet cool enough for LAMMPS's one cutoff. */
const SHAKE = 0.06;

/** The crystal, in a cell three times as tall. */
function slabOf(crystal: Structure): Structure {
  const { vectors: [a, b, c], periodic } = crystal.cell;
  return { ...crystal, cell: { vectors: [a, b, [0, 0, 3 * c[2]]], periodic } };
}

function workloadOf(name: string, lattice: string, make: () => Structure): Workload {
  return {
    name: `sites, structure, ${name}`,
    async prepare(bench) {
      const dump = await bench.file(`${name}.dump`, (path) => Deno.writeTextFile(path, dumpOf(make())));
      const sites = [...bench.graphloupe, "sites", dump, "--measure"], cutoff = cnaCutoff(lattice);
      const total = "compute total all reduce sum c_cna\nthermo_style custom c_total";
      const script = await bench.file(`${name}.in`, (path) => Deno.writeTextFile(path, cnaScript(dump, cutoff, total)));
      const lammps = bench.peer("LAMMPS");
      return [
        { name: "graphloupe", steps: [{ command: [...sites, "structure"] }] },
        { name: "with crystallite", steps: [{ command: [...sites, "structure,crystallite"] }] },
        {
          name: "reading and bonding",
          steps: [{ command: [...sites, "coordination", "--cutoff", `${cutoff}`] }],
          target: 0.5,
        },
        lammps
          ? { name: "LAMMPS, fixed cutoff", steps: [{ command: [lammps, "-in", script, "-log", "none"] }] }
          : undefined,
      ];
    },
  };
}

export const COMMON_NEIGHBOUR_WORKLOADS: readonly Workload[] = [
  workloadOf("fcc of 1000188 atoms", "fcc", () => warmCrystal("fcc", 63, SHAKE)),
  workloadOf("bcc slab of 1024000 atoms", "bcc", () => slabOf(warmCrystal("bcc", 80, SHAKE))),
];
