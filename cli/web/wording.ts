// Commands speak of options. A page speaks of its fields, and gives each value just as the field takes it.
import { markup } from "../../core/pictures/markup.ts";
import { KEPT_PARTIAL, PLACEHOLDER, respellOptions } from "../framework/mentions.ts";
import { allOptionsOf, type Option } from "../framework/syntax.ts";
import { shellWord } from "../program/shell_words.ts";
import { type Field, named, optionOf } from "./fields.ts";
import { MARKED_PAIRS, PAIRS } from "./plan.ts";
import type { Download, Rewrite, Tool } from "./tool.ts";

/** One mention of an option, in the forms that a sentence may need. */
interface Phrase {
  /** As in: Chose … */
  readonly noun: string;
  /** In place of "pass …". */
  readonly advice: string;
  /** In place of "leave out …". */
  readonly undoing?: string;
}

/** Stands for a phrase while the words around it are mended. Messages spell out their own control characters. */
const MARK = "\x01";
/** Stands for a hyphen in a file's name. */
const DASH = "\x02";
/** In "3 of 5 pass --where", it is the rows that pass. */
const VERB = /(?<!\d )\b(?:pass(?: a test such as)?|add|(leave out)) $/i;
/** What comes between one piece of advice and its alternative, as in "; if not, …". */
const ALTERNATIVE = /(?:[;,] (?:or )?(?:else|(?:if|to) [^;,.]*,)| or) $/;

/** A report may wrap an option, to keep it on one line. */
const WRAPPED_OPTION = /<(code|span)\b[^>]*>(--?[a-z][^<]*)<\/\1>/g;

const REWRITES: readonly Rewrite[] = [
  [KEPT_PARTIAL, ""],
  [/(?:with convert --cutoff|use directed_to_undirected)\b/, "$& on the command line"],
  [/\bPass another (?=--)/, "Try another "],
  // A plain word that is a value, and not the sentence going on.
  [/(--(?:names|atom-style)) ([a-z]+)(?=\)| gives| or --)/g, "$1 '$2'"],
];

export interface Speaker {
  readonly tool: Tool;
  /** The names of the inputs, which stay as they are. */
  readonly inputs: readonly string[];
  nameOf(download: Download): string;
}

export function reworded(message: string, { tool, inputs, nameOf }: Speaker): string {
  const phrases: Phrase[] = [];
  let plain = withPairsField(message.replaceAll(MARK, ""), tool);
  for (const name of inputs) plain = plain.replaceAll(name, name.replaceAll("-", DASH));
  for (const [pattern, text] of [...REWRITES, ...tool.rewrites ?? []]) plain = plain.replace(pattern, text);
  const marked = respellOptions(plain, optionsIn(plain, tool), (option, value) => {
    phrases.push(phraseOf(option.name, value, tool, nameOf));
    return MARK;
  });
  const [start, ...rest] = marked.replace(/(?:, in quotes)?(,? as in) '([^']*)'/g, "$1 $2").split(MARK);
  let [text, gap, wasAdvice] = ["", start, false];
  for (const [i, { noun, advice, undoing }] of phrases.entries()) {
    const verb = VERB.exec(gap);
    const action = verb && (verb[1] ? undoing : advice);
    const goesOn: boolean = wasAdvice && (gap === " " || ALTERNATIVE.test(gap));
    if (action) text += gap.slice(0, verb.index) + (/^[A-Z]/.test(verb[0]) ? capitalised(action) : action);
    else text += (i > 0 && gap === " " ? " and " : gap) + (goesOn ? advice : noun);
    [gap, wasAdvice] = [rest[i], verb ? !verb[1] : goesOn];
  }
  return (text + gap).replaceAll(DASH, "-");
}

/** Rewords the prose of a report. Its tables, drawings and headings hold the user's names, and stay as they are. */
export function rewordedReport(page: string, reword: (text: string) => string): string {
  const inText = (escaped: string): string => {
    const text = escaped.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
    const changed = /--[a-z]| -[a-z][ .]|_pairs/.test(text) && text.includes(" ") ? reword(text) : text;
    return changed === text ? escaped : markup`${changed}`.source;
  };
  return page.replace(WRAPPED_OPTION, "$2").replace(
    /<(head|script|svg|table|h\d|pre|code)\b.*?<\/\1>|(?<=>)[^<]+/gs,
    (part, kept) => kept ? part : inText(part),
  );
}

function withPairsField(message: string, { fields }: Tool): string {
  const [pairs] = fields.filter(({ kind }) => kind === "pairs").map(named);
  const file = RegExp(`^( ?)(?:${PAIRS}|${MARKED_PAIRS})(?::(\\d+))?:`);
  return message.replace(file, (_, blank, line) => `${blank}${pairs}${line ? `, line ${line}` : ""}:`);
}

/** The commands' own, and any other that the message names. A letter with no field may be another program's. */
function optionsIn(message: string, { commands, fields }: Tool): Option[] {
  const own = Object.values(commands).flatMap(allOptionsOf).map((option) =>
    fields.some((field) => standsFor(field, option.name)) ? option : { ...option, letter: undefined }
  );
  const others = message.matchAll(/--([a-z][a-z-]*)( \d| N\b)?/g).map(([, name, value]) => ({ name, value, help: "" }));
  return [...own, ...others];
}

function phraseOf(name: string, value: string | undefined, tool: Tool, nameOf: (download: Download) => string): Phrase {
  const fields = tool.fields.filter((field) => standsFor(field, name));
  const field = fields.find((field) => field.kind === "flag" && field.gives === value) ?? fields[0];
  if (field) return phraseOfField(field, field.kind === "choice" && field.areFlags ? name : value);
  const download = tool.downloads.find(({ option }) => option === name);
  if (download) return { noun: nameOf(download), advice: `see ${nameOf(download)}` };
  const words = `--${name}${value === undefined ? "" : ` ${shellWord(value)}`}`;
  return { noun: `${words} (on the command line)`, advice: `pass ${words} on the command line` };
}

function standsFor(field: Field, option: string): boolean {
  if (field.kind === "choice" && field.areFlags) return field.choices.some(({ value }) => value === option);
  return (optionOf(field) || field.name) === option;
}

function phraseOfField(field: Field, value: string | undefined): Phrase {
  const label = named(field);
  if (field.kind === "flag") return { noun: label, advice: `tick ${label}`, undoing: `untick ${label}` };
  const undoing = `${field.kind === "choice" ? "change" : "clear"} ${label}`;
  if (value === undefined || PLACEHOLDER.test(value)) {
    return { noun: label, advice: `set ${label}`, undoing };
  }
  const choice = "choices" in field && field.choices.find((choice) => choice.value === value);
  const shown = choice && choice.label !== value ? named(choice) : value;
  const isAdded = field.kind === "text" && field.isList;
  return {
    noun: `${label} = ${shown}`,
    advice: isAdded ? `add ${shown} to ${label}` : `set ${label} to ${shown}`,
    undoing,
  };
}

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
