import type { Command } from "../framework/command.ts";
import { graphRows } from "../info/graph_rows.ts";
import { BOND_NETWORK_OPTIONS } from "../io/bond_networks.ts";
import { openNetworkInput } from "../io/network_input.ts";
import { harmless, holdMessages, messagesSoFar, printLine } from "../io/terminal.ts";

export const command: Command = {
  operands: [{ name: "FILE", help: "the graph or structure file, or - for standard input" }],
  options: [
    { name: "directed", help: "take the rows of an edge list or a multiplex as arcs" },
    ...BOND_NETWORK_OPTIONS,
  ],
  example: "graphloupe info interactions.csv",
  async run(args) {
    const input = await openNetworkInput(args.text("FILE")!, args);
    using _held = holdMessages();
    const rows = input.structureFormat
      ? await (await import("../info/structure_rows.ts")).structureRows(input, args)
      : await graphRows(input, args);
    const messages = messagesSoFar().map(({ kind, text }) => [kind, text.replace(`${input.name}: `, "")]);
    rows.push(...messages.length > 0 ? messages : [["skipped", "nothing"]]);
    const indent = input.structureFormat ? 14 : 12;
    printLine(rows.map(([label, value]) => harmless(`${label}:`.padEnd(indent) + value)).join("\n"));
  },
};
