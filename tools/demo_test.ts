import assert from "node:assert/strict";
import { CHECKOUT } from "./shared_folder.ts";

Deno.test("the demo shows all three tools", () => {
  const { code, stdout } = new Deno.Command(Deno.execPath(), { args: ["task", "demo"], cwd: CHECKOUT }).outputSync();
  const counts = [...new TextDecoder().decode(stdout).matchAll(/^ +\d+ +(\d+) {2}(none|[stab]-)/gm)];
  assert.equal(code, 0);
  assert.equal(counts.reduce((sum, [, count]) => sum + Number(count), 0), 10 * 9 / 2);
  assert.match(new TextDecoder().decode(stdout), /L1\(0,1\) = [01]\.\d+[^]*\n\n {2}geo +0\.\d+ +#+\n/);
});
