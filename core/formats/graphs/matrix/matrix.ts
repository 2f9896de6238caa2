// An adjacency matrix as text: a row a vertex, perhaps with labels above and before.
import type { GraphFormat, ReadContext } from "../../format.ts";
import { widthsOf } from "../../lexing/comments.ts";

export const matrix: GraphFormat = {
  name: "matrix",
  extensions: [],
  holds: ["names", "direction", "isolated vertices"],
  obeys: ["where", "bipartite", "missing"],
  evidence: { optionsAndShape: isMatrixToCut, shape: isMatrix },
  createParser: async (context) => new (await import("./parser.ts")).MatrixParser(context),
};

/** A bare square no wider than this could as well be a few weighted edges. */
const WIDEST_EDGE_ROW = 4;

/** `--where` otherwise means a table. */
function isMatrixToCut(context: ReadContext): boolean | Promise<boolean> {
  const { where, columns, relation, time } = context;
  return Boolean(where) && (columns ?? relation ?? time) === undefined && isMatrix(context);
}

async function isMatrix(context: ReadContext): Promise<boolean> {
  const { sample, warn } = context;
  if (widthsOf(sample).every((width) => width <= 2)) {
    if (couldBeTwoByTwo(sample)) warn("If this is a matrix of two vertices, pass --from matrix");
    return false;
  }
  const { evidence, width, hasRowLabels, columnLabels } = (await import("./layout.ts")).findMatrixLayout(context);
  if (evidence === "square" && width <= WIDEST_EDGE_ROW && !hasRowLabels && !columnLabels && !context.where) {
    warn("Read as an adjacency matrix. If it is an edge list, pass --from edgelist");
  }
  return evidence !== "none";
}

function couldBeTwoByTwo(sample: readonly string[]): boolean {
  if (sample.length !== 2) return false;
  const [[corner, above], [below, last]] = sample.map((line) => line.trim().split(/[\s,;]+/).map(Number));
  return corner === 0 && last === 0 && above + below >= 0 && above * below !== 1;
}
