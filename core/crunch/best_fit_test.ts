import assert from "node:assert/strict";
import { bestFit, leadText } from "./best_fit.ts";
import { meaningOf } from "./comparisons/meanings.ts";
import { answerSection } from "./pictures/report_answer.ts";
import { BUILT_IN } from "./registry.ts";

const PLUGGED = { name: "gcd:mine", title: "<Mine>", better: "higher", compare: () => 0 };
const REGISTRY = { ...BUILT_IN, comparisons: [...BUILT_IN.comparisons, PLUGGED] };

/** `table` has, by comparison and then by model, the value of each network. */
function said(table, ps?) {
  const comparisons = Object.keys(table), first = table[comparisons[0]], names = Object.keys(first);
  const models = new Map(names.map((model) => [
    model,
    first[model].map((_, i) => new Map(comparisons.map((name) => [name, table[name][model][i]]))),
  ]));
  const plan = { models: names, parameters: [], comparisons, networks: first[names[0]].length, seed: "1" };
  const significance = ps && new Map(names.map((model, i) => [model, { p: ps[i], leastP: ps.least ?? 0.01 }]));
  const results = { name: "g", plan, data: new Map(), models, significance };
  const page = answerSection(results, REGISTRY, "").source;
  assert.doesNotMatch(page, /NaN|Infinity|[">]undefined|<Mine>/);
  const { answer, cautions } = bestFit(results, REGISTRY);
  return [answer, ...cautions].join(" ");
}

const [LOW, NEAR, HIGH] = [[1, 2, 3], [2, 3, 4], [9, 10, 11]];

Deno.test("the best model is the closest in each comparison's own direction, by a lead in spreads", () => {
  const values = { er: HIGH, geo: LOW };
  assert.match(said({ "gcd:11": values }), /^geo fits g best of the 2 models: .* GCD-11, by 4.0 times.*not tested/);
  assert.match(said({ "gdd-agreement": values }), /^er fits g best/);
  assert.match(said({ "gcd:mine": values }), /^er fits g best .* under <Mine>/);
  assert.match(said({ "gcd:11": values, "netemd": values, "netemd:73": values }), /under both comparisons, by 4.0 t/);
  assert.deepEqual([1, 1.001, 1.26, 12.4].map(leadText), ["1.0", "1.01", "1.3", "12"]);
});

Deno.test("overlapping error bars, equal values and a split vote are ties", () => {
  assert.match(
    said({ "gcd:11": { er: NEAR, geo: LOW, sf: HIGH } }),
    /^er and geo tie as the best fit to g: they are w/,
  );
  assert.match(said({ "gcd:11": { geo: LOW, er: HIGH, sf: [0, 0, 60] } }), /^geo and sf tie/);
  assert.match(said({ "gcd:11": { er: [0.1 + 0.2], geo: [0.3] } }), /^er and geo tie.*equally close/);
  const split = said({ "gcd:11": { er: HIGH, geo: LOW }, "gdd-agreement": { er: HIGH, geo: LOW } });
  assert.match(split, /^er and geo tie.*er under 1 and geo under 1 of the 2 comparisons. The comparisons disagree/);
  const agreed = said({ "gcd:11": { er: HIGH, geo: LOW }, "netemd": { er: LOW, geo: NEAR } });
  assert.match(agreed, /^geo fits.*1 of the 2 comparisons, by 4.0 .* ties for closest under 1 more/);
  assert.doesNotMatch(agreed, /disagree/);
});

Deno.test("one network, one model, no spread and undefined values claim no more than they show", () => {
  assert.match(said({ "gcd:11": { er: [2], geo: [1] } }), /^geo fits .* GCD-11\. With one network .* no spread/);
  assert.match(said({ "gcd:11": { er: [2, 2], geo: [1, 1] } }), /^geo fits .* under GCD-11\. The best/);
  assert.match(said({ "gcd:11": { er: LOW } }), /^er is the only model, so there is no ranking. Fit was not tested/);
  for (const [er, geo] of [[NaN, NaN], [NaN, 1], [Infinity, Infinity], [NaN, Infinity]]) {
    assert.match(said({ "gcd:11": { er: [er, 1], geo: [geo, 1] } }), /^No model is ranked/);
  }
  const some = said({ "gcd:11": { er: [NaN, 0], sf: [Infinity, 0], geo: [5, 6] } });
  assert.match(some, /^geo fits .* under GCD-11\. .*takes no part: er\.$/);
  assert.match(said({ "degree-distrib": { er: [0, 0.1], er_dd: [1, 1] } }), /er_dd is built from the data's degrees/);
});

Deno.test("the best model is not said to fit: the test has its own sentence", () => {
  const table = { "gcd:11": { er: HIGH, geo: LOW } };
  assert.match(said(table, [0.01, 0.01]), /^geo fits.*No model fits, though/);
  assert.match(said(table, [0.4, 0.01]), /rejects geo \(p = 0.01\); it does not reject er\.$/);
  assert.match(said(table, [NaN, 0.3]), /does not reject geo \(p = 0.3\); it has no value for er\.$/);
  assert.match(said(table, Object.assign([0.25, 0.25], { least: 0.25 })), /too few networks to judge geo and er\.$/);
});

Deno.test("every built-in comparison says what it looks at, and a plugin's borrows no meaning", () => {
  for (const comparison of BUILT_IN.comparisons) assert.ok(meaningOf(comparison).looksAt, comparison.name);
  assert.deepEqual(meaningOf(PLUGGED), { scale: "A higher value is more alike" });
});

Deno.test("a model may be best by ties alone", () => {
  const table = {
    "gcd:11": { geo: LOW, er: NEAR, sf: HIGH },
    netemd: { geo: LOW, er: HIGH, sf: NEAR },
    "gcd:73": { geo: LOW, er: NEAR, sf: HIGH },
    "netemd:15": { geo: LOW, er: HIGH, sf: NEAR },
  };
  assert.match(said(table), /^geo fits g best of the 3 models: it is never the closest alone/);
});
