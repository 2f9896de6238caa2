// graph6, sparse6 (which starts with ":") and digraph6 ("&"): a graph a line, six bits a character.
//   >>graph6<<EzCG
import { MAX_VERTICES } from "../../../graph/limits.ts";
import type { GraphFormat } from "../../format.ts";
import { writeGraph6 } from "./encode.ts";
import { HEADER, matrixLength, shapeOf } from "./shape.ts";

export const graph6: GraphFormat = {
  name: "graph6",
  extensions: [".g6", ".s6", ".d6", ".graph6", ".sparse6", ".digraph6"],
  holds: ["direction", "isolated vertices"],
  recognises,
  createParser: async ({ onFurtherGraph }) => new (await import("./parser.ts")).Graph6Parser(onFurtherGraph),
  write: writeGraph6,
};

/** A sample's lines are cut to this length. */
const CUT_LENGTH = 400;

function recognises(sample: readonly string[]): boolean {
  const rows = sample.map((line) => line.trim()).filter((row) => row !== "");
  return rows.length > 0 && (HEADER.test(rows[0]) || rows.every(isGraphLine));
}

function isGraphLine(row: string): boolean {
  if (!/^[:&]?[?-~]+$/.test(row)) return false;
  const shape = shapeOf(new TextEncoder().encode(row));
  if (!shape || shape.vertexCount > MAX_VERTICES) return false;
  if (shape.kind === "sparse6") return true;
  const length = shape.dataStart + matrixLength(shape.kind, shape.vertexCount);
  return row.length === length || (row.length === CUT_LENGTH && length > CUT_LENGTH);
}
