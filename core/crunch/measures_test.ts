import assert from "node:assert/strict";
import * as fc from "fast-check";
import { compareNetworks, Graph, Network, networkParameter } from "../../mod.ts";
import { choose, randomGraph, star } from "../../testing/graphs.ts";
import { csrOf } from "../graph/graph.ts";
import { countOrbitTable } from "../graphlets/count.ts";
import { COMPARISONS, graphletSizeOf } from "./comparisons.ts";
import { countDistances } from "./distances.ts";
import { findingsOf } from "./network.ts";
import { countAt } from "./orbit_distribution.ts";
import { orbitDistributions } from "./orbit_summaries.ts";
import { PARAMETERS } from "./parameters.ts";

const range = (length) => Array.from({ length }, (_, i) => i);
const total = (values) => values.reduce((a, b) => a + b, 0);
const assertClose = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-9, `${actual} is not ${expected}`);

function distancesByDefinition(graph) {
  const pairs = new Map();
  for (const source of range(graph.vertexCount)) {
    const distances = new Map([[source, 0]]);
    for (const [v, distance] of distances) {
      if (distance > 0) pairs.set(distance, (pairs.get(distance) ?? 0) + 1);
      for (const w of graph.neighbours(v)) if (!distances.has(w)) distances.set(w, distance + 1);
    }
  }
  return pairs;
}

function clusteringByDefinition(graph, v) {
  const near = [...graph.neighbours(v)];
  const closed = near.flatMap((a) => near.filter((b) => graph.mask(a, b) > 0n)).length;
  return near.length < 2 ? 0 : closed / near.length / (near.length - 1);
}

Deno.test("distances and clustering match their definitions", async () => {
  const graphs = fc.tuple(fc.nat(), fc.integer({ min: 1, max: 110 }), fc.constantFrom(0.01, 0.02, 0.05, 0.3));
  const property = fc.asyncProperty(graphs, async (recipe) => {
    const graph = randomGraph(...recipe);
    const network = new Network(graph);
    assert.deepEqual(await network.distanceSpectrum(), distancesByDefinition(graph));
    const vertices = range(graph.vertexCount);
    const meanOver = (some) => total(some.map((v) => clusteringByDefinition(graph, v))) / some.length;
    assertClose(await networkParameter(network, "clustcoef-avg"), meanOver(vertices));
    for (const [degree, value] of network.clusteringSpectrum()) {
      assertClose(value, meanOver(vertices.filter((v) => graph.neighbours(v).length === degree)));
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 60 });
});

Deno.test("distances over several searches match their definition, in WebAssembly and in TypeScript", async () => {
  const path = Graph.fromEdges(range(300).map((v) => [v, v + 1]));
  const sparse = [127, 128, 129, 400].flatMap((size) =>
    [1, 3, 20].map((degree) => randomGraph(size, size, degree / size))
  );
  for (const graph of [path, star(256), ...sparse]) {
    const expected = distancesByDefinition(graph);
    for (const arena of [undefined, {}]) assert.deepEqual(await countDistances(csrOf(graph), 1, arena), expected);
  }
});

Deno.test("an orbit's distribution matches its definition, for counts of every size", async () => {
  const count = fc.tuple(fc.constantFrom(0n, 2n ** 12n, 2n ** 24n, 2n ** 31n, 2n ** 53n, 2n ** 70n), fc.bigInt(-2n, 2n))
    .map(([base, step]) => base + step < 0n ? 0n : base + step);
  const rows = fc.array(fc.tuple(count, fc.nat().map(BigInt)), { maxLength: 300, size: "max" });
  const property = fc.property(rows, (exact) => {
    const large = new Map([...exact.flat().entries()].filter(([, value]) => value > Number.MAX_SAFE_INTEGER));
    const table = { orbitCount: 2, counts: Float64Array.from(exact.flat(), Number), large };
    orbitDistributions(table).forEach((distribution, orbit) => {
      const groups = Map.groupBy(exact.map((row) => row[orbit]).sort((a, b) => a < b ? -1 : 1), (value) => value);
      assert.deepEqual(
        Array.from(distribution.vertices, (vertices, place) => [BigInt(countAt(distribution, place)), vertices]),
        [...groups].map(([value, { length }]) => [value, length]),
      );
    });
  });
  await fc.assert(property, { seed: 5 });
});

async function spearmanByDefinition(graph, orbits) {
  const counts = await new Network(graph).orbits();
  const ranks = orbits.map((orbit) => {
    const column = [...range(graph.vertexCount).map((v) => counts.of(v)[orbit]), 1n];
    return column.map((x) => column.filter((y) => y < x).length + (column.filter((y) => y === x).length + 1) / 2);
  });
  const covariance = (a, b) => total(a.map((x, i) => x * b[i])) / a.length - total(a) * total(b) / a.length ** 2;
  return ranks.flatMap((a, i) =>
    ranks.slice(i + 1).map((b) => covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b)))
  );
}

Deno.test("graphlet correlation distances match their definition", async () => {
  const [a, b] = [randomGraph(1, 40, 0.2), randomGraph(2, 55, 0.07)];
  for (const [name, orbits] of [["gcd:11", [0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11]], ["gcd:73", range(73)]]) {
    const [x, y] = [await spearmanByDefinition(a, orbits), await spearmanByDefinition(b, orbits)];
    assertClose(await compareNetworks(a, b, name), Math.sqrt(total(x.map((value, i) => (value - y[i]) ** 2))));
  }
});

Deno.test("each comparison reads graphlets of the size that it is listed with", async () => {
  const graphs = [randomGraph(1, 40, 0.2), randomGraph(2, 55, 0.07)];
  for (const comparison of COMPARISONS) {
    const [whole, small] = [0, 1].map(() => graphs.map((graph) => new Network(graph)));
    for (const network of small) findingsOf(network).orbits = await countOrbitTable(csrOf(network.graph), { size: 4 });
    const value = await comparison.compare(...whole);
    const isSame = await comparison.compare(...small).then((other) => Object.is(other, value), () => false);
    assert.equal(graphletSizeOf(comparison), !findingsOf(whole[0]).orbits ? 0 : isSame ? 4 : 5, comparison.name);
  }
});

Deno.test("both RGF distances give what is worked out for a claw and a path", async () => {
  // The claw has 3 short paths and 1 claw; the path has 2 short paths and 1 long one.
  const [claw, path] = [star(3), Graph.fromEdges([[0, 1], [1, 2], [2, 3]])];
  const { log, abs } = Math;
  assertClose(await compareNetworks(claw, path, "graphlet-dist"), abs(log(3) / log(4) - log(2) / log(3)));
  assertClose(await compareNetworks(claw, path, "graphlet-dist:paper"), abs(log(3 / 4) - log(2 / 3)) + log(4) + log(3));
});

Deno.test("the graphlet count is exact past 2^53", async () => {
  const leaves = 30_001;
  assert.equal(
    await networkParameter(star(leaves), "graphlet-count"),
    choose(leaves, 2) + choose(leaves, 3) + choose(leaves, 4),
  );
});

Deno.test("degenerate graphs give defined values, but for correlations with a constant", async () => {
  const graphs = [
    randomGraph(0, 0, 0),
    randomGraph(0, 1, 0),
    randomGraph(0, 6, 0),
    randomGraph(0, 2, 1),
    randomGraph(0, 3, 1),
    randomGraph(0, 7, 1),
    Graph.fromEdges([[0, 1], [2, 3], [3, 4]]),
  ];
  for (const graph of graphs) {
    for (const { name } of PARAMETERS) assert.ok(await networkParameter(graph, name) >= 0, name);
    for (const { name, better, title } of COMPARISONS) {
      const value = await compareNetworks(graph, graph, name);
      const mayLackValue = /Pearson|GCD/.test(title) || (graph.vertexCount === 0 && /NetEMD/.test(title));
      if (!Number.isNaN(value) || !mayLackValue) assertClose(value, better === "higher" ? 1 : 0);
    }
  }
  assert.ok(Number.isNaN(await compareNetworks(graphs[5], graphs[5], "degree-distrib")));
});
