import assert from "node:assert/strict";
import { parseArguments } from "../framework/arguments.ts";
import { optionOf, readValues } from "./fields.ts";
import { stepsOf } from "./plan.ts";
import { TOOLS } from "./tools.ts";

/** What the page's `plan` passes by itself. */
const BY_PLAN = { vcp: ["n", "r", "directed", "most", "npy", "no-bare"] };

for (const tool of TOOLS) {
  Deno.test(`the ${tool.name} page names nothing twice, and its commands take every field`, () => {
    const options = Object.values(tool.commands).flatMap(({ options }) => options.map(({ name }) => name));
    const form = new FormData();
    for (const field of tool.fields) {
      const labels = field.choices?.map(({ label }) => label) ?? [];
      assert.equal(new Set(labels).size, labels.length, field.name);
      const own = field.areFlags ? field.choices.map(({ value }) => value) : [optionOf(field)];
      if (!BY_PLAN[tool.name]?.includes(field.name)) {
        for (const name of own.filter(Boolean)) assert.ok(options.includes(name), name);
      }
      if (field.kind === "ticks") { for (const { value } of field.choices) form.append(field.name, value); }
      else form.append(field.name, field.choices?.at(-1).value ?? String(field.most ?? 1));
    }
    for (const key of ["name", "label"]) {
      assert.equal(new Set(tool.fields.map((field) => field[key])).size, tool.fields.length);
    }
    for (const { args: [name, ...words] } of stepsOf(tool, ["g.el"], readValues(tool.fields, form, () => {}))) {
      assert.doesNotThrow(() => parseArguments(name, tool.commands[name], words));
    }
  });
}

Deno.test("a test gets enough networks, and a comparison's short name still counts", () => {
  const { fields } = TOOLS.find(({ name }) => name === "crunch");
  const read = (query) => {
    const notes = [];
    const { networks, comparisons } = readValues(fields, new URLSearchParams(query), (note) => notes.push(note));
    return [networks, comparisons, notes.length];
  };
  assert.deepEqual(read("significance=on&networks=18&comparisons=netemd"), ["99", "netemd:73", 1]);
  assert.deepEqual(read("significance=on&networks=19&comparisons=netemd&comparisons=netemd:73"), [
    "19",
    "netemd:73",
    0,
  ]);
  assert.deepEqual(read("networks=2"), ["2", "", 0]);
});
