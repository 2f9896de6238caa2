// GROMACS: a title, the number of atoms, a line of fixed columns for each, and the box; all in nanometres.
import type { StructureFormat } from "../../format.ts";

const GRO_ATOM = /^[ \d]{4}\d(?=.{0,9}[A-Za-z]).{10}[ \d]{4}\d(?: *-?\d+\.\d{2,}?){3}/;

export const gro: StructureFormat = {
  name: "gro",
  fileNames: /\.gro$/i,
  recognises: ([, count = "", atom = ""]) => /^\s*\d+\s*$/.test(count) && GRO_ATOM.test(atom),
  createParser: async (context) => (await import("./parser.ts")).createParser(context),
};
