import { listenToProgress } from "../../kernels/threads/progress.ts";
import { showProgress } from "../io/progress.ts";
import { printDeferred, setQuiet } from "../io/terminal.ts";
import type { Arguments } from "./arguments.ts";
import type { Syntax } from "./syntax.ts";

export interface Command extends Syntax {
  /** Ends the help. */
  readonly example: string;
  /** Whether it has nothing to do until some option is given. */
  readonly needsOptions?: boolean;
  /** Whether its help leaves the options for tables to that of `info`, since few of its users need them. */
  readonly hidesTableOptions?: boolean;
  /** Whether, given no arguments, it reads standard input. */
  readonly isFilter?: boolean;
  /** Why each of some options would change nothing on this command line. One that is never read needs no entry. */
  idle?(args: Arguments): Readonly<Record<string, string | false | undefined>>;
  run(args: Arguments): Promise<void> | void;
}

/** For the `idle` of a command that takes every graph as simple. */
export const NO_RELATIONS = { relation: "edges of every relation count alike here" } as const;

/** A command, before it is loaded. */
export interface CommandEntry {
  readonly summary: string;
  /** Its heading in the overview. */
  readonly purpose: string;
  load(all: Commands): Promise<{ command: Command }>;
}

export type Commands = ReadonlyMap<string, CommandEntry>;

/** Whether someone who gave no arguments can only have wanted to know what they are. */
export function needsArguments({ operands, needsOptions, isFilter }: Command): boolean {
  return needsOptions || operands.some(({ optional }) => !optional) || (isFilter === true && Deno.stdin.isTerminal());
}

/** Runs a command so that nothing on its command line is dropped in silence. */
export async function runCommand(command: Command, args: Arguments): Promise<void> {
  setQuiet(args.flag("quiet"));
  for (const { name, writes, remedies } of [...command.operands, ...command.options]) {
    // Looking here must not count as using it.
    const path = writes && args.peek(name);
    const content = path && (typeof writes === "function" ? writes(path, args) : writes);
    if (content) (await import("./extensions.ts")).checkExtension(args.spelled(name), path, content, remedies);
  }
  for (const [name, reason] of Object.entries(command.idle?.(args) ?? {})) if (reason) args.ignore(name, reason);
  listenToProgress(showProgress);
  await command.run(args);
  showProgress();
  // These leave the rest of the work, and its options, to a later run.
  const isHandedOver = ["slurm", "dry-run"].some((name) => args.peek(name) !== undefined);
  for (const name of isHandedOver ? [] : args.unconsulted()) args.ignore(name, "nothing in this run uses it");
  printDeferred();
}
