import { GRAPH_OPTIONS } from "../io/graph_file.ts";
import type { Command, Commands } from "./command.ts";
import { allOptionsOf, type Option } from "./syntax.ts";

const WIDTH = 100;

type Row = readonly [term: string, help: string];

export function overview(commands: Commands): string {
  const groups = [...Map.groupBy(commands, ([, { purpose }]) => purpose)];
  return [
    "graphloupe measures the local structure of graphs.",
    "Usage: graphloupe COMMAND [arguments]\n       graphloupe COMMAND --help",
    ...sections(groups.map(([purpose, some]) => [purpose, some.map(([name, { summary }]) => [name, summary])])),
    "Example:\n  graphloupe ell_2_pairs < graph.vcp | graphloupe vcp_generate 4 1 0 graph.vcp",
  ].join("\n\n");
}

export function commandHelp(name: string, summary: string, command: Command): string {
  const hidden = command.hidesTableOptions ? GRAPH_OPTIONS.filter(({ name }) => name !== "from") : [];
  const shown = allOptionsOf(command).filter((option) => !hidden.includes(option));
  const groups = Map.groupBy(shown, ({ group = "Options" }) => group);
  const titles = [...groups.keys()].sort((a, b) => Number(b === "Options") - Number(a === "Options"));
  return [
    `${summary}.`,
    ...usageParts(name, command),
    ...sections(titles.map((title) => [title, groups.get(title)!.map(optionRow)])),
    ...hidden.length > 0 ? ["The options for reading tables work here too. See graphloupe info --help."] : [],
    `Example:\n  ${command.example}`,
  ].join("\n\n");
}

/** For a command that was given no arguments: its help, less the options that it shares with others. */
export function briefUsage(name: string, summary: string, command: Command): string {
  const own = command.options.filter(({ group }) => group === undefined);
  return [
    `${summary}.`,
    ...usageParts(name, command),
    ...sections([["Options", own.map(optionRow)]]),
    `Example:\n  ${command.example}`,
    `See ${name} --help for every option.`,
  ].join("\n\n");
}

function usageParts(name: string, { operands }: Command): string[] {
  const words = operands.map(({ name, optional, repeats }) => {
    const word = repeats ? `${name}...` : name;
    return optional ? `[${word}]` : word;
  });
  return [
    ["Usage: graphloupe", name, "[options]", ...words].join(" "),
    ...sections([["Arguments", operands.map(({ name, help }) => [name, help])]]),
  ];
}

function optionRow({ name, letter, value, help }: Option): Row {
  return [`${letter ? `-${letter}, ` : "    "}--${name}${value ? ` ${value}` : ""}`, help];
}

/** Titled lists that share one indent. Empty ones are left out. */
function sections(lists: readonly (readonly [title: string, rows: readonly Row[]])[]): string[] {
  const indent = Math.max(0, ...lists.flatMap(([, rows]) => rows.map(([term]) => term.length))) + 4;
  const pieces = new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, "g");
  const lineOf = ([term, help]: Row): string =>
    `  ${term}`.padEnd(indent) + help.match(pieces)!.join(`\n${" ".repeat(indent)}`);
  return lists.filter(([, rows]) => rows.length > 0).map(([title, rows]) =>
    `${title}:\n${rows.map(lineOf).join("\n")}`
  );
}
