import assert from "node:assert/strict";
import { modelNetwork, modelSignificance, writeGraph } from "../../mod.ts";
import { assertOneError, scratch } from "../../testing/cli.ts";
import { randomGraph } from "../../testing/graphs.ts";

const fileOf = (graph) => new Response(writeGraph(graph, { format: "leda" })).text();
const GEO = modelNetwork(randomGraph(1, 40, 0.15), "geo", { seed: "data" });
const FILES = { "g.gw": await fileOf(GEO) };
const MEASURES = "-p clustcoef-avg -c gcd:11,clustcoef-avg:percenterr";
const RUN = `crunch -f g.gw -m er,geo ${MEASURES} --seed 1`;

Deno.test("--significance draws 99 networks, adds the library's p-values, and says what they mean", async () => {
  using folder = scratch(FILES);
  const { stdout, stderr } = await folder.run(`${RUN} --significance --report r.html`);
  const rows = stdout.split("\n").map((row) => row.split("\t"));
  const comparisons = ["gcd:11", "clustcoef-avg:percenterr"];
  for (const [model, at] of [["er", 103], ["geo", 205]]) {
    const test = await modelSignificance(GEO, model, { seed: 1, comparisons, threads: 1 });
    assert.equal(rows[at - 1][2], "STDDEV");
    assert.deepEqual(rows[at], ["g", model, "P", "", ...comparisons.map((name) => `${test.comparisons.get(name).p}`)]);
  }
  const page = folder.read("r.html");
  for (const text of [stderr, page]) {
    assert.match(text, /Rejected at 0.05: er \(p = 0.01\).*Not rejected at 0.05: geo.*not thereby right/s);
  }
  assert.doesNotMatch(stderr, /WARN|rejects/);
  assert.match(page, />er, p = 0.01</);
  assert.doesNotMatch(page, /NaN|Infinity|[">]undefined/);
});

Deno.test("a stored analysis gains a test, grows, and resumes to the table of one run", async () => {
  using folder = scratch(FILES);
  const whole = await folder.run(`${RUN} --significance -n 19 --data-dir whole`);
  const plain = await folder.run(`${RUN} -n 3`);
  assert.doesNotMatch(folder.read("data/g/analysis.json"), /significance/);
  const few = await folder.run("crunch -d g --resume --significance");
  assert.equal(few.stdout.replace(/^g\t\w+\tP\t.*\n/gm, ""), plain.stdout);
  assert.match(few.stderr, /Too few networks ever to reject at 0.05: er .*geo .*never under 1\/4/);
  const grown = await folder.run("crunch -d g --resume --significance -n 19");
  assert.match(grown.stderr, /Kept 6 finished networks of 38/);
  assert.equal(grown.stdout, whole.stdout);
  Deno.removeSync(folder.at("data/g/models/geo/g-geo-7"), { recursive: true });
  assert.equal((await folder.run("crunch -d g --resume")).stdout, whole.stdout);
  assertOneError(await folder.run("crunch -d g --resume --significance -n 5"), 2, /has networks "19"/);

  for (const shard of ["1/2", "2/2"]) await folder.run(`${RUN} --significance -n 19 --data-dir s --shard ${shard}`);
  assert.equal((await folder.run("crunch -d g --resume --data-dir s")).stdout, whole.stdout);
});

Deno.test("workers, one thread and stored files give one table, with a plugin's comparison too", async () => {
  using folder = scratch({
    "g.gw": await fileOf(randomGraph(1, 1000, 0.0085)),
    "p.js": `export default { comparisons: [{ name: "first", title: "First", better: "lower",
      compare: async (a, b) => Number((await a.orbits()).of(0)[4]) - 2 * Number((await b.orbits()).of(0)[4]) }] };`,
  });
  for (const extra of ["netemd:15", "first --plugin p.js"]) {
    const line = `crunch -f g.gw -m er -n 4 --seed 1 --significance -c gdd-agreement,gcd:11,${extra}`;
    const { stdout, stderr } = await folder.run(`${line} --threads 2`);
    assert.match(stdout, /\tP(\t[\d.]+){3}\n$/, stderr);
    for (const option of ["--resume", "--threads 1"]) {
      assert.equal((await folder.run(`${line} ${option}`)).stdout, stdout);
    }
  }
});

Deno.test("a test needs a comparison, and asking without one changes nothing", async () => {
  using folder = scratch(FILES);
  assertOneError(await folder.run("crunch -f g.gw -m er -p clustcoef-avg --significance"), 2, /needs a model and a/);
  assert.deepEqual(folder.list(), ["g.gw"]);
  await folder.run("crunch -f g.gw -m er -p clustcoef-avg -n 1");
  assertOneError(await folder.run("crunch -d g --resume --significance"), 2, /needs a model and a/);
  assert.doesNotMatch(folder.read("data/g/analysis.json"), /significance/);
});
