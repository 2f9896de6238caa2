// Which network to analyse: a stored data set, or a file to add. Nothing is stored here; crunch does that.
import type { CsrGraph } from "../../core/graph/csr_graph.ts";
import { usageError } from "../../kernels/base/error.ts";
import { areSame, DataSet, listDataSets, readGraphFile } from "../crunch/data_set.ts";
import { nameOfFile, safeName } from "../crunch/names.ts";
import type { Arguments } from "../framework/arguments.ts";
import { sizeInWords } from "../io/graph_file.ts";
import { askUntilRight, type GraphFile, readingWordsOf, tryReading } from "./ask_reading.ts";
import { optionWords } from "./crunch_words.ts";
import { askOne, askText, attempt, tell, typedPath } from "./prompts.ts";

/** No data set has an empty name. */
const ADD_FILE = "";

export interface ChosenData {
  readonly dataSet: DataSet;
  /** The files that no output may replace. */
  readonly inputs: readonly string[];
  readonly words: readonly string[];
}

export async function askData(collection: string, args: Arguments): Promise<ChosenData> {
  const given = args.text("GRAPH");
  const stored = given === undefined ? await askStored(collection) : undefined;
  if (stored) {
    return { dataSet: stored, inputs: [graphPathOf(stored)], words: optionWords("data-set", stored.name, "d") };
  }
  const { path, graph, words: readingWords } = await askFile(given, readingWordsOf(args));
  const { dataSet, replace } = await askWhereToStore(graph, collection, nameOfFile(path));
  const words = [
    ...optionWords("file", path, "f"),
    ...readingWords,
    ...dataSet.name === nameOfFile(path) ? [] : optionWords("name", dataSet.name),
    ...replace ? ["--replace"] : [],
  ];
  return { dataSet, inputs: [path, graphPathOf(dataSet)], words };
}

/** Nothing, if a file is to be added. */
async function askStored(collection: string): Promise<DataSet | undefined> {
  const choices = listDataSets(collection).map((name) => ({ value: name, label: name }));
  while (choices.length > 0) {
    const name = await askOne("Data set", [...choices, { value: ADD_FILE, label: "Add one from a file…" }]);
    if (name === ADD_FILE) break;
    const dataSet = new DataSet(collection, name);
    const graph = await attempt(() => readStored(dataSet));
    if (!graph) continue;
    tell(`${name} has ${sizeInWords(graph)}. This run replaces its last analysis.`);
    return dataSet;
  }
  return undefined;
}

async function askFile(given: string | undefined, words: readonly string[]): Promise<GraphFile> {
  for (
    let reading = given === undefined ? undefined : await attempt(() => tryReading(given, words));;
    reading = undefined
  ) {
    const file = await askUntilRight(
      reading ?? await askText({
        message: "Graph file",
        hint: "an edge list, LEDA .gw, GraphML, …",
        parse: (entry) => tryReading(typedPath(entry), words),
      }),
    );
    if (file) return file;
  }
}

async function askWhereToStore(
  graph: CsrGraph,
  collection: string,
  firstName: string,
): Promise<{ dataSet: DataSet; replace: boolean }> {
  for (let name = firstName;; name = await askName()) {
    const dataSet = new DataSet(collection, name);
    if (!dataSet.exists) return { dataSet, replace: false };
    const stored = await attempt(() => readStored(dataSet));
    if (!stored) continue;
    if (areSame(stored, graph)) {
      tell(`It is already stored as ${name}. This run replaces its last analysis.`);
      return { dataSet, replace: false };
    }
    const choice = await askOne(`A different graph is stored as ${name} (${sizeInWords(stored)})`, [
      { value: "rename", label: "Keep both, under another name" },
      { value: "replace", label: "Replace it and its analysis" },
    ]);
    if (choice === "replace") return { dataSet, replace: true };
  }
}

function askName(): Promise<string> {
  return askText({
    message: "Name of the new data set",
    parse(name: string): string {
      if (name === "") throw usageError("Type a name");
      if (safeName(name) !== name) throw usageError(`That name is not safe for a folder. Try ${safeName(name)}`);
      return name;
    },
  });
}

function readStored(dataSet: DataSet): Promise<CsrGraph> {
  dataSet.checkVersion();
  return readGraphFile(dataSet.dataFolder);
}

function graphPathOf(dataSet: DataSet): string {
  return `${dataSet.dataFolder}/graph.gw`;
}
