import assert from "node:assert/strict";
import * as fc from "fast-check";
import { csrOf } from "../../../core/graph/graph.ts";
import { Graph } from "../../../mod.ts";
import { choose, randomGraph, star } from "../../../testing/graphs.ts";
import { Random } from "../../base/random.ts";
import { openArena } from "../../wasm/arena.ts";
import { WideCatalogue } from "../elements/wide_catalogue.ts";
import { indexGraph } from "../profile_index.ts";
import { ProfileRows } from "../profile_rows.ts";
import { Profiler } from "../profiler.ts";
import { profileByDefinition } from "../verify.ts";
import { FewLabels4Kernel } from "./moments/kernel.ts";
import { FewLabels3Kernel } from "./typed3_few.ts";

function entries(rows, pair, catalogue) {
  const found = [];
  for (let i = rows.starts[pair]; i < rows.ends[pair]; i++) {
    found.push([BigInt(catalogue.addressOf(rows.ids[i])), rows.exactCount(i)]);
  }
  return found;
}

const KERNELS = [
  ["n = 3", 3, ({ graph }, catalogue) => new FewLabels3Kernel(graph, catalogue)],
  ["n = 4, as TypeScript", 4, ({ packed }, catalogue, kept) => new FewLabels4Kernel(packed, catalogue, {}, kept)],
  [
    "n = 4, as WebAssembly",
    4,
    ({ packed }, catalogue, kept) => new FewLabels4Kernel(packed, catalogue, openArena(0), kept),
  ],
];

for (const [name, n, create] of KERNELS) {
  Deno.test(`few labels match the definition over every partner of an anchor: ${name}`, async () => {
    const property = fc.property(
      fc.nat(),
      fc.integer({ min: 2, max: 15 }),
      fc.constantFrom(0, 0.1, 0.3, 0.6, 1),
      fc.constantFrom([1, true, 1], [2, true, 3], [2, false, 3], [3, false, 5], [4, false, 15], [70, true, 2]),
      fc.constantFrom(0, 200, 1 << 20),
      (seed, vertexCount, density, [r, directed, maskCount], keptWords) => {
        const graph = randomGraph(seed, vertexCount, density, { r, directed, maskCount });
        const shape = { n, r, directed };
        const index = indexGraph(csrOf(graph), shape, false);
        const catalogue = new WideCatalogue(shape, index.graph);
        const kernel = create(index, catalogue, keptWords);
        const [random, rows] = [new Random(seed), new ProfileRows()];
        for (let turn = 0; turn < 3; turn++) {
          const anchor = random.below(vertexCount);
          kernel.setAnchor(anchor);
          for (let partner = 0; partner < vertexCount; partner++) {
            if (partner === anchor) continue;
            const swapped = random.below(2) === 1;
            rows.reset(1);
            kernel.count(partner, swapped, rows, 0);
            const pair = swapped ? [partner, anchor] : [anchor, partner];
            const right = profileByDefinition(vertexCount, (u, v) => graph.mask(u, v), shape, ...pair);
            assert.deepEqual(entries(rows, 0, catalogue), [...right]);
          }
        }
      },
    );
    await fc.assert(property, { seed: 20, numRuns: 60, endOnFailure: true });
  });
}

Deno.test("few labels match the general kernel while the catalogue forgets its ids", () => {
  const shape = { n: 4, r: 2, directed: true };
  const index = indexGraph(csrOf(randomGraph(1, 300, 0.6, { ...shape, maskCount: 50 })), shape, false);
  const [packed, general] = [new Profiler(index), new Profiler({ ...index, packed: undefined })];
  assert.ok(index.packed);
  for (let i = 0; packed.catalogue.edition < 2; i++) {
    const pair = Int32Array.of(i % 7, 7 + i % 293);
    const [found, right] = [packed, general].map((profiler) => entries(profiler.profile(pair), 0, profiler.catalogue));
    assert.ok(found.join() === right.join(), `pair ${pair}`);
  }
});

Deno.test("a graph with more than 16 labels is left to the general kernel", () => {
  const shape = { n: 4, r: 5, directed: false };
  const path = (masks) => Graph.fromEdges(Array.from({ length: masks }, (_, v) => [v, v + 1, v + 1]));
  assert.ok(indexGraph(csrOf(path(15)), shape, false).packed);
  assert.equal(indexGraph(csrOf(path(16)), shape, false).packed, undefined);
});

Deno.test("counts of few labels pass 2^32 around a hub", () => {
  const leaves = 200_003;
  const profiler = new Profiler(indexGraph(csrOf(star(leaves)), { n: 4, r: 2, directed: false }, false));
  const counts = (s, t) => entries(profiler.profile(Int32Array.of(s, t)), 0, profiler.catalogue).map(([, c]) => c);
  for (let t = 2; t < 8; t++) assert.deepEqual(counts(1, t), [choose(leaves - 2, 2), BigInt(leaves - 2)]);
  assert.deepEqual(counts(0, 2), [choose(leaves - 1, 2)]);
});
