import assert from "node:assert/strict";
import { join } from "node:path";
import { evaluateLinks } from "../../core/predict/library.ts";
import { Random } from "../../kernels/base/random.ts";
import { assertOneError, scratch } from "../../testing/cli.ts";
import { randomGraph } from "../../testing/graphs.ts";
import { CHECKOUT } from "../../tools/shared_folder.ts";

const sample = (name) => Deno.readTextFileSync(join(CHECKOUT, "testdata", name));
const rowsOf = (
  { stdout, stderr, code },
) => (assert.equal(code, 0, stderr), stdout.trim().split("\n").slice(1).map((line) => line.split("\t")));

/** Each vertex is joined to most of the next five round a ring. `row` may add columns. */
function ring(size, row = (v, w) => `v${v}\tv${w}`) {
  const random = new Random("ring");
  return Array.from({ length: 5 * size }, (_, i) => [i % size, (i % size + 1 + Math.floor(i / size)) % size])
    .filter(() => random.fraction() < 0.85).map(([v, w]) => `${row(v, w, random)}\n`).join("");
}

Deno.test("a pair has one score however it is asked for, on any number of threads, and from a saved model", async () => {
  using folder = scratch({ "g.tsv": ring(90) });
  const top = await folder.run("predict g.tsv --top 30 --save-model m.json --features x.npy --threads 2");
  assert.match(top.stdout, /^source\ttarget\tscore\n/);
  assert.equal((await folder.run("predict g.tsv --top 30 --threads 1")).stdout, top.stdout);
  const best = rowsOf(top);
  const apart = ([s, t]) => Math.abs(s.slice(1) - t.slice(1));
  assert.ok(best.filter((row) => Math.min(apart(row), 90 - apart(row)) <= 5).length >= 25);
  assert.ok(best.every((row, i) => i === 0 || +row[2] <= +best[i - 1][2]));

  folder.write("pairs", best.map(([s, t]) => `${t} ${s}\n`).join(""));
  const ask = async (words) => rowsOf(await folder.run(`predict g.tsv --model m.json ${words}`));
  assert.deepEqual(await ask("--pairs pairs"), best.map(([s, t, score]) => [t, s, score]));
  const partners = await ask(`--for ${best[0][0]} --top 2`);
  assert.deepEqual(partners[0], best[0]);
  const each = await ask("--each 2");
  assert.deepEqual([each.length, each.filter(([s]) => s === best[0][0])], [180, partners]);
  assert.match((await ask("--top 1 --explain"))[0][3], /^\d common neighbours: v\d+, /);

  const columns = folder.read("x.columns.txt").trim().split("\n");
  assert.deepEqual(columns.slice(0, 3), ["label", "offset", "common_neighbours"]);
  assert.match(folder.read("x.npy").slice(0, 128), new RegExp(`'<f4'.*, ${columns.length}\\)`));
});

Deno.test("on a random graph there is nothing to find", async () => {
  const { methods } = await evaluateLinks(randomGraph(1, 400, 0.04), { repeats: 2 });
  assert.ok(Math.abs(methods[0].auc.mean - 0.5) < 0.045, String(methods[0].auc.mean));
});

Deno.test("direction, relations and time find what a plain graph cannot", async () => {
  const random = new Random("kinds");
  const people = Array.from({ length: 1500 }, () => [random.below(200), random.below(200)]);
  const active = Array.from({ length: 40 }, (_, i) => i);
  using folder = scratch({
    "arcs.tsv": ring(80),
    // Only the ties of the first kind close triangles.
    "layers.tsv": ring(200, (v, w) => `v${v}\tv${w}\tnear`) + people.map(([v, w]) => `v${v}\tv${w}\tfar\n`).join(""),
    // A few vertices are active at a time, and only their latest edges tell which.
    "timed.tsv": `a\tb\tday\n${
      people.map(([v, w], day) => {
        if (day % 25 === 0) active[random.below(40)] = random.below(160);
        return `v${day < 700 ? v % 160 : active[v % 40]}\tv${day < 700 ? w % 160 : active[w % 40]}\t${day}\n`;
      }).join("")
    }`,
  });
  const precisionOf = async (words, column = 3) =>
    Number(rowsOf(await folder.run(`predict ${words} --evaluate --repeats 1`))[0][column]);
  assert.ok(await precisionOf("arcs.tsv --directed") > 0.1 + await precisionOf("arcs.tsv --directed --plain"));
  assert.ok(await precisionOf("layers.tsv --relation 3") > await precisionOf("layers.tsv --relation 3 --plain"));
  const timed = rowsOf(await folder.run("predict timed.tsv --time day --evaluate --repeats 1"));
  assert.ok(
    timed.slice(1).every((baseline) => +timed[0][1] > +baseline[1] && +timed[0][3] > +baseline[3]),
    timed.join("\n"),
  );
});

Deno.test("a small graph falls back on resource allocation, and a bipartite one looks across its sides", async () => {
  using folder = scratch({ "club.csv": sample("club.csv"), "path": "=a b\nb <i>\n", "two": "a x\nb x\nb y\n" });
  assert.match(
    (await folder.run("predict club.csv")).stderr,
    /18 edges are too few to learn from, so pairs are ranked by resource allocation/,
  );
  assert.deepEqual(rowsOf(await folder.run("predict path --report r.html")), [["'=a", "<i>", "0.5"]]);
  assert.ok(folder.read("r.html").includes("&#60;i&#62;") && !folder.read("r.html").includes("<i>"));
  assert.deepEqual(rowsOf(await folder.run("predict two --bipartite")), [["a", "y", "0.25"]]);
  folder.write("films", ring(70, (v, w) => `user${v}\tfilm${w}`));
  assert.ok(rowsOf(await folder.run("predict films")).every(([s, t]) => s[0] !== t[0]));
});

Deno.test("mistakes get one line, and write nothing", async () => {
  const model = JSON.parse(sample("predict/format1/model.json"));
  const looped = structuredClone(model);
  looped.boosters[0].trees[0].lefts[0] = 0;
  using folder = scratch({
    "g.tsv": "Alice\tBob\nBob\tCarol\nCarol\tAlice\nCarol\tDan\n",
    "later.json": JSON.stringify({ ...model, formatVersion: 99 }),
    "other.json": JSON.stringify({ ...model, features: model.features.with(1, "later") }),
    "looped.json": JSON.stringify(looped),
    "m.json": JSON.stringify(model),
    "seen.tsv": "source\ttarget\tlabel\nAlice\tBob\t1\nAlice\tDan\t0\n",
    "odd.tsv": "Alice\tDan\t2\n",
  });
  const mistakes = {
    "--for Alise": [1, /No vertex is named "Alise"\. Did you mean "Alice"\?/],
    "--model later.json": [1, /needs a newer graphloupe/],
    "--model other.json": [1, /"later" of a kind that needs a newer/],
    "--model looped.json": [1, /damaged/],
    "--model g.tsv": [1, /not a model/],
    "--model m.json --directed": [1, /for undirected graphs/],
    "--model m.json --evaluate": [2, /may have learnt from the edges/],
    "--evaluate --test seen.tsv": [1, /"Alice" "Bob" is an edge of the graph/],
    "--evaluate --test odd.tsv": [1, /neither 1 nor 0/],
    "--time 3": [1, /--time names the column/],
    "--each 2 --pairs g.tsv": [2, /do not go together/],
  };
  const before = folder.list();
  for (const [words, [status, message]] of Object.entries(mistakes)) {
    assertOneError(await folder.run(`predict g.tsv -o out ${words}`), status, message);
  }
  assert.deepEqual(folder.list(), before);
});
