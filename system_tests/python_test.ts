// Runs pytest on the Python package, against the checkout's program. Each of its tests is reported as one here.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { ENTRY, pythonWith, scratch } from "../testing/cli.ts";
import { CHECKOUT } from "../tools/shared_folder.ts";

const python = pythonWith("ase, igraph, networkx, pandas, pytest, scipy");
const LAUNCHER = '#!/bin/sh\nexec "$GRAPHLOUPE_TEST_DENO" run -A "$GRAPHLOUPE_TEST_ENTRY" "$@"\n';

function runPytest() {
  using folder = scratch();
  Deno.writeTextFileSync(folder.at("graphloupe"), LAUNCHER, { mode: 0o755 });
  const env = {
    ...Deno.env.toObject(),
    GRAPHLOUPE_BIN: folder.at("graphloupe"),
    GRAPHLOUPE_TEST_DENO: Deno.execPath(),
    GRAPHLOUPE_TEST_ENTRY: ENTRY,
    PYTHONDONTWRITEBYTECODE: "1",
  };
  const args = ["-m", "pytest", "--verbose", "-ra", "--color=no", "--basetemp", folder.at("tests")];
  const { status, stdout, stderr } = spawnSync(python, args, { cwd: CHECKOUT, env, encoding: "utf8", maxBuffer: 1e9 });
  return { status, printed: stdout + stderr };
}

const ignore = !python || Deno.build.os === "windows";
const { status, printed = "" } = ignore ? {} : runPytest();
const outcomes = [...printed.matchAll(/^(python\/\S+::.+?) (PASSED|FAILED|ERROR|SKIPPED)\b/gm)];

Deno.test("pytest passes, and in CI skips nothing", { ignore }, () => {
  assert.equal(status, 0, printed);
  assert.ok(outcomes.length > 0, printed);
  // This also sees a whole file that was skipped, which has no line of its own.
  if (Deno.env.get("GRAPHLOUPE_REQUIRE_TOOLS")) assert.equal(printed.match(/^SKIPPED .*/gm)?.join("\n"), undefined);
});

for (const [, name, outcome] of outcomes) {
  Deno.test(name, { ignore: outcome === "SKIPPED" }, () => assert.equal(outcome, "PASSED"));
}
