// Each step of the dialogue gives words of a crunch command, so what is printed is exactly what runs.
import { FORMAT_NAMES } from "../../core/formats/formats.ts";
import { command as crunch } from "../commands/crunch.ts";
import { loadRegistry } from "../crunch/plugins.ts";
import { type Arguments, parseArguments } from "../framework/arguments.ts";
import { runCommand } from "../framework/command.ts";
import { printProblem, printSummary } from "../io/terminal.ts";
import { askAdvanced, askAnalysis } from "./ask_analysis.ts";
import { askData } from "./ask_data.ts";
import { askOutputs } from "./ask_outputs.ts";
import { commandLine, optionWords } from "./crunch_words.ts";
import { askYesNo, begin, end, tell } from "./prompts.ts";

export async function runWizard(args: Arguments): Promise<void> {
  // No answer could mend these, so they fail before the first question.
  args.choice("from", FORMAT_NAMES);
  args.oneOf("header", "no-header");
  const plugins = args.all("plugin");
  const registry = await loadRegistry(plugins);
  const collection = args.text("data-dir") ?? "data";

  begin("Fit random models to a network");
  const data = await askData(collection, args);
  const analysis = await askAnalysis(registry);
  const words = [
    ...data.words,
    ...analysis.words,
    ...await askOutputs(data, collection, plugins),
    ...await askAdvanced(analysis.drawsNetworks),
    ...["data-dir", "plugin", "threads"].flatMap((name) => args.all(name).flatMap((value) => optionWords(name, value))),
    ...args.flag("quiet") ? ["--quiet"] : [],
  ];

  tell("The equivalent command:");
  ["", commandLine(words), ""].forEach(printProblem);
  if (!await askYesNo("Run it now?", true)) return end("Not run. Nothing was written.");
  end("Running crunch");
  const crunchArgs = parseArguments("crunch", crunch, words);
  await runCommand(crunch, crunchArgs);
  const written = [...crunchArgs.all("output"), ...crunchArgs.all("report")];
  if (written.length > 0) printSummary(["", `Wrote ${written.join(" and ")}`]);
}
