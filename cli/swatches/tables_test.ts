import assert from "node:assert/strict";
import { scratch } from "../../testing/cli.ts";

const FILES = { "ring.el": "a b\nb c\nc d\nd a\n", "path.el": "a b\nb c\nc d\n", "again.el": "a b\nb c\nc d\n" };
const RUN = "swatches -f ring.el,path.el,again.el --preparations 0,1,1 -o out";
const cellsOf = (text) => text.trimEnd().split("\n").map((line) => line.split("\t"));

Deno.test("--table has each preparation's files, entropy and distances, in full", async () => {
  using folder = scratch(FILES);
  const [header, ring, paths] = cellsOf((await folder.run(`${RUN} -t 4 -r 1 -p 2 -k --table -`)).stdout);
  assert.equal(header.join(" "), "preparation name roots classes entropy rescaled L2_0 L2_1 KL_0 KL_1");
  assert.deepEqual([ring.slice(0, 4), paths.slice(0, 4)], [["0", "ring.el", "4", "1"], [
    "1",
    "path.el, again.el",
    "8",
    "2",
  ]]);
  const expected = [0, 0, 0, Math.SQRT1_2, 0, Math.LN2, Math.LN2, 1 / 3, Math.SQRT1_2, 0, -Math.LN2 / 2, 0];
  const figures = [...ring.slice(4), ...paths.slice(4)];
  expected.forEach((value, i) => assert.ok(Math.abs(figures[i] - value) < 1e-15, `${figures[i]} for ${value}`));
});

Deno.test("--counts tallies --classes, with a description on one line, for every type", async () => {
  using folder = scratch(FILES);
  for (const type of [0, 1, 2, 3, 4]) {
    const [header, ...rows] = cellsOf((await folder.run(`${RUN} -t ${type} -r 2 --classes c.tsv --counts -`)).stdout);
    const roots = cellsOf(Deno.readTextFileSync(folder.at("c.tsv"))).slice(1);
    const count = (rank, preparation) =>
      String(roots.filter((root) => root[4] === rank && root[2] === preparation).length);
    const ranks = [...new Set(roots.map((root) => root[4]))].sort();
    assert.deepEqual(header, ["class", "description", "0", "1"]);
    assert.deepEqual(
      rows.map((row) => row.toSpliced(1, 1)),
      ranks.map((rank) => [rank, count(rank, "0"), count(rank, "1")]),
    );
    assert.equal(new Set(rows.map((row) => row[1]).filter(Boolean)).size, rows.length);
  }
});

Deno.test("--counts puts a class of type 0 in words, and standard output is not listed as a file", async () => {
  using folder = scratch({ ...FILES, "a.xyz": "5\n\nSi 0 0 0\nO 1 1 1\nO 1 -1 -1\nO -1 1 -1\nO -1 -1 1\n" });
  const described = async (words) => {
    const { stdout, stderr } = await folder.run(`swatches -t 0 -r 2 -o out --counts - -f ${words}`);
    assert.match(stderr, /Wrote out.dat, out.txt\n/);
    return cellsOf(stdout).slice(1).map((row) => row[1]);
  };
  assert.deepEqual(await described("ring.el"), ["4 vertices, 4 edges; shell sizes: 1, 2, 1"]);
  assert.deepEqual(await described("ring.el --unrooted"), ["4 vertices, 4 edges"]);
  assert.deepEqual(await described("a.xyz --cell none --cutoff Si-O=2 -s Si"), [
    "Q⁰; 5 vertices, 4 edges; shell sizes: 1, 4",
  ]);
});
