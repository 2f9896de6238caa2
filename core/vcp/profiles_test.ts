import assert from "node:assert/strict";
import * as fc from "fast-check";
import { kernelTest } from "../../testing/checked_kernels.ts";
import { Random } from "../../kernels/base/random.ts";
import { profileByDefinition } from "../../kernels/vcp/verify.ts";
import { Graph, twoHopPairs, vcpMatrix, vcpProfile, vcpProfiles, VcpStaticMapper } from "../../mod.ts";
import { choose, randomGraph, star } from "../../testing/graphs.ts";

const expected = (graph, n, r, [s, t]) => [
  ...profileByDefinition(graph.vertexCount, (u, v) => graph.mask(u, v), { n, r, directed: graph.directed }, s, t),
];

function randomPairs(seed, vertexCount, length) {
  const random = new Random(seed);
  return Array.from({ length }, () => {
    const s = random.below(vertexCount);
    return [s, (s + 1 + random.below(vertexCount - 1)) % vertexCount];
  });
}

const LARGEST_GRAPH = { 3: 20, 4: 16, 5: 13, 6: 10, 7: 9, 8: 9 };

for (const n of [3, 4, 5, 6, 7, 8]) {
  for (const r of n < 7 ? [1, 2, 3, 30, 100] : [1, 30]) {
    for (const directed of [false, true]) {
      const test = n === 4 || (n === 5 && r === 1 && !directed) ? kernelTest : Deno.test;
      test(`VCP ${n} ${r} ${+directed} matches the definition`, async () => {
        const property = fc.asyncProperty(
          fc.nat(),
          fc.integer({ min: n - 1, max: LARGEST_GRAPH[n] }),
          fc.constantFrom(0.1, 0.2, 0.35, 0.6, 0.95),
          fc.constantFrom(2, 50),
          async (seed, vertexCount, density, maskCount) => {
            const graph = randomGraph(seed, vertexCount, density, { r, directed, maskCount });
            const pairs = randomPairs(seed, vertexCount, n < 6 ? 14 : 2);
            // Repeating the pairs lets the batches grow, so that some are grouped by their second vertex.
            const many = n < 6 ? Array(4).fill(pairs).flat() : pairs;
            const batch = n < 6 || seed % 4 === 0
              ? await Array.fromAsync(vcpProfiles(graph, many, { n, r, threads: 1 }))
              : [];
            pairs.forEach((pair, i) => {
              const right = expected(graph, n, r, pair);
              assert.deepEqual([...vcpProfile(graph, pair, { n, r })], right);
              for (let at = i; at < batch.length; at += pairs.length) assert.deepEqual([...batch[at]], right);
            });
          },
        );
        await fc.assert(property, { seed: 1000 * n + r, numRuns: n < 6 ? 12 : 4, endOnFailure: true });
      });
    }
  }
}

kernelTest("VCP 4 1 0 matches the definition around hubs, for lone pairs and for runs of one source", async () => {
  const random = new Random(5);
  const edges = Array.from({ length: 150 }, (_, i) => [i < 110 ? i % 2 : random.below(80), random.below(80)]);
  const graph = Graph.fromEdges(edges, { vertexCount: 700 });
  const small = Graph.fromEdges(edges, { vertexCount: 80 });
  const pairs = [...randomPairs(1, 80, 40), ...Array.from({ length: 20 }, (_, t) => [40, t])];
  for (const pair of pairs) assert.deepEqual([...vcpProfile(small, pair, { n: 4 })], expected(small, 4, 1, pair));
  // With many more vertices, scratch space is cleaned by undoing. The general kernel is the check here.
  const general = await vcpMatrix(graph, pairs, { n: 4, r: 2 });
  const plain = await vcpMatrix(graph, pairs, { n: 4 });
  assert.deepEqual(plain.counts.filter(Boolean), general.counts.filter(Boolean));
});

Deno.test("a matrix has the counts of the profiles, in the static mapper's columns", async () => {
  for (
    const shape of [{ n: 4, r: 1, directed: true }, { n: 5, r: 1, directed: false }, { n: 4, r: 2, directed: true }]
  ) {
    const graph = randomGraph(3, 12, 0.3, shape);
    const mapper = new VcpStaticMapper(shape);
    const { rows, columns, counts } = await vcpMatrix(graph, [[3, 1]], shape);
    assert.deepEqual([rows, columns], [1, mapper.elementCount]);
    const found = [];
    counts.forEach((count, element) => count > 0 && found.push([mapper.addressOf(element), BigInt(count)]));
    assert.deepEqual(found, expected(graph, shape.n, shape.r, [3, 1]));
  }
});

Deno.test("counts past 2^53 are exact on a star with a million leaves", async () => {
  const leaves = 1_000_003;
  const graph = star(leaves);
  const counts = (pair, n) => [...vcpProfile(graph, pair, { n }).values()];
  assert.deepEqual(counts([1, 2], 5), [choose(leaves - 2, 3), choose(leaves - 2, 2)]);
  assert.deepEqual(counts([0, 2], 5), [choose(leaves - 1, 3)]);
  assert.deepEqual(counts([1, 2], 4), [choose(leaves - 2, 2), BigInt(leaves - 2)]);
  assert.ok(choose(leaves - 2, 3) > 2n ** 53n);
  await assert.rejects(vcpMatrix(graph, [[1, 2]], { n: 5 }), /past what float64 holds/);
});

Deno.test("enumeration that could never finish is refused with its estimate", () => {
  assert.throws(
    () => vcpProfile(star(5000), [0, 1], { n: 8 }),
    /2\.1e\+19 subgraphs for each pair, an estimated .* years/,
  );
});

Deno.test("bad pairs and shapes are refused, after the profiles before them", async () => {
  const graph = randomGraph(1, 6, 0.5, { r: 2 });
  assert.throws(() => vcpProfile(graph, [1, 1], { n: 3 }), /two different vertices/);
  assert.throws(() => vcpProfile(graph, [1, 6], { n: 3 }), /6 is past the last/);
  assert.throws(() => vcpProfile(graph, [0, 1], { n: 9 }), /n must be from 3 to 8/);
  assert.throws(() => vcpProfile(graph, [0, 1], { n: 3, r: 1 }), /2 relations, but r is 1/);
  const profiles = vcpProfiles(graph, [[0, 1], [2, 2]], { n: 3 });
  assert.deepEqual([...(await profiles.next()).value], expected(graph, 3, 2, [0, 1]));
  await assert.rejects(profiles.next(), /two different vertices/);
});

Deno.test("two-hop pairs match the definition", () => {
  for (let seed = 0; seed < 12; seed++) {
    const graph = randomGraph(seed, seed < 10 ? 40 : 700, seed < 10 ? 0.02 * seed : 0.003, {
      directed: seed % 2 === 1,
    });
    const vertices = Array.from({ length: graph.vertexCount }, (_, v) => v);
    const right = vertices.flatMap((u) => {
      const near = [...graph.neighbours(u)];
      return vertices.filter((v) => u < v && !near.includes(v) && near.some((w) => graph.mask(w, v))).map((
        v,
      ) => [u, v]);
    });
    assert.deepEqual([...twoHopPairs(graph)], right);
  }
});
