import assert from "node:assert/strict";
import { Random } from "../base/random.ts";
import { newEdgeSet } from "./edge_set.ts";

Deno.test("both kinds of edge set hold what a Set holds", () => {
  for (const vertexCount of [12, 1 << 13, (1 << 13) + 1, 2 ** 31 - 1]) {
    const random = new Random(vertexCount);
    const ends = [0, 1, 2, 3, 4, 5].flatMap((v) => [v, vertexCount - 1 - v]);
    const [edges, expected] = [newEdgeSet(vertexCount, 66), new Set()];
    for (let step = 0; step < 3000; step++) {
      const [u, v] = random.shuffle(ends);
      const key = `${Math.min(u, v)} ${Math.max(u, v)}`;
      assert.equal(edges.has(u, v), expected.has(key));
      if (random.below(2) === 0) {
        edges.delete(u, v);
        expected.delete(key);
      } else {
        assert.equal(edges.add(u, v), !expected.has(key));
        expected.add(key);
      }
    }
  }
});
