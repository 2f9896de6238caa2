// Pajek and LPmade both start with "*Vertices N" and both use .net, but one counts from 1 and the other from 0.
import { firstRowOf, isComment } from "../../lexing/comments.ts";
import { type CsrGraph, vertexCountOf } from "../../../graph/csr_graph.ts";
import type { ReadContext } from "../../format.ts";

function startsWithVertices(sample: readonly string[]): boolean {
  return /^\*vertices\b/i.test(firstRowOf(sample));
}

/** The format that the first rows prove, if they do. */
export function provenDialect(sample: readonly string[]): "pajek" | "lpmade" | undefined {
  if (/^\*(network|partition|vector|permutation|cluster|hierarchy)(\s|$)/i.test(firstRowOf(sample))) return "pajek";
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

/** Where the first rows prove neither: LPmade writes a count after "*Edges", and few writers of Pajek do. */
export function likelierDialect(sample: readonly string[], extension: string): "pajek" | "lpmade" | undefined {
  const proven = provenDialect(sample);
  if (proven || !startsWithVertices(sample)) return proven;
  return extension === ".lpmade" || sample.some((line) => /^\s*\*edges\s+\d/i.test(line)) ? "lpmade" : "pajek";
}

/** A later row may yet prove it, by the one vertex that the other format lacks. */
export function warnIfUnproven(dialect: "pajek" | "lpmade", graph: CsrGraph, context: ReadContext): void {
  const { format, sample, extension, warn } = context;
  if (format !== undefined || extension === `.${dialect}` || provenDialect(sample)) return;
  const v = dialect === "pajek" ? vertexCountOf(graph) - 1 : 0;
  if (graph.targets.length === 0 || graph.offsets[v + 1] > graph.offsets[v] || graph.targets.includes(v)) return;
  warn(
    dialect === "pajek"
      ? "Read as Pajek, which counts vertices from 1. If it is LPmade, which counts from 0, pass --from lpmade"
      : "Read as LPmade, which counts vertices from 0. If it is Pajek, which counts from 1, pass --from pajek",
  );
}
