// A page of the web interface, as data. Its form, its command line, its downloads and its wording all come from this.
import type { Syntax } from "../framework/syntax.ts";
import type { Field, FileField, Values } from "./fields.ts";

export interface Tool {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  /** What it runs, in order, by name. Each command is given the fields and downloads that stand for its options. */
  readonly commands: Readonly<Record<string, Syntax>>;
  /** What to drop. */
  readonly takes: string;
  readonly maxFiles: number;
  readonly sample: {
    readonly label: string;
    readonly files: Readonly<Record<string, string>>;
    /** The settings that suit it, which ticking it fills in. */
    readonly values?: Values;
  };
  readonly fields: readonly Field[];
  readonly downloads: readonly Download[];
  /** Changes to messages that speak of what the page does not have. */
  readonly rewrites?: readonly Rewrite[];
  /** Where the commands take more than the inputs and the options, or some values do not go together. */
  plan?(inputs: readonly string[], values: Values, optionsOf: OptionsOf): Step[];
  /** Why the result holds nothing, if it does not. */
  whyEmpty?(outcome: Outcome): string | undefined;
  /** For a command with no `--report`. */
  report?(outcome: Outcome): Promise<string>;
}

export type Rewrite = readonly [pattern: RegExp, replacement: string];

/** A command's options as words, for the form's values with some changed. */
export type OptionsOf = (command: string, changes?: Values) => string[];

/** A result. One named *.html is also shown. */
export interface Download {
  /** In the job's folder, and in its address. */
  readonly file: string;
  /** What follows the input's name in the download's. */
  readonly ending: string;
  readonly about: string;
  /** The option that writes it. If a field has this name too, it is written only when that is ticked. */
  readonly option?: string;
  /** On a page of several commands, the one that writes it. */
  readonly command?: string;
  /** For a file that is there either way. */
  isOffered?(values: Values): boolean;
}

export interface Step {
  /** The words after `graphloupe`. */
  readonly args: readonly string[];
  /** Standard output goes to this file. With a `limit`, there is a warning if it has more lines than that. */
  readonly capture?: { readonly file: string; readonly limit?: { readonly lines: number; readonly warning: string } };
  /** With this, a failure is a warning that starts so, and the job keeps its other results. */
  readonly excuse?: string;
}

export interface Outcome {
  readonly inputs: readonly string[];
  readonly values: Values;
  /** The lines that were captured in a file. */
  readonly lineCounts: ReadonlyMap<string, number>;
  /** The first rows of a result, its header among them. None if it was not written. */
  rowsOf(file: string): string[];
}

/** All results are named "result.…" or "result_…", and no input is. */
export const RESULT = "result";
export const isResultName = (name: string): boolean => /^result(?:[._]|$)/i.test(name);

export const REPORT = `${RESULT}.html`;

export function reportOn(subject: string): Download {
  return {
    file: REPORT,
    ending: `${subject}.html`,
    option: "report",
    about: `The report on ${subject}, as one page that needs no network.`,
  };
}

/** The name of the main input's field, on every page. */
export const INPUT = "file";

export function fileFieldsOf({ takes, maxFiles, fields }: Tool): FileField[] {
  const input: FileField = { kind: "files", name: INPUT, label: "Input", takes, most: maxFiles, option: false };
  return [input, ...fields.filter((field) => field.kind === "files")];
}
