// A table that a program wrote says so in its first line, and its layout is then not guessed:
//
//   #graphloupe undirected        or directed, for a whole graph; or table, for rows whose ends are still to be found
//   source	target	weight
//   Ada                           in a whole graph, a row with an empty second cell declares a vertex
//   Ada	Ben	0.5
//
// Cells are parted by tabs and may be in quotes, the second line is the header, and no other line is a comment.

export type ExactKind = "table" | "directed" | "undirected";

export function exactKindOf(firstLine: string = ""): ExactKind | undefined {
  return /^#graphloupe (table|directed|undirected)\s*$/.exec(firstLine)?.[1] as ExactKind | undefined;
}

/** Whether the ends are the first two columns, and every vertex is declared. */
export function isWholeGraph({ exact }: { readonly exact?: ExactKind }): boolean {
  return exact === "directed" || exact === "undirected";
}
