import assert from "node:assert/strict";
import { csrOf, Graph } from "../../core/graph/graph.ts";
import { kindGraphOf } from "../../core/motifs/census_graph.ts";
import { Random } from "../base/random.ts";
import { estimateAttempts, nullModelOf, Shuffler, SWAPS_PER_EDGE } from "./null_model.ts";

const graphWith = (edges, directed, vertexCount?) =>
  kindGraphOf(csrOf(Graph.fromEdges(edges, { directed, vertexCount })), ["+", "-"]);
/** "01 12:2" is 0 → 1, and 1 → 2 with mask 2. */
const edgesIn = (text) => text.split(" ").map((edge) => [+edge[0], +edge[1], +(edge[3] ?? 1)]);

const rowsOf = ({ offsets, targets, kinds }) =>
  Array.from(
    offsets.subarray(1),
    (end: number, v) => [...targets.subarray(offsets[v], end)].map((w, i) => [w, kinds[offsets[v] + i]]),
  );
const degreesOf = (rows) => rows.map((row) => row.map(([, kind]) => kind).sort().join()).join(" ");

Deno.test("every vertex keeps its degree of every kind and its side, in clean rows, after enough swaps", () => {
  const random = new Random(1);
  for (const [vertices, directed, isTwoSided] of [[60, true], [60, false], [60, true, true], [9000, false, true]]) {
    const edges = Array.from({ length: 400 }, () => {
      const [v, w] = [random.below(vertices), random.below(vertices)];
      return [v, isTwoSided ? w & ~1 | ~v & 1 : w, 1 + random.below(3)];
    });
    const graph = graphWith(edges, directed, vertices);
    const sides = isTwoSided ? new Uint8Array(vertices).map((_, v) => v & 1) : undefined;
    const shuffler = new Shuffler(nullModelOf(graph, sides));
    for (let seed = 0; seed < 3; seed++) {
      const { graph: drawn, swapsPerEdge } = shuffler.draw(new Random(seed));
      const rows = rowsOf(drawn);
      assert.equal(degreesOf(rows), degreesOf(rowsOf(graph)));
      assert.notDeepEqual(drawn.targets, graph.targets);
      assert.ok(swapsPerEdge >= SWAPS_PER_EDGE);
      rows.forEach((row, v) =>
        row.forEach(([w, kind], i) => {
          assert.ok(w !== v && (i === 0 || row[i - 1][0] < w) && (!sides || sides[v] !== sides[w]));
          assert.equal(rows[w].find(([u]) => u === v)![1], graph.pairKinds.reversed[kind]);
        })
      );
    }
  }
});

/** Every graph with these degrees, by trying each kind on each pair. */
function allGraphsLike(graph, sides): string[] {
  const left = rowsOf(graph).map((row) => graph.pairKinds.reversed.map((_, k) => row.filter((e) => e[1] === k).length));
  const rows = left.map(() => []);
  function* fill(v, w) {
    if (v === rows.length) return yield JSON.stringify(rows);
    if (w === rows.length) return yield* left[v].some(Boolean) ? [] : fill(v + 1, v + 2);
    yield* fill(v, w + 1);
    for (const [kind, opposite] of graph.pairKinds.reversed.entries()) {
      if (!left[v][kind] || !left[w][opposite] || (sides && sides[v] === sides[w])) continue;
      left[v][kind]--, left[w][opposite]--, rows[v].push([w, kind]), rows[w].push([v, opposite]);
      yield* fill(v, w + 1);
      left[v][kind]++, left[w][opposite]++, rows[v].pop(), rows[w].pop();
    }
  }
  return [...fill(0, 1)];
}

for (
  const [name, edges, directed, sides] of [
    ["undirected", "01 02 03 12 34 45", false],
    ["a directed triangle, which no swap turns", "01 12 20", true],
    ["directed, with triangles", "01 12 20 03 34 42", true],
    ["mutual pairs", "01 10 23 32 04 25 41", true],
    ["labels", "01 23 45 02:2 14:2", false],
    ["labelled arcs", "01 12 20 34:2 05:2 43:3", true],
    ["two sides", "03 04 14 15 25 06", false, Uint8Array.of(0, 0, 0, 1, 1, 1, 1)],
  ]
) {
  Deno.test(`all graphs of a tiny degree sequence come up equally often: ${name}`, () => {
    const graph = graphWith(edgesIn(edges), directed);
    const seen = new Map(allGraphsLike(graph, sides).map((text) => [text, 0]));
    const [shuffler, random, each] = [new Shuffler(nullModelOf(graph, sides)), new Random(2), 100];
    for (let left = each * seen.size; left > 0; left--) {
      const text = JSON.stringify(rowsOf(shuffler.draw(random).graph));
      seen.set(text, seen.get(text)! + 1);
    }
    const chiSquared = [...seen.values()].reduce((sum, count) => sum + (count - each) ** 2 / each, 0);
    const freedom = seen.size - 1;
    assert.ok(freedom > 0 && chiSquared < freedom + 5 * Math.sqrt(2 * freedom), `${[...seen.values()]}`);
  });
}

Deno.test("the estimate of attempts is near the trial's, also beside a hub where nearly every swap fails", () => {
  const random = new Random(1), leaves = 10_000;
  const scattered = (length) => Array.from({ length }, () => [1 + random.below(leaves), 1 + random.below(leaves)]);
  const star = Array.from({ length: leaves }, (_, v) => v % 3 ? [0, v + 1] : [v + 1, 0]).slice(leaves / 20);
  for (const edges of [scattered(leaves), [...star, ...scattered(50)]]) {
    for (const directed of [true, false]) {
      const graph = graphWith(edges, directed), { groups, sweeps } = nullModelOf(graph);
      const attempts = groups.reduce(
        (sum, { ends, isOriented }, g) => sum + sweeps[g] * (ends.length >> +isOriented),
        0,
      );
      assert.ok(Math.abs(estimateAttempts(graph) / attempts - 1) < 0.3, `${estimateAttempts(graph)} for ${attempts}`);
    }
  }
});
