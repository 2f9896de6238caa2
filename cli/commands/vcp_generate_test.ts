import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import cases from "../../testdata/vcp/cases.json" with { type: "json" };
import { writeGraph } from "../../mod.ts";
import { assertOneError, pythonWith, runCli, scratch, spawnCli } from "../../testing/cli.ts";
import { choose, randomGraph } from "../../testing/graphs.ts";
import { HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";

const PATH = { "g.vcp": "1\n0 2\n1 3\n2\n" };
const FIRST_VECTOR = "0 0 0 0 1 0 1 0\n";
const encode = (text) => new TextEncoder().encode(text);

for (const { n, r, d, graph, pairs, output } of cases) {
  Deno.test(`vcp_generate ${n} ${r} ${d} gives the worked answer`, async () => {
    using folder = scratch({ graph });
    const { code, stdout, stderr } = await folder.run(`vcp_generate ${n} ${r} ${d} graph`, pairs);
    assert.deepEqual({ code, stdout, stderr }, { code: 0, stdout: output, stderr: "" });
  });
}

Deno.test({
  name: "the commands give the original's bytes on real graphs",
  ignore: !HAS_SHARED,
  async fn() {
    const rows = Deno.readTextFileSync(sharedPath("expected/vcp/checksums.tsv")).trim().split("\n").slice(1);
    assert.ok(rows.length > 0);
    for (const [checksum, , pipeline] of rows.map((row) => row.split("\t"))) {
      let bytes = new Uint8Array();
      for (const [command, file] of pipeline.split(" | ").map((step) => step.split(" < "))) {
        if (file) bytes = Deno.readFileSync(sharedPath(`data/networks/${file}`));
        if (command.startsWith("head")) {
          bytes = encode(`${new TextDecoder().decode(bytes).split("\n", Number(command.split(" ")[2])).join("\n")}\n`);
        } else ({ bytes } = await runCli(command, bytes, sharedPath("data/networks")));
      }
      assert.equal(createHash("sha256").update(bytes).digest("hex"), checksum, pipeline);
    }
  },
});

Deno.test("the output is the same on one thread and on several", async () => {
  using folder = scratch({
    "g.vcp": await new Response(writeGraph(randomGraph(1, 300, 0.04), { format: "vcp" })).text(),
  });
  const pairs = (await folder.run("ell_2_pairs g.vcp")).stdout.split("\n").slice(0, 5000).join("\n");
  const [one, several] = [
    await folder.run("vcp_generate 5 1 0 g.vcp --threads 1", pairs),
    await folder.run("vcp_generate 5 1 0 g.vcp --threads 4", pairs),
  ];
  assert.equal(one.stdout.split("\n").length, 5001);
  assert.ok(one.stdout === several.stdout);
});

Deno.test("--sparse, --dense and --pairs choose the layout and the source", async () => {
  using folder = scratch({ ...PATH, "p.csv": "\ufeffsource,target\r\n0,2\r\n\r\n# done" });
  assert.equal((await folder.run("vcp_generate 3 1 0 g.vcp --sparse --pairs p.csv")).stdout, "4,1 6,1\n");
  const dense = (await folder.run("vcp_generate 3 2 0 g.vcp --dense", "0 2")).stdout.trim().split(" ");
  assert.deepEqual(dense, Array.from({ length: 64 }, (_, address) => address === 16 || address === 20 ? "1" : "0"));
  assertOneError(await folder.run("vcp_generate 4 30 0 g.vcp --dense"), 2, /Use sparse/);
  assertOneError(await folder.run("vcp_generate 4 1 0 g.vcp --dense --sparse"), 2, /do not go together/);
});

Deno.test("a pair list may have a title, and the further columns that its header names", async () => {
  using folder = scratch(PATH);
  const { stdout } = await folder.run(
    "vcp_generate 3 1 0 g.vcp",
    'Pairs to be scored\nfrom;to;label\n0;2;1\n"0";"2";\n',
  );
  assert.equal(stdout, FIRST_VECTOR.repeat(2));
});

Deno.test("pairs use the graph's names, as ell_2_pairs writes them", async () => {
  using folder = scratch({ "g.tsv": 'New York\t7\n7\t#c\n"#c"\t007\n' });
  const pairs = (await folder.run("ell_2_pairs g.tsv")).stdout;
  assert.equal(pairs, '"New York" "#c"\n7 007\n');
  const { stdout } = await folder.run("vcp_generate 3 1 0 g.tsv", `${pairs}New York\t#c\n#c\tNew York\n`);
  assert.equal(stdout, `${FIRST_VECTOR}0 0 1 0 0 0 1 0\n${FIRST_VECTOR}0 0 1 0 0 0 1 0\n`);
  assertOneError(await folder.run("vcp_generate 3 1 0 g.tsv", "7 0\n"), 1, /No vertex is named "0"/);
});

const python = pythonWith("numpy");
Deno.test({
  name: "numpy.load opens the .npy output, with counts past 2^53 exact",
  ignore: !python,
  async fn() {
    using folder = scratch({ "g.vcp": `1\n0\n${"\n".repeat(999_999)}` });
    await folder.run("vcp_generate 5 1 0 g.vcp --output f.npy", "0 1\n2 3\n");
    const text = await folder.run("vcp_generate 5 1 0 g.vcp --dense", "0 1\n2 3\n");
    const script = "import numpy\nfor row in numpy.load('f.npy'): print(*row)";
    const loaded = new Deno.Command(python, { args: ["-c", script], cwd: folder.path }).outputSync().stdout;
    assert.equal(new TextDecoder().decode(loaded), text.stdout);
    assert.ok(text.stdout.startsWith(`0 ${choose(999_999, 3)} 0 `));
  },
});

Deno.test("a bad pair gets its line and cause, after the vectors before it", async () => {
  using folder = scratch(PATH);
  for (
    const [line, cause] of [
      ["1 4", /Vertex 4 is past the last vertex \(3\)/],
      ["1 4294967297", /past the last vertex/],
      ["2 2", /two different vertices/],
      ["3", /Half a pair/],
      ["0 1 2", /3 fields/],
      ["0 -1", /Expected a vertex number, found "-1"/],
    ]
  ) {
    const result = await folder.run("vcp_generate 3 1 0 g.vcp", `0 2\n\n${line}\n0 2\n`);
    assertOneError(result, 1, cause);
    assert.match(result.stderr, /^<stdin>:3: /);
    assert.equal(result.stdout, FIRST_VECTOR);
  }
});

Deno.test("a bad pair leaves an old output whole, and the vectors before it beside that", async () => {
  using folder = scratch({ ...PATH, "out.txt": "old" });
  assertOneError(await folder.run("vcp_generate 3 1 0 g.vcp -o out.txt", "0 2\n0 9\n"), 1, /:2: .*out\.partial\.txt/);
  assert.deepEqual([folder.read("out.txt"), folder.read("out.partial.txt")], ["old", FIRST_VECTOR]);
  assert.deepEqual(folder.list(), ["g.vcp", "out.partial.txt", "out.txt"]);
});

Deno.test("bad files and outputs get one line", async () => {
  using folder = scratch({ ...PATH, edges: "0 1\n1 2\n2 0\n" });
  assertOneError(await folder.run("vcp_generate 3 1 0 none.vcp"), 1, /^none.vcp: .*no such file/);
  assertOneError(await folder.run("vcp_generate 3 1 0 ."), 1, /folder/);
  assertOneError(
    await folder.run("vcp_generate 3 1 0 edges"),
    1,
    /^edges:1: .*--from edgelist.*directed_to_undirected/,
  );
  assertOneError(await folder.run("vcp_generate 3 1 0 g.vcp -o no/out"), 1, /Cannot write/);
  assertOneError(await folder.run("vcp_generate 3 1 0 g.vcp -o ./g.vcp"), 2, /would replace an input/);
  assert.match((await folder.run("vcp_generate 3 1 1 edges")).stderr, /exactly two entries/);
  assert.match((await folder.run("vcp_generate 3 1 1 edges --quiet")).stderr, /^warning: .*exactly two entries/);
  assert.equal((await folder.run("vcp_generate 3 1 1 edges --from vcp --quiet")).stderr, "");
});

Deno.test("a program that writes one pair and waits gets its line", async () => {
  using folder = scratch(PATH);
  const child = spawnCli(["vcp_generate", "3", "1", "0", folder.at("g.vcp")], { stderr: "null" });
  const [writer, reader] = [child.stdin.getWriter(), child.stdout.getReader()];
  for (let turn = 0; turn < 3; turn++) {
    await writer.write(encode("0 2\n"));
    assert.deepEqual((await reader.read()).value, encode(FIRST_VECTOR));
  }
  await writer.close();
  assert.ok((await reader.read()).done);
  assert.equal((await child.status).code, 0);
});

Deno.test("a reader that stalls holds the input back, and one that leaves ends the command quietly", async () => {
  using folder = scratch(PATH);
  const child = spawnCli(["vcp_generate", "4", "1", "0", folder.at("g.vcp")]);
  const [writer, reader] = [child.stdin.getWriter(), child.stdout.getReader()];
  const block = encode("0 2\n".repeat(16_384));
  let written = 0;
  const writing = (async () => {
    for (; written < 400; written++) await writer.write(block);
  })().catch(() => {}).finally(() => writer.close().catch(() => {}));
  await reader.read();
  await new Promise((resolve) => setTimeout(resolve, 1000));
  assert.ok(written < 20, `${written} blocks were taken`);
  await reader.cancel();
  await writing;
  assert.deepEqual([(await child.status).code, await new Response(child.stderr).text()], [0, ""]);
});

Deno.test({
  name: "Ctrl-C leaves the old output and no temporary file",
  ignore: Deno.build.os === "windows",
  async fn() {
    using folder = scratch({ ...PATH, out: "old" });
    const child = spawnCli(["vcp_generate", "3", "1", "0", "g.vcp", "-o", "out"], { cwd: folder.path });
    while (folder.list().length === 2) await new Promise((resolve) => setTimeout(resolve, 10));
    child.kill("SIGINT");
    assert.equal((await child.output()).code, 130);
    await child.stdin.close();
    assert.deepEqual([folder.list(), folder.read("out")], [["g.vcp", "out"], "old"]);
  },
});
