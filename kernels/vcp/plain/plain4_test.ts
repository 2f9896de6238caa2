import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Random } from "../../base/random.ts";
import { openArena } from "../../wasm/arena.ts";
import { buildElementTable } from "../elements/element_table.ts";
import { profileByDefinition } from "../verify.ts";
import { indexPlain4, Plain4Profiler } from "./plain4.ts";

const SHAPE = { n: 4, r: 1, directed: false };
const { addresses } = buildElementTable(SHAPE);
const ARENAS = [openArena(0), {}];

function csrOf(vertexCount, edges) {
  const rows = Array.from({ length: vertexCount }, () => new Set<number>());
  for (const [v, w] of edges) if (v !== w) rows[v].add(w), rows[w].add(v);
  let end = 0;
  return {
    rows,
    offsets: Int32Array.from([0, ...rows.map(({ size }) => end += size)]),
    targets: Int32Array.from(rows.flatMap((row) => [...row].sort((v, w) => v - w))),
  };
}

/** As WebAssembly and as TypeScript, with sums on demand, beforehand, and by rows of bits. */
function everyWay(graph, pairs: number[][], order: number[], bitsToo = true) {
  const rowWords = 8 * Math.ceil(graph.rows.length / 256);
  return ARENAS.flatMap((arena) =>
    [{ isForProfilerAlone: true }, {}, ...bitsToo ? [{ rowWords }] : []].map((way) => {
      const profiler = new Plain4Profiler(indexPlain4(graph, { arena, rowWords: 0, ...way }));
      // An earlier batch must leave nothing behind.
      profiler.profile(Int32Array.from(pairs.toReversed().flat()), Int32Array.from(order));
      const { ids, counts, starts, ends } = profiler.profile(Int32Array.from(pairs.flat()), Int32Array.from(order));
      return pairs.map((_, pair) =>
        Array.from(counts.subarray(starts[pair], ends[pair]), (count, i) => [
          BigInt(addresses[ids[starts[pair] + i]]),
          BigInt(count),
        ]).filter(([, count]) => count !== 0n)
      );
    })
  );
}

function randomCase(seed, vertexCount, density, pairCount) {
  const random = new Random(seed);
  const any = () => random.below(vertexCount);
  const edges = Array.from({ length: density * vertexCount ** 2 / 2 }, () => [any(), any()]);
  const spokes = Array.from({ length: random.below(2) * 2 * vertexCount }, () => [random.below(2), any()]);
  const pairs = Array.from({ length: pairCount }, (_, i) => {
    const s = i < pairCount / 2 ? seed % vertexCount : any();
    return [s, (s + 1 + random.below(vertexCount - 1)) % vertexCount];
  });
  const order = pairs.map((_, i) => 2 * i + (i < pairCount / 2 ? 0 : random.below(2)));
  return { graph: csrOf(vertexCount, [...edges, ...spokes]), pairs, order };
}

function byDefinition({ rows }, [s, t]) {
  return [...profileByDefinition(rows.length, (v, w) => BigInt(rows[v].has(w)), SHAPE, s, t)];
}

Deno.test("every way to count VCP 4 1 0 matches the definition", async () => {
  const densities = fc.constantFrom(0.02, 0.1, 0.3, 1, 4);
  const property = fc.property(fc.nat(), fc.integer({ min: 2, max: 45 }), densities, (seed, vertexCount, density) => {
    const { graph, pairs, order } = randomCase(seed, vertexCount, density, 8);
    const expected = pairs.map((pair) => byDefinition(graph, pair));
    for (const actual of everyWay(graph, pairs, order)) assert.deepEqual(actual, expected);
  });
  await fc.assert(property, { seed: 4, numRuns: 60, endOnFailure: true });
});

Deno.test("long rows of bits give what lists of neighbours give", () => {
  for (const [seed, density] of [0.004, 0.004, 0.05, 0.05, 0.4].entries()) {
    const { graph, pairs, order } = randomCase(seed, 530, density, 200);
    const [first, ...others] = everyWay(graph, pairs, order);
    for (const other of others) assert.deepEqual(other, first);
  }
});

Deno.test("anchors that keep coming back get a memo, which changes no count", () => {
  // In the densest, some shared neighbours fit a byte and some do not.
  for (const [seed, density] of [0.05, 0.4, 1.15].entries()) {
    const { graph, pairs, order } = randomCase(seed, 530, density, 16_000);
    const rowsWith = (index) => {
      const { counts, entryCount } = new Plain4Profiler(index).profile(
        Int32Array.from(pairs.flat()),
        Int32Array.from(order),
      );
      return counts.slice(0, entryCount);
    };
    const expected = rowsWith(indexPlain4(graph, { arena: {}, rowWords: 0 }));
    for (const arena of ARENAS) {
      const index = indexPlain4(graph, { arena, rowWords: 24 });
      assert.deepEqual(rowsWith(index), expected);
      assert.ok(index.tables.sharedMemo.some((byte) => byte > 1));
      // As another thread would find it.
      assert.deepEqual(rowsWith(index), expected);
    }
  }
});

Deno.test("sums on demand are taken only at the ends of pairs, and a second thread finds the same", () => {
  const { graph, pairs } = randomCase(1, 40, 0.5, 6);
  const order = Int32Array.from(pairs, (_, pair) => 2 * pair);
  const countsWith = (index) => new Plain4Profiler(index).profile(Int32Array.from(pairs.flat()), order).counts;
  for (const arena of ARENAS) {
    const whole = indexPlain4(graph, { arena, rowWords: 0 });
    const index = indexPlain4(graph, { arena, rowWords: 0, isForProfilerAlone: true });
    for (let thread = 0; thread < 2; thread++) assert.deepEqual(countsWith(index), countsWith(whole));
    const atEnds = whole.trianglesAtVertex.map((count, v) => pairs.flat().includes(v) ? count : 0);
    assert.deepEqual(index.trianglesAtVertex, atEnds);
  }
});

Deno.test("counts of VCP 4 1 0 pass 2^32 between two hubs", () => {
  const leaves = 100_000;
  const edges = Array.from({ length: leaves }, (_, leaf) => [[0, 2 + leaf], [1, 2 + leaf]]).flat();
  // Both others are next to s and to t (address 30), and to nothing else.
  const expected = [[[30n, BigInt(leaves * (leaves - 1) / 2)]]];
  for (const actual of everyWay(csrOf(leaves + 2, edges), [[0, 1]], [0], false)) assert.deepEqual(actual, expected);
});
