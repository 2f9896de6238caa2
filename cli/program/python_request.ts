// `graphloupe --python FILE` runs the call that the Python package left in FILE. Keywords become options here, and
// options become keywords in messages, so that the package need not know any command's syntax.
import { suggestion } from "../../core/text/nearest.ts";
import { quoted } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import { KEPT_PARTIAL, PLACEHOLDER, respellOptions } from "../framework/mentions.ts";
import { allOptionsOf, type Option, type Syntax } from "../framework/syntax.ts";
import { withFile } from "../io/file_error.ts";
import { folderOf } from "../io/paths.ts";
import { setWording } from "../io/terminal.ts";

/** Those that are options too. In Python they end in an underscore. */
const RESERVED_WORDS = ["for", "from", "in"];
/** The flags that `KEYWORD=False` stands for, besides those that start with `no-`. */
const OPPOSITES: ReadonlyMap<string, string> = new Map([["undirected", "directed"]]);

export interface PythonRequest {
  readonly command: string;
  readonly operands: readonly string[];
  readonly keywords: Readonly<Record<string, boolean | string | readonly string[]>>;
  /** Where the package's temporary files are, which no message should show. */
  readonly folder: string;
}

export function readRequest(path: string): PythonRequest {
  return { ...JSON.parse(withFile(path, "read", () => Deno.readTextFileSync(path))), folder: folderOf(path) };
}

/** The command line that a request stands for. From here on, messages are worded for Python. */
export function acceptRequest({ operands, keywords, folder }: PythonRequest, syntax: Syntax): string[] {
  const options = allOptionsOf(syntax).filter(({ name }) => name !== "help" && name !== "version");
  const words = Object.entries(keywords).flatMap(([keyword, value]) => wordsOf(keyword, value, options));
  setWording((message) => asOneCall(respellOptions(withoutFolder(message, folder), options, inPython)));
  return [...words, "--", ...operands];
}

function wordsOf(keyword: string, value: PythonRequest["keywords"][string], options: readonly Option[]): string[] {
  const option = options.find(({ name }) => keywordOf(name) === keyword);
  if (!option) {
    const known = options.map(({ name }) => keywordOf(name));
    const lettered = options.find(({ letter }) => letter === keyword);
    const guess = lettered ? `. Did you mean ${keywordOf(lettered.name)}?` : suggestion(keyword, known);
    throw usageError(`There is no keyword ${quoted(keyword)}${guess}`);
  }
  if (value === false) {
    const opposites = options.filter(({ name }) => turnsOff(name) === option.name).map(({ name }) => `--${name}`);
    // Left out, any other would take its default, which is not what False asks for.
    if (opposites.length > 0 || !option.value || option.writes) return opposites;
  }
  if (!option.value !== (typeof value === "boolean")) {
    const wanted = option.value ? `a value, not ${value ? "True" : "False"}` : "True or False";
    throw usageError(`${keyword} takes ${wanted}: ${option.help}`);
  }
  if (typeof value === "boolean") return [`--${option.name}`];
  const values = [value].flat();
  if (values.length === 0) throw usageError(`${keyword} is empty. Give it a value, or leave it out`);
  return (option.repeats ? values : [values.join()]).map((text) => `--${option.name}=${text}`);
}

/** Nor does a caller know a temporary file's lines, or get what was kept in one. */
function withoutFolder(message: string, folder: string): string {
  const [start, ...rest] = message.replace(KEPT_PARTIAL, "").split(folder);
  return start + rest.map((part) => part.replace(/^([^\s:]+):\d+:/, "$1:")).join("");
}

/** Keywords in a row need commas, and one that repeats takes a list. */
function asOneCall(message: string): string {
  const value = /"(?:[^"\\]|\\.)*"|True|False|[-\d.]*\d/.source;
  return message.replace(RegExp(`\\b\\w+=(?:${value})(?: \\w+=(?:${value}))+`, "g"), (run) => {
    const given = Map.groupBy(run.matchAll(RegExp(`(\\w+)=(${value})`, "g")), ([, keyword]) => keyword);
    return Array.from(given, ([keyword, uses]) => {
      const values = uses.map(([, , text]) => text).join(", ");
      return `${keyword}=${uses.length > 1 ? `[${values}]` : values}`;
    }).join(", ");
  });
}

function inPython({ name, value: placeholder }: Option, value?: string): string {
  const other = turnsOff(name);
  if (other) return `${keywordOf(other)}=False`;
  if (!placeholder) return `${keywordOf(name)}=True`;
  if (value === undefined) return keywordOf(name);
  const isBare = /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value) || PLACEHOLDER.test(value);
  return `${keywordOf(name)}=${isBare ? value : JSON.stringify(value)}`;
}

function keywordOf(name: string): string {
  return RESERVED_WORDS.includes(name) ? `${name}_` : name.replaceAll("-", "_");
}

function turnsOff(name: string): string | undefined {
  return name.startsWith("no-") ? name.slice("no-".length) : OPPOSITES.get(name);
}
