// The kinds of question. They draw on standard error, which leaves standard output to the table, and they make all
// that they show harmless. Cancelling one ends the process.
import { stderr as output, stdin } from "node:process";
import * as clack from "@clack/prompts";
import { GraphloupeError } from "../../kernels/base/error.ts";
import { harmless } from "../io/terminal.ts";

const INTERRUPTED = 130;
/** The columns that the guide line takes before a message. */
const MESSAGE_INDENT = 3;
/** With the tick box, 5; but clack also counts the guide line's colour codes when it wraps a choice. */
const CHOICE_INDENT = 15;
const LEAST_DESCRIPTION_WIDTH = 20;
const CTRL_D = "\x04";

export interface Choice {
  readonly value: string;
  readonly label: string;
}

export interface Tickable {
  readonly name: string;
  readonly description: string;
}

export interface TextQuestion<T> {
  readonly message: string;
  /** What an empty entry stands for. */
  readonly fallback?: string;
  /** Shown while the entry is empty, in place of the fallback. */
  readonly hint?: string;
  /** Throws a `GraphloupeError` to have the question asked again, with that as the reason. */
  parse(entry: string): T | Promise<T>;
}

export function begin(title: string): void {
  // Otherwise Ctrl-D closes the input under a question, which then never ends.
  clack.updateSettings({ aliases: { [CTRL_D]: "cancel" } });
  clack.intro(title, { output });
}

export function end(message: string): void {
  clack.outro(wrapped(message).join(`\n${" ".repeat(MESSAGE_INDENT)}`), { output });
}

export function tell(message: string): void {
  clack.log.info(wrapped(message).join("\n"), { output });
}

export function complain(reason: string): void {
  clack.log.error(wrapped(reason).join("\n"), { output });
}

/** The result of `action`; or nothing, once the mistake that stopped it is shown. */
export async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof GraphloupeError)) throw error;
    complain(error.message);
    return undefined;
  }
}

export async function askText<T>({ message, fallback = "", hint, parse }: TextQuestion<T>): Promise<T> {
  for (;;) {
    const entry = await answerTo(clack.text({
      message: wrapped(message).join(`\n${clack.S_BAR}  `),
      placeholder: shortened(hint ?? fallback, MESSAGE_INDENT),
      defaultValue: fallback,
      output,
    }));
    // Not clack's own validation, which ignores Ctrl-C for as long as a large file takes to read.
    const parsed = await attempt(async () => ({ value: await parse(entry.trim() || fallback) }));
    if (parsed) return parsed.value;
  }
}

export function askYesNo(message: string, initialValue: boolean): Promise<boolean> {
  return answerTo(clack.confirm({ message: wrapped(message).join("\n"), initialValue, output }));
}

export function askOne(message: string, choices: readonly Choice[]): Promise<string> {
  return answerTo(clack.select({ message: wrapped(message).join("\n"), options: optionsOf(choices), output }));
}

/** The ticked names, in the order of the list. */
export async function askSeveral(
  message: string,
  entries: readonly Tickable[],
  ticked: readonly string[],
): Promise<string[]> {
  const nameWidth = Math.max(...entries.map(({ name }) => name.length));
  const hasRoom = widthAfter(CHOICE_INDENT) - nameWidth >= LEAST_DESCRIPTION_WIDTH;
  let isAnswered = false;
  const options = entries.map(({ name, description }) => ({
    value: name,
    // A getter, so that the answer that stays on the screen lists only names.
    get label(): string {
      return hasRoom && !isAnswered ? shortened(`${name.padEnd(nameWidth)}  ${description}`, CHOICE_INDENT) : name;
    },
  }));
  const onKey = (_: string, key: { name?: string; ctrl?: boolean }): void => {
    isAnswered = (key.ctrl ? ["c", "d"] : ["return", "escape"]).includes(key.name ?? "");
  };
  stdin.on("keypress", onKey);
  const answer = await answerTo(
    clack.multiselect({ message, options, initialValues: ticked, required: false, output }),
  );
  stdin.off("keypress", onKey);
  return entries.map(({ name }) => name).filter((name) => answer.includes(name));
}

async function answerTo<T>(question: Promise<T>): Promise<Exclude<T, symbol>> {
  const answer = await question;
  if (typeof answer !== "symbol") return answer as Exclude<T, symbol>;
  clack.cancel("Cancelled. Nothing was written.", { output });
  Deno.exit(INTERRUPTED);
}

function optionsOf(choices: readonly Choice[]): Choice[] {
  return choices.map(({ value, label }) => ({ value, label: harmless(label) }));
}

function widthAfter(indent: number): number {
  return Math.max(10, (output.columns || 80) - indent);
}

function shortened(text: string, indent: number): string {
  const letters = [...harmless(text)];
  const width = widthAfter(indent);
  return letters.length <= width ? letters.join("") : `${letters.slice(0, width - 1).join("").trimEnd()}…`;
}

/** Lines that break at a space where there is one. */
function wrapped(text: string): string[] {
  const width = widthAfter(MESSAGE_INDENT);
  return harmless(text).match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{1,${width}}`, "gu")) ?? [];
}

/** A path as typed at a question, where no shell expands `~` or removes the quotes that a dropped file comes with. */
export function typedPath(entry: string): string {
  const path = /^(['"])(.+)\1$/.exec(entry)?.[2] ?? entry;
  const home = Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE");
  return home && path.startsWith("~/") ? home + path.slice(1) : path;
}
