// A page of the web interface, as data. Only what a field allows can reach a command line.
import { quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";

interface Choice {
  readonly value: string;
  readonly label: string;
}

export type Field =
  & { readonly name: string; readonly label: string; readonly hint?: string; readonly group?: string }
  & (
    | { readonly kind: "ticks"; readonly choices: readonly Choice[]; readonly initial: readonly string[] }
    | { readonly kind: "choice"; readonly choices: readonly Choice[]; readonly initial: string }
    | { readonly kind: "number"; readonly least: number; readonly most: number; readonly initial: number }
    | { readonly kind: "text"; readonly pattern: RegExp }
    /** Goes to a file, never to a command line. */
    | { readonly kind: "lines" }
    | { readonly kind: "flag" }
  );

/** A flag is "" when off. Ticks are joined by commas. */
export type Values = Readonly<Record<string, string>>;

export interface Step {
  /** The words after `graphloupe`. */
  readonly args: readonly string[];
  /** Standard output goes to this file, up to this many lines. */
  readonly capture?: { readonly file: string; readonly lines: number };
}

export interface Tool {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  /** What to drop. */
  readonly takes: string;
  readonly maxFiles: number;
  readonly sample: { readonly label: string; readonly files: Readonly<Record<string, string>> };
  /** Those with a `group` are folded away under that title. */
  readonly fields: readonly Field[];
  /** What to know before opening the files of a result. */
  readonly filesNote?: string;
  /** Files to write in the job's folder first, and the commands to run there. */
  plan(inputs: readonly string[], values: Values): { files?: Readonly<Record<string, string>>; steps: Step[] };
  /** For a command with no `--report`. */
  writeReport?(folder: string, values: Values, warnings: readonly string[]): Promise<void>;
}

/** All results are named "result…", and no input is. */
export const RESULT = "result";
export const REPORT = `${RESULT}.html`;

export function choicesOf(labels: Readonly<Record<string, string>>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function readValues(fields: readonly Field[], form: FormData): Values {
  return Object.fromEntries(fields.map((field) => [field.name, readValue(field, form.getAll(field.name).map(String))]));
}

function readValue(field: Field, given: readonly string[]): string {
  const text = given[0]?.trim() ?? "";
  const refuse = (value: string, why: string): never => {
    throw usageError(`${field.label}: ${quoted(value)} ${why}`);
  };
  switch (field.kind) {
    case "ticks":
    case "choice":
      for (const value of given) {
        if (!field.choices.some((choice) => choice.value === value)) refuse(value, "is not one of the choices");
      }
      return field.kind === "ticks" ? given.join(",") : text || field.initial;
    case "number":
      if (text === "") return String(field.initial);
      if (/^-?\d+$/.test(text) && Number(text) >= field.least && Number(text) <= field.most) {
        return String(Number(text));
      }
      return refuse(text, `is not a whole number from ${field.least} to ${field.most}`);
    case "text":
      return text === "" || field.pattern.test(text) ? text : refuse(text, `is not valid. ${field.hint ?? ""}`);
    case "lines":
      return text;
    case "flag":
      return given.length > 0 ? "on" : "";
  }
}
