// Reads a graph file, shows what was understood, and lets the user correct it.
import { type CsrGraph, toSimple } from "../../core/graph/csr_graph.ts";
import { GraphloupeError, usageError } from "../../kernels/base/error.ts";
import { type Arguments, parseArguments } from "../framework/arguments.ts";
import { GRAPH_OPTIONS, loadGraph, sizeInWords } from "../io/graph_file.ts";
import { statOf } from "../io/paths.ts";
import { splitWords } from "../program/shell_words.ts";
import { optionWords } from "./crunch_words.ts";
import { askOne, askText, tell } from "./prompts.ts";

const SYNTAX = { operands: [], options: GRAPH_OPTIONS };

export interface GraphFile {
  readonly path: string;
  readonly graph: CsrGraph;
  /** The options that read it so. */
  readonly words: readonly string[];
}

/** What reading a file came to: a graph, perhaps with something to confirm; or a refusal that an option can mend. */
export type Reading = GraphFile & { readonly isDoubtful: boolean } | {
  readonly path: string;
  readonly words: readonly string[];
};

export function readingWordsOf(args: Arguments): string[] {
  return GRAPH_OPTIONS.flatMap(({ name, value }) =>
    args.all(name).flatMap((text) => value ? optionWords(name, text) : [`--${name}`])
  );
}

export async function tryReading(path: string, words: readonly string[]): Promise<Reading> {
  if (path === "") throw usageError("Type the path of a graph file");
  const info = statOf(path);
  if (path === "-" || (info && !info.isFile && !info.isDirectory)) {
    throw usageError("The graph is read twice, so it must be a file, not a stream. Save it first");
  }
  const args = parseArguments("run-dialog", SYNTAX, words);
  const [facts, notes, warnings]: string[][] = [[], [], []];
  try {
    const graph = toSimple(
      await loadGraph(path, args, {
        onFact: (label, text) => facts.push(`${label}: ${text}`),
        onNote: (note) => notes.push(note),
        onWarning: (warning) => warnings.push(warning),
      }),
    );
    for (const line of [facts.join("; "), ...notes, ...warnings, `${path} has ${sizeInWords(graph)}.`]) tell(line);
    const hasOtherColumns = facts.some((fact) => /^left: \d/.test(fact));
    return { path, words, graph, isDoubtful: hasOtherColumns || warnings.length > 0 };
  } catch (error) {
    if (!(error instanceof GraphloupeError && GRAPH_OPTIONS.some(({ name }) => error.reason.includes(`--${name}`)))) {
      throw error;
    }
    tell(error.message);
    return { path, words };
  }
}

/** Nothing, if the user would rather take another file. */
export async function askUntilRight(first: Reading): Promise<GraphFile | undefined> {
  for (let reading = first;;) {
    if ("graph" in reading && !reading.isDoubtful) return reading;
    const choice = await askOne("graph" in reading ? "Is that what the file holds?" : "The file was not read", [
      ..."graph" in reading ? [{ value: "keep", label: "Yes" }] : [],
      { value: "correct", label: "Say how to read it…" },
      { value: "other", label: "Take another file" },
    ]);
    if (choice !== "correct") return choice === "keep" ? reading as GraphFile : undefined;
    const corrected = await askText({
      message: "Options for reading it",
      hint: "--columns 1,3 --where score>=700 --from sif --missing NA --header …",
      parse: (entry) => tryReading(first.path, splitWords(entry)),
    });
    reading = "graph" in corrected ? { ...corrected, isDoubtful: true } : corrected;
  }
}
