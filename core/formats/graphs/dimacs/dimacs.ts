// DIMACS, and PACE's form of it without the "e". Vertices count from 1.
//   c a comment
//   p edge 3 2
//   e 1 2
//   e 2 3
import { isComment } from "../../lexing/comments.ts";
import type { GraphFormat } from "../../format.ts";

export const dimacs: GraphFormat = {
  name: "dimacs",
  extensions: [".clq", ".col", ".dimacs", ".gr"],
  holds: ["direction", "isolated vertices"],
  recognises: fitsDimacs,
  evidence: { header: ({ sample, longSample }) => /^c(\s|$)/.test(sample[0]) && fitsDimacs(longSample().lines) },
  createParser: async (context) => new (await import("./parser.ts")).DimacsParser(context),
};

const PROBLEM_LINE = /^p\s+(edges?|col|clq|sp|max|min|asn|mat|tww?|tdp?|cep|ds|vc)\s+\d+\s+\d+$/;
/** A sample has this many rows only if the file goes on. */
const FULL_SAMPLE = 100;

/** Whether the first lines, of either sample, are comments and then a problem line. */
function fitsDimacs(lines: readonly string[]): boolean {
  const rows = lines.map((line) => line.trim()).filter((row) => row !== "" && !isComment(row));
  const first = rows.find((row) => !/^c(?![\w,;])/.test(row));
  if (first !== undefined) return PROBLEM_LINE.test(first);
  // They could also be the edges of a vertex named "c", but those are shaped like a table and are not prose.
  if (rows.length < FULL_SAMPLE || rows.some((row) => /^c\S|\t|\}$/.test(row) && /\w/.test(row.slice(1)))) return false;
  const words = rows.map((row) => row.split(/ +/));
  return words.some((row) => row.length === 1) || new Set(words.map((row) => row.length)).size > 2 ||
    words.every((row) => row.length > 2 && row[1] === words[0][1]);
}
