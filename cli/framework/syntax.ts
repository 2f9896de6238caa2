// What a command line may hold, as data. The parser, the help and the shells' completions all read it.
import type { ContentName } from "./extensions.ts";

interface Given {
  flag(name: string): boolean;
  text(name: string): string | undefined;
}

/** What goes into the file that a word names. A function gives nothing where the command obeys the extension itself. */
interface Writing {
  readonly writes?: ContentName | ((path: string, args: Given) => ContentName | undefined);
  /** By extension, how to get that content after all. */
  readonly remedies?: Readonly<Record<string, string>>;
}

export interface Operand extends Writing {
  readonly name: string;
  readonly help: string;
  readonly optional?: boolean;
  /** Takes all the remaining words. */
  readonly repeats?: boolean;
  /** Names files, and may stand for several by `*` and `?`. */
  readonly wildcards?: boolean;
  /** What a shell offers here, in place of file names. */
  readonly choices?: readonly string[];
}

export interface Option extends Writing {
  /** The long name, without its dashes. */
  readonly name: string;
  readonly letter?: string;
  /** What the value is called in the help. Without it, the option is a flag. */
  readonly value?: string;
  /** Each use gives one item, which may hold commas. */
  readonly repeats?: boolean;
  /** Also takes the words that follow its value, up to the next option. */
  readonly several?: boolean;
  /** As for an operand. */
  readonly wildcards?: boolean;
  /** What a shell offers for the value, in place of file names. */
  readonly choices?: readonly string[];
  /** Its heading in the help. The command's own options have none, and come first. */
  readonly group?: string;
  readonly help: string;
}

export interface Syntax {
  readonly operands: readonly Operand[];
  readonly options: readonly Option[];
}

export function inGroup(group: string, options: readonly Option[]): Option[] {
  return options.map((option) => ({ ...option, group }));
}

const COMMON_OPTIONS: readonly Option[] = inGroup("General", [
  { name: "threads", value: "N", help: "use at most N threads (default: all cores)" },
  { name: "quiet", help: "print no notes and no progress; warnings are still printed" },
  { name: "version", help: "print the version" },
  { name: "help", letter: "h", help: "print this help" },
]);

export function allOptionsOf({ options }: Syntax): Option[] {
  return [...options, ...COMMON_OPTIONS];
}
