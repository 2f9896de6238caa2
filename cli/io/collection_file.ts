// A path as a collection of graphs: a folder, a zip, a TU data set, a graph6 file of many lines, or one graph.

import { distinctNames } from "../../core/collections/file_order.ts";
import type { CollectionOptions, NamedGraph } from "../../core/collections/named_graph.ts";
import { type Collection, readGraphsOfFile, readMembers } from "../../core/collections/read.ts";
import { FORMAT_NAMES } from "../../core/formats/formats.ts";
import { tuNamesOf } from "../../core/formats/graphs/tu.ts";
import { withoutPacking } from "../../core/text/file_names.ts";
import { counted, firstFew } from "../../core/text/wording.ts";
import { threadCount } from "../../kernels/threads/thread_count.ts";
import type { Arguments } from "../framework/arguments.ts";
import { printFact } from "./facts.ts";
import { withFile } from "./file_error.ts";
import { readOptionsFrom, sizeInWords } from "./graph_file.ts";
import { openInput } from "./input.ts";
import { folderOf, listFolder, statOf } from "./paths.ts";
import { showProgress } from "./progress.ts";
import { withSpareThread } from "./spare_thread.ts";
import { printNote, printWarning } from "./terminal.ts";

export async function loadCollection(path: string, args: Arguments): Promise<NamedGraph[]> {
  return (await loadGraphs(path, args)).graphs;
}

export async function loadGraphs(path: string, args: Arguments, options: CollectionOptions = {}): Promise<Collection> {
  args.choice("from", FORMAT_NAMES);
  const given = { ...readOptionsFrom(args), ...options };
  const members = filesOf(path, args)?.map((name) => ({ name, open: () => openInput(name).chunks }));
  if (!members) {
    const { name: fileName, chunks, fractionRead } = openInput(path);
    const onFact = (label: string, text: string): void => printFact(fileName, label, text);
    const reading = { ...given, fileName, onFact, fractionRead, threads: threadCount(args.threads) };
    const read = await withSpareThread(path, args, () => readGraphsOfFile(chunks, reading));
    onFact("graph", read.isMany ? counted(read.graphs.length, "graph") : sizeInWords(read.graphs[0].graph));
    return read;
  }
  try {
    const graphs = await readMembers(members, path, given);
    showProgress();
    if (!statOf(path)?.isDirectory) {
      printNote(
        `${path}: Read as a TU data set of ${counted(graphs.length, "graph")}. For one graph, pass --from edgelist`,
      );
    } else {
      const folders = listFolder(path).filter((name) =>
        !name.startsWith(".") && statOf(`${path}/${name}`)?.isDirectory
      );
      if (folders.length > 0) printWarning(`${path}: Left out the folders in it: ${firstFew(folders)}`);
    }
    return { graphs, isMany: true };
  } finally {
    showProgress();
  }
}

/** The graphs of several paths as one collection, named so that they can be told apart. */
export async function loadTogether(paths: readonly string[], args: Arguments): Promise<NamedGraph[]> {
  const names = distinctNames(paths);
  const all: NamedGraph[] = [];
  for (const [i, path] of paths.entries()) {
    const { graphs, isMany } = await loadGraphs(path, args);
    const prefix = paths.length > 1 ? `${names[i]}/` : "";
    for (const member of graphs) all.push({ ...member, name: isMany ? prefix + member.name : names[i] });
  }
  return all;
}

/** Every file that `paths` stand for, so that no output replaces one. */
export function inputFilesOf(paths: readonly string[], args: Arguments): string[] {
  return paths.flatMap((path) => filesOf(path, args) ?? path);
}

/** The files of a folder, or the two of a TU data set when one is named. */
function filesOf(path: string, args: Arguments): string[] | undefined {
  const filesIn = (folder: string): string[] =>
    withFile(folder, "read", () => listFolder(folder || ".")).map((name) => folder + name)
      .filter((file) => !statOf(file)?.isDirectory);
  if (path !== "-" && statOf(path)?.isDirectory) return filesIn(`${path.replace(/\/+$/, "")}/`);
  const names = args.flag("from") ? undefined : tuNamesOf(path);
  if (!names || !statOf(path)) return undefined;
  const beside = filesIn(folderOf(path));
  const parts = [names.arcs, names.indicator].flatMap((part) =>
    [path, ...beside].find((file) => withoutPacking(file) === part) ?? []
  );
  return parts.length === 2 ? parts : undefined;
}
