// NumPy's file of one array: a square matrix, or edges as m × 2 or 2 × m.
import type { GraphFormat } from "../../format.ts";

export const npy: GraphFormat = {
  name: "npy",
  extensions: [".npy"],
  holds: ["direction", "isolated vertices"],
  obeys: ["where", "bipartite"],
  recognisesBytes: ({ head }) => head.startsWith("\x93NUMPY"),
  createParser: async (context) => (await import("./npy_parser.ts")).createNpyParser(context),
};
