import assert from "node:assert/strict";
import { curveThrough } from "../../core/predict/calibration.ts";
import { Random } from "../../kernels/base/random.ts";
import { LinkPredictor, readGraph } from "../../mod.ts";
import { assertOneError, scratch } from "../../testing/cli.ts";

const rowsOf = ({ stdout, stderr, code }) => {
  assert.equal(code, 0, stderr);
  return stdout.trim().split("\n").map((line) => line.split("\t"));
};

/** Groups of twelve, some dense and some sparse, with a share of the edges held back. */
function groups(unseen) {
  const [random, known, hidden] = [new Random("groups"), [], new Set()];
  for (let v = 0; v < 360; v++) {
    for (let w = v + 1; w % 12 > 0; w++) {
      if (random.fraction() > [0.9, 0.6, 0.3][Math.floor(v / 12) % 3]) continue;
      if (random.fraction() < unseen) hidden.add(`v${v} v${w}`).add(`v${w} v${v}`);
      else known.push(`v${v}\tv${w}\n`);
    }
  }
  return { known, hidden };
}

Deno.test("probabilities add up to the hidden edges found, and a saved model gives the same", async () => {
  const { known, hidden } = groups(0.2);
  using folder = scratch({ "g.tsv": known.join(""), "turned.tsv": known.toReversed().join("") });
  const words = "--top 300 --probability --unseen 0.2 --explain --threads 1";
  const fresh = await folder.run(`predict g.tsv ${words} --save-model m.json --report r.html --repeats 1`);
  const [header, ...rows] = rowsOf(fresh);
  assert.deepEqual(header, ["source", "target", "score", "probability", "why"]);
  const expected = rows.reduce((sum, row) => sum + Number(row[3]), 0);
  const found = rows.filter(([s, t]) => hidden.has(`${s} ${t}`)).length;
  assert.ok(Math.abs(expected - found) < found / 4, `${expected} against ${found}`);
  assert.ok(rows.every((row, i) => row[3] > 0 && row[3] < 1 && (i === 0 || +row[3] <= +rows[i - 1][3])));

  const saved = await folder.run(`predict g.tsv ${words} --model m.json`);
  assert.equal(saved.stdout, fresh.stdout);
  assert.doesNotMatch(saved.stderr, /too high/);
  assert.match((await folder.run(`predict turned.tsv ${words} --model m.json`)).stderr, /too high.*--model/);
  const predictor = await LinkPredictor.load(await readGraph(known.join("")), folder.read("m.json"), { threads: 1 });
  const pairs = [rows[200].slice(0, 2), known[0].trim().split("\t")];
  assert.deepEqual([...await predictor.probabilities(pairs, 0.2)], [Number(rows[200][3]), 1]);

  const page = folder.read("r.html");
  const places = [`${rows[0][0]} – ${rows[0][1]}`, "Sum of probabilities", "AUC", "What the model goes by"]
    .map((text) => page.indexOf(text));
  assert.ok(places.every((place, i) => place > (places[i - 1] ?? 0)), String(places));
});

Deno.test("bands are pooled until the ratio rises", () => {
  const band = (hidden, nonEdges, score) => ({ hidden, nonEdges, scoreSum: nonEdges * score });
  const curve = curveThrough([band(1, 100, 0), band(3, 10, 1), band(1, 10, 3), band(8, 10, 4), band(1, 0, 5)]);
  const expected = [[-9, 0.01], [1, Math.sqrt(0.01 * 0.2)], [2, 0.2], [4, 0.9], [9, 0.9]];
  for (const [score, ratio] of expected) assert.ok(Math.abs(curve(score) - ratio) < 1e-9, `at ${score}`);
});

const SMALL = "s a\na t\ns b\nb c\nc t\nt d\nd e\ne f\nx y\n";

Deno.test("reasons name neighbours and paths, with their direction", async () => {
  const plain = await LinkPredictor.learn(await readGraph(SMALL));
  assert.deepEqual(plain.explain(["s", "t"]), [
    "1 common neighbour: a",
    "1 path of three steps through other vertices: s – b – c – t",
  ]);
  assert.deepEqual(plain.explain(["a", "f"]), ["4 steps apart: a – t – d – e – f"]);
  assert.deepEqual(plain.explain(["s", "x"]), ["no path joins them: s has 2 neighbours, x has 1 neighbour"]);
  const directed = await LinkPredictor.learn(await readGraph(SMALL, { directed: true }));
  assert.deepEqual(directed.explain(["a", "c"]), [
    "1 common neighbour: a → t ← c",
    "1 path of three steps through other vertices: a ← s → b → c",
  ]);
  assert.deepEqual(directed.explain(["e", "d"]), ["already known: e ← d"]);
});

Deno.test("a network has the predictions, and the known edges around them", async () => {
  using folder = scratch({ "g.txt": SMALL, "pairs": "s t\nt s\n" });
  assert.doesNotMatch((await folder.run("predict g.txt --pairs pairs -o p.cyjs")).stderr, /warning/i);
  const edges = JSON.parse(folder.read("p.cyjs")).elements.edges.map(({ data }) => data);
  const ofKind = (kind) => edges.filter((edge) => edge.kind === kind);
  assert.deepEqual(ofKind("known").map(({ source, target }) => [source, target].sort().join("")).sort(), [
    "as",
    "at",
    "bc",
    "bs",
    "ct",
    "dt",
  ]);
  assert.deepEqual(ofKind("predicted").map(({ score, why }) => [score, why.split(";")[0]]), [[
    0.5,
    "1 common neighbour: a",
  ]]);
  const predictor = await LinkPredictor.learn(await readGraph(SMALL));
  assert.equal(await predictor.network([["s", "t"], ["t", "s"]], "cyjs"), folder.read("p.cyjs"));

  const mistakes = {
    "--probability": [1, /9 edges are too few to measure probabilities/],
    "--unseen 0.2": [2, /needs --probability/],
    "--probability --unseen 10": [2, /above 0 and below 1/],
    "--probability --evaluate": [2, /--report/],
  };
  for (const [words, [status, message]] of Object.entries(mistakes)) {
    assertOneError(await folder.run(`predict g.txt --quiet ${words}`), status, message);
  }
});
