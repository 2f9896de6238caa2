import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
// deno-lint-ignore no-import-prefix
import { zipSync } from "npm:fflate@0.8.4";
import { sixDigits } from "../../core/text/number_text.ts";
import { Random } from "../../kernels/base/random.ts";
import {
  compareCollection,
  compareNetworks,
  countCollectionOrbits,
  countEdgeOrbits,
  countOrbits,
  Graph,
  writeGraph,
} from "../../mod.ts";
import { assertOneError, runCli, scratch } from "../../testing/cli.ts";

function randomGraph(seed: number, vertexCount: number) {
  const random = new Random("collection", seed);
  const edges = Array.from({ length: 3 * vertexCount }, () => [random.below(vertexCount), random.below(vertexCount)]);
  return Graph.fromEdges(edges.filter(([u, v]) => u !== v), { vertexCount });
}

// Enough for several batches, with graphs of no vertex and of one.
const GRAPHS = Array.from({ length: 200 }, (_, i) => randomGraph(i, (7 * i) % 50));
const textOf = (graph, format) => new Response(writeGraph(graph, { format })).text();
const LINES = (await Promise.all(GRAPHS.map((graph) => textOf(graph, "graph6")))).join("");
const rowsOf = (text) => text.trimEnd().split("\n").map((row) => row.split(/[ \t]/));
const TU = {
  "DS_A.txt": "1, 2\n2, 1\n2, 3\n3, 2\n5, 6\n6, 5\n",
  "DS_graph_indicator.txt": "1\n1\n1\n2\n3\n3\n",
  "DS_graph_labels.txt": "0\n1\n1\n",
};

Deno.test("a collection's rows are those of each graph counted alone", async () => {
  const [vertices, edges, sums] = [[], [], []];
  for (const [i, graph] of GRAPHS.entries()) {
    const [orbits, edgeOrbits] = [await countOrbits(graph), await countEdgeOrbits(graph)];
    const rows = Array.from({ length: graph.vertexCount }, (_, v) => orbits.of(v));
    vertices.push(...rows.map((row, v) => [i, v, ...row].map(String)));
    sums.push([i, ...Array.from({ length: 73 }, (_, o) => rows.reduce((sum, row) => sum + row[o], 0n))].map(String));
    edges.push((u, v) => edgeOrbits.of(Number(u), Number(v)).map(String));
  }
  assert.deepEqual(rowsOf((await runCli("orbits -", LINES)).stdout), vertices);
  assert.deepEqual(rowsOf((await runCli("orbits - --per-graph", LINES)).stdout), sums);
  const ofEdges = rowsOf((await runCli("orbits - --edges", LINES)).stdout);
  assert.equal(ofEdges.length, GRAPHS.reduce((sum, graph) => sum + graph.edgeCount, 0));
  for (const [i, u, v, ...counts] of ofEdges) assert.deepEqual(counts, edges[i](u, v));
  const library = await countCollectionOrbits(GRAPHS);
  assert.deepEqual(library.map((orbits, i) => [i, ...orbits.sums()].map(String)), sums);

  using folder = scratch();
  await runCli("orbits - -o all.npy", LINES, folder.path);
  const npy = Deno.readFileSync(`${folder.path}/all.npy`);
  assert.match(Buffer.from(npy.subarray(0, 128)).toString(), new RegExp(`\\(${vertices.length}, 74\\)`));
  assert.deepEqual(
    Array.from(new BigInt64Array(npy.buffer, 128), String),
    vertices.flatMap((row) => row.toSpliced(1, 1)),
  );
});

Deno.test("sums stay exact past 2^53", async () => {
  const leaves = 30_000n;
  const star = Graph.fromEdges(Array.from({ length: Number(leaves) }, (_, v) => [0, v + 1]));
  const [, orbits] = await countCollectionOrbits([GRAPHS[1], star]);
  const fourLeaves = leaves * (leaves - 1n) * (leaves - 2n) * (leaves - 3n) / 24n;
  assert.deepEqual(orbits.sums().slice(22, 24), [4n * fourLeaves, fourLeaves]);
});

Deno.test("a TU data set is read from its folder, its zip or either file", async () => {
  const packed = Object.entries(TU).map(([name, text]) => [`DS/${name}`, new TextEncoder().encode(text)]);
  using folder = scratch({ ...TU, "DS.zip": zipSync(Object.fromEntries(packed)) });
  for (const path of [".", "DS.zip", "DS_A.txt", "DS_graph_indicator.txt"]) {
    const { stdout } = await runCli(`orbits ${path} --size 4`, "", folder.path);
    assert.deepEqual(rowsOf(stdout).map((row) => row.slice(0, 3).join()), [
      "1,1,1",
      "1,2,2",
      "1,3,1",
      "2,4,0",
      "3,5,1",
      "3,6,1",
    ]);
  }
  assert.match((await runCli("info DS_A.txt", "", folder.path)).stdout, /many graphs/);
  assertOneError(await runCli("orbits DS_A.txt -o DS_graph_indicator.txt", "", folder.path), 2, /would replace/);
  using alone = scratch({ "DS_A.txt": TU["DS_A.txt"] });
  assert.match((await runCli("orbits DS_A.txt", "", alone.path)).stderr, /many graphs.*DS_graph_indicator/);
});

Deno.test("a TU data set that contradicts itself is refused", async () => {
  for (
    const [file, text, pattern] of [
      ["DS_A.txt", "1, 2\n3, 4\n", /DS_A.txt:2: The arc joins graphs 1 and 2/],
      ["DS_A.txt", "6, 7\n", /Vertex 7 is past the 6 lines/],
      ["DS_A.txt", "0, 1\n", /from 1/],
      ["DS_graph_indicator.txt", "1\n2\n1\n", /indicator.txt:3: .*in order/],
    ]
  ) {
    using folder = scratch({ ...TU, [file]: text });
    assertOneError(await runCli("orbits .", "", folder.path), 1, pattern);
  }
});

Deno.test("a folder's files come in the order of their numbers, and none is left out in silence", async () => {
  using folder = scratch({ "g10.txt": "a b\n", "g2.txt": "a b\nb c\n", "=g 3.txt": "", "README.md": "Made up" });
  const { stdout, stderr } = await runCli("orbits . --per-graph --size 4 --format tsv", "", folder.path);
  assert.deepEqual(stdout.trimEnd().split("\n").map((row) => row.split("\t", 2).join()), [
    "graph,o0",
    `"'=g 3",0`,
    "g2,4",
    "g10,2",
  ]);
  assert.match(stderr, /README.md: Left out.*\n.*graph of no vertex/);
});

Deno.test("the matrix has every comparison of two graphs, each way round", async () => {
  const graphs = GRAPHS.slice(1, 6);
  const lines = LINES.split("\n").slice(1, 6).join("\n");
  for (const name of ["gcd:11", "gdd-agreement", "diameter-avg:percenterr", "netemd:15", "clust-spectrum"]) {
    const rows = await compareCollection(graphs, name);
    for (const [a, row] of rows.entries()) {
      for (const [b, value] of row.entries()) {
        assert.ok(Math.abs(value - await compareNetworks(graphs[a], graphs[b], name)) < 1e-12, name);
      }
    }
    const table = (await runCli(`compare - --matrix -c ${name}`, lines)).stdout.trimEnd().split("\n").slice(1);
    assert.deepEqual(table, rows.map((row, a) => [a, ...Array.from(row, sixDigits)].join("\t")));
  }
  assert.equal(rowsOf((await runCli("compare - -c gcd:11", lines)).stdout).length, 1 + 10);
  assertOneError(await runCli("compare - --matrix -c gcd:11,gcd:73", lines), 2, /one comparison/);
  assertOneError(await runCli("compare -", "a b\n"), 2, /B is missing/);
});

Deno.test("compare says so when a file named .npy gets text", async () => {
  using folder = scratch({ "a.g6": "Bw\nBg\n" });
  assert.match((await folder.run("compare a.g6 -o d.npy")).stderr, /d\.npy will be no \.npy file.*--matrix/);
  assert.equal((await folder.run("compare a.g6 --matrix -o d.npy")).stderr, "");
});

Deno.test("compare's output does not replace its plugin", async () => {
  using folder = scratch({ "a.g6": "Bw\nBg\n", "none.ts": "export default { models: [] };\n" });
  assertOneError(await folder.run("compare a.g6 --plugin none.ts -o none.ts"), 2, /would replace an input/);
});
