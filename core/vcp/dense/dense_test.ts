import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ProfileRows } from "../../../kernels/vcp/profile_rows.ts";
import { openArena } from "../../../kernels/wasm/arena.ts";
import { DenseWriter } from "./dense_writer.ts";

const ARENAS = [openArena(0), {}];

function assertWrites(columns, lines: [number, bigint][][], alternates = false) {
  const rows = new ProfileRows();
  rows.reset(lines.length);
  rows.alternates = alternates;
  for (const pair of alternates ? lines.keys() : [...lines.keys()].reverse()) {
    const start = rows.open(pair, lines[pair].length);
    lines[pair].forEach(([id, count], i) => {
      rows.ids[start + i] = id;
      rows.counts[start + i] = count > Number.MAX_SAFE_INTEGER ? Infinity : Number(count);
      if (count > Number.MAX_SAFE_INTEGER) rows.largeCounts.set(start + i, count);
    });
  }
  const expected = lines.map((entries) => {
    const counts = new Map(entries);
    return `${Array.from({ length: columns }, (_, id) => counts.get(id) ?? 0).join(" ")}\n`;
  }).join("");
  ARENAS.forEach((arena, i) => {
    const { bytes, room } = new DenseWriter(arena, columns).write(rows, spares[i]);
    spares[i] = room;
    assert.equal(new TextDecoder().decode(bytes.slice()), expected);
  });
}
const spares = [];

Deno.test("dense lines hold each count in its column, and zeros in the rest", async () => {
  const count = fc.integer({ min: 0, max: 54 }).chain((bits) => fc.bigInt(0n, 2n ** BigInt(bits)));
  const lines = (columns) =>
    fc.array(fc.uniqueArray(fc.tuple(fc.nat(columns - 1), count), { selector: ([id]) => id }), { minLength: 1 });
  const tables = fc.integer({ min: 1, max: 300 }).chain((columns) => fc.tuple(fc.constant(columns), lines(columns)));
  const sorted = (entries) => entries.toSorted(([a], [b]) => a - b);
  await fc.assert(fc.property(tables, ([columns, lines]) => assertWrites(columns, lines.map(sorted))), {
    seed: 1,
    numRuns: 300,
  });
});

Deno.test("dense lines have the right digits for small counts, and around every power of ten", () => {
  const small = Array.from({ length: 20_001 }, (_, count) => BigInt(count));
  const round = Array.from({ length: 16 }, (_, power) => [1n, 9n].map((digit) => digit * 10n ** BigInt(power))).flat();
  const counts = [...small, ...round.flatMap((count) => [count - 1n, count, count + 1n]), 2n ** 53n - 1n];
  assertWrites(counts.length, [counts.map((count, id) => [id, count])]);
  assertWrites(5, [[[1, 2n ** 53n + 1n], [3, 7n]], []]);
});

Deno.test("dense lines of rows with every other column are the same", () => {
  const counts = [0n, 9n, 4095n, 4096n, 10n ** 8n, 2n ** 53n - 1n, 12n];
  assertWrites(14, [0, 1, 1, 0, 0].map((odd) => counts.map((count, i) => [2 * i + odd, count])), true);
});
