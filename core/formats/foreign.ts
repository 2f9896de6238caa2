// Files that are not read, but that the reader of tables would take for nonsense edges; and what to do with each.
import { GraphloupeError } from "../../kernels/base/error.ts";
import type { FileStart } from "./format.ts";
import { FOREIGN_STRUCTURES } from "./structures/foreign_structures.ts";

interface Foreign {
  readonly what: string;
  readonly extension?: string;
  readonly extensions?: readonly string[];
  /** Matches the first lines. */
  readonly start?: RegExp;
}

const SAVE = "which graphloupe does not read. Save it as GraphML, GML or an edge list";

const FOREIGN: readonly Foreign[] = [
  { what: "a web page, as from a download that failed", start: /^\s*<(!doctype html|html)/i },
  { what: "a Git LFS pointer. Fetch the file that it stands for", start: /^version https:\/\/git-lfs/ },
  { what: "a git-annex pointer. Fetch the file that it stands for", start: /^\S*\/annex\/objects\// },
  { what: `TGF, ${SAVE}`, extension: ".tgf", start: /^([01])(?: .*)?\n[12](?: .*)?\n(?:\d+(?: .*)?\n)*#\n\d+ \d+/ },
  {
    what: "LGL, which graphloupe does not read. Convert it with igraph: Graph.Read_Lgl, then write_ncol",
    extension: ".lgl",
    start: /^# \S+\n(?:[^\s#]\S*(?: -?[\d.e+-]+)?\n)*# \S+\n(?:[^\s#]\S*\n|[^\s#\d]\S* -?[\d.e+-]+\n)/,
  },
  {
    what:
      "a t/v/e file of labelled graphs, which graphloupe does not read. For one graph, make an edge list with awk '$1==\"e\"{print $2,$3}'",
    start: /^(?:#.*\n)*(?:t[ \t].*\n)?v[ \t]+\d+[ \t].*\nv[ \t]+\d+[ \t]/,
  },
  {
    what: "Cytoscape's edge table, with both ends in one cell. Export the network itself, as SIF or GraphML",
    start: /^(?!.*\b(source|target)\b).*\bshared name\b.*\n.* \(.+\) /,
  },
  { what: `UCINET's DL, ${SAVE}`, extension: ".dl", start: /^\s*dl\b[\s,]+n[rm]?\s*=/i },
  { what: `GUESS's GDF, ${SAVE}`, extension: ".gdf", start: /^\s*nodedef>/i },
  { what: `NetDraw's VNA, ${SAVE}`, extension: ".vna", start: /^\s*\*(node|tie) data/i },
  { what: `Tulip's TLP, ${SAVE}`, extension: ".tlp", start: /^\s*\(tlp\b/ },
  {
    what: `Network Workbench's NWB, ${SAVE}`,
    extension: ".nwb",
    start: /^(?:(?:#.*|\/\/.*|[ \t]*)\n)*\*Nodes\b.*\n(?:(?:#.*)?\n)*\s*id\*int\b/i,
  },
  {
    what:
      "a TNTP road network, which graphloupe does not read. Make an edge list of its links with awk '$1+0>0{print $1,$2}'",
    start: /^[ \t]*<NUMBER OF (?:ZONES|NODES|LINKS)>/im,
  },
  { what: "a GMT file of gene sets, not a graph. Write a row for each set and member", extension: ".gmt" },
  {
    what: "an OBO ontology, which graphloupe does not read. Export its relations as an edge list",
    start: /^format-version: /,
  },
  { what: "a FASTA file of sequences, not a graph", start: /^>[^>].*\n[A-Za-z]{20,}\n/ },
  { what: "Weka's ARFF, not a graph file. Save its rows as CSV", start: /^(?:(?:%.*)?\n)*@relation\b/i },
  {
    what: "a list of bracketed pairs, as Python prints them. Take out the brackets, as with tr -d '()[]'",
    start: /^(?:\[?[([][^()[\]\n]+,[^()[\]\n]+[)\]],?\n){2}|^\[\(/,
  },
  { what: "a matrix as R prints it. Save it with write.csv", start: /^ +\[,1\] |^.*\n *\[1,\] / },
  ...FOREIGN_STRUCTURES,
];

export function refuseForeign({ sample, extension }: FileStart): void {
  const start = `${sample.join("\n")}\n`;
  const foreign = FOREIGN.find((kind) =>
    kind.extension === extension || kind.extensions?.includes(extension) || kind.start?.test(start)
  );
  if (foreign) throw new GraphloupeError(`This is ${foreign.what}`);
}
