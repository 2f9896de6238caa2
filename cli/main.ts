// The one entry. The command is the name that the program was called by, or else the first argument.
import { suggestion } from "../core/text/nearest.ts";
import { quoted } from "../core/text/wording.ts";
import { GraphloupeError, usageError } from "../kernels/base/error.ts";
import { COMMANDS } from "./commands.ts";
import { parseArguments } from "./framework/arguments.ts";
import { needsArguments, runCommand } from "./framework/command.ts";
import { printDeferred, printLine, printProblem } from "./io/terminal.ts";
import { DEVICE_FLAG, invokedName, OWN_NAME_FLAG } from "./program/invoked_name.ts";
import { VERSION } from "./program/version.ts";

const PYTHON_FLAG = "--python";

async function main(words: string[]): Promise<void> {
  const called = words[0] === OWN_NAME_FLAG ? words.shift()! : invokedName();
  const python = words[0] === PYTHON_FLAG ? await import("./program/python_request.ts") : undefined;
  const request = python?.readRequest(words[1]);
  const name = request?.command ?? (COMMANDS.has(called) ? called : words.shift());
  if (name === DEVICE_FLAG) return (await import("./gpu/child/device_process.ts")).serveDevice();
  if (name === "--version" || name === "-V") return printLine(`graphloupe ${VERSION}`);
  if (name === "help" && words.length > 0) return main([words[0], "--help"]);
  if (name === undefined || ["help", "-h", "--help"].includes(name)) {
    const { overview } = await import("./framework/help.ts");
    if (name !== undefined) return printLine(overview(COMMANDS));
    console.error(overview(COMMANDS));
    Deno.exit(2);
  }
  const entry = COMMANDS.get(name);
  if (!entry) {
    const guess = suggestion(name, [...COMMANDS.keys(), "--help", "--version"]);
    throw usageError(`There is no command ${quoted(name)}${guess} Run graphloupe --help for the list`);
  }
  const { command } = await entry.load(COMMANDS);
  if (request) words = python!.acceptRequest(request, command);
  if (words.length === 0 && needsArguments(command)) {
    console.error((await import("./framework/help.ts")).briefUsage(name, entry.summary, command));
    Deno.exit(2);
  }
  const args = parseArguments(name, command, words);
  if (args.flag("help")) {
    return printLine((await import("./framework/help.ts")).commandHelp(name, entry.summary, command));
  }
  if (args.flag("version")) return printLine(`${name} (graphloupe) ${VERSION}`);
  await runCommand(command, args);
}

function report(error: unknown): number {
  if (error instanceof Deno.errors.BrokenPipe) {
    printDeferred();
    return 0;
  }
  if (error instanceof GraphloupeError) {
    printProblem(error.message);
    return error.kind === "usage" ? 2 : 1;
  }
  if (Deno.env.get("GRAPHLOUPE_TRACE")) console.error(error);
  const isMemory = error instanceof RangeError && /allocation failed/i.test(error.message);
  printProblem(isMemory ? "There is not enough memory for this job" : `Internal error: ${error}`);
  return 1;
}

// Exiting outright is quicker than stopping workers, and does not wait for input that is no longer wanted.
Deno.exit(await main([...Deno.args]).then(() => 0, report));
