import assert from "node:assert/strict";
import { assertOneError, pythonWith, runCli, scratch } from "../../testing/cli.ts";
import { HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";

const zeros = (count, separator = " ") => `${separator}0`.repeat(count);

Deno.test("orbits writes each layout, in input order, with isolated vertices", async () => {
  using folder = scratch({ "g.in": "3 1\n2 0\n", "g.el": "=b a\n" });
  assert.equal((await folder.run("orbits g.el")).stdout, `=b 1${zeros(72)}\na 1${zeros(72)}\n`);
  assert.equal(
    (await folder.run("orbits g.in --size 4 --format orca")).stdout,
    `1${zeros(14)}\n0${zeros(14)}\n1${zeros(14)}\n`,
  );
  const [header, row] = (await folder.run("orbits g.el --size 4 --format tsv")).stdout.split("\n");
  assert.match(header, /^vertex\to0\t.*\to14$/);
  assert.equal(row, `'=b\t1${zeros(14, "\t")}`);
  assertOneError(await folder.run("orbits g.el --size 3"), 2, /--size/);
});

const python = pythonWith("numpy");
Deno.test({
  name: "numpy.load opens the orbits, exact past 2^53",
  ignore: !python,
  async fn() {
    using folder = scratch({ "star.el": Array.from({ length: 30_001 }, (_, leaf) => `hub ${leaf}\n`).join("") });
    await folder.run("orbits star.el -o o.npy");
    const script = "import numpy, math\no = numpy.load('o.npy')\nprint(o.shape, int(o[0, 23]) == math.comb(30001, 4))";
    const { stdout } = new Deno.Command(python, { args: ["-c", script], cwd: folder.path }).outputSync();
    assert.equal(new TextDecoder().decode(stdout), "(30002, 73) True\n");
  },
});

Deno.test({
  name: "every vertex of a real network has the counts that another counter gives",
  ignore: !HAS_SHARED,
  async fn() {
    const { stdout } = await runCli(["orbits", sharedPath("data/networks/krogan.gw")]);
    assert.ok(stdout === Deno.readTextFileSync(sharedPath("expected/crunch/krogan.ndump2")));
  },
});

Deno.test("orbits --edges names both ends, in the file's order, once an edge", async () => {
  using folder = scratch({
    "g.el": "c =b\na =b\n=b c\n",
    "g.gml": 'graph [ node [ id 1 label "x" ] node [ id 2 label "y" ] edge [ source 2 target 1 ] ]',
  });
  assert.equal((await folder.run("orbits g.el --edges")).stdout, `c =b 1${zeros(67)}\na =b 1${zeros(67)}\n`);
  const [header, row] = (await folder.run("orbits g.el --edges --size 4 --format tsv")).stdout.split("\n");
  assert.match(header, /^source\ttarget\to0\t.*\to11$/);
  assert.equal(row, `c\t'=b\t1${zeros(11, "\t")}`);
  assert.equal((await folder.run("orbits g.gml --edges --size 4")).stdout, `y x${zeros(12)}\n`);
});

Deno.test("orbits --similar-to ranks by the published weights, within a graph or in another", async () => {
  using folder = scratch({ "path.el": "a b\nb c\n", "edge.el": "x y\n" });
  assert.match((await folder.run("orbits path.el --similar-to a")).stdout, /^vertex\tsimilarity\nc\t1\nb\t0\.9\d+\n$/);
  // a and x differ only in orbit 1, which two orbits affect.
  const expected = 1 - (1 - Math.log(2) / Math.log(73)) * Math.log(2) / Math.log(3) / 45.4827205686;
  const { stdout } = await folder.run("orbits path.el --similar-to a --in edge.el --top 1");
  assert.equal(stdout, `vertex\tsimilarity\nx\t${expected.toPrecision(6)}\n`);
  assertOneError(await folder.run("orbits path.el --similar-to z"), 1, /"z"/);
  assertOneError(await folder.run("orbits path.el --top 3"), 2, /--similar-to/);
});

Deno.test("orbits --similarity has a row of --similar-to for each vertex", async () => {
  using folder = scratch({ "path.el": "a b\nb c\n", "edge.el": "x =y\n" });
  const value = (await folder.run("orbits path.el --similar-to a --in edge.el --top 1")).stdout.trim().split("\t").at(
    -1,
  );
  const { stdout } = await folder.run("orbits path.el --similarity --in edge.el");
  assert.deepEqual(stdout.split("\n").slice(0, 2), ["vertex\tx\t'=y", `a\t${value}\t${value}`]);
  const labels = await folder.run("orbits path.el --similarity --in edge.el -o s.npy --labels -");
  assert.equal(labels.stdout, "vertex\tx\t'=y\na\nb\nc\n");
  assertOneError(await folder.run("orbits path.el --similarity --edges"), 2, /--similarity/);
});
