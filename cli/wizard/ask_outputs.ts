// Where the table and the report go.
import { resolve } from "node:path";
import { usageError } from "../../kernels/base/error.ts";
import { safeName } from "../crunch/names.ts";
import { checkOutputs } from "../io/output.ts";
import { statOf } from "../io/paths.ts";
import type { ChosenData } from "./ask_data.ts";
import { optionWords } from "./crunch_words.ts";
import { askText, askYesNo, typedPath } from "./prompts.ts";

const STANDARD_OUTPUT = "-";

export async function askOutputs(data: ChosenData, collection: string, plugins: readonly string[]): Promise<string[]> {
  const stem = safeName(data.dataSet.name);
  const inputs = [...data.inputs, ...plugins];
  const check = (path: string): void => {
    checkOutputs([path], inputs);
    if ([collection, data.dataSet.folder].some((folder) => resolve(folder) === resolve(path))) {
      throw usageError(`${path} is where the data set is stored. Choose another name`);
    }
  };
  // An edge list may well be called NAME.tsv.
  const isTaken = inputs.some((input) => resolve(input) === resolve(`${stem}.tsv`));
  const table = await askFile("Output file (- for the screen)", isTaken ? `${stem}-crunch.tsv` : `${stem}.tsv`, check);
  const words = table === STANDARD_OUTPUT ? [] : optionWords("output", table, "o");
  if (!await askYesNo("Write an HTML report too?", false)) return words;
  const report = await askFile("Report file", `${stem}.html`, (path) => {
    if (path === STANDARD_OUTPUT) throw usageError("The report needs a file. Type its name");
    if (resolve(path) === resolve(table)) throw usageError(`The table goes to ${path}. Choose another name`);
    check(path);
  });
  return [...words, ...optionWords("report", report)];
}

async function askFile(message: string, fallback: string, check: (path: string) => void): Promise<string> {
  const parse = (entry: string): string => {
    const path = typedPath(entry);
    check(path);
    return path;
  };
  for (;;) {
    const path = await askText({ message, fallback, parse });
    const exists = path !== STANDARD_OUTPUT && statOf(path)?.isFile;
    if (!exists || await askYesNo(`${path} exists. Overwrite it?`, false)) return path;
  }
}
