// Many graphs from one file, or from the files of a folder or a zip. Each is made simple and undirected.

import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import { SPECIAL_OPTIONS } from "../formats/format.ts";
import { describeDropped, readCsrGraph } from "../formats/read.ts";
import { tuNamesOf } from "../formats/graphs/tu.ts";
import { toSimple } from "../graph/csr_graph.ts";
import type { ListedEdges } from "../graph/edge_order.ts";
import { type BuiltGraph, EdgeList } from "../graph/graph_builder.ts";
import { type ByteSource, chunksOf, gather } from "../text/unpack/chunks.ts";
import { withoutPacking } from "../text/file_names.ts";
import { counted, firstFew } from "../text/wording.ts";
import { inFile } from "../text/in_file.ts";
import { damageOr } from "../text/unpack/guard.ts";
import { isWorkbook } from "../text/unpack/unpack.ts";
import { compareNaturally, distinctNames, stemOf } from "./file_order.ts";
import type { CollectionOptions, NamedGraph } from "./named_graph.ts";
import { type CollectionFile, readTuDataSet } from "./tu.ts";

const NOT_GRAPHS = /(^|\/)(\.|(read_?me|licen[cs]e|copying)(\.\w+)?$|thumbs\.db$|desktop\.ini$)|\.(md|pdf|png)$/i;
const MOST_MESSAGES = 8;

export interface Collection {
  readonly graphs: NamedGraph[];
  /** False for an ordinary graph file. */
  readonly isMany: boolean;
}

/** A file's graphs: the lines of graph6, numbered from 0, the files of a zip, or else its one graph. */
export async function readGraphsOfFile(source: ByteSource, options: CollectionOptions): Promise<Collection> {
  const { fileName = "" } = options;
  if (/\.zip$/i.test(fileName)) {
    const bytes = source = await gather(chunksOf(source));
    const members = await membersOfZip(bytes, fileName);
    try {
      if (members) return { graphs: await readMembers(members, fileName, options), isMany: true };
    } catch (error) {
      const blamed = await damageOr(error, (await import("../text/unpack/zip.ts")).Zip.contents(bytes));
      throw blamed === error ? error : inFile(blamed, fileName);
    }
  }
  const further: BuiltGraph[] = [];
  let listed: ListedEdges | undefined;
  const first = await readCsrGraph(source, {
    ...options,
    onListed: (edges) => listed = options.keepsOrder ? edges : undefined,
    onFurtherGraph: (built) => further.push(options.keepsOrder ? built : { ...built, listed: undefined }),
  });
  const total = (kind: "loops" | "repeats"): number => further.reduce((sum, built) => sum + built[kind], 0);
  const all = [{ graph: first, listed }, ...further];
  const notes = describeDropped({ graph: first, loops: total("loops"), repeats: total("repeats") })
    .map((note) => `${note} after the first line`);
  if (all.some(({ graph }) => graph.directed)) notes.push("Took each arc as an edge");
  for (const note of notes) options.onNote?.(fileName ? `${fileName}: ${note}` : note);
  const isMany = further.length > 0;
  const graphs = all.map(({ graph, listed }, i) => ({
    name: isMany ? String(i) : stemOf(fileName),
    graph: toSimple(graph),
    listed,
  }));
  return { graphs, isMany };
}

async function membersOfZip(bytes: Uint8Array, fileName: string): Promise<CollectionFile[] | undefined> {
  if (String.fromCharCode(...bytes.subarray(0, 2)) !== "PK") return undefined;
  try {
    const zip = new (await import("../text/unpack/zip.ts")).Zip(bytes);
    const { names } = zip;
    if (names.length < 2 || isWorkbook(names)) return undefined;
    return names.map((name) => ({ name: `${fileName}/${name}`, open: () => zip.open(name) }));
  } catch (error) {
    throw inFile(error, fileName);
  }
}

/** The graphs of a folder's files: those of a TU data set, or else of each file, with numbers in names in order. */
export async function readMembers(
  members: readonly CollectionFile[],
  folder: string | undefined,
  options: CollectionOptions,
): Promise<NamedGraph[]> {
  const sets = tuDataSetsAmong(members);
  if (sets.length > 1) {
    const names = firstFew(sets.map(([arcs]) => arcs.name));
    throw new GraphloupeError(`There are several TU data sets: ${names}. Name one of these files`, { file: folder });
  }
  if (sets.length === 1) {
    const unused = SPECIAL_OPTIONS.find((name) => ![undefined, false].includes(options[name] as never));
    if (unused) throw usageError(`--${unused} is not for a TU data set`);
    return await readTuDataSet(...sets[0], options);
  }
  const isGraph = ({ name }: CollectionFile): boolean => !NOT_GRAPHS.test(name.replace(/^.*\//s, ""));
  const files = members.filter(isGraph).sort((a, b) => compareNaturally(a.name, b.name));
  if (files.length === 0) throw new GraphloupeError("There is no graph file here", { file: folder });
  const notes = members.filter((member) => !isGraph(member) && !/(^|\/)\.[^/]*$/.test(member.name))
    .map(({ name }) => `${name}: Left out, as no graph goes by such a name`);
  const names = distinctNames(files.map(({ name }) => name));
  const warnings: string[] = [];
  const listeners: CollectionOptions = {
    onNote: (note) => notes.push(note),
    onWarning: (warning) => warnings.push(warning),
  };
  const graphs: NamedGraph[] = [];
  for (const [i, file] of files.entries()) {
    reportProgress("reading graphs", i + 1, files.length);
    const read = await readMember(file, { ...options, ...listeners });
    for (const each of read.graphs) graphs.push({ ...each, name: read.isMany ? `${names[i]}/${each.name}` : names[i] });
  }
  tellFirstFew(warnings, "warning", options.onWarning ?? options.onNote);
  tellFirstFew(notes, "note", options.onNote);
  return graphs;
}

function tellFirstFew(messages: readonly string[], kind: string, tell?: (message: string) => void): void {
  for (const message of messages.slice(0, MOST_MESSAGES)) tell?.(message);
  const more = messages.length - MOST_MESSAGES;
  if (more > 0) tell?.(`… and ${counted(more, `more ${kind}`)} on these files`);
}

/** An edge list of no edge is an empty file, and one that a generator wrote must still be counted. */
async function readMember(file: CollectionFile, options: CollectionOptions): Promise<Collection> {
  try {
    return await readGraphsOfFile(file.open(), { ...options, fileName: file.name });
  } catch (error) {
    if (!(error instanceof GraphloupeError) || error.reason !== "The file is empty") throw error;
    options.onNote?.(`${file.name}: Took the empty file as a graph of no vertex`);
    return { graphs: [{ name: file.name, graph: new EdgeList().build(0, false).graph }], isMany: false };
  }
}

function tuDataSetsAmong(members: readonly CollectionFile[]): [arcs: CollectionFile, indicator: CollectionFile][] {
  const byName = new Map(members.map((member) => [withoutPacking(member.name), member]));
  return [...byName].flatMap(([name, arcs]): [CollectionFile, CollectionFile][] => {
    const names = tuNamesOf(name);
    return names?.arcs === name && byName.has(names.indicator) ? [[arcs, byName.get(names.indicator)!]] : [];
  });
}
