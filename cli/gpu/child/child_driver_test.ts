import assert from "node:assert/strict";
import * as fc from "fast-check";
import { GpuDevice } from "../../../kernels/gpu/device.ts";
import { Items } from "../../../kernels/gpu/items.ts";
import { Scratch } from "../../../kernels/gpu/scratch.ts";
import { GpuSession } from "../../../kernels/gpu/session.ts";
import { passOf, Workspace } from "../../../kernels/gpu/workspace.ts";
import { gpuTest } from "../../../testing/gpu.ts";
import { ChildDriver } from "./child_driver.ts";
import { ExchangeSpace } from "./exchange_file.ts";

const NONE = new Int32Array(0);
const GRAPH = { vertices: NONE, targets: NONE, arcData: Int32Array.of(5, 6, 7) };
const CONSTANTS = Int32Array.of(100, 200, 300);
const passWith = (body) => passOf(`const SUM_COUNT = 1u; fn testStep(item: Item, element: u32) { ${body} }`, "test");
const ADD = passWith(
  "addResult(element, wide(constantWord(element % 3u) + arcData[element % 3u] + dispatch.setting));",
);

async function send(workspace, pass, length, setting) {
  const items = new Items();
  items.add(0, 0, 0, 0, length, 1);
  await workspace.beginRound(new Scratch());
  workspace.clearResults(length);
  await workspace.writeResults(Int32Array.from({ length: length - 1 }, (_, i) => i + 1), 1);
  await workspace.run(pass, items, setting);
}

for (const [where, openDriver] of [["this process", undefined], ["a child process", ChildDriver.open]]) {
  gpuTest(`overlapping batches each get their own results, in ${where}`, async () => {
    const device = await GpuDevice.open({ openDriver });
    try {
      const workspace = await Workspace.open(device, GRAPH, CONSTANTS);
      await Promise.all([10, 300_000, 7, 70_000, 5, 400_000].map(async (length, k) => {
        const words = await workspace.batch(() => send(workspace, ADD, length, k), length - k, undefined, k);
        assert.equal(words.length, length - k);
        assert.ok(words.every((word, i) => word === i + k + CONSTANTS[(i + k) % 3] + GRAPH.arcData[(i + k) % 3] + k));
      }));
      const into = new Int32Array(4).fill(-1);
      await workspace.read(2, into.subarray(1), 3);
      assert.deepEqual([...into], [-1, 3 + 105 + 5, 4 + 206 + 5, -1]);
      await assert.rejects(workspace.read(1, undefined, 1 << 24), /past the end/);
      await assert.rejects(workspace.batch(() => send(workspace, passWith("nonsense"), 5, 0), 5), /The GPU reported/);
    } finally {
      device.destroy();
    }
  });
}

gpuTest("an upload of several laps arrives whole", async () => {
  const device = await GpuDevice.open({ openDriver: ChildDriver.open });
  try {
    const workspace = await Workspace.open(device, GRAPH);
    const words = new Int32Array(17 << 20).map((_, i) => i);
    workspace.clearResults(words.length);
    await workspace.writeResults(words);
    assert.ok((await workspace.read(words.length)).every((word, i) => word === i));
  } finally {
    device.destroy();
  }
});

gpuTest("work at once shares one device, and a required one that fails leaves none of it to the CPU", async () => {
  const notes = [];
  using gpu = new GpuSession({ gpu: "required", openDriver: ChildDriver.open, onNote: (note) => notes.push(note) });
  const [first, second] = await Promise.all([1, 2].map(() => gpu.attempt((device) => Promise.resolve(device))));
  assert.ok(first === second && notes.length === 1);
  Deno.kill(first.driver.processId, "SIGKILL");
  const attempt = () => assert.rejects(gpu.attempt(({ driver }) => driver.wait("done")), /lost, and the GPU is req/);
  await Promise.all([attempt(), attempt()]);
  await attempt();
});

Deno.test("stretches of the exchange file never overlap, and are used again", async () => {
  await fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(4), fc.option(fc.nat(20))), { maxLength: 60, size: "max" }), (steps) => {
      const space = new ExchangeSpace();
      const owners = [];
      for (const [owner, bytes] of steps) {
        if (bytes === null) {
          space.release(owner);
          owners.forEach((held, at) => held === owner && delete owners[at]);
          continue;
        }
        for (let at = space.take(bytes, owner), end = at + bytes; at < end; at++) {
          assert.equal(owners[at], undefined);
          owners[at] = owner;
        }
      }
      for (let owner = 0; owner <= 4; owner++) space.release(owner);
      assert.equal(space.take(1000, 0), 0);
    }),
    { seed: 1 },
  );
});
