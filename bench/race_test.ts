import assert from "node:assert/strict";
import { scratch } from "../testing/cli.ts";
import { digestOfFile } from "./measure.ts";
import { isSound, race } from "./race.ts";

Deno.test("a race tells agreeing, differing and failing contenders apart", async () => {
  using folder = scratch();
  const stdout = folder.at("out");
  const contenders = ["console.log(1)", "console.log(2 - 1)", "console.log(2)", "Deno.exit(3)"].map((code) => ({
    name: code,
    steps: [{ command: [Deno.execPath(), "eval", code], stdout }],
    digest: () => digestOfFile(stdout),
  }));
  const standings = await race(contenders, 1, folder.path);
  assert.deepEqual(standings.map(({ verdict }) => verdict.split(":")[0]), ["reference", "same", "DIFFERENT", "FAILED"]);
  assert.deepEqual(standings.map(isSound), [true, true, false, false]);
});
