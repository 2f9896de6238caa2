import assert from "node:assert/strict";
import { assertOneError, runCli, scratch } from "../../testing/cli.ts";

Deno.test("convert goes by extension, gzips, and says what it dropped", async () => {
  using folder = scratch({ "g.csv": "ann,bo\nbo,cy\n" });
  assert.match((await folder.run("convert g.csv g.vcp.gz")).stderr, /cannot hold: the names/);
  assert.equal((await folder.run("convert g.vcp.gz - --to vcp")).stdout, "1\n0 2\n1\n");
  assert.equal((await folder.run("convert g.csv - --to vcp --directed")).stdout, "1\n2\n\n");
  assertOneError(await folder.run("convert g.csv g.unknown"), 2, /Pass --to/);
});

Deno.test("convert reads both forms of LPmade", async () => {
  const file = "*Vertices 3\n*Edges 2\n0 1 3\n1 0 2\n";
  assert.equal((await runCli("convert - - --to vcp", file)).stdout, "1,3\n0,2\n\n");
  assert.equal((await runCli("convert - - --to vcp --relations 1", file)).stdout, "1\n0\n\n");
});

Deno.test("a failed conversion leaves the old file and no other", async () => {
  using folder = scratch({ "in.vcp": "7\n", "out.el": "old" });
  assertOneError(await folder.run("convert in.vcp out.el"), 1, /^in.vcp:1: /);
  assert.deepEqual([folder.list(), folder.read("out.el")], [["in.vcp", "out.el"], "old"]);
});

Deno.test("directed_to_undirected keeps every arc, or with -b the mutual ones", async () => {
  assert.equal((await runCli("directed_to_undirected", "1 2\n0\n\n\n")).stdout, "1 2\n0\n0\n\n");
  assert.equal((await runCli("directed_to_undirected -b", "1 2\n0\n\n\n")).stdout, "1\n0\n\n\n");
});
