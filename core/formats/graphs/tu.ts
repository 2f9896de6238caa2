// A TU data set (Morris and others, 2020) is DS_A.txt, the arcs of all its graphs, and DS_graph_indicator.txt.

import { withoutPacking } from "../../text/file_names.ts";
import type { ReadContext } from "../format.ts";

const PART = /_(A|graph_indicator)\.txt$/;

/** The names of a data set's two files, if this is the name of one of them, less `.gz` or the like. */
export function tuNamesOf(fileName: string): { arcs: string; indicator: string } | undefined {
  const name = withoutPacking(fileName);
  if (!PART.test(name)) return undefined;
  return { arcs: name.replace(PART, "_A.txt"), indicator: name.replace(PART, "_graph_indicator.txt") };
}

export function warnOfLoneTuFile({ baseName, sample, format, warn }: ReadContext): void {
  const names = tuNamesOf(baseName);
  if (format !== undefined || names?.arcs !== baseName) return;
  if (!sample.every((line) => /^(\s*\d+\s*,\s*\d+)?\s*$/.test(line))) return;
  warn(
    "This looks like a TU data set, which is many graphs, but was read as one. " +
      `With ${names.indicator} beside it, orbits, compare and mmd take them apart. If it is one, pass --from edgelist`,
  );
}
