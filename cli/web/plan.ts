// From a page's description and a form's values to the commands of a job.
import { shellLine } from "../program/shell_words.ts";
import { type Field, initialOf, optionOf, type Values } from "./fields.ts";
import { type OptionsOf, RESULT, type Step, type Tool } from "./tool.ts";

/** The pairs that were typed or listed, in UTF-8. */
export const PAIRS = `${RESULT}_pairs.txt`;
/** The same after a byte-order mark, which outranks the encoding that was given for the graph. */
export const MARKED_PAIRS = `${RESULT}_pairs_marked.txt`;

export function pairsOption({ encoding }: Values): string {
  return `--pairs=${encoding ? MARKED_PAIRS : PAIRS}`;
}

export function readsMarkedPairs({ args }: Step): boolean {
  return args.includes(`--pairs=${MARKED_PAIRS}`);
}

export function stepsOf(tool: Tool, inputs: readonly string[], given: Values): Step[] {
  const optionsOf: OptionsOf = (command, changes) => {
    const values = { ...given, ...changes };
    const settings = tool.fields.flatMap((field) => wordsOf(field, values));
    const outputs = tool.downloads
      .filter(({ option, command: writer = command }) => option && writer === command && values[option] !== "")
      .map(({ option, file }) => `--${option}=${file}`);
    const known = tool.commands[command].options.map(({ name }) => `--${name}`);
    return [...settings, ...outputs].filter((word) => known.includes(word.split("=", 1)[0]));
  };
  return tool.plan?.(inputs, given, optionsOf) ??
    Object.keys(tool.commands).map((command) => ({ args: [command, ...inputs, ...optionsOf(command)] }));
}

function wordsOf(field: Field, values: Values): string[] {
  const [option, value] = [optionOf(field), values[field.name]];
  if (!option || value === "") return [];
  if (field.kind === "flag") return [field.gives === undefined ? `--${option}` : `--${option}=${field.gives}`];
  if (field.kind === "pairs") return [pairsOption(values)];
  if (field.kind === "choice" && field.areFlags) return [`--${value}`];
  if (value === initialOf(field) && field.kind !== "ticks" && !field.isAlwaysPassed) return [];
  return (field.kind === "text" && field.isList ? itemsOf(value) : [value]).map((item) => `--${option}=${item}`);
}

/** The manual puts a test in a shell's quotes, so those may come along. */
function itemsOf(list: string): string[] {
  const items = list.split(";").map((item) => item.trim().replace(/^'(.+)'$/, "$1")).filter(Boolean);
  return items.length > 0 ? items : [list];
}

/** What to type in a POSIX shell for the same results. */
export function scriptOf(steps: readonly Step[]): string {
  const lines = steps.map(({ args, capture }) =>
    shellLine(["graphloupe", ...args]) +
    (capture?.limit ? ` | head -n ${capture.limit.lines}` : "") + (capture ? ` > ${capture.file}` : "")
  );
  const first = steps.findIndex(readsMarkedPairs);
  if (first >= 0) lines.splice(first, 0, String.raw`printf '\357\273\277' | cat - ${PAIRS} > ${MARKED_PAIRS}`);
  return lines.join("\n");
}
