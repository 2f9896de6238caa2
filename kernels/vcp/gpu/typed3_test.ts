import assert from "node:assert/strict";
import { csrOf } from "../../../core/graph/graph.ts";
import { Graph, vcpProfiles } from "../../../mod.ts";
import { gpuTest } from "../../../testing/gpu.ts";
import { randomGraph, star } from "../../../testing/graphs.ts";
import { Random } from "../../base/random.ts";
import { GpuDevice } from "../../gpu/device.ts";
import { indexGraph } from "../profile_index.ts";
import { Profiler } from "../profiler.ts";
import { profileByDefinition } from "../verify.ts";
import { openTyped3Profiler } from "./typed3.ts";

const SHAPES = [[3, 1, true], [3, 2, false], [3, 2, true]]
  .map(([n, r, directed]) => ({ n, r, directed }));
const range = (length) => Array.from({ length }, (_, i) => i);
const allPairs = (size) => range(size).flatMap((s) => range(size).flatMap((t) => s === t ? [] : [s, t]));

function scatteredPairs(seed, size, length) {
  const random = new Random(seed);
  return range(length).map(() => random.below(size)).flatMap((s) => [s, (s + 1 + random.below(size - 1)) % size]);
}

function deviceTest(name, test, options) {
  gpuTest(name, async () => {
    const gpu = await GpuDevice.open(options);
    await test(gpu).finally(() => gpu.destroy());
  });
}

/** The counts of each pair that are not 0, as [address, count]. All the batches are in flight at once. */
async function onDevice(gpu, index, pairs) {
  const profiler = await openTyped3Profiler(gpu, index.graph, index.shape);
  const { columns, batchPairs } = profiler;
  const words = new Int32Array(pairs.length * columns).fill(-1);
  await Promise.all(
    range(Math.ceil(pairs.length / 2 / batchPairs)).map((batch) => {
      const at = 2 * batch * batchPairs;
      return profiler.rows(Int32Array.from(pairs.slice(at, at + 2 * batchPairs)), words.subarray(at * columns));
    }),
  );
  const [counts, rows] = [new BigInt64Array(words.buffer), range(pairs.length / 2).map(() => [])];
  for (let i = 0; i < counts.length; i++) {
    if (counts[i] !== 0n) rows[Math.floor(i / columns)].push([index.table.addresses[i % columns], counts[i]]);
  }
  return rows;
}

async function assertAsCpu(gpu, graph, shape, pairs) {
  const index = indexGraph(csrOf(graph), shape, true);
  const right = new Profiler(index).profile(Int32Array.from(pairs));
  for (const [pair, row] of (await onDevice(gpu, index, pairs)).entries()) {
    const entries = range(right.ends[pair] - right.starts[pair]).map((i) => right.starts[pair] + i)
      .filter((i) => right.counts[i] !== 0).map((i) => [index.table.addresses[right.ids[i]], right.exactCount(i)]);
    assert.equal(row.join(" "), entries.join(" "), `${JSON.stringify(shape)}, pair ${pair}`);
  }
}

deviceTest("typed rows match the definition for every ordered pair of small graphs", async (gpu) => {
  const cases = [[2, 0], [2, 1], [3, 0.5], [4, 1], [7, 0], [12, 0.1], [12, 0.3], [12, 0.6], [9, 1]];
  for (const shape of SHAPES) {
    for (const [seed, [size, density]] of cases.entries()) {
      const graph = randomGraph(seed, size, density, { ...shape, maskCount: seed % 4 === 2 ? 1 : 50 });
      const pairs = allPairs(size);
      for (const [i, row] of (await onDevice(gpu, indexGraph(csrOf(graph), shape, true), pairs)).entries()) {
        const right = profileByDefinition(size, (u, v) => graph.mask(u, v), shape, pairs[2 * i], pairs[2 * i + 1]);
        assert.equal(row.join(" "), [...right].join(" "), `${JSON.stringify(shape)}, seed ${seed}, pair ${i}`);
      }
    }
  }
});

deviceTest("typed rows match the CPU for scattered, repeated and reversed pairs, sparse and dense", async (gpu) => {
  for (const shape of SHAPES) {
    for (const [seed, [size, density]] of [[30, 0.3], [1000, 0.002], [300, 0.8]].entries()) {
      const pairs = scatteredPairs(seed, size, 40);
      const graph = randomGraph(seed, size, density, shape);
      await assertAsCpu(gpu, graph, shape, [...pairs, ...pairs.toReversed(), ...pairs.slice(0, 10)]);
    }
  }
});

deviceTest("typed rows pass 2^32 around two hubs", async (gpu) => {
  for (const shape of SHAPES) {
    const random = new Random(1);
    const edges = [
      ...range(200_000).map((leaf) => [0, leaf + 2, 1]),
      ...range(70_000).map((leaf) => [2 * leaf + 2, 1, 1 + random.below(2 ** shape.r - 1)]),
      ...range(20_000).map((v) => [v + 2, 20_002 + random.below(100_000), 1 + random.below(2 ** shape.r - 1)]),
    ];
    const graph = Graph.fromEdges(edges, { directed: shape.directed });
    await assertAsCpu(gpu, graph, shape, [0, 1, 1, 0, 0, 5, 9, 0, 6, 1, 7, 8, 199_999, 3]);
  }
});

deviceTest("small buffers give many rounds and batches of typed rows, or a refusal", async (gpu) => {
  for (const shape of SHAPES) {
    await assertAsCpu(gpu, randomGraph(1, 500, 0.016, shape), shape, scatteredPairs(1, 500, 300));
    await assert.rejects(assertAsCpu(gpu, star(70_000), shape, [1, 2]), /past the limit of 1024 KiB/);
  }
}, { maxBufferBytes: 1 << 20 });

gpuTest("typed profiles of four are surveyed where the GPU is required", async () => {
  for (const [r, directed] of [[1, true], [2, false], [2, true]]) {
    const graph = randomGraph(r, 120, 0.3, { r, directed });
    const pairs = range(20).map((s) => [s, 119 - 2 * s]);
    const rowsOf = async (gpu) => (await Array.fromAsync(vcpProfiles(graph, pairs, { n: 4, r, gpu })));
    assert.deepEqual(await rowsOf("required"), await rowsOf(false));
  }
});

deviceTest("short dispatches, as a card with a watchdog gets, give the same rows", async (gpu) => {
  await assertAsCpu(gpu, randomGraph(1, 600, 0.9, SHAPES[0]), SHAPES[0], scatteredPairs(1, 600, 12_000));
  assert.notEqual(gpu.pace.limitOf(2), gpu.pace.limitOf(99), "the pass that gathers was timed");
}, { isWatched: true });
