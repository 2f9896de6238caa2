import assert from "node:assert/strict";
import { assertOneError, runCli } from "../../testing/cli.ts";

Deno.test("vcp_map prints the number of subgraphs alone when the table would pass --mmax", async () => {
  assert.equal((await runCli("vcp_map -m 8191 5 1 0")).stdout, "1024\n");
  assert.equal((await runCli("vcp_map -m 8k 5 1 0")).stdout.split("\n").length, 1025);
  assert.equal((await runCli("vcp_map --mmax 2G 8 8 1")).stdout, `${2n ** 448n}\n`);
  assertOneError(await runCli("vcp_map 8 8 1"), 1, /2\^448 subgraphs/);
  assertOneError(await runCli("vcp_map -m lots 4 1 0"), 2, /such as 1024/);
});

Deno.test("--describe lists each element's address and edges", async () => {
  const lines = async (shape) => (await runCli(`vcp_map --describe ${shape}`)).stdout.trimEnd().split("\n");
  const plain = await lines("4 1 0");
  assert.deepEqual([plain.length, plain[0], plain[39]], [40, "0\t0\tnone", "39\t63\ts-t s-a s-b t-a t-b a-b"]);
  assert.equal((await lines("3 2 1"))[0b1000_00001100], "2060\t2060\tt>s:3 a>t:2");
});
