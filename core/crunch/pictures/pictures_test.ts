import assert from "node:assert/strict";
import { BUILT_IN, lookUp } from "../registry.ts";
import { logAxis } from "./axes.ts";
import { degreeCurves, distanceCurve } from "./curves.ts";
import { measureChart } from "./measure_chart.ts";
import { standingsOf } from "./report_tables.ts";

const GCD = lookUp(BUILT_IN, "comparisons", "gcd:11");

function gcdOf(models: Record<string, number[]>) {
  const rows = Object.entries(models).map(([model, values]) =>
    [model, values.map((value) => new Map([[GCD.name, value]]))] as const
  );
  return [{ name: "club", data: new Map(), models: new Map(rows) }];
}

function layersOf(spec: unknown) {
  const [, bars, caps, points] = (spec as { layer: { data: { values: Record<string, unknown>[] } }[] }).layer
    .map(({ data }) => data.values);
  return { bars, caps, points };
}

Deno.test("an error bar spans one standard deviation each way, and one network has none", () => {
  const { bars, points } = layersOf(measureChart(gcdOf({ er: [2, 4, 6], geo: [7] }), GCD).spec);
  assert.deepEqual(points.map(({ series, mean }) => [series, mean]), [["er", 4], ["geo", 7]]);
  assert.deepEqual(bars.map(({ series, low, high }) => [series, low, high]), [["er", 2, 6]]);
});

Deno.test("whatever a log scale cannot show gets a note", () => {
  const models = { zero: [0, 0], below: [-1, -3], none: [NaN, 1], endless: [Infinity], wide: [0, 0, 9], fine: [5] };
  const { spec, notes } = measureChart(gcdOf(models), GCD, true);
  assert.deepEqual(notes, [
    "Left out zero in club: its value is 0, which a log scale cannot show",
    "Left out below in club: its value is -2, which a log scale cannot show",
    "Left out none in club: its value is nan",
    "Left out endless in club: its value is inf",
    "The error bar of wide in club reaches 0, so it runs off the log scale",
  ]);
  const { bars, caps, points } = layersOf(spec);
  assert.deepEqual(points.map(({ series }) => series), ["wide", "fine"]);
  assert.deepEqual([bars[0].low, caps.length], [2, 1]);
  assert.equal(measureChart(gcdOf({ zero: [0] }), GCD, true).spec, undefined);
});

Deno.test("a log axis holds its values, with a few ticks", () => {
  for (const values of [[1], [1000], [0.61, 0.62], [1, 250], [3e-9, 0.1], [1, 1e40], [9.9, 10]]) {
    const ticks = logAxis("", values).axis.values!;
    assert.ok(ticks[0] <= values[0] && ticks.at(-1)! > values.at(-1)!, `${values}: ${ticks}`);
    assert.ok(ticks.length >= 2 && ticks.length <= 12, `${values}: ${ticks}`);
  }
});

Deno.test("spectra are means over networks, with high degrees pooled", () => {
  const profiles = [
    { degrees: new Map([[0, 9], [1, 4], [5, 3]]), clustering: new Map([[5, 1]]), distances: new Map([[1, 6]]) },
    { degrees: new Map([[1, 2], [6, 1]]), clustering: new Map([[6, 0]]), distances: new Map([[1, 2], [2, 8]]) },
  ];
  const { vertices, clustering } = degreeCurves(profiles);
  assert.deepEqual(vertices, [[1, 3], [2, 0], [3, 0], [4, 0], [Math.sqrt(30), 1]]);
  assert.deepEqual(clustering, [[Math.sqrt(30), 0.75]]);
  assert.deepEqual(distanceCurve(profiles), [[1, 4], [2, 4]]);
});

Deno.test("models are ranked in each comparison's direction, with ties shared and nan unplaced", () => {
  const comparisons = ["gcd:11", "gdd-agreement", "clust-spectrum"];
  const rows = { er: [3, 0.5, NaN], geo: [1, 0.9, 0.1], sf: [1, 0.7, 0.2] };
  const models = new Map(
    Object.entries(rows).map(([model, row]) => [model, [new Map(row.map((value, i) => [comparisons[i], value]))]]),
  );
  const plan = { models: [...models.keys()], parameters: [], comparisons, networks: 1, seed: "1" };
  const standings = standingsOf({ name: "club", plan, data: new Map(), models }, BUILT_IN);
  assert.deepEqual(
    standings.map(({ model, meanPlace, marks }) => [model, meanPlace, marks.map(({ place }) => place)]),
    [
      ["geo", 1, [1, 1, 2]],
      ["sf", 1.5, [1, 2, 1]],
      ["er", 3, [3, 3, undefined]],
    ],
  );
});
