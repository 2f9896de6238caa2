import assert from "node:assert/strict";
import { AtomicStructure, countRings, EnvironmentDistribution } from "../../mod.ts";
import { scratch } from "../../testing/cli.ts";

const dump = (...rows) =>
  `ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n${"0 3.2\n".repeat(3)}` +
  `ITEM: ATOMS id type mass x y z\n1 ${rows[0]} 0 0 0\n2 ${rows[1]} 1.6 1.6 1.6\n`;
const xyz = (a, b) => `2\nLattice="3.2 0 0 0 3.2 0 0 0 3.2"\n${a} 0 0 0\n${b} 1.6 1.6 1.6\n`;
const FILES = {
  "two.dump": dump("1 95.94", "2 95.94"),
  "reduced.dump": dump("1 1", "2 1"),
  "mo.xyz": xyz("Mo", "Mo"),
  "labels.xyz": xyz("Mo1", "Mo2"),
  "feal.xyz": xyz("Fe", "Al"),
};

Deno.test("one element is one colour, unless every input has the labels that the cutoff names", async () => {
  using folder = scratch(FILES);
  await Promise.all([
    ["two.dump,mo.xyz,labels.xyz --cutoff 3", "Mo"],
    ["mo.xyz,two.dump --cutoff 1-2=3,Mo-Mo=3", "Mo"],
    ["two.dump,mo.xyz --cutoff 1-2=3,Mo-Mo=3", "Mo"],
    ["reduced.dump --cutoff 1-2=3 --species 1=A,2=A", "A"],
    ["labels.xyz --cutoff Mo2-Mo1=3", "Mo2,Mo1"],
    ["reduced.dump --cutoff 3", "1,2"],
  ].map(async ([rest, species], i) => {
    const { stderr } = await folder.run(`swatches -r 1 -o out${i} -f ${rest}`);
    assert.equal(folder.read(`out${i}.dat`).match(/species=(\S+)/)[1], species, rest);
    assert.doesNotMatch(stderr, /L1\S+ = [^0]/);
  }));
});

Deno.test("a species selects what its colour does, in structures, shards and stored files", async () => {
  using folder = scratch({ ...FILES, "g.txt": "a b\n" });
  const run = (rest) => folder.run(`swatches -r 1 -f ${rest}`);
  await Promise.all([
    run("feal.xyz --cutoff Fe-Al=3 -s 1 -o n"),
    run("feal.xyz --cutoff Fe-Al=3 -s Al -o s --shard 1/1"),
  ]);
  assert.equal(folder.read("s.dat"), folder.read("n.dat"));
  const [joined, other, absent, graph] = await Promise.all(
    ["n.dat,feal.xyz --cutoff Al-Fe=3 -s Al", "n.dat -s Fe", "feal.xyz --cutoff 3 -s Si", "g.txt -s Si"]
      .map((rest) => run(`${rest} -o out`)),
  );
  assert.match(joined.stderr, /L1\(0,1\) = 0\n/);
  assert.match(other.stderr, /roots are Al, not Fe/);
  assert.match(absent.stderr, /0 = Al, 1 = Fe\n$/);
  assert.match(graph.stderr, /does not name its species/);
});

Deno.test("the library takes species by name", async () => {
  const square = AtomicStructure.of(["Si", "O", "B", "O"], [0, 0, 0, 1.6, 0, 0, 1.6, 1.6, 0, 0, 1.6, 0])
    .bond({ cutoff: "Si-O=2,B-O=2" });
  assert.deepEqual((await EnvironmentDistribution.of(square, { selection: "B" })).classes()[0].roots, [[2]]);
  for (const [count, size] of [["Si", 1], ["Si,B", 2], [["B", "O"], 3]]) {
    assert.equal((await countRings(square, { count })).find((row) => row.count === 1).size, size);
  }
  await assert.rejects(countRings(square, { count: "Si,Ge" }), /"Ge"/);
});

Deno.test("types with no element are not taken for another file's species in silence", async () => {
  using folder = scratch({ ...FILES, "bare.dump": dump(1, 1).replace(" mass", "") });
  const [bare, named] = await Promise.all(
    ["", " --species 1=Mo"].map((rest) => folder.run(`swatches -f mo.xyz,bare.dump --cutoff 3 -r 1${rest}`)),
  );
  assert.match(bare.stderr, /warning: bare.dump: Its species 1 cannot be matched with Mo.*--species/);
  assert.doesNotMatch(named.stderr, /cannot be matched|L1\S+ = [^0]/);
});

Deno.test("info and --per-frame give a frame its number in the file", async () => {
  using folder = scratch({ "a.xyz": xyz("Mo", "Mo").repeat(4) });
  const [info, swatches, rings] = await Promise.all(
    ["info", "swatches -r 1 --per-frame -f", "rings --max-size 3 --per-frame"]
      .map((start) => folder.run(`${start} a.xyz --cutoff 3 --frames 1::2`)),
  );
  assert.match(info.stdout, /coordination: Mo 8.00 in frame 1\n/);
  assert.deepEqual(swatches.stdout.match(/(?<=a.xyz\t)\d/g), ["1", "3"]);
  assert.equal(rings.stdout, "frame\tsize\tcount\n1\t3\t0\n3\t3\t0\n");
});

Deno.test("atoms keep their numbers in the file when bridges leave, and such bonds merge only with their like", async () => {
  const frame = "6\n\nO 1.5 0 0\nSi 0 0 0\nO 2.25 1.3 0\nSi 3 0 0\nO 0.75 1.3 0\nSi 1.5 2.6 0\n";
  using folder = scratch({ "a.xyz": frame + frame });
  const bonds = "--cell none --cutoff Si-O=1.7";
  const [rings] = await Promise.all([
    folder.run(`rings a.xyz ${bonds} --bridge O --list rings.tsv`),
    folder.run(`swatches -f a.xyz ${bonds} --bridge O --frames 1 -o bridged --classes roots.tsv`),
  ]);
  assert.match(rings.stderr, /coordination Si 2.00 \(all in frame 0\)/);
  assert.deepEqual(folder.read("rings.tsv").split("\n")[1].split("\t")[2].split(" ").sort(), ["1", "3", "5"]);
  assert.deepEqual(folder.read("roots.tsv").match(/\d(?=\t\d\n)/g), ["1", "3", "5"]);
  assert.match((await folder.run(`swatches -f bridged.dat,a.xyz ${bonds}`)).stderr, /plain bonds.*--bridge O\./);
});
