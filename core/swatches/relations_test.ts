import assert from "node:assert/strict";
import * as fc from "fast-check";
import { kernelTest } from "../../testing/checked_kernels.ts";
import { Random } from "../../kernels/base/random.ts";
import { areIsomorphic, barcodeByDefinition, ringsByDefinition, shellsOf } from "../../kernels/swatches/verify.ts";
import { classifyEnvironment, EnvironmentDistribution, Graph } from "../../mod.ts";

const range = (length) => Array.from({ length }, (_, i) => i);
const listsOf = (graph) => range(graph.vertexCount).map((v) => [...graph.neighbours(v)]);

function sparseGraph(seed, vertexCount, edgesPerVertex, isBipartite, colourCount = 1) {
  const random = new Random(seed);
  const edges = range(Math.round(vertexCount * edgesPerVertex)).map(
    () => [random.below(vertexCount), random.below(vertexCount)],
  );
  const colours = range(vertexCount).map(() => [0, 7, 1][random.below(colourCount)]);
  return Graph.fromEdges(edges.filter(([u, v]) => !isBipartite || (u + v) % 2 === 1), { vertexCount, colours });
}

async function classesByRoot(graph, options) {
  const classes = (await EnvironmentDistribution.of(graph, options)).classes();
  return new Map(classes.flatMap(({ vectors, roots }) => roots[0].map((root) => [root, vectors])));
}

const DEFINITIONS = {
  1: barcodeByDefinition,
  2: (lists, root, radius) => [ringsByDefinition(lists, root, 2 * radius + 1)],
  3: (lists, root, radius) =>
    shellsOf(lists, root, radius).map((shell) => shell.map((v) => lists[v].length).sort((a, b) => a - b)),
  4: (lists, root, radius) => [shellsOf(lists, root, radius).map(({ length }) => length)],
};

for (const [name, definition] of Object.entries(DEFINITIONS)) {
  const test = Number(name) <= 1 ? kernelTest : Deno.test;
  test(`type ${name} matches its definition, for all roots, some and one`, async () => {
    const recipes = fc.tuple(
      fc.nat(),
      fc.integer({ min: 2, max: 18 }),
      fc.constantFrom(1, 1.4, 2),
      fc.boolean(),
      fc.integer({ min: 1, max: 4 }),
    );
    const property = fc.asyncProperty(recipes, async ([seed, size, density, isBipartite, radius]) => {
      const graph = sparseGraph(seed, size, isBipartite ? 2 * density : density, isBipartite);
      const options = { type: Number(name), radius };
      const right = range(size).map((root) => definition(listsOf(graph), root, radius));
      const some = range(size).filter((v) => v % 3 === 1).reverse();
      for (
        const found of [await classesByRoot(graph, options), await classesByRoot(graph, { ...options, roots: some })]
      ) {
        for (const [root, vectors] of found) assert.deepEqual(vectors, right[root]);
      }
      assert.deepEqual(classifyEnvironment(graph, size - 1, options), right[size - 1]);
    });
    await fc.assert(property, { seed: Number(name), numRuns: 150 });
  });
}

Deno.test("rings match their definition around a root with over 32 neighbours, and can leave odd ones out", async () => {
  const random = new Random(2);
  const edges = [
    ...range(40).map((v) => [0, v + 1]),
    ...range(70).map(() => [1 + random.below(69), 30 + random.below(40)]),
  ];
  const graph = Graph.fromEdges(edges);
  const right = ringsByDefinition(listsOf(graph), 0, 7);
  assert.ok(right[4] > 0 && right[5] > 0);
  assert.deepEqual(classifyEnvironment(graph, 0, { type: 2 }), [right]);
  const even = right.slice(0, 6).map((count, place) => place % 2 === 1 ? count : 0);
  assert.deepEqual((await classesByRoot(graph, { type: 2, evenRings: true })).get(0), [even]);
});

function environmentOf(graph, root, radius, unrooted) {
  const vertices = shellsOf(listsOf(graph), root, radius).flat();
  const lists = vertices.map((v) => [...graph.neighbours(v)].map((w) => vertices.indexOf(w)).filter((i) => i >= 0));
  return [lists, vertices.map((v) => `${graph.colourOf(v)}${v === root && !unrooted ? " root" : ""}`)];
}

function graphOfClass([degrees, starts, neighbours, cellEnds, colours], unrooted) {
  const cellOf = (v) => cellEnds.slice(0, v).filter((continues) => continues === 0).length;
  const lists = degrees.map((degree, v) => neighbours.slice(starts[v], starts[v] + degree));
  return [lists, degrees.map((_, v) => `${colours[cellOf(v)]}${v === 0 && !unrooted ? " root" : ""}`)];
}

kernelTest("type 0 gives the environment itself, the same exactly for isomorphic ones", async () => {
  const recipes = fc.tuple(
    fc.nat(),
    fc.integer({ min: 2, max: 12 }),
    fc.constantFrom(0.7, 1.2, 2.5),
    fc.boolean(),
    fc.integer({ min: 1, max: 3 }),
  );
  const property = fc.asyncProperty(
    recipes,
    fc.integer({ min: 1, max: 3 }),
    fc.boolean(),
    async (recipe, radius, unrooted) => {
      const graph = sparseGraph(...recipe);
      const found = await classesByRoot(graph, { radius, unrooted });
      const environments = range(graph.vertexCount).map((root) => environmentOf(graph, root, radius, unrooted));
      environments.forEach((environment, root) => {
        assert.ok(areIsomorphic(...environment, ...graphOfClass(found.get(root), unrooted)));
        for (const other of range(root)) {
          assert.equal(found.get(root) === found.get(other), areIsomorphic(...environment, ...environments[other]));
        }
      });
    },
  );
  await fc.assert(property, { seed: 0, numRuns: 200 });
});

Deno.test("every type survives saving and loading, and threads change nothing", async () => {
  const graph = sparseGraph(1, 20_000, 1.6, false, 3);
  const textOf = (distribution) => new Response(distribution.save()).text();
  for (
    const options of [
      { type: 0, radius: 4 },
      { unrooted: true },
      { type: 1 },
      { type: 2, radius: 5 },
      { type: 2, evenRings: true },
      { type: 3 },
      { type: 4 },
    ]
  ) {
    const small = await EnvironmentDistribution.of(graph, { ...options, roots: range(300) });
    const loaded = await EnvironmentDistribution.load(small.save());
    assert.deepEqual([await textOf(loaded), loaded.settings], [await textOf(small), small.settings]);
    if (!options.radius) continue;
    const [one, several] = [
      await EnvironmentDistribution.of(graph, { ...options, threads: 1 }),
      await EnvironmentDistribution.of(graph, { ...options, threads: 4 }),
    ];
    assert.ok(await textOf(one) === await textOf(several));
  }
});
