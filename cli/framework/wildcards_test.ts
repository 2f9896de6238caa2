import assert from "node:assert/strict";
import { assertOneError, scratch } from "../../testing/cli.ts";
import { expandWildcards, listedFiles } from "./wildcards.ts";

const [TRIANGLE, SQUARE] = ["0 1\n1 2\n2 0\n", "0 1\n1 2\n2 3\n3 0\n"];

Deno.test("wildcards match in order, in folders too, and a file of that very name wins", () => {
  using folder = scratch({ "b.el": "", "a (1).el": "", "B.el": "", ".c.el": "", "bxel": "", "q?": "", "qq": "" });
  for (const name of ["r2", "r1"]) Deno.mkdirSync(folder.at(name));
  for (const name of ["r2/g", "r1/g"]) folder.write(name, "");
  const expand = (word) => expandWildcards(folder.at(word)).map((path) => path.slice(folder.path.length + 1));
  assert.deepEqual(expand("*.el"), ["B.el", "a (1).el", "b.el"]);
  assert.deepEqual(["a (?).el", ".*", "q?", "absent"].flatMap(expand), ["a (1).el", ".c.el", "q?", "absent"]);
  for (const word of ["*/g", "r?/*"]) assert.deepEqual(expand(word), ["r1/g", "r2/g"]);
  assert.throws(() => expand("*.cfg"), /\*\.cfg: No file matches/);
  assert.deepEqual(
    listedFiles(`${folder.at("a (1).el")} ${folder.at("q*")} -`),
    [...["a (1).el", "q?", "qq"].map(folder.at), "-"],
  );
});

Deno.test("commands that take several files take wildcards, and swatches a list with blanks", async () => {
  using folder = scratch({ "a.el": TRIANGLE, "b c.el": SQUARE });
  for (const command of ["rings", "compare"]) {
    const { code, stdout } = await folder.run([command, "*.el"]);
    assert.deepEqual([code, stdout], [0, (await folder.run([command, "a.el", "b c.el"])).stdout]);
  }
  for (const [i, list] of ["a.el,b c.el", "a.el b c.el", "*.el"].entries()) {
    assert.equal((await folder.run(["swatches", "-f", list, "-r", "1", "-o", `out${i}`])).code, 0);
    assert.equal(folder.read(`out${i}.dat`), folder.read("out0.dat"));
  }
  assertOneError(await folder.run("compare a.el --plugin *.ts"), 1, /\*\.ts: No file matches/);
});

Deno.test("lists mean the same with the blanks that PowerShell makes of their commas", async () => {
  using folder = scratch({
    "t.csv": "id,Gene A,Gene B\n1,x,y\n2,y,z\n",
    "twice.csv": "a,a b,b c,c\nw,x,y,z\n",
    "s.xyz": "4\n\n1 0 0 0\n2 1.6 0 0\n1 1.6 1.6 0\n2 0 1.6 0\n",
  });
  const structure = ["s.xyz", "--cell", "9,9,9", "--species", "1=Si,2=O", "--cutoff", "Si-O=2,O-O=0"];
  for (
    const words of [
      ["convert", "t.csv", "-", "--to", "graphml", "--columns", "3,2"],
      ["convert", "t.csv", "-", "--to", "graphml", "--columns", "Gene B,id"],
      ["convert", ...structure, "-", "--to", "vcp", "--repeat", "2,1,1"],
      ["rings", ...structure, "--count", "Si,O"],
    ]
  ) {
    const { code, stdout, stderr } = await folder.run(words.map((word) => word.replaceAll(",", " ")));
    assert.deepEqual([code, stdout], [0, (await folder.run(words)).stdout], stderr);
  }
  assertOneError(await folder.run(["info", "twice.csv", "--columns", "a b c"]), 2, /"a,b c" or "a b,c"/);
});
