import assert from "node:assert/strict";
import { join } from "node:path";
import { vertexNamed } from "../../core/graph/csr_graph.ts";
import { csrOf } from "../../core/graph/graph.ts";
import { linksOf, stageOf } from "../../core/predict/design.ts";
import { Describer } from "../../core/predict/features/features.ts";
import { PathColumn } from "../../core/predict/features/paths.ts";
import { designFor } from "../../core/predict/train.ts";
import { evaluateLinks, Graph, readGraph } from "../../mod.ts";
import { assertOneError, runCli, scratch } from "../../testing/cli.ts";
import { CHECKOUT } from "../../tools/shared_folder.ts";

function tableOf({ stdout, stderr, code }) {
  assert.equal(code, 0, stderr);
  const [header, ...rows] = stdout.trim().split("\n").map((line) => line.split("\t"));
  return Object.fromEntries(rows.map((row) => [row[0], Object.fromEntries(header.map((name, i) => [name, +row[i]]))]));
}

// Only a and d have two common neighbours, and nothing joins x to the rest.
const EARLIER = ["a b", "a c", "b c", "b d", "c d", "d e", "x y"];
const ADDED = ["d a", "a x", "a new", "new newer"];
const RING = Array.from({ length: 104 }, (_, i) => `v${i % 40} v${(i % 40 + 1 + Math.floor(i / 40)) % 40}`);
const rows = (edges, more = "") => edges.map((edge) => `${edge.replace(" ", ",")}${more}\n`).join("");

Deno.test("a later release, two dates and a test file skip new vertices, and measure over all hidden edges", async () => {
  using folder = scratch({
    "g.csv": rows(EARLIER),
    "later.csv": rows([...ADDED, ...EARLIER.slice(1).reverse()]),
    "dated.csv": `from,to,day\n${rows(EARLIER, ",2015-06-01")}${rows([...ADDED, ...EARLIER], ",2017-06-01")}`,
    "test.csv": `u,v,label\n${rows(ADDED, ",1")}${rows(["e y", "new b"], ",0")}`,
    "odd.csv": "a,d,1\nc,e,0\nnew,e,yes\n",
    "strangers.csv": "p,q\n",
  });
  for (const words of ["g.csv --later later.csv", "dated.csv --time day", "g.csv --test test.csv"]) {
    const result = await folder.run(`predict ${words} --evaluate --top 1`);
    const row = tableOf(result)["common-neighbours"];
    const expected = {
      hidden: 2,
      no_candidate: 1,
      skipped: 2,
      new_vertices: 2,
      average_precision: 1,
      overall_average_precision: 0.5,
      precision_at_1: 1,
      most_precision_at_1: 1,
      recall_at_1: 0.5,
      precision_at_hidden: 0.5,
    };
    assert.deepEqual(row, { ...row, ...expected }, words);
    assert.match(result.stderr, /Skipped 2 edges (and 1 non-edge )?at 2 new vertices: "new", "newer"/);
    assert.doesNotMatch(result.stderr, /warning/);
  }
  const { graphloupe } = tableOf(await folder.run("predict g.csv --later later.csv --evaluate --top 2"));
  assert.equal(graphloupe.most_precision_at_2, 0.5);
  assertOneError(await folder.run("predict g.csv --later later.csv"), 2, /--later needs --evaluate/);
  assertOneError(await folder.run("predict g.csv --test odd.csv --evaluate"), 1, /"new" is neither 1 nor 0/);
  assertOneError(await folder.run("predict g.csv --later g.csv --evaluate"), 1, /adds no edge/);
  assertOneError(await folder.run("predict g.csv --later strangers.csv --evaluate"), 1, /has a new vertex/);

  const [graph, later] = [EARLIER, [...ADDED, ...EARLIER]].map((all) => Graph.fromEdges(all.map((e) => e.split(" "))));
  const { hidden, skipped, methods } = await evaluateLinks(graph, { later, top: 1 });
  assert.deepEqual([hidden, skipped, methods[0].recall.mean, methods.at(-1).method], [2, 2, 0.5, "l3"]);
});

Deno.test("a test that flatters or contradicts itself gets a warning", async () => {
  const run = (words) =>
    runCli(`predict ${words} --evaluate --repeats 1 --quiet`, "", join(CHECKOUT, "testdata/predict"));
  assert.match((await run("train.csv --test test_both_labels.csv")).stderr, /12 test pairs are labelled both 1 and 0/);
  const both = [...EARLIER, ...EARLIER.map((edge) => edge.split(" ").reverse().join(" "))];
  using folder = scratch({
    "g.csv": rows(EARLIER),
    "both.csv": rows(both),
    "once.csv": "a,d,1\nb,e,1\nc,e,0\n",
    "twice.csv": "a,d,1\nb,e,1\nd,a,1\nc,e,0\n",
  });
  const quietly = (words) => folder.run(`predict ${words} --evaluate --quiet`);
  assert.match((await quietly("both.csv --directed")).stderr, /^warning: Every arc has its reverse/);
  assert.equal((await quietly("both.csv --undirected")).stderr + (await quietly("g.csv --directed")).stderr, "");
  const twice = await quietly("g.csv --test twice.csv");
  assert.match(twice.stderr, /1 row of the test repeats a pair, in either order, such as "d" "a"/);
  assert.equal(twice.stdout, (await quietly("g.csv --test once.csv")).stdout);
});

Deno.test("a prediction that --where dropped from the file gets a warning", async () => {
  using folder = scratch({ "g.csv": `from,to,score\n${rows(EARLIER, ",900")}${rows(["d a", "b a", "q a"], ",100")}` });
  const { stderr } = await folder.run("predict g.csv --where score>=700 --top 2 --quiet");
  assert.match(stderr, /^warning: 1 of the 2 predictions is a row that --where dropped .* "a" "d"/);
  assert.equal((await folder.run("predict g.csv --where score>=700 --for e --quiet")).stderr, "");
});

Deno.test("the evaluation learns a model whenever the list does", async () => {
  using folder = scratch({
    "g.csv": rows(RING),
    "dated.csv": `from,to,year\n${rows(RING, ",2015")}${rows(["v30 v33", "v35 v38"], ",2017")}`,
  });
  for (const words of ["g.csv --repeats 1", "dated.csv --time year"]) {
    const result = await folder.run(`predict ${words} --evaluate`);
    assert.notEqual(tableOf(result).graphloupe.auc, tableOf(result)["resource-allocation"].auc);
    assert.doesNotMatch(result.stderr, /resource allocation/);
  }
});

Deno.test("--hedge adds a tenth of short walks to the odds, from a saved model too", async () => {
  using folder = scratch({ "g.csv": rows(RING), "pairs": "v0 v5\nv0 v8\n" });
  const scoresOf = async (words) =>
    (await folder.run(`predict g.csv --pairs pairs ${words}`)).stdout.trim().split("\n").slice(1).map((row) =>
      +row.split("\t")[2]
    );
  const [plain, hedged] = [await scoresOf("--save-model m.json"), await scoresOf("--model m.json --hedge")];
  const graph = csrOf(await readGraph(rows(RING)));
  const describer = new Describer(stageOf(linksOf(graph), designFor(graph, undefined)));
  ["v5", "v8"].forEach((name, i) => {
    const { values } = describer.describe(Int32Array.of(vertexNamed(graph, "v0"), vertexNamed(graph, name)));
    assert.ok(Math.abs(hedged[i] - Math.log(Math.exp(plain[i]) + values[PathColumn.walks] / 10)) < 1e-9);
    assert.ok(hedged[i] > plain[i]);
  });
});
