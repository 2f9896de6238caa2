import assert from "node:assert/strict";
import { join } from "node:path";
import { assertOneError, pythonWith, runCli, scratch } from "../../testing/cli.ts";
import { randomGraph } from "../../testing/graphs.ts";
import { textOf } from "../../testing/reading.ts";
import { CHECKOUT, HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";

const valuesOf = (table) => table.trim().split("\n").slice(1).map((row) => Number(row.split("\t")[1]));

function assertValues(table, expected, tolerance) {
  assert.equal(valuesOf(table).length, expected.length, table);
  valuesOf(table).forEach((value, i) => assert.ok(Math.abs(value - expected[i]) < tolerance, `${table}${expected}`));
}

Deno.test("mmd has the values of the papers' code", { ignore: !HAS_SHARED }, async () => {
  const line = ["mmd", sharedPath("data/sets/set_a.g6"), sharedPath("data/sets/set_b.g6")];
  assertValues((await runCli(line)).stdout, [0.116273925, 0.149165386, 0.046674958, 0.487896333], 1e-9);
  assertValues((await runCli([...line, "--kernel=emd"])).stdout, [0.5436045, 1.1186399, 0.1455781, 0.46996661], 5e-8);
});

const python = pythonWith("numpy, networkx");

Deno.test("mmd agrees with NetworkX and NumPy, isolated vertices included", { ignore: !python }, async () => {
  using folder = scratch();
  for (const [name, density] of [["a.g6", 0.06], ["b.g6", 0.3]]) {
    const lines = Array.from({ length: 30 }, (_, seed) => textOf(randomGraph(seed, 1 + seed, density), "graph6"));
    folder.write(name, (await Promise.all(lines)).join(""));
  }
  for (const kernel of ["tv", "emd"]) {
    const args = [join(CHECKOUT, "bench/mmd_peer.py"), "a.g6", "b.g6", kernel];
    const theirs = new TextDecoder().decode(new Deno.Command(python, { args, cwd: folder.path }).outputSync().stdout);
    const ours = await folder.run(`mmd a.g6 b.g6 --kernel ${kernel} --statistics degree,clustering,spectral`);
    assertValues(ours.stdout, valuesOf(theirs), 1e-9);
  }
});

Deno.test("mmd reports empty graphs", async () => {
  using folder = scratch({ "a.g6": "Bw\nB?\n", "b.g6": "?\nBw\n?\nB?\n" });
  const { stdout, stderr } = await folder.run("mmd a.g6 b.g6");
  assert.equal(stdout, "statistic\tmmd2\ndegree\t0\nclustering\t0\nspectral\t0\norbit\t0\n");
  assert.match(stderr, /a.g6: scored 1 of 2 graphs with vertices but no edges/);
  assert.match(
    (await folder.run("mmd a.g6 b.g6 --quiet")).stderr,
    /^warning: b.g6: left out 2 of 4 graphs for having no vertices\n$/,
  );
});

Deno.test("mmd refuses what it cannot score", async () => {
  using folder = scratch({ "a.g6": "Bw\nBg\n", "none.g6": "?\n?\n" });
  assertOneError(await folder.run("mmd a.g6 none.g6"), 1, /No graph of none.g6 has a vertex/);
  assertOneError(await folder.run("mmd a.g6 a.g6 --kernel rbf"), 2, /one of tv, emd/);
  assertOneError(await folder.run("mmd a.g6 a.g6 --statistics orbits"), 2, /Did you mean orbit\?/);
  assertOneError(await folder.run("mmd - -"), 2, /Only one of A and B/);
});

Deno.test("mmd's output replaces no file of a folder or a TU data set", async () => {
  using folder = scratch({ "a.g6": "Bw\n", "DS_A.txt": "1, 2\n2, 1\n", "DS_graph_indicator.txt": "1\n1\n" });
  Deno.mkdirSync(folder.at("set"));
  folder.write("set/g1.g6", "Bw\n");
  for (const [set, file] of [["set", "set/g1.g6"], ["DS_A.txt", "DS_graph_indicator.txt"]]) {
    const before = folder.read(file);
    assertOneError(await folder.run(`mmd a.g6 ${set} -o ${file}`), 2, /would replace/);
    assert.equal(folder.read(file), before);
  }
});

Deno.test("--reference adds its columns and a reading, and --report leaves the table as it is", async () => {
  using folder = scratch({
    "&a.g6": "Bw\n".repeat(6),
    "b.g6": "Bg\n".repeat(6),
    "two.g6": "Bw\nBg\n",
    "one.g6": "Bw\n",
  });
  const same = await folder.run("mmd b.g6 b.g6 --reference --statistics degree");
  assert.equal(same.stdout, "statistic\tmmd2\thalves\texpected\tp\ndegree\t0\t0\t0\t1\n");
  assert.match(same.stderr, /^b.g6 cannot be told from a second sample of b.g6 \(p = 1\)/);
  const [plain, reported] = [await folder.run("mmd &a.g6 b.g6"), await folder.run("mmd &a.g6 b.g6 --report r.html")];
  assert.equal(reported.stdout, plain.stdout);
  assert.match(plain.stderr, /^note: --reference/);
  assert.match(reported.stderr, /^b.g6 differs from &a.g6 by more than chance .* and orbit\.\n$/);
  assert.match(folder.read("r.html"), /"answer">b.g6 differs from &#38;a/);
  assert.doesNotMatch(folder.read("r.html"), /&a|NaN|>Infinity/);
  assert.match((await folder.run("mmd two.g6 one.g6 --reference")).stderr, /too small to tell any difference/);
  assert.equal((await folder.run("mmd two.g6 one.g6 --reference --quiet")).stderr, "");
  assert.match((await folder.run("mmd two.g6 one.g6 --seed 2")).stderr, /warning: .*--seed/);
  assertOneError(await folder.run("mmd one.g6 two.g6 --reference"), 1, /one.g6 has only one/);
});
