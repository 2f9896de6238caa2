import assert from "node:assert/strict";
import { EdgeList } from "../../core/graph/graph_builder.ts";
import { Random } from "../base/random.ts";
import { assertClose, randomLinks } from "../../testing/links.ts";
import { CandidateSearch, reachFor } from "./candidates.ts";
import { PairDistance } from "./pair_distance.ts";
import { sceneOf } from "./scene.ts";
import { sidesOf, strayCountOf } from "./sides.ts";
import {
  candidatesByDefinition,
  chancesByDefinition,
  coreNumbersByDefinition,
  distancesByDefinition,
  neighbourLists,
} from "./verify.ts";
import { AnchorWalks, LONGEST_WALK, Trace } from "./walks.ts";

const CASES = Array.from({ length: 40 }, (_, seed) => {
  const graph = randomLinks(seed, 1 + seed % 29, [0.05, 0.1, 0.2, 0.5, 1][seed % 5], { bipartite: seed % 3 === 0 });
  return { graph, lists: neighbourLists(graph) };
});

Deno.test("unlimited walks are the powers of the transition matrix", () => {
  for (const { graph, lists } of CASES) {
    const walks = new AnchorWalks(graph, [Infinity, Infinity]);
    for (const anchor of lists.keys()) {
      walks.setAnchor(anchor);
      for (let steps = 1; steps < LONGEST_WALK; steps++) {
        chancesByDefinition(lists, anchor, steps).forEach((chance, v) =>
          assertClose(walks.traces[Trace.width * v + steps - 1], chance / (lists[v].length || 1))
        );
      }
      lists.forEach((neighbours, v) => {
        const shared = neighbours.filter((w) => lists[anchor].includes(w));
        assert.equal(walks.traces[Trace.width * v + Trace.sharedNeighbours], shared.length);
        assertClose(
          walks.traces[Trace.width * v + Trace.sharedByRootDegree],
          shared.reduce((sum, w) => sum + lists[w].length ** -0.5, 0),
        );
      });
    }
  }
});

Deno.test("each limited step loses at most one over its limit, for each arc", () => {
  let lossy = 0;
  for (const { graph, lists } of CASES) {
    const walks = new AnchorWalks(graph, [300, 100]);
    for (const anchor of lists.keys()) {
      walks.setAnchor(anchor);
      for (let steps = 1, bound = 0; steps < LONGEST_WALK; bound += 1 / (steps++ === 1 ? 300 : 100)) {
        chancesByDefinition(lists, anchor, steps).forEach((chance, v) => {
          const lost = chance / (lists[v].length || 1) - walks.traces[Trace.width * v + steps - 1];
          assert.ok(lost > -1e-6 && lost < bound + 1e-6);
          if (lost > 1e-4) lossy++;
        });
      }
    }
  }
  assert.ok(lossy > 0);
});

Deno.test("a pair's distance is exact, and a lower bound once the arcs run out", () => {
  let cutShort = 0;
  for (const { graph, lists } of CASES) {
    const [exact, limited] = [new PairDistance(graph, Infinity), new PairDistance(graph, 12)];
    for (const s of lists.keys()) {
      distancesByDefinition(lists, s).forEach((distance, t) => {
        if (s === t || distance === Infinity) return;
        assert.equal(exact.between(s, t), distance);
        const least = limited.between(s, t);
        assert.ok(least >= 1 && least <= distance);
        if (least < distance) cutShort++;
      });
    }
  }
  assert.ok(cutShort > 0);
});

Deno.test("cores, components, ranks and sides meet their definitions", () => {
  for (const { graph, lists } of CASES) {
    const { coreNumbers, components, componentSizes, ranks } = sceneOf(graph);
    const distances = lists.map((_, v) => distancesByDefinition(lists, v));
    assert.deepEqual([...coreNumbers], coreNumbersByDefinition(lists));
    assert.deepEqual([...components], distances.map((row) => row.findIndex(Number.isFinite)));
    assert.deepEqual([...componentSizes], distances.map((row) => row.filter(Number.isFinite).length));
    const around = (v) => lists[v].reduce((sum, w) => sum + lists[w].length, 0);
    const order = [...lists.keys()].sort((v, w) => lists[v].length - lists[w].length || around(v) - around(w) || w - v);
    assert.deepEqual(order.map((v) => ranks[v]), [...lists.keys()]);
    const parities = distances.map((row) => row.find(Number.isFinite) % 2);
    const hasSides = lists.every((neighbours, v) => neighbours.every((w) => parities[v] !== parities[w]));
    const sides = sidesOf(graph);
    if (hasSides) assert.deepEqual([...sides], parities);
    else assert.ok(!sides || strayCountOf(graph, sides) === 1);
  }
});

Deno.test("a stray edge, wherever it is, moves no vertex to the other side", () => {
  for (let seed = 0; seed < 200; seed++) {
    const [random, edges] = [new Random(seed), new EdgeList()];
    // Half of the graphs are rings, where a wrong choice spreads along.
    const targetOf = (v, i) => 60 + (seed % 2 ? (v + i) % 60 : random.below(60));
    for (let v = 0; v < 60; v++) for (let i = 0; i < 6; i++) edges.add(v, targetOf(v, i));
    edges.add(seed % 3, 3 + random.below(57));
    const { graph } = edges.build(120, false);
    const sides = sidesOf(graph);
    neighbourLists(graph).forEach((own, v) => own.length > 0 && assert.equal(sides[v], Number(v >= 60), `${seed}`));
  }
});

Deno.test("candidates are the heaviest ends of short walks, within the quotas and the limit on hubs", () => {
  for (const { graph, lists } of CASES) {
    const [{ ranks: order }, halves] = [sceneOf(graph), sidesOf(graph)];
    for (const [widestHub, sides] of [[Infinity], [2], [Infinity, halves], [3, halves]]) {
      const search = new CandidateSearch(graph, { widestHub, mostMiddles: Infinity }, sides);
      for (const [quotas, ranks] of [[[Infinity, Infinity]], [[1, 4]], [[4, 0]], [[0, 1]], [[2, 3], order]]) {
        for (const source of lists.keys()) {
          const found = [...search.found.subarray(0, search.find(source, quotas, ranks))];
          const [near, far] = [2, 3].map((steps) => candidatesByDefinition(lists, source, steps, widestHub));
          if (sides) near.clear();
          for (const v of near.keys()) far.delete(v);
          [near, far].forEach((weights, kind) => {
            const allowed = [...weights.keys()].filter((v) =>
              (!ranks || ranks[v] < ranks[source]) && (!sides || sides[v] !== sides[source])
            );
            const kept = found.splice(0, Math.min(quotas[kind], allowed.length));
            const left = allowed.filter((v) => !kept.includes(v));
            assert.equal(search.counts[kind], allowed.length);
            assert.equal(left.length, Math.max(0, allowed.length - quotas[kind]));
            assert.ok(left.every((v) => kept.every((w) => weights.get(v) <= weights.get(w) + 1e-12)));
          });
          assert.deepEqual(found, []);
        }
      }
    }
  }
});

Deno.test("a limit on middles keeps the candidates behind the heaviest", () => {
  // From 0, vertex 3 is reached two ways and vertex 4 one way. Behind them are 5 and 6.
  const edges = new EdgeList();
  for (const [v, w] of [[0, 1], [0, 2], [1, 3], [2, 3], [2, 4], [3, 5], [4, 6]]) edges.add(v, w);
  for (const [mostMiddles, expected] of [[2, [5]], [3, [5, 6]]]) {
    const search = new CandidateSearch(edges.build(7, false).graph, { widestHub: Infinity, mostMiddles });
    const count = search.find(0, [0, Infinity]);
    assert.deepEqual([...search.found.subarray(0, count)].sort(), expected);
  }
});

Deno.test("only a graph with a huge hub has its reach limited", () => {
  for (const { graph } of CASES) {
    assert.deepEqual(reachFor(graph), { widestHub: Infinity, mostMiddles: Infinity });
  }
  const edges = new EdgeList();
  for (let leaf = 1; leaf < 200_000; leaf++) edges.add(0, leaf);
  assert.ok(reachFor(edges.build(200_000, false).graph).widestHub < 100_000);
});
