import assert from "node:assert/strict";
import { sampleGraph } from "../../cli/gpu/samples.ts";
import { EdgeList } from "../../core/graph/graph_builder.ts";
import { subjectOf } from "../../core/motifs/findings.ts";
import { gpuTest } from "../../testing/gpu.ts";
import { enumeratingCounter } from "../motifs/enumerate.ts";
import { DeviceCensus } from "../motifs/gpu/census.ts";
import { WHOLE } from "../motifs/kind_graph.ts";
import { rankByDegree } from "../motifs/walk.ts";
import { openEnumeratingProfiler } from "../vcp/gpu/enumerate.ts";
import { indexGraph } from "../vcp/profile_index.ts";
import { Profiler } from "../vcp/profiler.ts";
import { GpuDevice } from "./device.ts";

function deviceTest(name, fn) {
  gpuTest(name, async () => {
    const device = await GpuDevice.open();
    try {
      await fn(device);
    } finally {
      device.destroy();
    }
  });
}

async function assertSameCensus(device, graph, size, part = WHOLE, cellBits = undefined) {
  const ranked = rankByDegree(subjectOf("", graph).counted);
  const opened = await new DeviceCensus(device, ranked.pairKinds, size, cellBits).open(ranked);
  assert.deepEqual(await opened.count([part]), enumeratingCounter(ranked, size)(part));
  opened.close();
}

function hubs(count, leaves) {
  const edges = new EdgeList();
  for (let hub = 0; hub < count; hub++) for (let leaf = 0; leaf < leaves; leaf++) edges.add(hub, count + leaf);
  return edges.build(count + leaves, false).graph;
}

deviceTest("the device's census is the CPU's, at each size and with each kind of link", async (device) => {
  for (const size of [4, 5, 6, 7]) await assertSameCensus(device, sampleGraph(18, 40, { skew: 2 }), size);
  for (const options of [{ directed: true }, { relations: 2 }, { relations: 3 }]) {
    for (const size of [4, 5]) await assertSameCensus(device, sampleGraph(60, 130, { ...options, skew: 2 }), size);
  }
  await assertSameCensus(device, sampleGraph(300, 600, { directed: true, relations: 2 }), 4);
  await assertSameCensus(device, sampleGraph(5, 0), 5);
});

deviceTest("a part is the CPU's part, and a full tally grows", async (device) => {
  await assertSameCensus(device, sampleGraph(40, 100, { directed: true }), 5, { first: 1, step: 3 }, 2);
});

deviceTest("long rows are sliced, and counts pass 32 bits", async (device) => {
  await assertSameCensus(device, hubs(2, 300), 4);
  await assertSameCensus(device, hubs(1, 2960), 4);
});

deviceTest("the device's VCP 6 1 0 and 7 1 0 are the CPU's", async (device) => {
  for (const [n, vertices, edges] of [[6, 30, 120], [6, 6, 9], [6, 5, 4], [6, 9, 0], [7, 18, 70]]) {
    const index = indexGraph(sampleGraph(vertices, edges, { skew: 2 }), { n, r: 1, directed: false }, true);
    const gpu = await openEnumeratingProfiler(device, index.graph, n, index.table);
    const pairs = Int32Array.of(0, 1, 3, 0, vertices - 1, 2, 2, vertices - 1);
    const words = new Int32Array(pairs.length * gpu.columns).fill(-1);
    await gpu.rows(pairs, words);
    const [rows, expected] = [new Profiler(index).profile(pairs), new BigInt64Array(words.length / 2)];
    for (let pair = 0; pair < rows.pairCount; pair++) {
      for (let entry = rows.starts[pair]; entry < rows.ends[pair]; entry++) {
        expected[pair * gpu.columns + rows.ids[entry]] = rows.exactCount(entry);
      }
    }
    assert.equal(new BigInt64Array(words.buffer).findIndex((count, i) => count !== expected[i]), -1, `n = ${n}`);
  }
});
