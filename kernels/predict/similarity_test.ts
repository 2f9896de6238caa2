import assert from "node:assert/strict";
import { csrOf, Graph } from "../../core/graph/graph.ts";
import { Random } from "../base/random.ts";
import { averagedRows, mostAlike, SpreadRow } from "./similarity.ts";
import { plainAveraged, plainGreatestCosines, plainProduct, plainUnit } from "./verify.ts";
import { RowWriter } from "./sparse_rows.ts";

function sparse(dense) {
  const writer = new RowWriter();
  for (const row of dense) (row.forEach((value, column) => writer.add(column, value)), writer.endRow());
  return writer.finish(dense[0].length);
}

function denseOf({ width, offsets, columns, values }) {
  return Array.from(offsets.subarray(1), (end, v) => {
    const row = Array(width).fill(0);
    for (let i = offsets[v]; i < end; i++) row[columns[i]] = values[i];
    return row;
  });
}

function assertClose(actual, expected) {
  assert.equal(actual.length, expected.length);
  actual.forEach((value, i) => assert.ok(Math.abs(value - expected[i]) < 1e-5, `${i}: ${value} for ${expected[i]}`));
}

function* cases() {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random("similarity", seed);
    const [height, width, share] = [2 + random.below(40), 1 + random.below(20), random.fraction()];
    const entry = () => random.fraction() < share ? random.fraction() - 0.3 : 0;
    yield { random, dense: Array.from({ length: height }, () => plainUnit(Array.from({ length: width }, entry))) };
  }
}

Deno.test("cosines and each row's greatest are those of the definition", () => {
  for (const { random, dense } of cases()) {
    const [rows, count] = [sparse(dense), 1 + random.below(6)];
    const [spread, { others, cosines, isExact }] = [new SpreadRow(rows), mostAlike(rows, count, Infinity)];
    dense.forEach((a, v) =>
      assertClose(dense.map((_, w) => spread.cosine(v, w)), dense.map((b) => plainProduct(a, b)))
    );
    assert.ok(isExact);
    assertClose(cosines, plainGreatestCosines(dense, count).flat());
    assertClose(
      cosines,
      Array.from(others, (w, at) => w < 0 ? 0 : plainProduct(dense[Math.floor(at / count)], dense[w])),
    );
  }
});

Deno.test("averaged rows are those of the definition, whole or cut", () => {
  for (const { random, dense } of cases()) {
    const end = () => random.below(dense.length);
    const edges = Array.from({ length: random.below(80) }, () => [end(), end()]).filter(([v, w]) => v !== w);
    const graph = csrOf(Graph.fromEdges(edges, { vertexCount: dense.length }));
    const lists = dense.map((_, v) => [...graph.targets.subarray(graph.offsets[v], graph.offsets[v + 1])]);
    const most = 1 + random.below(24);
    assertClose(denseOf(averagedRows(sparse(dense), graph, most)).flat(), plainAveraged(dense, lists, most).flat());
  }
});

Deno.test("a search that is cut short finds equal rows, and not by their numbers", () => {
  const dense = Array.from({ length: 2000 }, (_, v) => v < 1000 ? [1, 0] : [0, 1]);
  const { others, cosines, isExact } = mostAlike(sparse(dense), 5, 40);
  assert.ok(!isExact && cosines.every((cosine) => cosine === 1));
  assert.ok(others.filter((w, at) => Math.abs(w - at / 5) < 25).length < 0.1 * others.length);
});
