import assert from "node:assert/strict";
import { Random } from "../../kernels/base/random.ts";
import { describeClass } from "../../kernels/motifs/classes.ts";
import { enumeratingCounter, estimateEnumeration } from "../../kernels/motifs/enumerate.ts";
import { addTo } from "../../kernels/motifs/kind_graph.ts";
import { divideByEdges, packKinds, profileSummer } from "../../kernels/motifs/profile_sums.ts";
import { tallyFor } from "../../kernels/motifs/tally.ts";
import { triadCounter } from "../../kernels/motifs/triads.ts";
import { twinsIn, twinTerms, withFewerTwins } from "../../kernels/motifs/twins.ts";
import { censusByDefinition, occurrencesByDefinition, spell } from "../../kernels/motifs/verify.ts";
import { rankByDegree } from "../../kernels/motifs/walk.ts";
import { kernelTest } from "../../testing/checked_kernels.ts";
import { HAS_SHARED, sharedPath } from "../../tools/shared_folder.ts";
import { csrOf, Graph } from "../graph/graph.ts";
import {
  censusOf,
  censusOnThisThread,
  censusOnThreads,
  estimateCensusSeconds,
  occurrencesOf,
  rolesOf,
} from "./census.ts";
import { kindGraphOf } from "./census_graph.ts";
import { censusFromOrbits } from "./census_orbits.ts";

/** Not in order as text, so that bits and ranks differ. */
const RELATIONS = ["up", "down", "a", "B", "+"];
const FORMS = [[false, 0], [true, 0], [false, 2], [true, 1], [true, 2], [true, 5]];

function graphFrom(edges, directed, relations = 0, vertexCount = undefined) {
  const graph = csrOf(Graph.fromEdges(edges, { directed, vertexCount }));
  return kindGraphOf(graph, relations > 0 ? RELATIONS.slice(0, relations) : undefined);
}

function randomGraph(random, vertexCount, edgeCount, directed, relations) {
  const edges = Array.from({ length: edgeCount }, () => [
    Math.floor(random.fraction() ** 2 * vertexCount),
    random.below(vertexCount),
    1 + random.below(2 ** relations - 1),
  ]);
  return graphFrom(edges, directed, relations, vertexCount);
}

function* smallGraphs(size, each) {
  const random = new Random("census", size);
  for (const [directed, relations] of size > 5 ? FORMS.slice(0, 1) : FORMS) {
    for (let i = 0; i < each; i++) {
      const vertexCount = size + (size > 5 ? 1 : random.below(5));
      yield randomGraph(random, vertexCount, vertexCount + random.below(3 * vertexCount), directed, relations);
    }
  }
}

function inParts(count, step) {
  const census = new Map();
  for (let first = 0; first < step; first++) for (const entry of count({ first, step })) addTo(census, ...entry);
  return census;
}

for (const [size, each] of [[3, 12], [4, 8], [5, 3], [6, 4], [7, 2]]) {
  Deno.test(`size ${size}: counts, members and roles are those of the definition`, async () => {
    for (const graph of smallGraphs(size, each)) {
      const occurrences = occurrencesByDefinition(graph, size);
      const [census, roles] = [new Map(), new Map()];
      for (const [key, order] of occurrences) {
        addTo(census, key, 1n);
        if (!roles.has(key)) roles.set(key, []);
        describeClass(key, size, graph.pairKinds).alike.forEach((first, position) => {
          const counts = roles.get(key)[first] ??= new Map();
          counts.set(order[position], (counts.get(order[position]) ?? 0) + 1);
        });
      }
      assert.deepEqual(censusOf(graph, size), census);
      assert.deepEqual(inParts(enumeratingCounter(rankByDegree(graph), size), 3), census);
      if (size === 3) assert.deepEqual(inParts(triadCounter(graph), 3), census);
      const { directed, labels } = graph.pairKinds;
      if (!directed && labels.length === 0 && (size === 4 || size === 5)) {
        assert.deepEqual(await censusFromOrbits(graph, size, 1), census);
      }
      assert.deepEqual(rolesOf(graph, size), roles);
      const members = [...occurrencesOf(graph, size)].flatMap(({ keys, vertices }) =>
        keys.map((key, i) => [key, vertices.slice(i * size, (i + 1) * size)])
      );
      for (const [key, order] of members) assert.equal(spell(graph, order).key, key);
      const asSets = (list) => list.map(([key, order]) => `${key} ${order.toSorted()}`).sort();
      assert.deepEqual(asSets(members), asSets(occurrences));
      const [one] = census.keys();
      assert.deepEqual([...rolesOf(graph, size, (key) => key === one).keys()], one ? [one] : []);
      const wanted = [...occurrencesOf(graph, size, (key) => key === one)].flatMap(({ keys }) => keys);
      assert.deepEqual(wanted, Array(Number(census.get(one) ?? 0)).fill(one));
    }
  });
}

kernelTest("the profiles of all edges sum to the census", () => {
  for (const graph of smallGraphs(4, 3)) {
    const packed = packKinds(graph);
    if (!packed) continue;
    const sums = inParts(profileSummer(packed, graph.pairKinds), 2);
    assert.deepEqual(divideByEdges(sums, graph.pairKinds), censusByDefinition(graph, 4));
  }
});

Deno.test("classes have mfinder's ids, and know which positions are alike", () => {
  const biFan = graphFrom([[0, 2], [0, 3], [1, 2], [1, 3]], true);
  assert.deepEqual(censusOf(biFan, 4), new Map([["204", 1n]]));
  assert.deepEqual(describeClass("204", 4, biFan.pairKinds).alike, [0, 0, 2, 2]);
  const fan = graphFrom([[0, 1, 1], [0, 2, 3]], true, 2);
  const { id, labels, alike } = describeClass([...censusOf(fan, 3).keys()][0], 3, fan.pairKinds);
  assert.deepEqual([id, labels, alike], [6, ["down|up", "up"], [0, 1, 2]]);
});

Deno.test("a graph with no edge has no class", async () => {
  for (const size of [3, 4, 5]) {
    for (const vertexCount of [0, 6]) {
      const graph = graphFrom([], true, 0, vertexCount);
      assert.equal((await censusOnThreads(graph, size)).size + rolesOf(graph, size).size, 0);
    }
  }
});

Deno.test("a tally past 2^53 is exact", () => {
  const tally = tallyFor(graphFrom([[0, 1]], true).pairKinds, 3);
  const many = 2 ** 30 - 1;
  for (let i = 0; i < 3; i++) tally.addPairs(0, 1, many, 1, many);
  assert.deepEqual([...tally.take().values()], [3n * BigInt(many) * BigInt(many - 1) / 2n]);
});

Deno.test("every way agrees on larger graphs, on any threads, and the estimate is near", async () => {
  for (const [size, edgeCount, directed] of [[4, 9000, true], [5, 1200, true], [5, 1200, false]]) {
    const graph = randomGraph(new Random("larger"), 300, edgeCount, directed, 0);
    const ranked = rankByDegree(graph);
    const census = inParts(enumeratingCounter(ranked, size), 1);
    assert.deepEqual(await censusOnThreads(graph, size, 2), census);
    assert.deepEqual(censusOf(graph, size), census);
    const ratio = estimateEnumeration(ranked, size).sets / Number([...census.values()].reduce((a, b) => a + b));
    assert.ok(ratio > 0.5 && ratio < 3, `${ratio}`);
  }
});

Deno.test({ name: "the censuses of E. coli and Wiki-Vote are the expected ones", ignore: !HAS_SHARED }, () => {
  const rowsOf = (path) =>
    Deno.readTextFileSync(sharedPath(path)).trim().split("\n").filter((line) => line[0] !== "#")
      .map((line) => line.trim().split(/\s+/));
  for (
    const [file, name, sizes] of [["ecoli_signed.tsv", "ecoli", [3, 4, 5]], ["Wiki-Vote.txt", "wiki-vote", [3, 4]]]
  ) {
    const graph = graphFrom(rowsOf(`data/networks/${file}`).map((row) => row.slice(0, 2)), true);
    for (const size of sizes) {
      const expected = rowsOf(`expected/motifs/${name}.${size}.tsv`).slice(1).map(([id, count]) => [id, BigInt(count)]);
      assert.deepEqual(censusOf(graph, size), new Map(expected));
    }
  }
});

Deno.test("the formula for twins gives the census, also where sets of twins are joined to each other", () => {
  const random = new Random("twins");
  for (const [directed, relations] of FORMS.slice(0, 5)) {
    for (const size of [4, 5]) {
      const copies = [7, 5, 4, 1, 1, 1].map((count, v) => Array.from({ length: count }, (_, copy) => 7 * v + copy));
      const links = [[0, 1], [0, 3], [4, 1], [2, 3], [3, 4], [random.below(5), 5], [5, random.below(5)]];
      const edges = links.flatMap(([a, b]) => {
        const mask = 1 + random.below(2 ** relations - 1);
        return copies[a].flatMap((v) => copies[b].map((w) => [v, w, mask]));
      });
      const graph = graphFrom(edges, directed, relations), twins = twinsIn(graph, 1).slice(0, 3), census = new Map();
      assert.ok(twins[2].length >= 4);
      for (const { kept, factor } of twinTerms(twins, size)) {
        for (const [key, count] of censusOf(withFewerTwins(graph, twins, kept), size)) {
          addTo(census, key, factor * count);
        }
      }
      assert.deepEqual(census, censusOf(graph, size));
    }
  }
});

Deno.test("a hub's leaves are counted by formula", async () => {
  const star = graphFrom(Array.from({ length: 90_000 }, (_, v) => v % 3 ? [0, v + 1] : [v + 1, 0]), true);
  assert.ok(estimateCensusSeconds(star, 4) < 1);
  const [ins, outs] = [30_000n, 60_000n], two = (n) => n * (n - 1n) / 2n, three = (n) => two(n) * (n - 2n) / 3n;
  for (const count of [censusOnThreads, censusOnThisThread]) {
    const counts = new Set((await count(star, 4)).values());
    assert.deepEqual(counts, new Set([three(ins), two(ins) * outs, ins * two(outs), three(outs)]));
  }
});
