import assert from "node:assert/strict";
import { assertOneError, scratch } from "../../testing/cli.ts";

const FILES = {
  "g.el": "7 3\n3 5\n5 7\n5 0\n",
  "named.el": 'a =b\n=b "c d"\n"c d" a\na e\ne f\n',
  "many.g6": "Bw\nCr\nDQc\n",
  "T_A.txt": "1, 2\n2, 1\n3, 4\n4, 3\n5, 4\n4, 5\n",
  "T_graph_indicator.txt": "1\n1\n2\n2\n2\n",
  pairs: 'a f\n"c d" =b\ne =b\n',
};
const cellsOf = (text) => text.trimEnd().split("\n").map((line) => line.split("\t"));
const textOf = (folder, name) => Deno.readTextFileSync(folder.at(name));

/** The rows of a matrix of int64, as digits. */
function matrixOf(folder, name) {
  const bytes = Deno.readFileSync(folder.at(name));
  const [, rows, columns] = /\((\d+), (\d+)\)/.exec(new TextDecoder().decode(bytes.subarray(10, 128))).map(Number);
  const values = [...new BigInt64Array(bytes.buffer, 128)].map(String);
  return Array.from({ length: rows }, (_, row) => values.slice(row * columns, (row + 1) * columns));
}

Deno.test("labels and matrix, side by side, are the TSV", async () => {
  using folder = scratch(FILES);
  const modes = ["g.el", "g.el --order index", "named.el --edges", "g.el --per-graph", "many.g6 --per-graph --edges"];
  const commands = [
    ...[...modes, "many.g6", "T_A.txt", "T_A.txt --edges"].map((mode) => [`orbits ${mode} --size 4`, "--format tsv"]),
    ["vcp_generate 4 1 0 named.el --pairs pairs", "--table"],
  ];
  await Promise.all(commands.map(async ([command, asTsv], i) => {
    const { code, stderr, stdout } = await folder.run(`${command} -o ${i}.npy --labels -`);
    assert.equal(code, 0, stderr);
    assert.doesNotMatch(stderr, /--order/);
    const [[header, ...keys], matrix] = [cellsOf(stdout), matrixOf(folder, `${i}.npy`)];
    const joined = [header, ...keys.map((cells, row) => [...cells, ...matrix[row]])];
    assert.equal(header.length, joined[1].length);
    assert.deepEqual(
      joined.map((cells) => cells.filter((_, column) => header[column] !== "position")),
      cellsOf((await folder.run(`${command} ${asTsv}`)).stdout),
      command,
    );
  }));
});

Deno.test("compare labels its matrix, and labels need a matrix", async () => {
  using folder = scratch(FILES);
  const [header, ...rows] = cellsOf((await folder.run("compare many.g6 --matrix")).stdout);
  await folder.run("compare many.g6 --matrix -o m.npy --labels l.tsv");
  assert.deepEqual(cellsOf(textOf(folder, "l.tsv")), [header, ...rows.map(([name]) => [name])]);
  for (const command of ["orbits g.el", "compare many.g6 --matrix", "vcp_generate 3 1 0 named.el --pairs pairs"]) {
    assertOneError(await folder.run(`${command} --labels l.tsv`), 2, /-o FILE\.npy/);
  }
});

Deno.test("after a bad pair, the labels are kept beside the vectors", async () => {
  using folder = scratch({ ...FILES, pairs: "a f\na nobody\n" });
  const result = await folder.run("vcp_generate 3 1 0 named.el --pairs pairs -o m.npy --labels l.tsv");
  assertOneError(result, 1, /m\.partial\.npy and l\.partial\.tsv/);
  assert.deepEqual(cellsOf(textOf(folder, "l.partial.tsv")).slice(1), [["a", "f"]]);
});

Deno.test("a table has the counts of plain text under vcp_map's names, whole or in shards", async () => {
  using folder = scratch(FILES);
  const pairs = [["a", "f"], ['"c d"', "'=b"], ["e", "'=b"]];
  await Promise.all(["4 1 0", "4 1 1", "5 1 0"].map(async (shape) => {
    const run = async (flags) => (await folder.run(`vcp_generate ${shape} named.el --pairs pairs ${flags}`)).stdout;
    const elements = cellsOf((await folder.run(`vcp_map --describe ${shape}`)).stdout);
    const names = new Map(elements.map(([, address, name]) => [address, name]));
    const lines = async (flag) => (await run(flag)).trimEnd().split("\n").map((line) => line.split(" "));
    assert.deepEqual(cellsOf(await run("--table --dense")), [
      ["source", "target", ...names.values()],
      ...(await lines("--dense")).map((counts, i) => [...pairs[i], ...counts]),
    ]);
    const long = await run("--table --sparse --shard 1/2") + await run("--table --sparse --shard 2/2");
    assert.deepEqual(cellsOf(long), [
      ["source", "target", "element", "count"],
      ...(await lines("--sparse")).flatMap((entries, i) =>
        entries.map((entry) => entry.split(",")).map(([address, count]) => [...pairs[i], names.get(address), count])
      ),
    ]);
  }));
  assert.match((await folder.run("vcp_generate 3 1 0 named.el --pairs pairs -o x.tsv")).stderr, /or pass --table/);
});

Deno.test("a table's counts are exact past 2^53", async () => {
  using folder = scratch({ "g.in": "500002 1\n0 1\n", pairs: "0 1\n" });
  const count = String(500000n * 499999n * 499998n / 6n);
  for (const layout of ["--dense", "--sparse"]) {
    const { stdout } = await folder.run(`vcp_generate 5 1 0 g.in --pairs pairs --table ${layout}`);
    assert.deepEqual(cellsOf(stdout)[1].slice(2).filter((cell) => /^[1-9]/.test(cell)), [count]);
  }
});
