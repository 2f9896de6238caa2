import assert from "node:assert/strict";
import { join } from "node:path";
import { runCli, scratch } from "../../../testing/cli.ts";
import { atomsIn, dumpOf, warmCrystal } from "../../../testing/crystals.ts";
import { CHECKOUT } from "../../../tools/shared_folder.ts";

function rowsOf({ code, stdout, stderr }) {
  assert.equal(code, 0, stderr);
  const [header, ...rows] = stdout.trim().split("\n").map((row) => row.split("\t"));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

Deno.test("a metallic glass and a seed in its melt have the counts that a separate program gave", async () => {
  const expected = {
    CuZr_glass: { ico: 2, bcc: 1, other: 497 },
    copper_seed: { fcc: 11, hcp: 4, bcc: 4, other: 2029 },
  };
  for (const [name, counts] of Object.entries(expected)) {
    const path = join(CHECKOUT, `testdata/cases/structures/${name}.dump`), found = {};
    for (const { value, count } of rowsOf(await runCli(["sites", path, "--measure", "structure"]))) {
      found[value] = (found[value] ?? 0) + Number(count);
    }
    assert.deepEqual(found, counts);
  }
});

Deno.test("--per-frame follows the largest crystallite, down to none", async () => {
  const crystal = warmCrystal("fcc", 3, 0.03);
  const frames = [crystal, atomsIn(crystal.cell, crystal.positions.subarray(3)), warmCrystal("fcc", 3, 0.5)];
  using folder = scratch({
    "melt.dump": frames.map((frame, i) => dumpOf(frame).replace("\n0\n", `\n${i}\n`)).join(""),
  });
  const rows = rowsOf(await folder.run("sites melt.dump --measure crystallite --per-frame"));
  // A vacancy takes its twelve neighbours out of the crystal.
  assert.deepEqual(rows.map(({ value, count }) => `${value} ${count}`), ["largest 108", "largest 95", "largest 0"]);
});
