import assert from "node:assert/strict";
import { assertOneError, runCli, scratch } from "../../testing/cli.ts";
import { HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";

const cell = (lattice: string, ...atoms: string[]) =>
  `${atoms.length}\nLattice="${lattice}" Properties=species:S:1:pos:R:3\n${atoms.map((at) => `C ${at}\n`).join("")}`;
const shells = (size: (k: number) => number) => Array.from({ length: 10 }, (_, i) => size(i + 1)).join(" ");
const valuesIn = (table: string) => table.trim().split("\n").slice(1).map((line) => line.split("\t")[2]);
const DIAMOND = [shells((k) => Math.floor(2.5 * k * k) + 2), "6(2).6(2).6(2).6(2).6(2).6(2)"];
const CUBIC = [shells((k) => 4 * k * k + 2), "4.4.4.4.4.4.4.4.4.4.4.4.*.*.*"];

const NETS = {
  "diamond in its primitive cell": [cell("0 1.8 1.8 1.8 0 1.8 1.8 1.8 0", "0 0 0", ".9 .9 .9"), DIAMOND],
  "a cubic lattice of one atom": [cell("1.5 0 0 0 1.5 0 0 0 1.5", "0 0 0"), CUBIC],
  "the same in a slanting cell": [cell("1.5 0 0 3 1.5 0 -1.5 1.5 1.5", "0 0 0"), CUBIC],
  "a square sheet": [cell("1.5 0 0 0 1.5 0 0 0 20", "0 0 0"), [shells((k) => 4 * k), "4.4.4.4.*.*"]],
  "a honeycomb": [cell("2.6 0 0 1.3 2.25 0 0 0 20", "0 0 0", "1.3 .75 0"), [shells((k) => 3 * k), "6.6.6"]],
  "a chain, which closes no ring": [cell("1.5 0 0 0 20 0 0 0 20", "0 0 0"), [shells(() => 2), "*"]],
};

for (const [name, [text, expected]] of Object.entries(NETS)) {
  Deno.test(`the infinite solid's sequence and symbol: ${name}`, async () => {
    using folder = scratch({ "net.xyz": text });
    const { stdout } = await folder.run("sites net.xyz --cutoff C-C=1.7 --measure sequence,symbol --max-size 10");
    assert.deepEqual(valuesIn(stdout), expected);
  });
}

Deno.test("--shells and --max-size bound the search", async () => {
  using folder = scratch({ "net.xyz": NETS["a honeycomb"][0] });
  const line = "sites net.xyz --cutoff C-C=1.7 --measure sequence,symbol";
  assert.deepEqual(valuesIn((await folder.run(`${line} --shells 2 --max-size 5`)).stdout), ["3 6", "*.*.*"]);
  assertOneError(await folder.run(`${line} --shells 0`), 2, /--shells/);
});

Deno.test({
  name: "cristobalite is diamond's net, and sodalite has its published sequence and symbol",
  ignore: !HAS_SHARED,
  async fn() {
    const values = async (path: string) =>
      valuesIn((await runCli(["sites", sharedPath(path), "--bridge", "O", "--measure", "sequence,symbol"])).stdout);
    assert.deepEqual(await values("data/materials/cristobalite.cif"), DIAMOND);
    assert.deepEqual(await values("cases/structures/sova_cub.xyz"), [shells((k) => 2 * k * k + 2), "4.4.6.6.6.6"]);
  },
});
