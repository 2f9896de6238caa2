import assert from "node:assert/strict";
import { readGraph } from "../../../mod.ts";
import { linksOf, readText } from "../../../testing/reading.ts";

const FOLDER = new URL("../../../testdata/binary/", import.meta.url);
const fixture = (name) => Deno.readFileSync(new URL(name, FOLDER));

for (const { name } of Deno.readDirSync(FOLDER)) {
  if (!name.startsWith("graph_")) continue;
  Deno.test(`${name} is read, and damage gives a graph or our own error`, async () => {
    const bytes = fixture(name);
    const links = name.endsWith(".mat") ? "1>2 1>3 2>3 3>4" : "0>1 0>2 1>2 2>3";
    assert.equal(linksOf(await readGraph(bytes, { directed: true })), links);
    await assert.rejects(readGraph(bytes.subarray(0, -9)), { name: "GraphloupeError" });
    for (let at = 6; at < bytes.length; at += Math.ceil(bytes.length / 120)) {
      await readGraph(bytes.with(at, at * 37)).catch((error) =>
        assert.equal(error.name, "GraphloupeError", error.stack)
      );
    }
  });
}

Deno.test("doubtful arrays are refused, with a remedy that works", async () => {
  await assert.rejects(readGraph(fixture("nan.npy")), /row 0, column 0 is NaN/);
  await assert.rejects(readGraph(fixture("two.mat")), /"A" \(4 × 4\), "B"/);
  await assert.rejects(readGraph(fixture("version4.mat")), /version 4.*save -v7/);
  await assert.rejects(readGraph(`${"MATLAB 7.0 MAT-file".padEnd(124)}\0\x02IM`), /HDF5.*save -v7/);
  await assert.rejects(readGraph("Octave-1-L\0\x01\0\0\0A"), /Octave.*save -v7/);
  await assert.rejects(readGraph(fixture("wide.npy")), /3 by 4.*--bipartite/);
  assert.equal((await readText(fixture("wide.npy"), { bipartite: true })).links, "0-1#2 0-2#2 1-2#2 2-3#2");
});

Deno.test("Matrix Market's arrays run down the columns, and a rectangle has two sides", async () => {
  for (
    const [text, links] of [
      ["array real general\n2 2\n0\n1\n0\n0", "2>1"],
      ["array real symmetric\n3 3\n0\n0\n1\n0\n1\n0", "1-3 2-3"],
      ["array real skew-symmetric\n3 3\n1\n0\n1", "1-2 2-3"],
      ["coordinate pattern general\n2 3 2\n1 1\n2 3", "1-1#2 2-3#2"],
    ]
  ) assert.equal((await readText(`%%MatrixMarket matrix ${text}`)).links, links);
});
