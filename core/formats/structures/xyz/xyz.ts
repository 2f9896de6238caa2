// XYZ: the number of atoms, a comment, and "species x y z" for each atom; then perhaps more frames. In extended XYZ
// the comment gives the cell and the columns.
import type { StructureFormat } from "../../format.ts";
import { REAL } from "../patterns.ts";

const DECIMAL = String.raw`[-+]?\d*\.\d+\S*`;
const ATOM = new RegExp(String.raw`^\s*(?:[A-Z][a-z]?(?:\s+${REAL}){3}|\S+(?:\s+${DECIMAL}){3})(?:\s|$)`);

export const xyz: StructureFormat = {
  name: "xyz",
  fileNames: /\.(ext)?xyz$/i,
  recognises: ([count = "", comment = "", atom = ""]) =>
    /^\s*\d+\s*$/.test(count) &&
    (/\b(?:(?:Lattice|Properties)\s*=|CELL\(\w+\):)/i.test(comment) || ATOM.test(atom) && !ATOM.test(comment)),
  createParser: async (context) => (await import("./parser.ts")).createParser(context),
};
