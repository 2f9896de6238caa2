// Pajek and LPmade both start with "*Vertices N" and both use .net, but one counts from 1 and the other from 0.
import { firstRowOf, isComment } from "../../lexing/comments.ts";

export function startsWithVertices(sample: readonly string[]): boolean {
  return /^\*vertices\b/i.test(firstRowOf(sample));
}

/** The format that the first rows prove, if they do. */
export function provenDialect(sample: readonly string[]): "pajek" | "lpmade" | undefined {
  if (/^\*network\b/i.test(firstRowOf(sample))) return "pajek";
  if (!startsWithVertices(sample)) return undefined;
  const [header, ...rows] = sample.filter((line) => line.trim() !== "" && !isComment(line))
    .map((line) => line.trim().toLowerCase().split(/\s+/));
  const vertexCount = Number(header[1]);
  let isPajek = /^\d+$/.test(header[2] ?? "");
  let sections = 0;
  for (const [i, row] of rows.entries()) {
    if (row[0].startsWith("*")) {
      // LPmade has one section of arcs, with at most a count in its heading.
      if (++sections > 1 || !/^\*(edges|arcs)( \d+)?$/.test(row.join(" "))) return "pajek";
      continue;
    }
    const vertices = row.slice(0, sections === 0 ? 1 : 2).map(Number);
    if (vertices.includes(0)) return "lpmade";
    isPajek ||= vertices.includes(vertexCount) || (i === 0 && vertices[0] === 1);
  }
  return isPajek ? "pajek" : undefined;
}

/** For first rows that prove neither. LPmade writes a count after "*Edges", and few writers of Pajek do. */
export function likelierDialect(sample: readonly string[], extension: string): "pajek" | "lpmade" {
  return extension === ".lpmade" || sample.some((line) => /^\s*\*edges\s+\d/i.test(line)) ? "lpmade" : "pajek";
}
