import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { shellLine } from "../cli/program/shell_words.ts";
import { ENTRY, hasProgram, scratch } from "../testing/cli.ts";
import { CHECKOUT } from "./shared_folder.ts";
import config from "../deno.json" with { type: "json" };

const README = Deno.readTextFileSync(join(CHECKOUT, "README.md"));

Deno.test("the README's commands print what it shows", { ignore: !hasProgram("sh") }, async () => {
  using folder = scratch();
  cpSync(join(CHECKOUT, "testdata"), folder.at("testdata"), { recursive: true });
  const examples = [...README.matchAll(/```console\n\$ (.*)\n([^`]*)```/g)];
  assert.equal(examples.length, 4);
  for (const [, line, shown] of examples) {
    const script = `exec 2>&1; graphloupe() { ${shellLine([Deno.execPath(), "run", "-A", ENTRY])} "$@"; }; ${line}`;
    const { stdout } = await new Deno.Command("sh", { args: ["-c", script], cwd: folder.path }).output();
    assert.deepEqual(
      new TextDecoder().decode(stdout).replace(/^note: .*\n/gm, "").trim().split(/\s+/),
      shown.trim().split(/\s+/),
    );
  }
});

Deno.test("the docs name only tasks and files that exist", () => {
  const pages = readdirSync(join(CHECKOUT, "docs")).filter((name) => name.endsWith(".md")).map((name) =>
    `docs/${name}`
  );
  for (const page of ["README.md", ...pages]) {
    const text = Deno.readTextFileSync(join(CHECKOUT, page));
    for (const [, task] of text.matchAll(/deno(?:@[\d.]+)? task ([\w:]+)/g)) assert.ok(task in config.tasks, task);
    for (const [, path] of text.matchAll(/\]\((?!https?:)([^)#]+)/g)) {
      assert.ok(existsSync(join(CHECKOUT, dirname(page), path)), path);
    }
  }
  for (const page of pages) assert.ok(README.includes(`(${page})`), `${page} is not in the README`);
});
