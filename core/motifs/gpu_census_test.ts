import assert from "node:assert/strict";
import { sampleGraph } from "../../cli/gpu/samples.ts";
import { GpuSession } from "../../kernels/gpu/session.ts";
import { gpuTest } from "../../testing/gpu.ts";
import { findingsOf, subjectOf } from "./findings.ts";

async function rowsOf(graph, size, options) {
  using gpu = GpuSession.for(options);
  return (await findingsOf(subjectOf("", graph), { size, random: 3, seed: 5, threads: 1, gpu })).rows;
}

gpuTest("motifs and their random networks are the same with the GPU, shared or required", async () => {
  for (const [size, options] of [[4, { directed: true, relations: 2 }], [6, {}]]) {
    const graph = sampleGraph(24, 44, { ...options, skew: 2 });
    const expected = await rowsOf(graph, size, {});
    for (const gpu of [true, "required"]) assert.deepEqual(await rowsOf(graph, size, { gpu }), expected);
  }
});

Deno.test("motifs with no shader go to the CPU with one note, or fail if the GPU is required", async () => {
  for (const [size, relations, reason] of [[3, 1, /of 3 vertices have no shader/], [5, 4, /no shader for \d+ kinds/]]) {
    const [graph, notes] = [sampleGraph(20, 30, { relations, skew: 1 }), []];
    const rows = await rowsOf(graph, size, { gpu: true, onNote: (note) => notes.push(note) });
    assert.deepEqual(rows, await rowsOf(graph, size, {}));
    assert.equal(notes.length, 1);
    assert.match(notes[0], reason);
    await assert.rejects(rowsOf(graph, size, { gpu: "required" }), reason);
  }
});
