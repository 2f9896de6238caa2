import assert from "node:assert/strict";
import { assertOneError, scratch } from "../../testing/cli.ts";

const FILES = { "g.csv": "source,target,kind\na,b,x\nb,c,y\nc,a,x\nc,d,x\n", "ids.txt": "10 2\n2 0\n0 10\n0 3\n" };

Deno.test("an extension that promises other content is warned of, and another kind of file is never replaced", async () => {
  using folder = scratch({ ...FILES, "figure.pdf": "%PDF-1.7\n1 0 obj", "mine.csv": "1,2\n2,3\n" });
  for (let run = 0; run < 2; run++) {
    const { code, stderr } = await folder.run("predict g.csv -o x.gexf --quiet");
    assert.match(stderr, /^warning: -o .* x\.gexf will be no \.gexf file\. Name it \*\.tsv\n$/);
    assert.equal(code, 0);
  }
  assertOneError(await folder.run("rings g.csv --report figure.pdf"), 2, /would replace figure\.pdf/);
  assertOneError(await folder.run("orbits g.csv -o mine.csv"), 2, /would replace mine\.csv/);
  assert.equal(folder.read("figure.pdf"), "%PDF-1.7\n1 0 obj");
  assert.equal((await folder.run("orbits g.csv --format tsv -o x.tsv --quiet")).stderr, "");
});

Deno.test("options that are overridden, idle or never read are warned of, and reach the report", async () => {
  using folder = scratch(FILES);
  const { stderr } = await folder.run("rings g.csv --max-size 5 --max-size 6 --relation kind --report r.html --quiet");
  assert.match(stderr, /^warning: --relation has no effect.*\nwarning: --max-size was given as "5" and "6".*\n$/);
  assert.match(folder.read("r.html"), /<p class="warning"><b>Warning:<\/b> --relation has no effect/);
  assert.match((await folder.run("crunch -M --seed 3")).stderr, /^warning: --seed has no effect/);
  const repeats = "--size 4 --size 4 --where kind!=y --where kind!=z --threads 1 --quiet";
  assert.equal((await folder.run(`orbits g.csv ${repeats}`)).stderr, "");
});

Deno.test("--similar-to may be repeated", async () => {
  using folder = scratch(FILES);
  const { stdout } = await folder.run("orbits g.csv --similar-to a --similar-to b --top 1");
  assert.equal(stdout, "similar_to\tvertex\tsimilarity\na\tb\t1\nb\ta\t1\n");
});

Deno.test("rows without names are warned of until --order says how integer ids are to run", async () => {
  using folder = scratch(FILES);
  const degrees = async (flags) => {
    const { stdout, stderr } = await folder.run(`orbits ids.txt --size 4 --format orca --quiet ${flags}`);
    return [stdout.trimEnd().split("\n").map((row) => row.split(" ")[0]).join(""), stderr];
  };
  assert.match((await degrees(""))[1], /^warning: ids\.txt: .*\(10, 2, 0, 3\)\. Pass --order numeric/);
  assert.deepEqual(await degrees("--order file"), ["2231", ""]);
  assert.deepEqual(await degrees("--order numeric"), ["3212", ""]);
  assert.deepEqual(await degrees("--order index"), ["30210000002", ""]);
  const rows = async (flags) => (await folder.run(`orbits ids.txt ${flags}`)).stdout.split("\n").sort();
  assert.deepEqual(await rows("--order numeric"), await rows(""));
  assertOneError(await folder.run("orbits g.csv --order index --quiet"), 1, /named by integers/);
});
