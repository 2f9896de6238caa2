// Failures while writing leave earlier outputs whole, and no temporary file.
import assert from "node:assert/strict";
import { assertOneError, ENTRY, scratch, spawnCli } from "../../testing/cli.ts";
import { CLUSTER_FILES, treeOf, until } from "../../testing/cluster.ts";
import { checkOutputs, writeText, writeTogether } from "./output.ts";

const ignore = Deno.build.os === "windows";
const LINES = [
  "orbits net.gw -o out.txt",
  "convert net.gw out.txt --to leda",
  "vcp_generate 4 1 0 net.gw --pairs pairs -o out.txt",
  "swatches -f hot.cfg -o out",
];

Deno.test({
  name: "a disk that fills up",
  ignore,
  async fn() {
    using folder = scratch({ ...CLUSTER_FILES, "out.txt": "old", "out.dat": "old" });
    await folder.run("crunch -f net.gw -m er -n 1 -p clustcoef-avg");
    const before = folder.read("data/net/models/er/net-er-1/graph.gw");
    for (const line of [...LINES, "crunch -d net -m er -p clustcoef-avg -o out.txt"]) {
      // A limit on a file's size fails a write as a full disk does.
      const script = `trap '' XFSZ; ulimit -f 4; exec "$0" run -A --no-code-cache "$1" ${line} --quiet`;
      const { code, stderr } = await new Deno.Command("sh", {
        args: ["-c", script, Deno.execPath(), ENTRY],
        cwd: folder.path,
      }).output();
      assertOneError({ code, stderr: new TextDecoder().decode(stderr) }, 1, /Cannot write it: file too large/);
      assert.deepEqual([folder.read("out.txt"), folder.read("out.dat")], ["old", "old"]);
    }
    assert.equal(folder.read("data/net/models/er/net-er-1/graph.gw"), before);
    assert.deepEqual(Object.keys(treeOf(folder.path)).filter((name) => name.includes(".tmp")), []);
  },
});

Deno.test("a folder that cannot be written to", async () => {
  using folder = scratch(CLUSTER_FILES);
  for (
    const line of [...LINES.map((line) => line.replace(" out", " pairs/out")), "crunch -f net.gw --data-dir pairs"]
  ) {
    assertOneError(await folder.run(`${line} --quiet`), 1, /^pairs\/.*Cannot write it/);
  }
  assert.deepEqual(folder.list(), Object.keys(CLUSTER_FILES).sort());
});

Deno.test({
  name: "Ctrl-C in the middle of crunch",
  ignore,
  async fn() {
    using folder = scratch({ ...CLUSTER_FILES, "out.txt": "old" });
    const child = spawnCli("crunch -f net.gw -m er -n 5000 -o out.txt --threads 1".split(" "), {
      cwd: folder.path,
      stdin: "null",
    });
    await until(
      () =>
        folder.list().includes("data") && folder.list("data").length > 0 &&
        folder.list("data/net").includes("models") && folder.list("data/net/models").length > 0,
      "a network",
    );
    child.kill("SIGINT");
    assert.equal((await child.output()).code, 130);
    assert.deepEqual(
      [folder.read("out.txt"), Object.keys(treeOf(folder.path)).filter((name) => name.includes(".tmp"))],
      ["old", []],
    );
  },
});

Deno.test({
  name: "of several outputs, none is replaced unless all can be written",
  ignore: Deno.build.os !== "linux",
  async fn() {
    using folder = scratch({ "g.el": "a b\nb c\nc a\n", "h.el": "a b\nb c\n", a: "old" });
    for (const line of ["compare g.el h.el -o a", "crunch -f g.el -o a", "rings g.el --list a"]) {
      assertOneError(await folder.run(`${line} --report /dev/full --quiet`), 1, /^\/dev\/full: .*no space left/);
      assertOneError(await folder.run(`${line} --report ${"b".repeat(300)}`), 1, /name is too long$/m);
      assert.equal(folder.read("a"), "old");
    }
    assert.equal((await folder.run("swatches -f g.el -o /dev/null --report /dev/null")).code, 0);
    assert.throws(() => Deno.statSync("/dev/null.dat"), Deno.errors.NotFound);
    for (const line of ["info g.el", "rings g.el --list a", "crunch -M", "--help"]) {
      const args = ["-c", `exec "$0" run -A "$1" ${line} >/dev/full`, Deno.execPath(), ENTRY];
      const { code, stderr } = await new Deno.Command("sh", { args, cwd: folder.path }).output();
      assertOneError({ code, stderr: new TextDecoder().decode(stderr) }, 1, /^<stdout>: .*no space left/);
    }
    assert.equal(folder.read("a"), "old");
  },
});

Deno.test("if a last rename fails, the old files stay and the results are kept under the names given", async () => {
  using folder = scratch({ "a.tsv": "old", "a.new.tsv": "earlier" });
  const [a, b] = [`${folder.path}/a.tsv`, `${folder.path}/b.html`];
  function* page() {
    yield "page";
    Deno.mkdirSync(b);
  }
  await assert.rejects(writeTogether([[a, ["table"]], [b, page()]]), /kept in .*a\.new2\.tsv and .*b\.new\.html$/);
  const names = ["a.new.tsv", "a.new2.tsv", "a.tsv", "b.new.html"];
  assert.deepEqual(names.map((name) => folder.read(name)), ["earlier", "table", "old", "page"]);
  assert.deepEqual(folder.list(), [...names, "b.html"].sort());
});

Deno.test("a file that is held open is refused before the work, but a result that comes after is kept", async () => {
  using folder = scratch({ "out.txt": "old" });
  const path = Deno.realPathSync(folder.at("out.txt"));
  const { openSync, renameSync } = Deno;
  const unlessHeld = (target, code, act) => {
    if (target === path) throw Object.assign(new Error("refused"), { code });
    return act();
  };
  Deno.openSync = (target, options) => unlessHeld(target, "EBUSY", () => openSync(target, options));
  Deno.renameSync = (from, to) => unlessHeld(to, "EACCES", () => renameSync(from, to));
  try {
    assert.throws(() => checkOutputs([path], []), /another program is using it/);
    await assert.rejects(writeText(path, "new"), /using it.*kept in .*out\.new\.txt/);
  } finally {
    Object.assign(Deno, { openSync, renameSync });
  }
  assert.deepEqual([folder.read("out.txt"), folder.read("out.new.txt")], ["old", "new"]);
});
