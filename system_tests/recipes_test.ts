// Runs the code blocks of docs/recipes.md as they are written.
import assert from "node:assert/strict";
import { delimiter, join } from "node:path";
import { shellLine } from "../cli/program/shell_words.ts";
import { ENTRY, hasProgram, scratch } from "../testing/cli.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";

const PAGE = Deno.readTextFileSync(join(CHECKOUT, "docs/recipes.md"));
const BLOCKS = [...PAGE.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, text]) => ({ language, text }));

/** A block's text, and that of the block after it. */
function recipe(language) {
  const at = BLOCKS.findIndex((block) => block.language === language);
  return [BLOCKS[at].text, BLOCKS[at + 1].text];
}

function run(program, code, files = {}) {
  const graphloupe = `#!/bin/sh\nexec ${shellLine([Deno.execPath(), "run", "-A", ENTRY])} "$@"\n`;
  using folder = scratch({ ...files, graphloupe });
  Deno.chmodSync(folder.at("graphloupe"), 0o755);
  const env = { PATH: folder.path + delimiter + Deno.env.get("PATH") };
  const { success, stdout, stderr } = new Deno.Command(program, { args: ["-c", code], cwd: folder.path, env })
    .outputSync();
  return { success, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

Deno.test("the page has no block that is not run here", () => {
  assert.deepEqual(BLOCKS.map(({ language }) => language), ["csv", "bash", "output"]);
});

Deno.test("the shell recipe prints what is shown, and fails on bad input", { ignore: !hasProgram("bash") }, () => {
  const [[table], [code, shown]] = [recipe("csv"), recipe("bash")];
  assert.deepEqual(run("bash", code, { "scores.csv": table }), { success: true, stdout: shown, stderr: "" });
  assert.equal(run("bash", code, { "scores.csv": table.replace("score", "weight") }).success, false);
});
