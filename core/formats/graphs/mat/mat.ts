// MATLAB's version 5 file, which `save -v6` and `save -v7` write.
import type { GraphFormat } from "../../format.ts";

export const mat: GraphFormat = {
  name: "mat",
  extensions: [".mat"],
  holds: ["direction", "isolated vertices"],
  obeys: ["where", "sheet", "bipartite"],
  recognisesBytes: ({ head }) => ["\0\x01IM", "\x01\0MI"].includes(head.slice(124, 128)),
  createParser: async (context) => (await import("./parser.ts")).createMatParser(context),
};
