import assert from "node:assert/strict";
import { assertOneError, scratch } from "../../testing/cli.ts";
import { HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";

/** A square net of Si with an O on each bond, and a Na by one O. At a height of 5, the last O is free. */
const sheet = (step: number, z: number) =>
  `ITEM: TIMESTEP\n${step}\nITEM: NUMBER OF ATOMS\n4\nITEM: BOX BOUNDS pp pp pp\n0 3.2\n0 3.2\n0 20\n` +
  `ITEM: ATOMS id element x y z\n30 O 0 1.6 ${z}\n7 Si 0 0 0\n12 O 1.6 0 0\n41 Na 1.6 0 2.3\n`;
const FILES = {
  "a.dump": sheet(100, 0) + sheet(200, 5) + sheet(300, 0),
  "b.dump": sheet(0, 5),
  "cu.xyz": '1\nLattice="0 1.8 1.8 1.8 0 1.8 1.8 1.8 0" Properties=species:S:1:pos:R:3:id:I:1 step=9\nCu 0 0 0 55\n',
  "graph.txt": "x y\n",
};
const CUT = "--cutoff Si-O=2";
const rows = (text: string) => text.trimEnd().split("\n").slice(1).map((row) => row.replaceAll("\t", " "));

Deno.test("a value that a frame lacks counts as 0, in the means and frame by frame", async () => {
  using folder = scratch(FILES);
  assert.deepEqual(rows((await folder.run(`sites a.dump ${CUT} --measure q,anion --bridge O`)).stdout), [
    "q Si 2 0.333333 0.333333 0.57735",
    "q Si 4 0.666667 0.666667 0.57735",
    "anion O free 0.333333 0.166667 0.288675",
    "anion O bridging 1.66667 0.833333 0.288675",
  ]);
  const { stdout } = await folder.run(`sites a.dump ${CUT} --measure q --per-frame --frames 1:`);
  assert.deepEqual(rows(stdout), ["1 q Si 2 1 1", "1 q Si 4 0 0", "2 q Si 2 0 0", "2 q Si 4 1 1"]);
});

Deno.test("several inputs are named, and atoms keep their file's ids and timesteps", async () => {
  using folder = scratch(FILES);
  const { stdout } = await folder.run(`sites a.dump b.dump ${CUT} --measure q --frames -1 --atoms o.tsv`);
  assert.match(stdout, /\tsd\na.dump\tq\tSi\t4\t1\t1\t\nb.dump\tq\tSi\t2\t1\t1\t\n$/);
  assert.deepEqual(rows(folder.read("o.tsv")).slice(0, 2), ["a.dump 2 300 7 Si 4", "a.dump 2 300 12 O "]);
  const metal = await folder.run("sites cu.xyz --atoms cu.tsv");
  assert.equal(folder.read("cu.tsv"), "frame\ttimestep\tid\tspecies\tstructure\n0\t9\t55\tCu\tfcc\n");
  assert.doesNotMatch(metal.stderr, /cutoff/);
});

Deno.test("a bonded modifier is a former, with a warning that --formers settles", async () => {
  using folder = scratch(FILES);
  const line = `sites b.dump ${CUT},Na-O=2.4 --measure anion`;
  const [doubted, settled] = [await folder.run(line), await folder.run(`${line} --formers Si`)];
  assert.match(doubted.stdout, /tricluster\t1/);
  assert.match(doubted.stderr, /Counted Na among the formers.*--formers Si\n/);
  assert.match(settled.stdout, /\tbridging\t1/);
  assert.doesNotMatch(settled.stderr, /Counted/);
});

Deno.test("bad input gets one error, and leaves no file", async () => {
  using folder = scratch(FILES);
  assertOneError(await folder.run("sites a.dump --measure anoin"), 2, /anion/);
  assertOneError(await folder.run("sites a.dump --formers B --atoms o.tsv"), 2, /--formers names/);
  assertOneError(await folder.run("sites cu.xyz --quiet --cutoff 3 --measure q --atoms o.tsv"), 2, /need formers/);
  assertOneError(await folder.run("sites graph.txt"), 2, /no atomic structure/);
  assert.deepEqual(folder.list(), Object.keys(FILES).sort());
});

Deno.test("a glass and water have the counts of independent programs", { ignore: !HAS_SHARED }, async () => {
  const read = (name: string) => Deno.readFileSync(sharedPath(`data/materials/${name}.dump`));
  using folder = scratch({ "g.dump": read("20Na2O-80SiO2"), "w.dump": read("water_spce") });
  const counts = async (line: string) =>
    rows((await folder.run(line)).stdout).map((row) => row.split(" ").slice(2, 4).join(":")).join(" ");
  assert.equal(
    await counts("sites g.dump --species 1=Na,2=O,3=Si --cutoff Si-O=1.9 --measure q,anion"),
    "1:1 2:5 3:27 4:47 non-bridging:40 bridging:140",
  );
  assert.equal(await counts("sites w.dump --bonds hydrogen"), "1:2 2:17 3:62 4:115 5:20");
});
