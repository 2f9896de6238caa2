import { ATTRIBUTE_ROWS } from "../../core/predict/attributes/matching.ts";
import type { CsrGraph } from "../../core/graph/csr_graph.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { inGroup, type Option } from "../framework/syntax.ts";
import { openInput } from "../io/input.ts";
import { printNote, printWarning } from "../io/terminal.ts";

export const ATTRIBUTE_OPTIONS: readonly Option[] = inGroup("Attributes and weights", [
  {
    name: "attributes",
    value: "FILE",
    help: "what is known of each vertex: a table whose first column names it, or a .npy, .npz or .mtx matrix",
  },
  {
    name: "attribute-rows",
    value: "HOW",
    choices: ATTRIBUTE_ROWS,
    help: `which row is which vertex: ${ATTRIBUTE_ROWS.join(", ")} (default: by the vertices' names)`,
  },
  { name: "weight", value: "COLUMN", help: "take this column of the graph's table as each edge's confidence" },
]);

/** The graph, with what `--attributes` gives. */
export async function loadAttributes(graph: CsrGraph, args: Arguments): Promise<CsrGraph> {
  const [path, rows] = [args.text("attributes"), args.choice("attribute-rows", ATTRIBUTE_ROWS)];
  if (path === undefined) {
    if (rows) throw usageError("--attribute-rows needs --attributes");
    return graph;
  }
  const { withAttributes } = await import("../../core/predict/attributes/read.ts");
  const { chunks, name: fileName } = openInput(path);
  const encoding = args.text("encoding");
  return await withAttributes(graph, chunks, {
    fileName,
    encoding,
    rows,
    onNote: printNote,
    onWarning: printWarning,
  });
}
