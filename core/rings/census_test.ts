import assert from "node:assert/strict";
import { RING_KIND_NAMES } from "../../kernels/rings/kinds.ts";
import { Tally } from "../../kernels/rings/tally.ts";
import { edgesKey, ringsFoundBy } from "../../kernels/rings/verify.ts";
import { randomGraph } from "../../testing/graphs.ts";
import { listsOf, randomNet } from "../../testing/nets.ts";
import { csrOf, Graph } from "../graph/graph.ts";
import { ringSpaceOf, takeCensus } from "./census.ts";
import { countRings } from "./library.ts";
import { ringsPool } from "./pool.ts";

Deno.test("every kind has the rings and the profile of its definition, in all vertices or in one colour", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const [order, maxSize] = [6 + seed % 9, 3 + seed % 7];
    const lists = listsOf(csrOf(randomGraph(seed, order, (2.2 + seed % 3) / order)));
    const colours = lists.map((_, v) => Number(v % 3 === 0));
    const graph = Graph.fromEdges(lists.flatMap((row, v) => row.map((w) => [v, w])), { vertexCount: order, colours });
    const count = seed % 2 === 0 ? undefined : 0;
    const sizeOf = (ring) => ring.filter((v) => count === undefined || colours[v] === count).length;
    for (const kind of RING_KIND_NAMES) {
      const found = lists.map((_, v) => ringsFoundBy(kind, lists, v, maxSize));
      const distinct = new Map(found.flat().map((ring) => [edgesKey(ring), sizeOf(ring)]));
      const listed = [];
      const sizes = await countRings(graph, { kind, maxSize, count, onRing: (ring) => listed.push(edgesKey(ring)) });
      assert.deepEqual(listed.sort(), [...distinct.keys()].sort(), `${kind}, seed ${seed}`);
      assert.equal(sizes.reduce((sum, row) => sum + row.count, 0), distinct.size);
      for (const { size, ...row } of sizes) {
        const rings = [...distinct.values()].filter((other) => other === size).length;
        const finders = found.map((rings) => rings.map(sizeOf)).filter((own) => own.includes(size));
        const share = (pick) => finders.filter((own) => pick(...own) === size).length / (finders.length || 1);
        const [pmax, pmin] = [share(Math.max), share(Math.min)];
        assert.deepEqual(row, { count: rings, rc: rings / order, pn: finders.length / order, pmax, pmin });
      }
    }
  }
});

Deno.test("a tiny cell has its share of the rings of a big block of cells", async () => {
  const pool = ringsPool(1);
  let rings = 0;
  for (let seed = 0; seed < 40; seed++) {
    const net = randomNet(seed, [[9, 10, 1], [1, 9, 10], [9, 10, 11]][seed % 3]);
    const cells = net.repeat.reduce((a, b) => a * b);
    for (const kind of RING_KIND_NAMES) {
      const request = { kind, wantsProfile: true, wantsPasses: true };
      const cell = await takeCensus(ringSpaceOf(net, 8), request, pool);
      const whole = { graph: net.graph, siteCount: cells * net.siteCount };
      const block = await takeCensus(ringSpaceOf(whole, 8), request, pool);
      for (let size = 3; size <= 8; size++) {
        const row = cell.totals.at(size);
        assert.deepEqual({ ...row, count: row.count * cells }, block.totals.at(size), `${kind}, seed ${seed}`);
        assert.deepEqual(cell.passesOf(size), block.passesOf(size).slice(0, net.siteCount));
        rings += row.count;
      }
    }
  }
  pool.close();
  assert.ok(rings > 500);
});

Deno.test("the rings through an atom carry past 32 bits", () => {
  const passes = { low: new Uint32Array(12).fill(0xffffffff), high: new Uint32Array(12) };
  new Tally({ siteCount: 3, maxSize: 3, passes, wantsList: false }).add(Int32Array.of(0, 1, 2), 3, 3, true);
  assert.deepEqual([passes.low[9], passes.high[9]], [0, 1]);
});

Deno.test("a search in which one root would never end is refused, with a size that does", async () => {
  // A necklace of 45 squares has 2 ** 45 rings of 90 vertices.
  const beads = Array.from({ length: 45 }, (_, i) => 3 * i);
  const necklace = Graph.fromEdges(beads.flatMap((v) => [1, 2].flatMap((k) => [[v, v + k], [v + k, (v + 3) % 135]])));
  for (const kind of ["primitive", "king"]) {
    await assert.rejects(countRings(necklace, { kind, maxSize: 100 }), /would take .* maxSize: 89 .*force: true/);
    assert.equal((await countRings(necklace, { kind, maxSize: 89 }))[1].count, 45);
  }
});

Deno.test("countRings names a bad option", async () => {
  const graph = Graph.fromEdges([[0, 1]]);
  await assert.rejects(countRings(graph, { kind: "__proto__" }), /one of primitive, guttman, king/);
  await assert.rejects(countRings(graph, { maxSize: 2 }), /from 3 to 201, not 2/);
  await assert.rejects(countRings(graph, { count: "Si" }), /No vertex has the colour "Si"/);
});

Deno.test("no search enters a tree, whether it stands alone or hangs off a ring", async () => {
  const leaves = Array.from({ length: 3000 }, (_, v) => [v % 2 === 0 ? 0 : v + 3, v + 4]);
  for (const [closing, arcs] of [[[], 0], [[[3, 0]], 8]]) {
    const graph = Graph.fromEdges([[0, 1], [1, 2], [2, 3], ...closing, ...leaves]);
    assert.equal(ringSpaceOf({ graph: csrOf(graph), siteCount: 3004 }, 24).graph.targets.length, arcs);
    for (const kind of RING_KIND_NAMES) {
      const found = (await countRings(graph, { kind })).filter(({ count }) => count > 0);
      assert.deepEqual(found.map(({ size, count }) => [size, count]), arcs ? [[4, 1]] : []);
    }
  }
});
