// DL_POLY: a title, "levcfg imcon atoms", the cell, and for each atom a name, a position and levcfg more vectors.
// A HISTORY file has frames, each under "timestep step atoms levcfg imcon".
import type { StructureFormat } from "../../format.ts";
import { VECTOR } from "../patterns.ts";

export const dlpoly: StructureFormat = {
  name: "dlpoly",
  fileNames: /^(CONFIG|REVCON|HISTORY|CFGMIN)(?![A-Za-z])|\.(revcon|dlpoly)$/,
  recognises: (sample) =>
    [sample[0], sample[2]].some((line = "") => /^timestep(?:\s+\d+){4}\s+\d*\.\d/.test(line)) ||
    /^\s*[012]\s+[0-7](?:\s|$)/.test(sample[1] ?? "") &&
      [2, 5].some((at) =>
        /^\s*[A-Za-z]\S*(?:\s+\d+){0,2}\s*$/.test(sample[at] ?? "") &&
        [...sample.slice(2, at), sample[at + 1] ?? ""].every((line) => VECTOR.test(line)) && /\./.test(sample[at + 1])
      ),
  createParser: async (context) => (await import("./parser.ts")).createParser(context),
};
