// LAMMPS data files: a title, a header of counts and box bounds, and then sections under headings.
import type { StructureFormat } from "../../format.ts";

export const lammpsData: StructureFormat = {
  name: "lammps-data",
  fileNames: /\.(data|lmp)$/i,
  recognises: (sample) =>
    sample.some((line) => /^\s*\d+\s+atoms\b/.test(line)) && sample.some((line) => /\s(xlo\s+xhi|avec)\b/.test(line)),
  createParser: async (context) => (await import("./data_parser.ts")).createParser(context),
};

// LAMMPS text dumps: for each frame some "ITEM:" headings with their values, of which ATOMS comes last.
export const lammpsDump: StructureFormat = {
  name: "lammps-dump",
  fileNames: /\.(dump|lammpstrj)$/i,
  recognises: ([first = ""]) => first.startsWith("ITEM: "),
  createParser: async (context) => (await import("./dump_parser.ts")).createParser(context),
};
