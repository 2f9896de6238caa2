import assert from "node:assert/strict";
import * as fc from "fast-check";
import { uncheckedTest } from "../../../testing/checked_kernels.ts";
import { choose } from "../../../testing/graphs.ts";
import { Random } from "../../base/random.ts";
import { accumulate, findArc } from "../../csr/csr.ts";
import { buildElementTable } from "../elements/element_table.ts";
import { indexGraph } from "../profile_index.ts";
import { ProfileRows } from "../profile_rows.ts";
import { Profiler } from "../profiler.ts";
import { profileByDefinition } from "../verify.ts";
import { fitsPlain5, indexPlain5 } from "./five_index.ts";
import { Plain5Kernel } from "./plain5.ts";

const SHAPE = { n: 5, r: 1, directed: false };
const TABLE = buildElementTable(SHAPE);

/** `eachEdge` lists the edges u < v, in ascending order. */
function csrOf(vertexCount, eachEdge) {
  const offsets = new Int32Array(vertexCount + 1);
  eachEdge((u, v) => (offsets[u + 1]++, offsets[v + 1]++));
  accumulate(offsets);
  const [targets, next] = [new Int32Array(offsets[vertexCount]), offsets.slice()];
  eachEdge((u, v) => (targets[next[u]++] = v, targets[next[v]++] = u));
  return { offsets, targets };
}

/** Each vertex has a weight, so that hubs and leaves meet. */
function unevenGraph(random, vertexCount, density, skew) {
  const weights = Array.from({ length: vertexCount }, () => random.fraction() ** skew);
  const edges = weights.flatMap((a, u) =>
    weights.flatMap((b, v) => u < v && random.fraction() < density * (a + b) / 2 ? [[u, v]] : [])
  );
  return csrOf(vertexCount, (add) => edges.forEach(([u, v]) => add(u, v)));
}

/** In runs of one first vertex. */
function randomPairs(random, vertexCount, runs) {
  return Array.from({ length: runs }, () => random.below(vertexCount)).flatMap((s) =>
    Array.from({ length: 1 + random.below(4) }, () => [s, (s + 1 + random.below(vertexCount - 1)) % vertexCount])
  );
}

function entriesOf(rows, addressOf) {
  const entries = Array.from({ length: rows.ends[0] - rows.starts[0] }, (_, i) => rows.starts[0] + i);
  return entries.filter((at) => rows.counts[at] !== 0).map((at) => [addressOf(rows.ids[at]), rows.exactCount(at)]);
}

/** Gives the profile of (s, t), anchored at s or else at t. */
function profilerOf(graph, arena) {
  const [kernel, rows] = [new Plain5Kernel(indexPlain5(graph), TABLE, arena), new ProfileRows()];
  let anchor = -1;
  return (s, t, swapped = false) => {
    if (anchor !== (swapped ? t : s)) kernel.setAnchor(anchor = swapped ? t : s);
    rows.reset(1);
    kernel.count(swapped ? s : t, swapped, rows, 0);
    return entriesOf(rows, (id) => BigInt(TABLE.addresses[id]));
  };
}

Deno.test("VCP 5 1 0 matches the definition from either end, as WebAssembly and as TypeScript", async () => {
  const property = fc.property(
    fc.nat(),
    fc.integer({ min: 2, max: 12 }),
    fc.constantFrom(0, 0.2, 0.5, 1, 2),
    fc.constantFrom(0, 1, 3),
    (seed, vertexCount, density, skew) => {
      const random = new Random(seed);
      const graph = unevenGraph(random, vertexCount, density, skew);
      const maskOf = (u, v) => findArc(graph, u, v) < 0 ? 0n : 1n;
      const profilers = [profilerOf(graph), profilerOf(graph, {})];
      for (const [s, t] of randomPairs(random, vertexCount, 3)) {
        const right = [...profileByDefinition(vertexCount, maskOf, SHAPE, s, t)];
        const swapped = random.below(3) === 0;
        for (const profile of profilers) assert.deepEqual(profile(s, t, swapped), right);
      }
    },
  );
  await fc.assert(property, { seed: 510, numRuns: 40, endOnFailure: true });
});

Deno.test("VCP 5 1 0 matches the typed kernel where masks have many words, or scratch space is cleaned by undoing", () => {
  for (const [vertexCount, density, skew] of [[70, 0.8, 0], [150, 1.5, 12], [700, 0.006, 0], [700, 0.3, 200]]) {
    const random = new Random(vertexCount);
    const graph = unevenGraph(random, vertexCount, density, skew);
    const typed = new Profiler(indexGraph(graph, { ...SHAPE, r: 2 }, false));
    // With one relation in use, each label's second bit is 0.
    const narrowed = (id) => BigInt(parseInt(Number(typed.catalogue.addressOf(id)).toString(4), 2));
    const profilers = [profilerOf(graph), profilerOf(graph, {})];
    const nearPairs = Array.from({ length: 12 }, () => {
      const arc = random.below(graph.targets.length - 1);
      return [graph.targets[arc], graph.targets[arc + 1]];
    });
    for (const [s, t] of [...randomPairs(random, vertexCount, 5), ...nearPairs.filter(([s, t]) => s !== t)]) {
      const right = entriesOf(typed.profile(Int32Array.of(s, t)), narrowed);
      for (const profile of profilers) assert.deepEqual(profile(s, t), right);
    }
  }
});

uncheckedTest("VCP 5 1 0 is exact where wedges pass 2^31 and triples pass 2^53", () => {
  // Three hubs, of which 0 and 2 are joined, share all the leaves.
  const leaves = 400_003;
  const profile = profilerOf(csrOf(leaves + 3, (add) => {
    add(0, 2);
    for (let hub = 0; hub < 3; hub++) for (let leaf = 3; leaf < leaves + 3; leaf++) add(hub, leaf);
  }));
  const countsOf = (s, t) => profile(s, t).map(([, count]) => count).sort((a, b) => a < b ? -1 : 1);
  assert.ok(choose(leaves - 2, 3) > 2n ** 53n);
  for (const [s, t] of [[0, 1], [0, 2], [2, 1]]) {
    assert.deepEqual(countsOf(s, t), [choose(leaves, 2), choose(leaves, 3)]);
  }
  const rest = BigInt(leaves - 2);
  assert.deepEqual(countsOf(3, 4), [1n, rest, 2n * rest, 3n * choose(rest, 2), choose(rest, 3)]);
});

Deno.test("a graph whose wedges doubles cannot hold is left to the typed kernel", () => {
  const withHub = (degree) => ({ offsets: Int32Array.of(0, degree), targets: { length: 2 * degree } });
  assert.deepEqual([2 ** 25, 2 ** 26].map((degree) => fitsPlain5(withHub(degree))), [true, false]);
});
