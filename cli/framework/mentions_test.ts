import assert from "node:assert/strict";
import { respellOptions } from "./mentions.ts";

const OPTIONS = [
  { name: "where", value: "TEST" },
  { name: "relation", value: "COLUMN" },
  { name: "from", value: "FORMAT", choices: ["sif"] },
  { name: "radius", letter: "r", value: "R" },
  { name: "cutoff", value: "LENGTHS" },
  { name: "directed" },
];

for (
  const [message, expected] of [
    ["pass --where 'a b>=1'; or --where 'it'\\''s!='.", "pass <where:a b>=1>; or <where:it's!=>."],
    ["pass --relation sign; or else --directed", "pass <relation:sign>; or else <directed>"],
    ["Name one with --relation, or leave --relation out.", "Name one with <relation>, or leave <relation> out."],
    ["pass --relation with its column", "pass <relation> with its column"],
    ["as --where or --relation asks", "as <where> or <relation> asks"],
    ["--from sif is wrong, and --from must go", "<from:sif> is wrong, and <from> must go"],
    [
      "-r (--radius) must be 1. Try -r 2, or a smaller -r or -x",
      "<radius> must be 1. Try <radius:2>, or a smaller <radius> or -x",
    ],
    ["Chose --cutoff Si-O=1.87,O-O=0, in the gap", "Chose <cutoff:Si-O=1.87,O-O=0>, in the gap"],
    ["within --cutoff (3.5), as --cutoff 2.0.", "within <cutoff> (3.5), as <cutoff:2.0>."],
    ['No vertex is named "x --directed" in a--directed.csv', 'No vertex is named "x --directed" in a--directed.csv'],
    ["Make a graph with convert --cutoff", "Make a graph with convert --cutoff"],
  ]
) {
  Deno.test(`the options are found in: ${message}`, () => {
    const spell = ({ name }, value) => value === undefined ? `<${name}>` : `<${name}:${value}>`;
    assert.equal(respellOptions(message, OPTIONS, spell), expected);
  });
}
