import assert from "node:assert/strict";
import { CHECKOUT } from "./shared_folder.ts";

Deno.test("the demo shows each tool", () => {
  const { code, stdout } = new Deno.Command(Deno.execPath(), { args: ["task", "demo"], cwd: CHECKOUT }).outputSync();
  assert.equal(code, 0);
  assert.match(new TextDecoder().decode(stdout), /score\n( {2}\d+\t\d+\t.*\n){3}[^]*\n {2}graphloupe +0\.\d+ +#+\n/);
  assert.match(new TextDecoder().decode(stdout), /L1\(0,1\) = [01]\.\d+[^]*\n\n {2}geo +0\.\d+ +#+\n/);
  assert.match(new TextDecoder().decode(stdout), /\n {2}coherent type-1 feed-forward loop +16 against \d/);
  assert.match(new TextDecoder().decode(stdout), /\n {2}Q4 {2}0\.\d+ ± 0\.\d+\n/);
});
