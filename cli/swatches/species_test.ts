import assert from "node:assert/strict";
import { join } from "node:path";
import { parseRemarks, remarksLine } from "../../core/swatches/dat/remarks.ts";
import { comparePreparations, EnvironmentDistribution, readStructures } from "../../mod.ts";
import { scratch } from "../../testing/cli.ts";
import { CHECKOUT } from "../../tools/shared_folder.ts";

const stored = (name) => Deno.readTextFileSync(join(CHECKOUT, "testdata/swatches/format2", name));
const XYZ = stored("chains.xyz");
const textOf = (distribution) => new Response(distribution.save()).text();
const load = (text) => EnvironmentDistribution.load(new TextEncoder().encode(text));

async function classify(cutoff, options = {}, text = XYZ) {
  for await (const atoms of readStructures(new TextEncoder().encode(text), { fileName: "a.xyz" })) {
    return EnvironmentDistribution.of(atoms.bond({ cutoff }), options);
  }
}

Deno.test("stored files of format 2 open, and are what the same atoms give now", async () => {
  for (
    const [name, options] of [["type0", {}], ["unrooted", { unrooted: true }], ["type1", { type: 1, selection: 0 }]]
  ) {
    const old = await load(stored(`${name}.dat`));
    assert.deepEqual(old.species, ["Si", "O", "Na"]);
    assert.equal(await textOf(old), await textOf(await classify("Si-O=2", options)));
  }
});

Deno.test("any name survives the third line, and a damaged line is refused", () => {
  const colours = ["O2-", "a b,c=#%", "__proto__", "é\n", "file"];
  const remarks = { unrooted: true, evenRings: false, bonding: { colours, cutoffs: [["O2-", "é\n", 1e-7]] } };
  assert.match(remarksLine(remarks), /^[ -~]+$/);
  assert.deepEqual(parseRemarks(remarksLine(remarks)), remarks);
  for (
    const rest of [
      "",
      "species=A,A cutoffs=",
      "species=% cutoffs=",
      "species=A cutoffs=A-B=1",
      "species=A cutoffs=A-A=1,A-A=2",
    ]
  ) {
    assert.throws(() => parseRemarks(`# format=2 ${rest}`), /damaged/);
  }
  assert.throws(() => parseRemarks("# format=4 # species=A"), /format=4.*newer graphloupe/);
});

Deno.test("a merge matches colours by species", async () => {
  for (
    const [ours, theirs] of [[{}, {}], [{ unrooted: true }, { unrooted: true }], [{ selection: 0 }, { selection: 1 }]]
  ) {
    const first = await classify("Si-O=2", ours);
    const merged = first.merge(await classify("O-Si=2", { ...theirs, preparation: 1 }));
    assert.equal(merged.lpDistance(0, 1), 0);
    assert.equal(
      await textOf(merged),
      await textOf(first.merge(await classify("Si-O=2", { ...ours, preparation: 1 }))),
    );
  }
  const germania = await classify("Ge-O=2", { preparation: 1 }, XYZ.replaceAll("Si ", "Ge "));
  assert.deepEqual((await classify("Si-O=2")).merge(germania).species, ["Si", "O", "Na", "Ge"]);
});

Deno.test("a merge refuses other roots, other cutoffs and names that cannot be matched", async () => {
  const silicon = await classify("Si-O=2", { selection: 0 });
  const refused = async (pattern, cutoff, text) => {
    const other = await classify(cutoff, { selection: 0 }, text);
    assert.throws(() => silicon.merge(other), pattern);
  };
  await refused(/roots are O.* Si.*-s 1$/, "O-Si=2");
  await refused(/up to 2.1.*--cutoff Si-O=2$/, "Si-O=2.1");
  await refused(/no O-Na bonds.*--cutoff Si-O=2$/, "Si-O=2,Na-O=3");
  await refused(/Q cannot be matched with Si/, "Q-O=2", XYZ.replaceAll("Si ", "Q "));
});

Deno.test("structures and shards join a .dat in its colours, and with its cutoffs", async () => {
  using folder = scratch({ "a.xyz": XYZ, "old.dat": stored("type0.dat"), "roots.dat": stored("type1.dat") });
  folder.write("silent.dat", stored("type0.dat").replace(/# format.*/, ""));
  const [kept, swapped, roots, other, silent] = await Promise.all([
    "old.dat,a.xyz -o kept",
    "old.dat,a.xyz --cutoff O-Si=2 -o swapped",
    "roots.dat,a.xyz --cutoff O-Si=2 -s 1 -o both",
    "old.dat,a.xyz --cutoff Si-O=2.1 -o other",
    "silent.dat,old.dat -o mixed",
    "a.xyz --cutoff Si-O=2 --shard 1/2 -o first",
    "a.xyz --cutoff O-Si=2 --shard 2/2 -o second",
  ].map((rest) => folder.run(`swatches -f ${rest}`)));
  for (const { stderr } of [kept, swapped, roots]) assert.match(stderr, /L1\(0,1\) = 0\n/);
  assert.equal(folder.read("swapped.dat"), folder.read("kept.dat"));
  assert.match(other.stderr, /a.xyz: .*--cutoff Si-O=2\n$/);
  assert.equal(other.code, 1);
  assert.match(silent.stderr, /silent.dat does not say which species/);
  assert.equal(folder.read("mixed.dat").split("\n")[2], "");
  await folder.run("swatches -f first.dat,second.dat -o whole");
  assert.equal(folder.read("whole.dat"), await textOf(await load(stored("type0.dat"))));
});

Deno.test("format 3 says how its bonds were made, and merges only with its like", async () => {
  const [xyz, dat] = ["labels.xyz", "by_label.dat"].map((name) => stored(`../format3/${name}`));
  assert.equal(await textOf(await load(dat)), dat);
  using folder = scratch({ "a.xyz": xyz, "old.dat": dat });
  const [same, plain] = await Promise.all(
    ["", " --cutoff Si-O=2.2"].map((rest) => folder.run(`swatches -f old.dat,a.xyz --species O1=O,O2=O -o out${rest}`)),
  );
  assert.match(same.stderr, /L1\(0,1\) = 0\n/);
  assert.equal(folder.read("out.dat").split("\n")[2], dat.split("\n")[2]);
  assert.match(plain.stderr, /plain bonds, and cannot be merged with bonds from --cutoff O1-Si=2,O2-Si=2.2\./);
  assert.throws(() => parseRemarks("# format=3 # species=A # cutoffs="), /damaged/);
});

Deno.test("a .dat that keeps an element's labels apart is matched, or warned of with remedies that work", async () => {
  using folder = scratch({ "a.xyz": "4\n\nSi 0 0 0\nO 1.6 0 0\nOh 0 1.6 0\nO -1.6 0 0\n" });
  const run = (words) => folder.run(`swatches -r 2 -f ${words}`);
  const classify = (words) => run(`${words} --cell none`);
  const assertAlike = ({ stderr }) => {
    assert.match(stderr, /L1\(0,1\) = 0\n/);
    assert.doesNotMatch(stderr, /warning/);
  };
  await classify("a.xyz --cutoff O-O=2,Oh-Oh=2,2 -o apart");
  await classify("a.xyz --cutoff 2 -o whole");
  assertAlike(await classify("apart.dat,a.xyz"));
  assert.match((await run("whole.dat,apart.dat")).stderr, /^warning: apart.dat keeps Oh apart from O, but whole.dat/);
  const { stderr } = await classify("apart.dat,a.xyz --cutoff 2");
  const [, species, cutoff] = /(--species \S+);.* (--cutoff \S+)$/m.exec(stderr);
  assertAlike(await classify(`apart.dat,a.xyz ${cutoff}`));
  await classify(`a.xyz ${cutoff} ${species} -o again`);
  assertAlike(await classify("again.dat,a.xyz --cutoff 2"));
  await classify(`a.xyz ${cutoff} -t 1 -s Si -o blind`);
  assertAlike(await classify("blind.dat,a.xyz --cutoff 2"));
});

Deno.test("the library warns too where only one part keeps an element's labels apart", async () => {
  const text = "4\n\nSi 0 0 0\nO 1.6 0 0\nOh 0 1.6 0\nO -1.6 0 0\n";
  const [structure] = await Array.fromAsync(readStructures(text, { fileName: "a.xyz", cell: "none" }));
  const bonded = ["2", "O-O=2,Oh-Oh=2,2"].map((cutoff) => structure.bond({ cutoff }));
  const [whole, apart] = await Promise.all(bonded.map((one) => EnvironmentDistribution.of(one)));
  const warnings = [], options = { onWarning: (warning) => warnings.push(warning.split(" counts")[0]) };
  assert.deepEqual(whole.merge(whole, options).rootCounts, [8]);
  whole.merge(whole, apart, options);
  await comparePreparations([bonded[1]], [bonded[0]], options);
  assert.deepEqual(warnings, ["part 3 keeps Oh apart from O, but part 1", "part 1 keeps Oh apart from O, but part 2"]);
});
