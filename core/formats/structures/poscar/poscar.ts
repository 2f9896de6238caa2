// VASP's POSCAR and CONTCAR: a title, a scale, three vectors, the species and their counts, and then the positions.
// An XDATCAR goes on with more frames, each under "Direct configuration=" or an empty line, and perhaps a whole new header.
import type { StructureFormat } from "../../format.ts";
import { VECTOR } from "../patterns.ts";

export const poscar: StructureFormat = {
  name: "poscar",
  fileNames: /^(POSCAR|CONTCAR|XDATCAR)|\.(vasp|poscar|contcar)$/i,
  recognises: (sample) =>
    sample.slice(2, 5).every((line) => VECTOR.test(line)) &&
    (sample.slice(6, 9).some((line) => /^\s*(direct|cartesian|selective)\b/i.test(line)) ||
      /^\s*[A-Z][a-z]?\b.*\n[ \t\d]+\n\s*$/.test(sample.slice(5, 8).join("\n")) && VECTOR.test(sample[8] ?? "")),
  createParser: async (context) => (await import("./parser.ts")).createParser(context),
};
