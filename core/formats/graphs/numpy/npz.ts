// A zip of NumPy arrays: one array, or the parts of a SciPy sparse matrix.
import { isArrayBundle } from "../../../text/unpack/unpack.ts";
import type { GraphFormat } from "../../format.ts";

export const npz: GraphFormat = {
  name: "npz",
  extensions: [".npz"],
  holds: ["direction", "isolated vertices"],
  obeys: ["where", "sheet", "bipartite"],
  recognisesBytes: ({ entries }) => isArrayBundle(entries),
  createParser: async (context) => (await import("./npz_parser.ts")).createNpzParser(context),
};
