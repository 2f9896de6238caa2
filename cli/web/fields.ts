// The fields of a form, and what each accepts. Only what a field allows can reach a command line.
import { quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";

export interface Choice {
  readonly value: string;
  readonly label: string;
  /** Other names for it, which a program may send. */
  readonly aliases?: readonly string[];
}

interface Named {
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
  /** It is folded away under this title. */
  readonly group?: string;
  /** The option that it stands for, where that is not its name; or false for none. */
  readonly option?: string | false;
  /** Whether it is passed even at its initial value, which is otherwise taken to be the command's default. */
  readonly isAlwaysPassed?: boolean;
}

export type FileField = Named & { readonly kind: "files"; readonly takes: string; readonly most: number };

export type Field =
  | FileField
  | Named
    & (
      | { readonly kind: "ticks"; readonly choices: readonly Choice[]; readonly initial: readonly string[] }
      /** With `areFlags`, each value is itself an option. */
      | { readonly kind: "choice"; readonly choices: readonly Choice[]; readonly initial: string; areFlags?: boolean }
      | { readonly kind: "number"; readonly least: number; readonly most: number; readonly initial?: number }
      /** With `isList`, the option is passed once for each item between semicolons. */
      | { readonly kind: "text"; readonly pattern?: RegExp; readonly isList?: boolean }
      /** Pairs of vertices. They go to a file, never to a command line. */
      | { readonly kind: "pairs" }
      /** `gives` is its option's value, if that takes one. */
      | { readonly kind: "flag"; readonly initial?: boolean; readonly gives?: string; readonly raises?: Raise }
    );

/** While a flag is on, a number that is under `least` becomes `to`. */
export interface Raise {
  readonly field: string;
  readonly least: number;
  readonly to: number;
}

/** A flag is "" when off. Ticks are joined by commas. A field for one file has that file's name. */
export type Values = Readonly<Record<string, string>>;

/** Any one line. It is passed as `--name=value`, so it cannot be taken for an option. */
const LINE = /^\P{Cc}{1,300}$/u;

export const GPU: Field = { kind: "flag", name: "gpu", label: "Use the server's GPU, if it has one" };

export function textField(name: string, label: string, hint: string): Field & { kind: "text" } {
  return { kind: "text", name, label, hint };
}

export function flagField(name: string, label: string): Field & { kind: "flag" } {
  return { kind: "flag", name, label };
}

export function choicesOf(labels: Readonly<Record<string, string>>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function folded(group: string, fields: readonly Field[]): Field[] {
  return fields.map((field) => ({ ...field, group }));
}

export function moreSettings(...fields: Field[]): Field[] {
  return folded("More settings", fields);
}

/** As messages name a field. The page makes each such name a link to it. */
export function named({ label }: { readonly label: string }): string {
  return `“${label}”`;
}

export function optionOf({ name, option = name }: Field): string | false {
  return option;
}

export function initialOf(field: Field): string {
  if (field.kind === "flag") return field.initial ? "on" : "";
  return "initial" in field ? String(field.initial) : "";
}

/** `note` hears of each value that had to be changed. */
export function readValues(fields: readonly Field[], form: FormData, note: (text: string) => void): Values {
  const values = Object.fromEntries(
    fields.map((field) => [field.name, readValue(field, form.getAll(field.name).map(String))]),
  );
  for (const field of fields) {
    const raise = field.kind === "flag" && values[field.name] && field.raises;
    if (!raise || Number(values[raise.field]) >= raise.least) continue;
    values[raise.field] = String(raise.to);
    const raised = fields.find(({ name }) => name === raise.field)!;
    note(`Raised ${named(raised)} to ${raise.to}, since ${named(field)} needs at least ${raise.least}`);
  }
  return values;
}

function readValue(field: Field, given: readonly string[]): string {
  const text = given[0]?.trim() ?? "";
  const refuse = (value: string, why: string): never => {
    throw usageError(`${named(field)}: ${quoted(value)} ${why}`);
  };
  switch (field.kind) {
    case "ticks":
    case "choice": {
      const chosen = given.map((word) =>
        field.choices.find(({ value, aliases }) => value === word || aliases?.includes(word))?.value ??
          refuse(word, "is not one of the choices")
      );
      return field.kind === "ticks" ? [...new Set(chosen)].join(",") : chosen[0] || field.initial;
    }
    case "number":
      if (text === "") return initialOf(field);
      if (/^-?\d+$/.test(text) && Number(text) >= field.least && Number(text) <= field.most) {
        return String(Number(text));
      }
      return refuse(text, `is not a whole number from ${field.least} to ${field.most}`);
    case "text":
      return text === "" || (field.pattern ?? LINE).test(text) ? text : refuse(text, `is not valid. ${field.hint}`);
    case "pairs":
      return text;
    case "flag":
      return given.length > 0 ? "on" : "";
    case "files":
      // Its value is the name that the server gives the upload.
      return "";
  }
}
