import assert from "node:assert/strict";
import * as fc from "fast-check";
import { kernelTest } from "../../testing/checked_kernels.ts";
import { Random } from "../../kernels/base/random.ts";
import { GRAPHLETS } from "../../kernels/graphlets/graphlets.ts";
import { orbitsByDefinition } from "../../kernels/graphlets/verify.ts";
import { countOrbits, Graph, readGraph } from "../../mod.ts";
import { choose, randomGraph, star } from "../../testing/graphs.ts";
import { HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";

const range = (length) => Array.from({ length }, (_, i) => i);

/** Patterns are solved from the densest down, so a fault shows first in its own family. */
const FAMILIES = {
  "cliques": [14, 66, 70, 71, 72],
  "diamonds": [62, 63, 64, 68, 69],
  "triangle weights": [12, 46, 48, 59, 60, 61],
  "bicliques": [36, 49, 50, 51],
  "four-cycles": [8, 35, 37, 38, 52, 53],
  "five-cycles": [34],
  "formulas": range(73),
};

async function assertMatchesDefinition(graph) {
  const right = orbitsByDefinition(graph.vertexCount, (u, v) => graph.mask(u, v) > 0n);
  const [five, four] = [await countOrbits(graph), await countOrbits(graph, { size: 4 })];
  for (const [family, orbits] of Object.entries(FAMILIES)) {
    const pick = (row) => ({ family, counts: orbits.map((orbit) => Number(row[orbit])) });
    right.forEach((row, v) => assert.deepEqual(pick(five.of(v)), pick(row)));
  }
  assert.deepEqual([...four.counts], right.flatMap((row) => row.slice(0, 15)));
}

kernelTest("each graphlet has exactly its own orbits", async () => {
  for (const { edges } of GRAPHLETS) await assertMatchesDefinition(Graph.fromEdges(edges));
});

kernelTest("every family of patterns matches the definition on random graphs", async () => {
  const graphs = fc.tuple(fc.nat(), fc.integer({ min: 0, max: 14 }), fc.constantFrom(0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1));
  await fc.assert(fc.asyncProperty(graphs, (recipe) => assertMatchesDefinition(randomGraph(...recipe))), {
    seed: 3,
    numRuns: 120,
  });
});

kernelTest(
  "hubs, whose rows span several words and are searched instead of scanned, match the definition",
  async () => {
    const random = new Random(1);
    const spokes = [0, 1, 2].flatMap((hub) =>
      range(38).filter(() => random.fraction() < 1 - hub / 12).map((v) => [hub, v])
    );
    const rim = range(40).map(() => [3 + random.below(35), 3 + random.below(35)]);
    await assertMatchesDefinition(Graph.fromEdges([...spokes, ...rim]));
    await assertMatchesDefinition(Graph.fromEdges([...spokes.filter(([hub]) => hub === 0), ...rim.slice(0, 25)]));
  },
);

Deno.test("a complete graph with rows of several words has only cliques", async () => {
  const counts = (await countOrbits(randomGraph(0, 70, 1))).of(5);
  const cliques = { 0: 69n, 3: choose(69, 2), 14: choose(69, 3), 72: choose(69, 4) };
  assert.deepEqual(counts, range(73).map((orbit) => cliques[orbit] ?? 0n));
});

Deno.test("counts past 2^53 are exact on a star", async () => {
  const leaves = 30_000;
  const orbits = await countOrbits(star(leaves));
  const atHub = { 0: BigInt(leaves), 2: choose(leaves, 2), 7: choose(leaves, 3), 23: choose(leaves, 4) };
  const atLeaf = { 0: 1n, 1: BigInt(leaves - 1), 6: choose(leaves - 1, 2), 22: choose(leaves - 1, 3) };
  assert.ok(atHub[23] > 2n ** 53n);
  assert.deepEqual(orbits.of(0), range(73).map((orbit) => atHub[orbit] ?? 0n));
  assert.deepEqual(orbits.of(leaves), range(73).map((orbit) => atLeaf[orbit] ?? 0n));
});

Deno.test("a hub's exact path agrees with the doubles on what the leaves do not touch", async () => {
  const core = randomGraph(4, 12, 0.6);
  const edges = range(12).flatMap((v) => [...core.neighbours(v)].map((w) => [v, w]));
  const withLeaves = async (count) =>
    (await countOrbits(Graph.fromEdges([...edges, ...range(count).map((leaf) => [0, 12 + leaf])]))).of(0);
  // Each count at the hub is a polynomial of degree 4 in the leaves, so five small graphs give it for any number.
  let differences = await Promise.all(range(5).map(withLeaves));
  const expected = range(73).map(() => 0n);
  for (let order = 0; order < 5; order++) {
    differences[0].forEach((difference, orbit) => expected[orbit] += difference * choose(50_000, order));
    differences = differences.slice(1).map((row, i) => row.map((count, orbit) => count - differences[i][orbit]));
  }
  assert.deepEqual(await withLeaves(50_000), expected);
});

Deno.test("the counts are the same on one thread and on several", async () => {
  const graph = randomGraph(9, 500, 0.25);
  const [one, several] = [await countOrbits(graph, { threads: 1 }), await countOrbits(graph, { threads: 4 })];
  assert.deepEqual(several.counts, one.counts);
});

Deno.test({
  name: "real networks have the sums and maxima that other counters give",
  ignore: !HAS_SHARED,
  async fn() {
    assert.deepEqual(
      GRAPHLETS,
      JSON.parse(Deno.readTextFileSync(sharedPath("spec/graphlets.json"))).map(({ edges, orbits }) => ({
        edges,
        orbits,
      })),
    );
    const expected = JSON.parse(Deno.readTextFileSync(sharedPath("expected/crunch/orbits.json")));
    for (const [fileName, { sum, max }] of Object.entries(expected)) {
      const { counts } = await countOrbits(
        await readGraph(Deno.readFileSync(sharedPath(`data/networks/${fileName}`)), { fileName }),
      );
      const [sums, maxima] = [new Array(73).fill(0), new Array(73).fill(0)];
      counts.forEach((count, i) => {
        sums[i % 73] += count;
        maxima[i % 73] = Math.max(maxima[i % 73], count);
      });
      assert.deepEqual({ fileName, sums, maxima }, { fileName, sums: sum, maxima: max });
    }
  },
});
