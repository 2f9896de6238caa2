import assert from "node:assert/strict";
import { assertOneError, pythonWith, runCli, scratch } from "../../testing/cli.ts";
import { HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";

/** A square net of Si, with an O on each bond: one ring of 8 atoms a cell, while the last O is in place. */
const sheet = (z: number) =>
  `3\nLattice="3.2 0 0 0 3.2 0 0 0 20" Properties=species:S:1:pos:R:3\nSi1 0 0 0\nO 1.6 0 0\nO 0 1.6 ${z}\n`;
const FILES = {
  "sheet.xyz": sheet(0) + sheet(5) + sheet(0),
  "a.txt": "x y\ny z\nz x\n",
  "b.txt": "p q\nq r\nr s\ns p\n",
};
const SHEET = "rings sheet.xyz --cutoff Si-O=2 --max-size 8";

Deno.test("inputs stand side by side, and the list names their vertices", async () => {
  using folder = scratch(FILES);
  const { stdout } = await folder.run("rings a.txt b.txt --max-size 4 --list l.tsv --report r.html");
  assert.equal(stdout, "size\ta.txt\tb.txt\n3\t1\t0\n4\t0\t1\n");
  assert.equal(folder.read("l.tsv"), "file\tframe\tsize\tatoms\na.txt\t0\t3\tx y z\nb.txt\t0\t4\tp q r s\n");
  assert.match(folder.read("r.html"), /<svg.*<caption>b.txt/s);
});

Deno.test("frames are counted apart, with the same sizes, in the atoms of an element", async () => {
  using folder = scratch(FILES);
  const { stdout } = await folder.run(`${SHEET} --per-frame --count Si --kind guttman`);
  assert.equal(stdout, "frame\tsize\tcount\n0\t3\t0\n0\t4\t1\n1\t3\t0\n1\t4\t0\n2\t3\t0\n2\t4\t1\n");
});

Deno.test("the mean and deviation count a frame without the ring as 0", async () => {
  using folder = scratch(FILES);
  const { stdout } = await folder.run(`${SHEET} --mean --count Si`);
  assert.equal(stdout, "size\tcount\tmean\tsd\n3\t0\t0.0000\t0.0000\n4\t2\t0.6667\t0.5774\n");
  const graphs = await folder.run("rings a.txt b.txt --max-size 3 --mean");
  assert.match(graphs.stdout, /^size\ta.txt count\ta.txt mean\ta.txt sd\tb.*\n3\t1\t1.0000\t\t0\t0.0000\t\n$/);
  assertOneError(await folder.run(`${SHEET} --mean --per-frame`), 2, /do not go together/);
});

Deno.test({
  name: "ASE opens each atom's rings",
  ignore: !pythonWith("ase"),
  async fn() {
    using folder = scratch(FILES);
    await folder.run(`${SHEET} --atoms out.xyz`);
    const script = "import ase.io; print([f.arrays['rings_8'].tolist() for f in ase.io.read('out.xyz', ':')])";
    const { stdout } = await new Deno.Command(pythonWith("ase"), { args: ["-c", script], cwd: folder.path }).output();
    assert.equal(new TextDecoder().decode(stdout).trim(), "[[4, 2, 2], [0, 0, 0], [4, 2, 2]]");
  },
});

Deno.test("a run that fails leaves no file, and replaces none", async () => {
  using folder = scratch(FILES);
  assertOneError(await folder.run("rings a.txt --list ./a.txt"), 2, /would replace an input/);
  assertOneError(await folder.run("rings a.txt --list x --report ./x"), 2, /same name/);
  assertOneError(await folder.run("rings a.txt --quiet --list x --atoms y"), 2, /needs a structure/);
  assert.deepEqual(folder.list(), Object.keys(FILES).sort());
});

Deno.test({
  name: "a glass has the rings and the profile of an independent count, and one list on any threads",
  ignore: !HAS_SHARED,
  async fn() {
    using folder = scratch();
    const glass = ["rings", sharedPath("data/materials/SiO2_glass_3000_atoms.xyz"), "--cutoff", "Si-O=2.0"];
    const run = async (flags: string) => (await runCli([...glass, ...flags.split(" ")], "", folder.path)).stdout;
    const found = (table: string) => table.match(/^\d+\t[1-9]\d*/gm).join(" ").replaceAll("\t", ":");
    assert.equal(found(await run("--kind guttman")), "6:13 8:141 10:423 12:444 14:47");
    const king = await run("--kind king --profile --list 1 --threads 1");
    assert.equal(found(king), "6:13 8:141 10:427 12:626 14:864 16:552 18:80");
    assert.match(king, /^12\t626\t0.2087\t0.4163\t0.3691\t0.2714$/m);
    await run("--kind king --list 4 --threads 4");
    assert.equal(folder.read("1"), folder.read("4"));
  },
});
