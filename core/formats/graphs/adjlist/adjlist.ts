// Adjacency lists by name: a vertex and then its neighbours, in any order. An edge may be listed at one end or both.
//   a b c
//   b c
import type { GraphFormat } from "../../format.ts";
import { rowsOf } from "../../lexing/comments.ts";
import { hasNetworkxComments, keepsItsDegrees } from "./dialect.ts";

export const adjlist: GraphFormat = {
  name: "adjlist",
  extensions: [".adjlist", ".multiline_adjlist"],
  holds: ["names", "direction", "isolated vertices"],
  obeys: ["missing"],
  recognises: hasNetworkxComments,
  evidence: { header: ({ longSample }) => keepsItsDegrees(rowsOf(longSample().lines)) },
  createParser: async (context) => (await import("./parser.ts")).createParser(context),
};
