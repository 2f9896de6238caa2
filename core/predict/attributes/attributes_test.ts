import assert from "node:assert/strict";
import { Random } from "../../../kernels/base/random.ts";
import { evaluateLinks, LinkPredictor, readAttributes, readGraph } from "../../../mod.ts";
import { assertOneError, scratch } from "../../../testing/cli.ts";
import { csrOf } from "../../graph/graph.ts";
import { linksOf, stageOf } from "../design.ts";
import { designFor } from "../train.ts";
import { alikeDrawing } from "../learning/drawing.ts";
import { sharedAttributes } from "./shared.ts";

/** Each vertex's values by its name, and the warnings. */
async function read(edges, source, options = {}) {
  const warnings = [];
  const graph = await readAttributes(await readGraph(edges, { format: "edgelist" }), source, {
    ...options,
    onWarning: (w) => warnings.push(w),
  });
  const { attributes } = csrOf(graph), { rows: { offsets, columns, values }, fields, hasRow } = attributes;
  const labels = fields.flatMap(({ name, words }) => words?.map((word) => `${name}:${word}`) ?? [name]);
  const rowOf = (v) =>
    Array.from(columns.subarray(offsets[v], offsets[v + 1]), (c, i) => `${labels[c]}=${values[offsets[v] + i]}`).join(
      " ",
    );
  const rows = Object.fromEntries(Array.from(hasRow, (has, v) => [graph.nameOf(v), has ? rowOf(v) : null]));
  return { rows, warnings: warnings.join("\n"), attributes };
}

const column = (...values) => `%%MatrixMarket matrix array real general\n${values.length} 1\n${values.join("\n")}\n`;

Deno.test("a table has numbers, categories and lists, and may lack or repeat rows", async () => {
  const table = 'id,size,place,go\nb,0,"x y",G1;G2\na,2.5,NA,G2\nc,,0,\na,2.5,z,G3;G2\nstranger,1,z,G1\n';
  const { rows, warnings, attributes } = await read("a b\nb c\nc d\n", table);
  assert.deepEqual(rows, {
    a: "size=2.5 place:z=1 go:G2=1 go:G3=1",
    b: "place:x y=1 go:G1=1 go:G2=1",
    c: "size=NaN place:0=1",
    d: null,
  });
  assert.equal(warnings, "");
  assert.deepEqual(sharedAttributes(attributes, 0, 1), ["go: G2"]);
  assert.deepEqual((await read("a b\n", "a\t1\nb\t2\n")).rows, { a: "column 2=1", b: "column 2=2" });
  assert.deepEqual((await read("a b\n", '"n"\n"a" 1\n"b" 2\n')).rows, { a: "n=1", b: "n=2" });
  assert.deepEqual((await read("a b\n", "#id\tn\na\t1\nb\t2\n")).rows, { a: "n=1", b: "n=2" });
  for (
    const [edges, table, rows] of [["0 1\n", "id,n\n1,5\n2,6\n", "from-1"], ["1 2\n", "id,n\n0,5\n1,6\n", "from-0"]]
  ) {
    assert.match((await read(edges, table)).warnings, new RegExp(`--attribute-rows ${rows}`));
    const settled = await read(edges, table, { rows });
    assert.deepEqual([Object.values(settled.rows), settled.warnings], [["n=5", "n=6"], ""]);
  }
  await assert.rejects(read("a b\n", "id,n\nA,1\n"), /names no vertex.*"A".*"a"/);
});

Deno.test("a matrix's rows go by the vertices' numbers, and a doubt is warned of until it is settled", async () => {
  const sure = [["2 0\n0 1\n", { 0: 5, 1: 6, 2: 7 }], ["3 1\n1 2\n", { 1: 5, 2: 6, 3: 7 }]];
  const doubtful = [["2 1\n", { 1: 5, 2: 6 }, "from-1"], ["c a\na b\n", { c: 5, a: 6, b: 7 }, "in-order"]];
  for (const [edges, values, remedy] of [...sure, ...doubtful]) {
    const expected = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, `column 1=${value}`]));
    const { rows, warnings } = await read(edges, column(5, 6, 7));
    assert.deepEqual(rows, expected);
    assert.match(warnings, remedy ? new RegExp(`--attribute-rows.*${remedy}`) : /^$/);
    const settled = await read(edges, column(5, 6, 7), { rows: remedy });
    assert.deepEqual([settled.rows, settled.warnings], [expected, ""]);
  }
  assert.equal((await read("2 1\n", column(5, 6, 7), { rows: "from-0" })).rows[2], "column 1=7");
  await assert.rejects(read("a b\n", column(5, 6, 7)), /3 rows, and the graph 2 vertices/);
});

Deno.test("every layout of a SciPy matrix gives the same rows", async () => {
  const readOne = async (name) => {
    const bytes = Deno.readFileSync(new URL(`../../../testdata/binary/graph_${name}.npz`, import.meta.url));
    return (await read("0 1\n1 2\n", bytes, { rows: "from-0" })).rows;
  };
  const expected = await readOne("csr");
  assert.match(expected[0], /column/);
  for (const name of ["csc", "coo", "bsr", "dia"]) assert.deepEqual(await readOne(name), expected, name);
});

/** Edges lie within clubs, which are too thinly joined for the graph to show them. */
function clubs() {
  const random = new Random("clubs");
  const edges = Array.from({ length: 260 }, (_, v) => `v${v} v${(v + 20 * (1 + random.below(12))) % 260}\n`).join("");
  const rows = Array.from({ length: 260 }, (_, v) => `v${v},c${v % 20},${random.fraction()}\n`).join("");
  return { edges, table: `id,club,noise\n${rows}` };
}

Deno.test("alike pairs are drawn at the rate that the score allows for", async () => {
  const { edges, table } = clubs();
  for (const directed of [false, true]) {
    const graph = csrOf(await readAttributes(await readGraph(edges, { directed }), table));
    const stage = stageOf(linksOf(graph), designFor(graph, undefined)), draws = 400_000;
    const [next, rate] = [alikeDrawing.drawer(stage, [], new Random(1)), alikeDrawing.rate(stage, [], draws)];
    const counts = new Float64Array(260);
    for (let i = 0; i < draws; i++) {
      const [s, t] = next();
      if (s !== t && (s === 0 || (t === 0 && !directed))) counts[s + t]++;
    }
    assert.ok(counts.some((count) => count > 0));
    counts.forEach((count, t) => assert.ok(Math.abs(count - rate(0, t)) <= 5 * Math.sqrt(rate(0, t)), `${t}`));
  }
});

Deno.test("attributes find what the graph cannot, in evaluation and from a saved model", async () => {
  const { edges, table } = clubs();
  const bare = await readGraph(edges), graph = await readAttributes(bare, table);
  const { methods: [model, ...baselines], noCandidate, hidden } = await evaluateLinks(graph, {
    repeats: 1,
    threads: 1,
  });
  assert.ok(model.auc.mean > 0.9 && baselines.every(({ auc }) => auc.mean < 0.8), `${model.auc.mean}`);
  assert.ok(noCandidate < hidden / 4, `${noCandidate} of ${hidden}`);

  using folder = scratch({ "g.txt": edges, "a.csv": table, "b.csv": table.replace("club", "team") });
  const learnt = await folder.run("predict g.txt --attributes a.csv --top 20 --save-model m.json --threads 2");
  assert.equal(learnt.stdout.trim().split("\n").length, 21, learnt.stderr);
  assert.equal((await folder.run("predict g.txt --attributes a.csv --top 20 --model m.json")).stdout, learnt.stdout);
  assertOneError(await folder.run("predict g.txt --model m.json --quiet"), 1, /with attributes. Pass --attributes/);
  assertOneError(await folder.run("predict g.txt --attributes b.csv --model m.json --quiet"), 1, /column "club"/);
});

Deno.test("an edge's weight is the greatest of its rows, and sure edges count for more", async () => {
  const repeated = await readGraph("from,to,w\na,b,1\nb,a,3\nb,c,NA\n", { weight: "w" });
  assert.deepEqual([...csrOf(repeated).weights], [3, 3, NaN, NaN]);
  await assert.rejects(readGraph("from,to,w\na,b,high\n", { weight: "w" }), /--weight needs numbers.*"high"/);

  // Sure edges go round a ring, and the others anywhere.
  const random = new Random("weights");
  const rows = Array.from({ length: 600 }, (_, i) => {
    const v = i % 100, isSure = i < 300;
    return `v${v},v${(v + 1 + (isSure ? Math.floor(i / 100) : 6 + random.below(87))) % 100},${isSure ? 900 : 200}\n`;
  });
  const star = "s,x,900\nx,t,900\ns,y,200\ny,u,200\nt,v1,200\nu,v50,200\n";
  const graph = await readGraph(`from,to,w\n${rows.join("")}${star}`, { weight: "w" });
  const predictor = await LinkPredictor.learn(graph, { threads: 1 });
  const [sure, doubtful] = await predictor.score([["s", "t"], ["s", "u"]]);
  assert.ok(sure > doubtful + 1, `${sure} against ${doubtful}`);
  assert.deepEqual([...await (await LinkPredictor.load(graph, predictor.save())).score([["s", "t"]])], [sure]);
});
