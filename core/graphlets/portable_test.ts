// In WebAssembly an Int wraps at 2^31, and in TypeScript it does not. These graphs make every kind of product large.
import assert from "node:assert/strict";
import { bytesPlanned } from "../../kernels/graphlets/host/setup.ts";
import { ARENA_BYTES, closeArena, intsIn, openArena } from "../../kernels/wasm/arena.ts";
import { edgesInOrder } from "../graph/edge_order.ts";
import { EdgeList } from "../graph/graph_builder.ts";
import { countOrbitTable } from "./count.ts";

function joined(hubs: number, leaves: number, extra: (add: (u: number, v: number) => void) => void = () => {}) {
  const edges = new EdgeList();
  for (let hub = 0; hub < hubs; hub++) {
    for (let v = hub + 1; v < hubs + leaves; v++) edges.add(hub, v);
  }
  extra((u, v) => edges.add(u, v));
  return edges.build(hubs + leaves, false).graph;
}

for (
  const [name, graph] of [
    ["a clique", joined(90, 0)],
    [
      "three hubs with 3,000 shared leaves in a path",
      joined(3, 3000, (add) => {
        for (let v = 4; v < 3003; v++) add(v - 1, v);
      }),
    ],
    [
      "one hub with 70,000 leaves in pairs",
      joined(1, 70_000, (add) => {
        for (let v = 1; v < 70_000; v += 2) add(v, v + 1);
      }),
    ],
  ] as const
) {
  Deno.test(`the kernels give the same as WebAssembly and as TypeScript, on ${name}`, async () => {
    for (const edges of [undefined, edgesInOrder(graph)]) {
      const options = { size: 5, threads: 1, edges } as const;
      const [compiled, plain] = [
        await countOrbitTable(graph, options),
        await countOrbitTable(graph, { ...options, arena: {} }),
      ];
      assert.ok(compiled.counts.every((count, i) => count === plain.counts[i]));
      assert.deepEqual(compiled.large, plain.large);
    }
  });
}

Deno.test("a job too large for WebAssembly gets ordinary arrays, and a reused arena starts as zeros", () => {
  assert.equal(openArena(2 ** 32).memory, undefined);
  const arena = openArena(0);
  intsIn(arena, 1 << 20).fill(7);
  closeArena(arena);
  assert.equal(openArena(0), arena);
  assert.ok(intsIn(arena, 1 << 21).every((value) => value === 0));
});

Deno.test("a large graph stays in WebAssembly unless it has the work for more threads than fit", () => {
  const fits = (vertices: number, paths: number) =>
    bytesPlanned(vertices, 2 * vertices, paths, 5, false) <= ARENA_BYTES;
  assert.ok(fits(2e6, 8e6) && fits(4e6, 16e6), "paths");
  assert.ok(!fits(2e6, 4e12), "a star");
  assert.ok(!fits(6e6, 24e6), "no room for one thread");
});
