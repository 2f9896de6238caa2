import type { ReadOptions } from "../../core/formats/format.ts";
import { FORMAT_NAMES } from "../../core/formats/formats.ts";
import { type CsrReadOptions, readCsrGraph } from "../../core/formats/read.ts";
import { readingsOf } from "../../core/formats/tables/column_names.ts";
import type { PairOptions } from "../../core/formats/tables/pairs.ts";
import { type CsrGraph, edgeCountOf, toSimple, vertexCountOf } from "../../core/graph/csr_graph.ts";
import { counted } from "../../core/text/wording.ts";
import { threadCount } from "../../kernels/threads/thread_count.ts";
import type { Arguments } from "../framework/arguments.ts";
import { inGroup, type Option } from "../framework/syntax.ts";
import { printFact } from "./facts.ts";
import { openInput } from "./input.ts";
import { withSpareThread } from "./spare_thread.ts";
import { printNote, printWarning } from "./terminal.ts";

/** For every command that reads a graph. */
export const GRAPH_OPTIONS: readonly Option[] = inGroup("Reading a graph", [
  {
    name: "from",
    value: "FORMAT",
    choices: FORMAT_NAMES,
    help: `the graph's format: ${FORMAT_NAMES.join(", ")} (default: by content and name)`,
  },
  { name: "sheet", value: "NAME", help: "the sheet of a workbook, or the variable of a .mat or .npz file" },
  { name: "columns", value: "A,B", help: "a table's two columns of ends, by heading or by number from 1" },
  {
    name: "where",
    value: "TEST",
    repeats: true,
    help: "keep the rows that pass, as in 'score>=700' or type=physical; may be repeated",
  },
  { name: "relation", value: "COLUMN", help: "take this column's values as relations" },
  { name: "bipartite", help: "the two ends are different vertices, even where their names agree" },
  { name: "no-bipartite", help: "a name is the same vertex at either end" },
  {
    name: "missing",
    value: "WORD",
    repeats: true,
    help: "what the table writes for no vertex, such as NA; may be repeated",
  },
  { name: "header", help: "the first row of a table is a header" },
  { name: "no-header", help: "the first row of a table is data" },
  { name: "comments", help: "rows that start with # or % are comments" },
  { name: "no-comments", help: "rows that start with # or % are data" },
  {
    name: "encoding",
    value: "NAME",
    help: "the text's encoding, such as latin2 (default: UTF-8, UTF-16 or Windows-1252)",
  },
  { name: "names", value: "KEY", help: "name the vertices by this attribute, in GraphML, GML, GEXF, DOT or JSON" },
]);

/** What `GRAPH_OPTIONS` say. */
export function readOptionsFrom(args: Arguments): ReadOptions {
  const yesOrNo = (name: string): boolean | undefined => args.oneOf(name, `no-${name}`) ? args.flag(name) : undefined;
  const repeated = (name: string): readonly string[] | undefined => args.flag(name) ? args.all(name) : undefined;
  return {
    format: args.text("from"),
    header: yesOrNo("header"),
    columns: columnsFrom(args.text("columns")),
    where: repeated("where"),
    relation: args.text("relation"),
    bipartite: yesOrNo("bipartite"),
    missing: repeated("missing"),
    comments: yesOrNo("comments"),
    encoding: args.text("encoding"),
    names: args.text("names"),
    sheet: args.text("sheet"),
    onNote: printNote,
    onWarning: printWarning,
  };
}

function columnsFrom(text: string | undefined): ReadOptions["columns"] {
  const readings = readingsOf(text);
  return readings.length === 1 ? readings[0] : text;
}

/** Reads a graph for a tool that ignores direction and relations. */
export async function loadSimpleGraph(path: string, args: Arguments, options: CsrReadOptions = {}): Promise<CsrGraph> {
  const graph = await withSpareThread(path, args, () => loadGraph(path, args, options));
  if (graph.directed) printNote(`${path}: Took each arc as an edge`);
  return toSimple(graph);
}

/** Reads a graph file, or standard input for "-", as `GRAPH_OPTIONS` say. */
export function loadGraph(path: string, args: Arguments, options: CsrReadOptions): Promise<CsrGraph> {
  args.choice("from", FORMAT_NAMES);
  const given = { ...readOptionsFrom(args), threads: threadCount(args.threads) };
  const { name: fileName, chunks, fractionRead } = openInput(path);
  return withFacts(
    fileName,
    (onFact) => readCsrGraph(chunks, { ...given, fileName, fractionRead, onFact, ...options }),
  );
}

/** Runs `read`, and passes on what it understood to a program that is listening. */
export async function withFacts(
  fileName: string,
  read: (onFact: CsrReadOptions["onFact"]) => Promise<CsrGraph>,
): Promise<CsrGraph> {
  const graph = await read((label, text) => printFact(fileName, label, text));
  printFact(fileName, "graph", sizeInWords(graph));
  return graph;
}

export function sizeInWords(graph: CsrGraph): string {
  return `${counted(vertexCountOf(graph), "vertex", "vertices")} and ${
    counted(edgeCountOf(graph), graph.directed ? "arc" : "edge")
  }`;
}

/** Reads the graph of a command that also takes a pair list, and says how the same options apply to that list. */
export async function loadGraphForPairs(
  path: string,
  args: Arguments,
  options: CsrReadOptions,
): Promise<{ graph: CsrGraph; pairOptions: PairOptions }> {
  let isSharedWithGraph = true;
  function onUnused(unused: readonly string[], refuse: () => never): void {
    if (!unused.every((name) => ["columns", "where", "missing"].includes(name))) refuse();
    isSharedWithGraph = false;
  }
  const graph = await withSpareThread(path, args, () => loadGraph(path, args, { ...options, onUnused }));
  return { graph, pairOptions: { ...readOptionsFrom(args), isSharedWithGraph } };
}
