import assert from "node:assert/strict";
import * as fc from "fast-check";
import { countOrbits, Graph, maximumMeanDiscrepancy } from "../../mod.ts";
import { randomGraph, star } from "../../testing/graphs.ts";
import { csrOf } from "../graph/graph.ts";
import { STATISTICS } from "./statistics.ts";

const range = (length) => Array.from({ length }, (_, i) => i);
const sum = (values) => values.reduce((a, b) => a + b, 0);

function distanceByDefinition(x, y, name, kernel) {
  const gaps = range(Math.max(x.length, y.length)).map((i) => (x[i] ?? 0) - (y[i] ?? 0));
  if (kernel === "tv") return sum(gaps.map(Math.abs)) / 2;
  if (name === "orbit") return Math.hypot(...gaps);
  let carried = 0;
  return sum(gaps.map((gap) => Math.abs(carried += gap))) / (name === "clustering" ? 100 : 1);
}

async function describe(graph, name) {
  const { counts } = await countOrbits(graph, { size: 4 });
  const tally = name === "orbit"
    ? range(15).map((orbit) => sum(counts.filter((_, i) => i % 15 === orbit)))
    : await STATISTICS[name].tally(csrOf(graph));
  return Array.from(tally, (count) => count / graph.vertexCount);
}

Deno.test("MMD² is the mean kernel within the sets, less twice that between them", async () => {
  const recipe = fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 14 }), fc.constantFrom(0, 0.2, 0.5, 1));
  const set = fc.array(recipe.map((recipe) => randomGraph(...recipe)), { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(set, set, fc.constantFrom("tv", "emd"), async (a, b, kernel) => {
    const { mmd2 } = await maximumMeanDiscrepancy(a, b, { kernel });
    for (const [name, sigma] of Object.entries({ degree: 1, clustering: 0.1, spectral: 1, orbit: 30 })) {
      const [xs, ys] = await Promise.all([a, b].map((set) => Promise.all(set.map((graph) => describe(graph, name)))));
      const k = (x, y) => Math.exp(-((distanceByDefinition(x, y, name, kernel) / sigma) ** 2) / 2);
      const mean = (xs, ys) => sum(xs.flatMap((x) => ys.map((y) => k(x, y)))) / xs.length / ys.length;
      assert.ok(Math.abs(mmd2[name] - (mean(xs, xs) + mean(ys, ys) - 2 * mean(xs, ys))) < 1e-12, name);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

Deno.test("a clustering coefficient on an edge is in the upper bin", async () => {
  // A hub of 25 neighbours has 300 pairs, so every third edge among them reaches the next bin.
  const pairs = range(25).flatMap((v) => range(v).map((w) => [v + 1, w + 1]));
  for (const bin of [7, 14, 28, 29, 35, 57, 58, 70]) {
    const graph = Graph.fromEdges([...range(25).map((v) => [0, v + 1]), ...pairs.slice(0, 3 * bin)]);
    const histogram = await STATISTICS.clustering.tally(csrOf(graph));
    assert.deepEqual([...histogram.slice(bin - 1, bin + 2)], [0, 1, 0]);
  }
});

Deno.test("a tree keeps its eigenvalues of 0 and 2", async () => {
  for (let n = 2; n < 60; n++) {
    const tree = Graph.fromEdges(range(n - 1).map((v) => [v + 1, (v * v + n) % (v + 1) >> 1]));
    const histogram = await STATISTICS.spectral.tally(csrOf(tree));
    assert.ok(histogram[0] >= 1 && histogram[199] >= 1 && histogram.every((count) => count >= 0));
  }
});

Deno.test("the same graphs in another order score exactly 0", async () => {
  const set = range(9).map((seed) => randomGraph(seed, 20, 0.3));
  const { mmd2 } = await maximumMeanDiscrepancy(set, set.toReversed());
  assert.deepEqual(mmd2, { degree: 0, clustering: 0, spectral: 0, orbit: 0 });
});

Deno.test("workers give the same bits", async () => {
  const [a, b] = [0.1, 0.2].map((density) => range(30).map((seed) => randomGraph(seed, 40, density)));
  // Large enough that every graph goes to a worker.
  a.push(star(1000));
  assert.deepEqual(
    await maximumMeanDiscrepancy(a, b, { threads: 3 }),
    await maximumMeanDiscrepancy(a, b, { threads: 1 }),
  );
});

Deno.test("a huge component is refused only for its spectrum", async () => {
  const [small, huge] = [[star(3)], [star(3), star(10_000)]];
  await assert.rejects(maximumMeanDiscrepancy(small, huge), /Graph 2 of the second set has a component of 10,001 /);
  const { mmd2 } = await maximumMeanDiscrepancy(small, huge, { statistics: ["orbit"] });
  assert.deepEqual(mmd2, { orbit: 0.5 });
  const pairs = Graph.fromEdges(range(6000).map((i) => [2 * i, 2 * i + 1]));
  assert.equal((await maximumMeanDiscrepancy([pairs], [star(1)])).mmd2.spectral, 0);
});

Deno.test("the reference is the mean score over every split of the real set, in halves and at the sets' sizes", async () => {
  const real = range(7).map((seed) => randomGraph(seed % 6, 10, 0.4));
  const meanOverSplits = async (size, other) => {
    const scores = [];
    for (let code = 0; code < 3 ** 7; code++) {
      const [a, b] = [0, 1].map((side) => real.filter((_, i) => Math.floor(code / 3 ** i) % 3 === side));
      if (a.length !== size || b.length !== other) continue;
      scores.push((await maximumMeanDiscrepancy(a, b, { statistics: ["degree"], threads: 1 })).mmd2.degree);
    }
    return sum(scores) / scores.length;
  };
  const { mmd2, reference } = await maximumMeanDiscrepancy(real, [star(4), star(5)], { reference: true });
  const { halves, expected } = reference.statistics.degree;
  assert.ok(Math.abs(halves - await meanOverSplits(3, 4)) < 1e-12);
  assert.ok(Math.abs(expected / (1 / 7 + 1 / 2) - await meanOverSplits(5, 2) / (1 / 5 + 1 / 2)) < 1e-12);
  assert.ok(Math.abs(mmd2.orbit - (await maximumMeanDiscrepancy(real, [star(4), star(5)])).mmd2.orbit) < 1e-12);
});

Deno.test("a second sample is seldom told from the real set, and a denser one is", async () => {
  const sample = (from, count, density) => range(count).map((i) => randomGraph(from + i, 16, density));
  const pOf = async (trial, density, options = {}) =>
    (await maximumMeanDiscrepancy(sample(100 * trial, 30, 0.3), sample(100 * trial + 50, 10, density), {
      reference: true,
      threads: 1,
      ...options,
    })).reference.p;
  const same = [];
  for (const trial of range(20)) same.push(await pOf(trial, 0.3));
  assert.ok(same.filter((p) => p <= 0.05).length <= 3 && Math.abs(sum(same) / 20 - 0.5) < 0.2, `${same}`);
  for (const trial of range(3)) assert.ok(await pOf(trial, 0.45) <= 0.05);
  assert.equal(await pOf(0, 0.3, { threads: 3, seed: 1 }), same[0]);
  assert.notEqual(await pOf(0, 0.3, { seed: 2 }), same[0]);
});
