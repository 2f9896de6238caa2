import assert from "node:assert/strict";
import { Random } from "../../../kernels/base/random.ts";
import { basisByDefinition, neighbourLists } from "../../../kernels/predict/verify.ts";
import { randomLinks } from "../../../testing/links.ts";
import { lowRank } from "./low_rank.ts";

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

function rowOf(fill, s, t) {
  const values = new Float32Array(4);
  fill({ anchored: Int32Array.of(s, t) }, values, 0, 4);
  return values;
}

Deno.test("low-rank features equal their definition", () => {
  for (let seed = 0; seed < 5; seed++) {
    const plain = randomLinks(seed, 70, 0.1 + 0.05 * seed, {});
    const [lists, random, fill] = [neighbourLists(plain), new Random("low rank"), lowRank.start({ plain })];
    const rows = lists.map(() => Array.from({ length: 32 }, () => (random.uint32() >>> 8) / 2 ** 23 - 1));
    const basis = basisByDefinition(lists, rows[0].map((_, column) => rows.map((row) => row[column])), 6);
    for (let s = 0, t = 69; s < t; s++, t--) {
      const expected = [8, 32].flatMap((rank) => {
        const own = (v) => basis.slice(0, rank).map((column) => column[v]);
        const [a, b] = [s, t].map((v) => own(v).map((_, i) => lists[v].reduce((sum, w) => sum + basis[i][w], 0)));
        return [(dot(own(s), b) + dot(own(t), a)) / 2, dot(a, b) / (Math.sqrt(dot(a, a) * dot(b, b)) || 1)];
      });
      rowOf(fill, s, t).forEach((value, i) => assert.ok(Math.abs(value - expected[i]) < 1e-3, `${value} ${expected}`));
    }
  }
});

Deno.test("a graph of lower rank is given back whole", () => {
  for (const density of [0, 0.3, 1]) {
    const plain = randomLinks(1, 7, density, {});
    const [lists, fill] = [neighbourLists(plain), lowRank.start({ plain })];
    for (let t = 1; t < 7; t++) assert.ok(Math.abs(rowOf(fill, 0, t)[2] - Number(lists[0].includes(t))) < 1e-2);
  }
});
