// AtomEye's .cfg: "key = value" lines, and then the atoms in fractional coordinates. In the standard form each row
// starts with a mass and a symbol; in the extended form those have a line each, and hold until the next.
import type { StructureFormat } from "../../format.ts";

export const atomeye: StructureFormat = {
  name: "atomeye",
  fileNames: /\.atomeye$/i,
  alsoNamed: "cfg",
  recognises: (sample) => /^\s*Number of particles\s*=/i.test(sample.find((line) => /^\s*[^\s#]/.test(line)) ?? ""),
  createParser: async (context) => (await import("./parser.ts")).createParser(context),
};
