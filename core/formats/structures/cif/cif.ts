// CIF's syntax: data blocks of tags with a value each, and loops of tags with rows. Each block with sites is a frame.
import type { StructureFormat } from "../../format.ts";

export const cif: StructureFormat = {
  name: "cif",
  fileNames: /\.(mm|m)?cif$/i,
  recognises: (sample) =>
    sample.some((line) => /^\s*data_\S*\s*(?:#.*)?$/i.test(line)) &&
    sample.some((line) =>
      /^\s*(?:loop_\s*$|_(?:cell|atom|audit|entry|symmetry|space|chemical|publ|journal)[_.])/i.test(line)
    ),
  createParser: async (context) => (await import("./parser.ts")).createParser(context),
};
