// Command lines with getopt's habits: -ke, -r4, -s -2, --name=value and --.
//
// Argument libraries import Node's built-in modules, which doubles the time that a small job takes in Deno.
import { listItems } from "../../core/text/lists.ts";
import { nearest, suggestion } from "../../core/text/nearest.ts";
import { quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import { MAX_THREADS } from "../../kernels/threads/thread_count.ts";
import { deferWarning } from "../io/terminal.ts";
import { allOptionsOf, type Option, type Syntax } from "./syntax.ts";
import { expandWildcards } from "./wildcards.ts";

/** The operands and options of one command line, by name. It remembers which were asked for. */
export class Arguments {
  /** As they were typed. */
  readonly words: readonly string[];
  readonly #values: ReadonlyMap<string, readonly string[]>;
  readonly #options: readonly Option[];
  readonly #consulted: Set<string> = new Set();

  constructor(values: ReadonlyMap<string, readonly string[]>, options: readonly Option[], words: readonly string[]) {
    this.words = words;
    this.#values = values;
    this.#options = options;
  }

  get threads(): number | undefined {
    return this.integer("threads", 1, MAX_THREADS);
  }

  flag(name: string): boolean {
    return this.all(name).length > 0;
  }

  /** Of an option that was given twice, the last, with a warning if they differ. */
  text(name: string): string | undefined {
    const values = this.all(name);
    const last = values.at(-1);
    if (values.some((value) => value !== last)) {
      const all = values.map((value) => quoted(value)).join(" and ");
      deferWarning(`${this.spelled(name)} was given as ${all}. Only the last counts, so give it once`);
    }
    return last;
  }

  all(name: string): readonly string[] {
    this.#consulted.add(name);
    return this.#values.get(name) ?? [];
  }

  /** The last value, without counting as asked for. */
  peek(name: string): string | undefined {
    return this.#values.get(name)?.at(-1);
  }

  /** The items of an option, however often it was given, separated by spaces or commas; without repeats. */
  list(name: string): string[] | undefined {
    return this.flag(name) ? [...new Set(listItems(this.all(name).join()).filter(Boolean))] : undefined;
  }

  integer(name: string, least: number, most: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^[-+]?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw usageError(`${this.spelled(name)} must be a whole number from ${least} to ${most}, not ${quoted(text)}`);
  }

  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.text(name);
    if (text === undefined || choices.includes(text as T)) return text as T | undefined;
    const guess = nearest(text, choices);
    throw usageError(
      `${this.spelled(name)} must be one of ${choices.join(", ")}, not ${quoted(text)}${
        guess ? `. Did you mean ${guess}?` : ""
      }`,
    );
  }

  /** Which of some options that exclude each other was given. */
  oneOf<T extends string>(...names: T[]): T | undefined {
    const given = names.filter((name) => this.flag(name));
    if (given.length <= 1) return given[0];
    throw usageError(`${given.map((name) => this.spelled(name)).join(" and ")} do not go together`);
  }

  /** Warns, if the option was given, that it changes nothing. */
  ignore(name: string, reason: string): void {
    if (this.flag(name)) deferWarning(`${this.spelled(name)} has no effect: ${reason}. Leave it out`);
  }

  /** The options that were given, and that nothing has asked for. */
  unconsulted(): string[] {
    return this.#options.map(({ name }) => name).filter((name) => this.#values.has(name) && !this.#consulted.has(name));
  }

  spelled(name: string): string {
    const option = this.#options.find((option) => option.name === name);
    return !option ? name : option.letter ? `-${option.letter} (--${name})` : `--${name}`;
  }
}

export function parseArguments(commandName: string, command: Syntax, given: readonly string[]): Arguments {
  const options = allOptionsOf(command);
  const values = new Map<string, string[]>();
  const operands: string[] = [];
  const words = [...given];
  const fail = (reason: string): never => {
    throw usageError(`${reason}. See ${commandName} --help`);
  };

  /** `word` is all that was typed, as in `-quiet` for `--quiet`. */
  function reject(spelled: string, word: string): never {
    const guess = suggestion(word.replace(/=.*/s, ""), options.map(({ name }) => `--${name}`));
    throw usageError(`There is no option ${quoted(spelled)}${guess} See ${commandName} --help`);
  }

  function take(option: Option, spelled: string, attached: string | undefined): void {
    if (!option.value && attached !== undefined) fail(`${spelled} takes no value`);
    const value = option.value ? attached ?? words.shift() ?? fail(`${spelled} needs a value`) : "";
    values.set(option.name, [...values.get(option.name) ?? [], value]);
    while (option.several && words.length > 0 && !/^-\D/.test(words[0])) values.get(option.name)!.push(words.shift()!);
  }

  for (let word; (word = words.shift()) !== undefined;) {
    if (word === "--" || word === "--ignore_rest") {
      operands.push(...words.splice(0));
    } else if (word.startsWith("--")) {
      const [, name, attached] = /^--([^=]*)(?:=(.*))?$/s.exec(word)!;
      take(options.find((option) => option.name === name) ?? reject(`--${name}`, word), `--${name}`, attached);
    } else if (/^-\D/.test(word)) {
      for (let at = 1; at < word.length; at++) {
        const option = options.find(({ letter }) => letter === word[at]) ?? reject(`-${word[at]}`, word);
        take(option, `-${word[at]}`, option.value && (word.slice(at + 1) || undefined));
        if (option.value) break;
      }
    } else {
      operands.push(word);
    }
  }

  const args = new Arguments(values, options, given);
  if (args.flag("help") || args.flag("version")) return args;
  for (const { name, optional, repeats } of command.operands) {
    if (operands.length > 0) values.set(name, operands.splice(0, repeats ? Infinity : 1));
    else if (!optional) fail(`${name} is missing`);
  }
  if (operands.length > 0) fail(`${quoted(operands[0])} is one argument too many`);
  args.integer("threads", 1, MAX_THREADS);
  for (const { name, wildcards } of [...command.operands, ...options]) {
    if (wildcards && values.has(name)) values.set(name, values.get(name)!.flatMap(expandWildcards));
  }
  return args;
}
