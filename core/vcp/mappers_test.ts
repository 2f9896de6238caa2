import assert from "node:assert/strict";
import { VcpDynamicMapper, vcpElementCount, vcpProfile, VcpStaticMapper, vcpSubgraphCount } from "../../mod.ts";
import { randomGraph } from "../../testing/graphs.ts";

const shapeOf = (text) => {
  const [n, r, d] = text.split(" ").map(Number);
  return { n, r, directed: d === 1 };
};

Deno.test("Burnside's count and the table both give the published numbers of elements", () => {
  const published = {
    "3 1 0": 8,
    "3 1 1": 64,
    "3 2 0": 64,
    "4 1 0": 40,
    "4 1 1": 2112,
    "4 2 0": 2176,
    "5 1 0": 240,
    "6 1 0": 1992,
  };
  for (const [text, count] of Object.entries(published)) {
    assert.equal(vcpElementCount(shapeOf(text)), BigInt(count));
    assert.equal(new VcpStaticMapper(shapeOf(text)).elementCount, count);
  }
  for (const shape of ["5 1 1", "5 2 0", "7 1 0", "4 2 1"].map(shapeOf)) {
    assert.equal(BigInt(new VcpStaticMapper(shape).elementCount), vcpElementCount(shape));
  }
});

Deno.test("the static and the dynamic mapper agree on canonical addresses", () => {
  for (const shape of ["4 1 1", "4 2 0", "5 1 1", "6 1 0", "4 2 1"].map(shapeOf)) {
    const [table, dynamic] = [new VcpStaticMapper(shape), new VcpDynamicMapper(shape)];
    const count = Number(vcpSubgraphCount(shape));
    for (let address = 0; address < count; address += Math.floor(count / 1000) | 1) {
      assert.equal(table.addressOf(table.elementOf(address)), dynamic.canonicalOf(address));
    }
  }
});

Deno.test("the dynamic mapper names a whole graph as its profile does, at any width", () => {
  const shape = shapeOf("6 100 1");
  const graph = randomGraph(1, 6, 0.5, shape);
  const mapper = new VcpDynamicMapper(shape);
  const matrix = Array.from({ length: 6 }, (_, u) => Array.from({ length: 6 }, (_, v) => graph.mask(u, v)));
  assert.deepEqual(mapper.matrixOf(mapper.addressOf(matrix)), matrix);
  assert.deepEqual([...vcpProfile(graph, [0, 1], shape).keys()], [mapper.canonicalOf(mapper.addressOf(matrix))]);
});

Deno.test("the mappers refuse what is out of range", () => {
  const shape = shapeOf("3 1 0");
  assert.throws(() => new VcpStaticMapper(shapeOf("8 2 1")), /2\^112 subgraphs/);
  assert.throws(() => new VcpStaticMapper(shape).elementOf(8), /8 is not from 0 to 7/);
  assert.throws(() => new VcpDynamicMapper(shape).matrixOf(-1), /at most 3 bits/);
  assert.throws(() => new VcpDynamicMapper(shape).addressOf([[0, 1, 0], [0, 0, 0], [0, 0, 0]]), /not symmetric/);
});
