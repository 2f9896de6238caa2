// Each kind of long work tells how far it is, even where one task holds nearly all of it.
import assert from "node:assert/strict";
import { heardBy } from "../kernels/threads/progress.ts";
import { countRings, Graph, maximumMeanDiscrepancy } from "../mod.ts";
import { csrOf } from "./graph/graph.ts";
import { countOrbitTable } from "./graphlets/count.ts";

const range = (length) => Array.from({ length }, (_, i) => i);
const twoHubs = (shared) => Graph.fromEdges(range(shared).flatMap((v) => [[0, v + 2], [1, v + 2]]));

async function assertMoves(stage, run) {
  const heard = [0];
  await heardBy((label, done, total) => label === stage && heard.push(done / total), run);
  assert.equal(heard.at(-1), 1);
  const steps = heard.slice(1).map((fraction, i) => fraction - heard[i]);
  assert.ok(Math.min(...steps) > -1e-6 && Math.max(...steps) < 0.15, `A step of ${Math.max(...steps)}`);
}

Deno.test("progress moves through the orbits of two hubs' vertices and edges", async () => {
  for (const edges of [undefined, Int32Array.of(0, 2)]) {
    await assertMoves(
      "counting graphlets",
      () => countOrbitTable(csrOf(twoHubs(1500)), { size: 5, threads: 1, edges }),
    );
  }
});

Deno.test("progress moves through one eigenvalue problem", async () => {
  const [path, edge] = [Graph.fromEdges(range(400).map((v) => [v, v + 1])), Graph.fromEdges([[0, 1]])];
  const options = { threads: 1, statistics: ["orbit", "spectral"] };
  await assertMoves("measuring graphs", () => maximumMeanDiscrepancy([path], [edge], options));
});

Deno.test("progress moves through the angles of one hub", async () => {
  const windmill = Graph.fromEdges(range(250).flatMap((i) => [[0, 2 * i + 1], [0, 2 * i + 2], [2 * i + 1, 2 * i + 2]]));
  await assertMoves("rings", () => countRings(windmill, { kind: "king", threads: 1 }));
});
