import assert from "node:assert/strict";
import * as fc from "fast-check";
import { kernelTest } from "../../testing/checked_kernels.ts";
import { Random } from "../../kernels/base/random.ts";
import { EDGE_ORBITS } from "../../kernels/graphlets/edges/edge_orbits.ts";
import { GRAPHLETS } from "../../kernels/graphlets/graphlets.ts";
import { edgeOrbitsByDefinition } from "../../kernels/graphlets/verify.ts";
import { countEdgeOrbits, countOrbits, Graph } from "../../mod.ts";
import { choose, randomGraph, star } from "../../testing/graphs.ts";
import { HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";
import { toSimple } from "../graph/csr_graph.ts";
import { csrOf } from "../graph/graph.ts";
import { countOrbitTable } from "./count.ts";

const range = (length) => Array.from({ length }, (_, i) => i);
const pairsOf = (edges) => range(edges.length / 2).map((row) => [edges[2 * row], edges[2 * row + 1]]);

async function assertMatchesDefinition(graph) {
  const [five, four] = [await countEdgeOrbits(graph), await countEdgeOrbits(graph, { size: 4 })];
  const edges = pairsOf(five.edges);
  const right = edgeOrbitsByDefinition(graph.vertexCount, edges);
  const wrongOrbits = range(68).filter((orbit) => right.some((row, i) => row[orbit] !== five.counts[68 * i + orbit]));
  assert.deepEqual(wrongOrbits, []);
  assert.deepEqual([...four.counts], right.flatMap((row) => row.slice(0, 12)));
}

kernelTest("each graphlet has exactly its own edge orbits", async () => {
  for (const { edges } of GRAPHLETS) await assertMatchesDefinition(Graph.fromEdges(edges));
});

kernelTest("edge orbits match the definition on random graphs", async () => {
  const graphs = fc.tuple(fc.nat(), fc.integer({ min: 0, max: 14 }), fc.constantFrom(0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1));
  await fc.assert(fc.asyncProperty(graphs, (recipe) => assertMatchesDefinition(randomGraph(...recipe))), {
    seed: 5,
    numRuns: 120,
  });
});

kernelTest("edges at hubs, whose rows span several words, match the definition", async () => {
  const random = new Random(1);
  const spokes = [0, 1, 2].flatMap((hub) =>
    range(38).filter(() => random.fraction() < 1 - hub / 12).map((v) => [hub, v])
  );
  const rim = range(40).map(() => [3 + random.below(35), 3 + random.below(35)]);
  await assertMatchesDefinition(Graph.fromEdges([...spokes, ...rim]));
  await assertMatchesDefinition(Graph.fromEdges([...spokes.filter(([hub]) => hub === 0), ...rim.slice(0, 25)]));
});

Deno.test("the counts of a vertex's edges add up to its own, on any number of threads", async () => {
  const graph = randomGraph(9, 260, 0.4);
  const [vertices, { edges, counts }] = [await countOrbits(graph), await countEdgeOrbits(graph, { threads: 1 })];
  assert.deepEqual((await countEdgeOrbits(graph, { threads: 4 })).counts, counts);
  // Each time that a vertex is in a graphlet, as many of its edges are as its degree there.
  const [fromEdges, fromVertices] = [new Float64Array(260 * 30), new Float64Array(260 * 30)];
  edges.forEach((v, i) =>
    EDGE_ORBITS.forEach(([graphlet], orbit) => fromEdges[30 * v + graphlet] += counts[68 * (i >> 1) + orbit])
  );
  GRAPHLETS.forEach(({ edges, orbits }, graphlet) => {
    for (const orbit of graphlet === 0 ? [] : new Set(orbits)) {
      const degree = edges.filter((edge) => edge.includes(orbits.indexOf(orbit))).length;
      for (const v of range(260)) fromVertices[30 * v + graphlet] += degree * vertices.counts[73 * v + orbit];
    }
  });
  assert.deepEqual(fromEdges, fromVertices);
});

Deno.test("edge counts past 2^53 are exact on a star", async () => {
  const leaves = 380_000;
  const expected = { 0: BigInt(leaves - 1), 4: choose(leaves - 1, 2), 17: choose(leaves - 1, 3) };
  assert.ok(expected[17] > 2n ** 53n);
  const simple = toSimple(csrOf(star(leaves)));
  const { large, counts } = await countOrbitTable(simple, { size: 5, edges: Int32Array.of(0, 7) });
  assert.deepEqual(range(68).map((i) => large.get(i) ?? BigInt(counts[i])), range(68).map((i) => expected[i] ?? 0n));
});

Deno.test("an edge is found from either end, and a missing one is named", async () => {
  const orbits = await countEdgeOrbits(Graph.fromEdges([["a", "b"], ["b", "c"]]), { size: 4 });
  assert.deepEqual(orbits.of("c", "b"), [1n, ...range(11).map(() => 0n)]);
  assert.throws(() => orbits.of("a", "c"), /No edge joins "a" and "c"/);
});

Deno.test({
  name: "the edge orbits are numbered as ORCA's",
  ignore: !HAS_SHARED,
  fn() {
    const listed = JSON.parse(Deno.readTextFileSync(sharedPath("spec/edge_orbits.json")));
    assert.equal(listed.length, EDGE_ORBITS.length);
    listed.forEach(({ graphlet, edges }, orbit) => {
      assert.equal(EDGE_ORBITS[orbit][0], graphlet);
      assert.ok(edges.some((edge) => `${edge}` === `${EDGE_ORBITS[orbit].slice(1)}`));
    });
  },
});
