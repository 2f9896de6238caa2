import assert from "node:assert/strict";
import { join } from "node:path";
import { assertOneError, runCli, scratch } from "../../testing/cli.ts";
import { CHECKOUT, HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";

const REGULATION = Deno.readTextFileSync(join(CHECKOUT, "testdata/regulation.tsv"));
const ARA = "source\ttarget\tsign\ncrp\taraC\t+\ncrp\t=araB\t+\naraC\t=araB\t-\naraC\taraE\t+\n";
const lines = (text: string) => text.trimEnd().split("\n");
const warnings = ({ stderr }) => lines(stderr).filter((line) => line.startsWith("warning"));

Deno.test("the table, the members and the roles of a small signed graph", async () => {
  using folder = scratch({ "g.tsv": ARA });
  const signed = await folder.run("motifs g.tsv --directed --relation sign --random 0 --members m.tsv --id 38");
  assert.deepEqual(lines(signed.stdout), [
    "id\tlabels\tname\tedges\tcount\tshare",
    "6\t+,-\tfan-out\ta>b a>c\t1\t0.333333",
    "12\t+,+\tthree-chain\ta>c b>a\t1\t0.333333",
    "38\t+,+,-\tincoherent type-1 feed-forward loop\ta>b a>c b>c\t1\t0.333333",
  ]);
  assert.deepEqual(warnings(signed), []);
  assert.deepEqual(lines(folder.read("m.tsv")), ["id\tlabels\ta\tb\tc", "38\t+,+,-\tcrp\taraC\t'=araB"]);
  await folder.run("motifs g.tsv --directed --no-relation --random 0 --roles r.tsv --id 6 -o t.tsv");
  assert.deepEqual(lines(folder.read("r.tsv")), [
    "id\tlabels\tposition\tvertex\tcount",
    "6\t\ta\taraC\t1",
    "6\t\tb c\t'=araB\t1",
    "6\t\tb c\taraE\t1",
  ]);
  assert.equal(lines(folder.read("t.tsv")).length, 4);
});

Deno.test("direction and signs are not dropped in silence, and the options that are named work", async () => {
  using folder = scratch({ "g.tsv": ARA, "bare.txt": "a b 1\nb c -1\n", "both.txt": "a b\nb a\nb c\nc b\n" });
  const run = async (line: string) => warnings(await folder.run(`motifs ${line} --random 0 --quiet`)).join("\n");
  assert.match(await run("g.tsv"), /--relation sign; or else --no-relation\n.*--directed; or else --undirected$/);
  assert.match(await run("bare.txt --directed"), /--relation 3;/);
  for (const line of ["g.tsv --undirected --no-relation", "bare.txt --directed --relation 3", "both.txt"]) {
    assert.equal(await run(line), "");
  }
});

Deno.test("a wrong id or size, and a hopeless job, are refused with a remedy", async () => {
  const dense = Array.from({ length: 3000 * 30 }, (_, i) => `${i % 3000} ${(i * i + (i >> 3)) % 2999}\n`).join("");
  using folder = scratch({ "g.tsv": "a b\nb a\nb c\nc b\n", "dense.txt": dense });
  const refusals = {
    "g.tsv --directed --size 6": /directed graphs have 3 to 5 vertices/,
    "g.tsv --directed --members m.tsv --id 204": /204 is a class of 4 vertices, not 3. Pass --size 4/,
    "g.tsv --directed --members m.tsv --id 7": /7 is no class of 3 vertices/,
    "g.tsv --directed --members m.tsv --id 200": /another numbering of class 38/,
    "g.tsv --members m.tsv --id 38": /38 is a class with direction/,
    "dense.txt --undirected --size 7": /would take .* Pass --size [3-6] \(about .*--force/,
  };
  for (const [line, pattern] of Object.entries(refusals)) {
    assertOneError(await folder.run(`motifs ${line} --quiet`), 2, pattern);
  }
  assert.deepEqual(folder.list(), ["dense.txt", "g.tsv"]);
});

Deno.test("the report leads with the planted motif, or says that the random networks are too few", async () => {
  using folder = scratch({ "g.tsv": REGULATION, "<i>.tsv": REGULATION });
  await folder.run("motifs g.tsv --directed --no-relation --report one.html");
  const page = folder.read("one.html");
  assert.match(page, /One motif is over-represented: the feed-forward loop \(id 38\) occurs 24 times, against/);
  assert.doesNotMatch(page, /too few/);
  const { stdout } = await folder.run("motifs g.tsv <i>.tsv --directed --no-relation --random 9 --report two.html");
  assert.match(stdout, /^file\tid\t.*\ng\.tsv\t38\t[^]*\n<i>\.tsv\t38\t/);
  assert.match(folder.read("two.html"), /No class is shown to be over-represented[^]*9 random networks are too few/);
  assert.doesNotMatch(folder.read("two.html"), /<i>/);
});

Deno.test("E. coli's signed census is the expected one", { ignore: !HAS_SHARED }, async () => {
  const words = ["motifs", sharedPath("data/networks/ecoli_signed.tsv"), "--directed", "--relation=sign", "--random=0"];
  const rowsOf = (text, count) =>
    text.trim().split("\n").map((line) => line.split("\t")).map((row) => [row[0], row[1], row[count]].join(" ")).sort();
  const expected = Deno.readTextFileSync(sharedPath("expected/motifs/ecoli.3.signed.tsv"));
  assert.deepEqual(rowsOf((await runCli(words)).stdout, 4), rowsOf(expected, 2));
});
