import assert from "node:assert/strict";
import { assertOneError, scratch } from "../../testing/cli.ts";

const frame = (...xs) => `${xs.length}\nLattice="40 0 0 0 9 0 0 0 9"\n${xs.map((x) => `C ${x} 0 0\n`).join("")}`;
const [PAIRED, LONE, MIXED] = [frame(0, 1, 20, 21), frame(0, 5, 20, 25), frame(0, 20, 1, 25)];
const FILES = {
  "a.xyz": PAIRED.repeat(4),
  "b.xyz": LONE.repeat(4),
  "one.xyz": PAIRED,
  "mixed.xyz": MIXED,
  "long.xyz": (PAIRED + MIXED + LONE).repeat(4),
  "longer.xyz": (PAIRED + MIXED).repeat(7),
  "path.txt": "0 1\n1 2\n2 3\n",
};
const RUN = "swatches -t 4 -r 1 --cutoff 1.5";
const rows = (text) => text.trimEnd().split("\n").slice(1).map((row) => row.replaceAll("\t", " "));

Deno.test("--significance tests frames, warns of them, and changes no other output", async () => {
  using folder = scratch(FILES);
  const [{ stdout, stderr }, plain] = await Promise.all([
    folder.run(`${RUN} -f a.xyz,b.xyz,one.xyz -o s --significance --report s.html`),
    folder.run(`${RUN} -f a.xyz,b.xyz,one.xyz -o p --report p.html`),
  ]);
  assert.deepEqual(rows(folder.read("s_significance.txt")), [
    "0 1 4 4 2 0.0285714 0.0285714 70 exact nan nan differ",
    "0 2 4 1 0 1 0.2 5 exact nan nan too few samples",
    "1 2 4 1 2 0.2 0.2 5 exact nan nan too few samples",
  ]);
  for (const text of [stderr, folder.read("s.html")]) {
    assert.match(text, /a.xyz and b.xyz differ.*smallest possible p is 0.0285714.*the 3 tests/s);
    assert.match(text, /(warning: |class="warning"><b>Warning:<\/b> )Frames close in time/);
  }
  assert.deepEqual([stdout, folder.read("s.dat"), folder.read("s.txt")], [
    "",
    folder.read("p.dat"),
    folder.read("p.txt"),
  ]);
  assert.doesNotMatch(plain.stderr + folder.read("p.html"), /significance/i);
});

Deno.test("one sample each gets a noise floor, and a .dat gets nothing", async () => {
  using folder = scratch(FILES);
  await folder.run(`${RUN} -f a.xyz -o old`);
  const { stderr } = await folder.run(`${RUN} -f old.dat,mixed.xyz,path.txt -o s --significance`);
  assert.deepEqual(rows(folder.read("s_significance.txt")), [
    "0 1 nan 1 1 nan nan nan none nan nan samples unknown",
    "0 2 nan 1 1 nan nan nan none nan nan samples unknown",
    "1 2 1 1 1 nan nan nan halves 2 0 within the noise floor",
  ]);
  assert.match(stderr, /no test.*by position.*by graph distance.*overstate.*no positions.*\.dat file pools/s);
});

Deno.test("random shuffles depend on --seed and --shuffles, and not on threads", async () => {
  using folder = scratch(FILES);
  const tables = await Promise.all(["--threads 1", "--threads 2", "--seed x"].map(async (more, i) => {
    await folder.run(`${RUN} -f long.xyz,longer.xyz -o ${i} --significance --shuffles 4999 ${more}`);
    return folder.read(`${i}_significance.txt`);
  }));
  assert.match(rows(tables[0])[0], /^0 1 12 14 .* 0.0002 5000 random /);
  assert.equal(tables[0], tables[1]);
  assert.notEqual(tables[0], tables[2]);
});

Deno.test("what --significance cannot test is refused before any work", async () => {
  using folder = scratch({ "a.xyz": PAIRED, "d.dat": "" });
  await Promise.all([
    ["d.dat --significance", /does not keep its files and frames apart/],
    ["a.xyz --significance --shard 1/2", /whole samples/],
    ["a.xyz,./a.xyz --significance", /given twice/],
    ["a.xyz --significance --shuffles 0", /--shuffles must be/],
    ["a.xyz --seed 1", /needs --significance/],
    ["a.xyz --significance -o s --classes s_significance.txt", /same name/],
  ].map(async ([rest, pattern]) => assertOneError(await folder.run(`swatches -f ${rest}`), 2, pattern)));
  assert.deepEqual(folder.list(), ["a.xyz", "d.dat"]);
});
