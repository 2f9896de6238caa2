import assert from "node:assert/strict";
import * as fc from "fast-check";
import { portableLog } from "../../kernels/base/portable_math.ts";
import { Random } from "../../kernels/base/random.ts";
import { Graph } from "../../mod.ts";
import { arcsOf, randomGraph, star } from "../../testing/graphs.ts";
import { MODELS } from "./models.ts";
import { complementOf } from "./models/complement.ts";
import { tuneRates } from "./models/divergence_rates.ts";
import { growPoints } from "./models/geo_gd.ts";
import { growCutoffPoints } from "./models/geo_gd_cutoff.ts";
import { closestPairs } from "./models/geometry/closest_pairs.ts";

const range = (length: number) => Array.from({ length }, (_, i) => i);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const pairsOf = (n: number) => range(n).flatMap((v) => range(v).map((u) => [u, v] as const));
const degreesOf = (graph: Graph) => range(graph.vertexCount).map((v) => graph.neighbours(v).length);
const keyOf = (graph: Graph) => range(graph.vertexCount).map((v) => graph.neighbours(v).join()).join(";");

function generate(name: string, data: Graph, seed: number) {
  return MODELS.find((model) => model.name === name)!.generate(data, new Random(name, seed));
}

/** A graph of just this size: rings of ever longer chords. */
function sized(vertexCount: number, edgeCount: number) {
  const chord = (e: number) => [e % vertexCount, (e + 1 + Math.floor(e / vertexCount)) % vertexCount] as const;
  return Graph.fromEdges(range(edgeCount).map(chord), { vertexCount });
}

function graphsLike({ vertexCount, edgeCount }: Graph) {
  const pairs = pairsOf(vertexCount);
  return range(2 ** pairs.length).map((bits) => pairs.filter((_, i) => bits >> i & 1))
    .filter((edges) => edges.length === edgeCount).map((edges) => Graph.fromEdges(edges, { vertexCount }));
}

function assertUniform(name: string, data: Graph, outcomes: Graph[], expected: number) {
  const counts = new Map(outcomes.map((graph) => [keyOf(graph), 0]));
  for (let seed = 0; seed < expected * counts.size; seed++) {
    const key = keyOf(generate(name, data, seed));
    assert.ok(counts.has(key), key);
    counts.set(key, counts.get(key)! + 1);
  }
  const chiSquare = sum([...counts.values()].map((count) => (count - expected) ** 2 / expected));
  const freedom = counts.size - 1;
  assert.ok(chiSquare < freedom + 4 * Math.sqrt(2 * freedom), `χ² is ${chiSquare} with ${freedom} degrees of freedom`);
}

function assertNear(actual: number, expected: number, tolerance: number) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

function assertShare(trials: boolean[], chance: number) {
  const expected = trials.length * chance;
  assertNear(trials.filter(Boolean).length, expected, 4 * Math.sqrt(expected * (1 - chance)));
}

function distance(points: Float64Array, dimensions: number, u: number, v: number) {
  return Math.hypot(...range(dimensions).map((axis) => points[u * dimensions + axis] - points[v * dimensions + axis]));
}

function assertClosest(graph: Graph, points: Float64Array, dimensions: number, edgeCount: number) {
  let [longestEdge, shortestNonEdge] = [0, Infinity];
  for (const [u, v] of pairsOf(points.length / dimensions)) {
    const length = distance(points, dimensions, u, v);
    if (graph.mask(u, v)) longestEdge = Math.max(longestEdge, length);
    else shortestNonEdge = Math.min(shortestNonEdge, length);
  }
  assert.equal(graph.edgeCount, edgeCount);
  assert.ok(longestEdge <= shortestNonEdge + 1e-12, `${longestEdge} is joined, and ${shortestNonEdge} is not`);
}

/** How many neighbours each pair shares, for the pairs that share any. */
function sharedNeighbours(graph: Graph) {
  const shared = new Map<number, number>();
  for (const v of range(graph.vertexCount)) {
    const row = graph.neighbours(v);
    for (const [i, j] of pairsOf(row.length)) {
      const pair = row[i] * graph.vertexCount + row[j];
      shared.set(pair, (shared.get(pair) ?? 0) + 1);
    }
  }
  return shared;
}

Deno.test("the models are listed in order", () => {
  assert.equal(
    MODELS.map(({ name }) => name).join(" "),
    "er er_dd geo geo:4d geo_gd geo_gd:cutoff sf sf_gd sf_gd:fixed sticky",
  );
});

for (const { name } of MODELS) {
  Deno.test(`${name} depends on the seed alone, and drops names`, () => {
    const data = randomGraph(1, 60, 0.1);
    assert.equal(keyOf(generate(name, data, 1)), keyOf(generate(name, data, 1)));
    assert.notEqual(keyOf(generate(name, data, 1)), keyOf(generate(name, data, 2)));
    assert.equal(generate(name, Graph.fromEdges([["a", "b"]]), 1).nameOf(1), "1");
  });

  Deno.test(`${name} keeps the size of tiny, empty, complete and disconnected graphs`, () => {
    const tiny = range(8).flatMap((n) => range(n * (n - 1) / 2 + 1).map((m) => sized(n, m)));
    const matching = Graph.fromEdges(range(20).map((i) => [2 * i, 2 * i + 1]), { vertexCount: 50 });
    const large = [0, 1, 40, 2475, 4900, 4949, 4950].map((m) => sized(100, m));
    for (const [seed, data] of [...tiny, ...large, matching, star(50)].entries()) {
      const graph = generate(name, data, seed);
      assert.deepEqual([graph.vertexCount, graph.directed], [data.vertexCount, false]);
      if (name === "er_dd") assert.deepEqual(degreesOf(graph), degreesOf(data));
      if (name === "sf_gd") assertNear(graph.edgeCount, data.edgeCount, 0.02 * data.edgeCount);
      else if (name !== "sticky" && name !== "sf_gd:fixed") assert.equal(graph.edgeCount, data.edgeCount);
    }
  });
}

Deno.test("er is uniform over sparse and over dense graphs", () => {
  for (const data of [sized(5, 3), sized(5, 8)]) assertUniform("er", data, graphsLike(data), 40);
});

Deno.test("er_dd is uniform over the graphs with the data's degrees", () => {
  // Two triangles allow 18 swaps and a hexagon 12, so a chain that counted only successes would fail here.
  const triangles = Graph.fromEdges([[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3]]);
  const uneven = Graph.fromEdges([[0, 1], [0, 2], [0, 3], [1, 2], [3, 4], [4, 5]]);
  const candidates = graphsLike(triangles);
  const realisations = (data: Graph) => candidates.filter((graph) => `${degreesOf(graph)}` === `${degreesOf(data)}`);
  assertUniform("er_dd", triangles, realisations(triangles), 100);
  assertUniform("er_dd", uneven, realisations(uneven), 40);
  assertUniform("er_dd", complementOf(uneven), realisations(uneven).map(complementOf), 40);
});

Deno.test("er_dd keeps every degree and forgets the data's edges, or its non-edges when it is dense", () => {
  const sparse = sized(300, 900);
  const arcs = new Set(arcsOf(sparse));
  for (const flip of [(graph: Graph) => graph, complementOf]) {
    const graph = flip(generate("er_dd", flip(sparse), 1));
    assert.deepEqual(degreesOf(graph), degreesOf(sparse));
    assertNear(arcsOf(graph).filter((arc) => arcs.has(arc)).length / 2, 900 * 6 / 299, 15);
  }
  const hubs = generate("sf", sized(1000, 4000), 1);
  assert.deepEqual(degreesOf(generate("er_dd", hubs, 1)), degreesOf(hubs));
});

Deno.test("the closest pairs are right for even, clustered and coinciding points", async () => {
  const spreads = fc.constantFrom<(x: number) => number>((x) => x, (x) => 1e6 * x ** 20, (x) => Math.floor(3 * x));
  const upTo = (max: number) => fc.noBias(fc.integer({ min: 1, max }));
  await fc.assert(
    fc.property(fc.nat(), upTo(150), upTo(4), upTo(100), spreads, (seed, n, dimensions, percent, spread) => {
      const random = new Random(seed);
      const points = Float64Array.from(range(n * dimensions), () => spread(random.fraction()));
      const edgeCount = Math.floor((percent / 100) ** 2 * n * (n - 1) / 2);
      assertClosest(closestPairs(points, dimensions, edgeCount), points, dimensions, edgeCount);
    }),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("geo and geo:4d join the closest pairs of points in the cube", () => {
  for (const [name, dimensions] of [["geo", 3], ["geo:4d", 4]] as const) {
    const random = new Random(name, 1);
    const points = Float64Array.from(range(300 * dimensions), () => random.fraction());
    assertClosest(generate(name, sized(300, 1200), 1), points, dimensions, 1200);
  }
});

Deno.test("geo_gd joins the closest pairs of points that each lie near an earlier one", () => {
  const points = growPoints(300, new Random("geo_gd", 1));
  assertClosest(generate("geo_gd", sized(300, 1200), 1), points, 3, 1200);
  for (let v = 1; v < 300; v++) assert.ok(range(v).some((u) => distance(points, 3, u, v) < 1));
  const firstSteps = range(2000).map((seed) => distance(growPoints(2, new Random(seed)), 3, 0, 1));
  assertNear(sum(firstSteps) / 2000, 0.5, 0.03);
});

Deno.test("geo_gd is rich in triangles, and far more uneven than geo", () => {
  const data = sized(1000, 4000);
  const graph = generate("geo_gd", data, 1);
  const wedges = [...sharedNeighbours(graph)];
  const closed = wedges.filter(([pair]) => graph.mask(Math.floor(pair / 1000), pair % 1000));
  assert.ok(sum(closed.map(([, count]) => count)) > 0.4 * sum(wedges.map(([, count]) => count)));
  const variance = (graph: Graph) => sum(degreesOf(graph).map((degree) => (degree - 8) ** 2)) / 1000;
  assert.ok(variance(graph) > 3 * variance(generate("geo", data, 1)));
});

Deno.test("geo_gd:cutoff joins the closest pairs of points, of which the first five are uniform in a ball", () => {
  const points = growCutoffPoints(300, new Random("geo_gd:cutoff", 1));
  assertClosest(generate("geo_gd:cutoff", sized(300, 1200), 1), points, 3, 1200);
  const samples = range(2000).map((seed) => growCutoffPoints(6, new Random(seed)));
  for (const v of range(5)) {
    const radii = samples.map((points) => Math.hypot(...points.subarray(3 * v, 3 * v + 3)));
    assert.ok(Math.max(...radii) <= 1 / 2);
    assertShare(radii.map((radius) => radius < 1 / 4), 1 / 8);
  }
});

Deno.test("geo_gd:cutoff steps from a uniform parent, up to 1 with chance 0.3 and otherwise up to 10", () => {
  const steps = range(10_000).map((seed) => {
    const random = new Random(seed);
    let parent = NaN;
    const below = (bound: number) => (assert.equal(bound, 5), parent = random.below(bound));
    const points = growCutoffPoints(6, { below, fraction: () => random.fraction() });
    return { length: distance(points, 3, parent, 5), rise: points[3 * 5 + 2] - points[3 * parent + 2] };
  });
  for (const x of [0.5, 1, 2, 5, 9, 10]) {
    assertShare(steps.map(({ length }) => length < x), 0.3 * Math.min(x, 1) + 0.7 * x / 10);
  }
  // Height is uniform on a sphere.
  for (const z of [-0.8, 0, 0.5]) assertShare(steps.map(({ length, rise }) => rise / length < z), (z + 1) / 2);
});

Deno.test("sf attaches in proportion to degree", () => {
  // The fourth vertex of a tree meets a path, whose middle has half of the ends but is a third of the vertices.
  const data = sized(4, 3);
  const stars = range(3000).filter((seed) => degreesOf(generate("sf", data, seed)).includes(3));
  assertNear(stars.length / 3000, 1 / 2, 0.035);
});

Deno.test("sf has the Barabási–Albert tail: a share k(k + 1) / d(d + 1) has degree d or more", () => {
  const degrees = degreesOf(generate("sf", sized(20_000, 60_000), 1));
  for (const d of [3, 4, 8, 20, 60]) {
    const expected = 20_000 * 3 * 4 / (d * (d + 1));
    assertNear(degrees.filter((degree) => degree >= d).length, expected, 3 * Math.sqrt(expected));
  }
});

Deno.test("sf spreads a fractional number of edges evenly over the arrivals", () => {
  const graph = generate("sf", sized(1000, 2500), 1);
  const brought = range(1000).map((v) => graph.neighbours(v).filter((w) => w < v).length);
  assert.deepEqual(new Set(brought.slice(3)), new Set([2, 3]));
  assertNear(sum(brought.slice(500)), 1250, 3);
});

Deno.test("sf_gd lands at most 1% under the edge count every time", () => {
  for (const [n, m] of [[2000, 100], [2000, 2000], [2000, 10_000], [300, 10_000], [100, 4000]]) {
    const data = sized(n, m);
    for (const seed of range(10)) assertNear(generate("sf_gd", data, seed).edgeCount, 0.995 * m, 0.00501 * m);
  }
});

Deno.test("sf_gd shares neighbourhoods more than its degrees explain", () => {
  const fourCycles = (graph: Graph) => sum([...sharedNeighbours(graph).values()].map((k) => k * (k - 1) / 4));
  const graph = generate("sf_gd", sized(2000, 5000), 1);
  assert.ok(fourCycles(graph) > 3 * fourCycles(generate("er_dd", graph, 1)));
});

Deno.test("sf_gd takes diverging edges from the original as well as from the copy", () => {
  const data = sized(200, 400);
  const seedEdgeSurvivals = range(40).filter((seed) => generate("sf_gd", data, seed).mask(0, 1));
  assert.ok(seedEdgeSurvivals.length < 20);
});

Deno.test("sf_gd:fixed gives each small graph the chance that duplication and divergence define", () => {
  const data = sized(4, 3);
  const { link: p, divergence: q } = tuneRates({ vertexCount: 2, edgeCount: 1 }, data);
  assert.equal(p, 0.1);
  type Outcome = { edges: number[][]; chance: number };
  const branch = (outcomes: Outcome[], choices: Outcome[]) =>
    outcomes.flatMap((a) => choices.map((b) => ({ edges: [...a.edges, ...b.edges], chance: a.chance * b.chance })));
  const duplicate = ({ edges, chance }: Outcome, original: number, copy: number) => {
    const untouched = { edges: edges.filter((edge) => !edge.includes(original)), chance: chance / copy };
    const neighbours = edges.filter((edge) => edge.includes(original)).map(([u, v]) => u + v - original);
    const fates = neighbours.map((w) => [
      { edges: [[w, original], [w, copy]], chance: 1 - q },
      { edges: [[w, original]], chance: q / 2 },
      { edges: [[w, copy]], chance: q / 2 },
    ]);
    const link = [{ edges: [[original, copy]], chance: p }, { edges: [], chance: 1 - p }];
    return [...fates, link].reduce(branch, [untouched]);
  };
  let outcomes = [{ edges: [[0, 1]], chance: 1 }];
  for (const copy of [2, 3]) outcomes = outcomes.flatMap((o) => range(copy).flatMap((v) => duplicate(o, v, copy)));
  assertNear(sum(outcomes.map(({ edges, chance }) => edges.length * chance)), 3, 1e-5);

  const keyOfOutcome = ({ edges }: Outcome) =>
    keyOf(Graph.fromEdges(edges.map(([u, v]) => [u, v] as const), { vertexCount: 4 }));
  const byGraph = Map.groupBy(outcomes, keyOfOutcome);
  const drawn = range(10_000).map((seed) => keyOf(generate("sf_gd:fixed", data, seed)));
  assert.ok(drawn.every((key) => byGraph.has(key)));
  for (const [key, ways] of byGraph) assertShare(drawn.map((k) => k === key), sum(ways.map(({ chance }) => chance)));
});

Deno.test("sf_gd:fixed has the data's edge count on average, and is not held to it", () => {
  const data = sized(300, 900);
  const counts = range(1000).map((seed) => generate("sf_gd:fixed", data, seed).edgeCount);
  const deviation = Math.sqrt(sum(counts.map((count) => (count - 900) ** 2)) / 1000);
  assertNear(sum(counts) / 1000, 900, 4 * deviation / Math.sqrt(1000));
  assert.ok(Math.min(...counts) < 450 && Math.max(...counts) > 1800);
  for (const m of [0, 1, 190]) assert.equal(generate("sf_gd:fixed", sized(20, m), 1).edgeCount, m);
});

Deno.test("sticky joins each pair with chance min(1, dᵢdⱼ/2m)", () => {
  const spokes = [0, 1, 2, 4, 5, 6, 8, 9].map((v) => [7, v] as const);
  const data = Graph.fromEdges([...spokes, [2, 0], [2, 1], [2, 4], [2, 10], [4, 5]]);
  const degrees = degreesOf(data);
  const graphs = range(4000).map((seed) => generate("sticky", data, seed));
  for (const [u, v] of pairsOf(data.vertexCount)) {
    const chance = Math.min(1, degrees[u] * degrees[v] / (2 * data.edgeCount));
    const count = graphs.filter((graph) => graph.mask(u, v)).length;
    assertNear(count, 4000 * chance, 4 * Math.sqrt(4000 * chance * (1 - chance)));
  }
});

Deno.test("the portable logarithm agrees with the platform's", () => {
  for (const x of [2 ** -53, 1e-9, 1 - 1e-9, ...range(100).map((i) => (i + 1) / 100)]) {
    assertNear(portableLog(x), Math.log(x), 1e-15 * Math.abs(Math.log(x)));
  }
});
