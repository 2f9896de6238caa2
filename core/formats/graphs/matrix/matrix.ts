// An adjacency matrix as text: a row a vertex, perhaps with labels above and before.
import type { GraphFormat } from "../../format.ts";

export const matrix: GraphFormat = {
  name: "matrix",
  extensions: [],
  holds: ["names", "direction", "isolated vertices"],
  obeys: ["where", "bipartite", "missing"],
  createParser: async (context) => new (await import("./parser.ts")).MatrixParser(context),
};
