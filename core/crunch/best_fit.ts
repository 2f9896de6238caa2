// Which model fits best, in figures and in words, for the terminal and the report alike.
import { mean, standardDeviation, sum } from "../statistics/moments.ts";
import { counted, inProse } from "../text/wording.ts";
import type { Results } from "./analysis.ts";
import type { Comparison } from "./plugin.ts";
import type { Registry } from "./registry.ts";
import { LEVEL } from "./significance/p_values.ts";
import { pText, type Verdict, verdictOf } from "./significance/verdicts.ts";
import { columnOf, rankModels } from "./table.ts";

/** A lead of at most this many spreads is a tie: the two error bars overlap. */
const TIED_LEAD = 1;
/** Models that are less than one comparison's point behind the first share its place. */
const CLEAR_MARGIN = 1;
/** Numbers that differ by no more than this, or this share of their size, are equal. */
const ROUNDING = 1e-12;

const DEGREE_MODELS = ["er_dd", "sticky"];

const ADVICE_ON_SPLIT = "A model can match one side of a network and miss another. Where comparisons disagree, go by " +
  "those that look at what you study, and report the others too.";

/** A model's networks under one measure. With one network, `deviation` is `NaN`. */
export interface Score {
  readonly model: string;
  readonly mean: number;
  readonly deviation: number;
}

/** The models under one comparison. */
export interface Contest {
  readonly comparison: Comparison;
  /** Best first, without those whose mean is `NaN`. Empty if no mean is finite. */
  readonly scores: readonly Score[];
  /** The model over which the first has the least lead: the gap in means, over the sum of the two deviations. */
  readonly rival?: Score & { readonly lead: number };
  /** The first, and those tied with it. Empty if it has no rival. */
  readonly closest: readonly string[];
}

export function scoreOf({ models }: Results, model: string, measure: string): Score {
  const values = columnOf(models.get(model)!, measure);
  return { model, mean: mean(values), deviation: standardDeviation(values) };
}

export function contestsOf(results: Results, registry: Registry): Contest[] {
  return rankModels(results, registry).map(({ comparison, models }) => {
    const all = models.map(({ model }) => scoreOf(results, model, comparison.name));
    const scores = all.some(({ mean }) => Number.isFinite(mean)) ? all.filter(({ mean }) => !Number.isNaN(mean)) : [];
    const others = scores.slice(1).map((score) => ({ ...score, lead: leadOver(scores[0], score) }));
    if (others.length === 0) return { comparison, scores, closest: [] };
    const rival = others.reduce((least, other) => other.lead < least.lead ? other : least);
    const closest = [scores[0], ...others.filter(({ lead }) => lead <= TIED_LEAD)].map(({ model }) => model);
    return { comparison, scores, rival, closest };
  });
}

function leadOver(first: Score, other: Score): number {
  const gap = Math.abs(first.mean - other.mean);
  const isEqual = first.mean === other.mean || gap < ROUNDING * Math.max(1, Math.abs(first.mean));
  return isEqual ? 0 : gap / sum([first, other].map(({ deviation }) => deviation > ROUNDING * gap ? deviation : 0));
}

/** Each comparison gives one point, which its closest models share. */
export function pointsOf(model: string, contests: readonly Contest[]): number {
  return sum(contests.map(({ closest }) => closest.includes(model) ? 1 / closest.length : 0));
}

/** A lead, in digits that keep it on its own side of a tie. */
export function leadText(lead: number): string {
  if (lead >= 10) return String(Math.round(lead));
  return lead > TIED_LEAD && lead < TIED_LEAD + 0.05 ? (Math.ceil(100 * lead) / 100).toFixed(2) : lead.toFixed(1);
}

export interface BestFit {
  /** Which model is best, by how much, and whether it fits. */
  readonly answer: string;
  /** What else a reader must know before repeating that. */
  readonly cautions: readonly string[];
}

/** For an analysis that has models. `isTestTold` leaves out the verdicts of a test of fit, where they stand beside it. */
export function bestFit(results: Results, registry: Registry, isTestTold: boolean = false): BestFit {
  const models = [...results.models.keys()];
  const contests = contestsOf(results, registry);
  if (contests.length === 0) {
    return { answer: "No model is ranked, since the analysis has no comparison. Name one with -c.", cautions: [] };
  }
  const decided = contests.filter(({ rival }) => rival);
  const points = models.map((model) => pointsOf(model, decided));
  const best = models.filter((_, i) => points[i] > 0 && Math.max(...points) - points[i] < CLEAR_MARGIN - ROUNDING);
  const ranking = models.length === 1
    ? `${models[0]} is the only model, so there is no ranking.`
    : best.length === 0
    ? "No model is ranked: no comparison has values that can tell two of them apart."
    : best.length > 1
    ? tie(results, best, contests)
    : win(results, best[0], contests);
  const chance = results.plan.networks === 1 && best.length > 0 &&
    "With one network from each model, there is no spread to tell a lead from chance. Raise -n.";
  const split = disagreement(decided);
  const cautions = [split && ADVICE_ON_SPLIT, missingValues(models, decided)];
  const verdicts = !(isTestTold && results.significance) && fit(results, best);
  return {
    answer: [ranking, copiedDegrees(best, decided), split, chance, verdicts].filter(Boolean).join(" "),
    cautions: cautions.filter((caution) => caution !== false),
  };
}

function win({ name, models }: Results, model: string, contests: readonly Contest[]): string {
  const own = contests.filter(({ closest }) => closest.includes(model));
  const leads = own.filter(({ closest }) => closest.length === 1).map(({ rival }) => rival!.lead).sort((a, b) => a - b);
  const [least, most] = [leads[0] ?? Infinity, leads.at(-1) ?? Infinity];
  const range = most === Infinity
    ? `at least ${leadText(least)}`
    : [...new Set([least, most].map(leadText))].join(" to ");
  const margin = least < Infinity ? `, by ${range} times the spread of the networks` : "";
  const ties = own.length - leads.length;
  const record = leads.length === 0
    ? `it is never the closest alone, but ties for closest under ${share(own, contests)}`
    : `it is the closest under ${share(own.filter(({ closest }) => closest.length === 1), contests)}${margin}${
      ties > 0 ? `, and ties for closest under ${ties} more` : ""
    }`;
  return `${model} fits ${name} best of the ${models.size} models: ${record}.`;
}

function tie({ name, plan }: Results, best: readonly string[], contests: readonly Contest[]): string {
  const together = contests.filter(({ closest }) => best.every((model) => closest.includes(model)));
  const apart = contests.filter(({ closest }) => closest.length === 1 && best.includes(closest[0]));
  const wins = best.map((model) => [model, apart.filter(({ closest }) => closest[0] === model).length] as const)
    .filter(([, count]) => count > 0).map(([model, count]) => `${model} under ${count}`);
  const how = plan.networks === 1 ? "equally close" : "within the spread of the closest";
  const reasons = [
    together.length > 0 && `they are ${how} under ${share(together, contests)}`,
    wins.length > 0 && `the closest is ${inProse(wins)} of the ${contests.length} comparisons`,
  ].filter(Boolean).join("; ");
  return `${inProse(best)} tie as the best fit to ${name}: ${
    reasons || "none is the closest alone under any comparison"
  }.`;
}

function share(some: readonly Contest[], all: readonly Contest[]): string {
  if (all.length === 1) return all[0].comparison.title;
  if (some.length < all.length) return `${some.length} of the ${all.length} comparisons`;
  return all.length === 2 ? "both comparisons" : `all ${all.length} comparisons`;
}

/** A ranking has a winner even when every model is wrong. */
function fit({ significance: tests }: Results, best: readonly string[]): string {
  if (!tests) {
    return best.length > 0
      ? "The best may still fit badly, and was not tested: add --significance."
      : "Fit was not tested: add --significance.";
  }
  const models = [...new Set([...best, ...tests.keys()])];
  const having = (verdict: Verdict): string[] => models.filter((model) => verdictOf(tests.get(model)!) === verdict);
  const listed = (verdict: Verdict): string =>
    inProse(
      having(verdict).map((model) =>
        best.includes(model) || models.length === 1 ? `${model} (p = ${pText(tests.get(model)!.p)})` : model
      ),
    );
  if (having("rejected").length === models.length && models.length > 1) {
    return `No model fits, though: the test rejects every one at ${LEVEL}.`;
  }
  const findings = [
    listed("rejected") && `rejects ${listed("rejected")}`,
    listed("not rejected") && `does not reject ${listed("not rejected")}`,
    listed("too few networks") && `has too few networks to judge ${inProse(having("too few networks"))}`,
    listed("no value") && `has no value for ${inProse(having("no value"))}`,
  ];
  return `At ${LEVEL}, the test of fit ${findings.filter(Boolean).join("; it ")}.`;
}

function disagreement(decided: readonly Contest[]): string | false {
  const isAlwaysClosest = (model: string): boolean => decided.every(({ closest }) => closest.includes(model));
  return decided.length > 0 && !decided[0].closest.some(isAlwaysClosest) &&
    "The comparisons disagree on which is closest.";
}

function copiedDegrees(best: readonly string[], decided: readonly Contest[]): string | false {
  const contest = decided.find(({ comparison }) => comparison.name === "degree-distrib");
  const given = contest?.closest.filter((model) => best.includes(model) && DEGREE_MODELS.includes(model)) ?? [];
  return given.length > 0 &&
    `${inProse(given)} ${
      given.length > 1 ? "are" : "is"
    } built from the data's degrees, so matching them is no evidence.`;
}

function missingValues(models: readonly string[], decided: readonly Contest[]): string | false {
  const partial = decided.filter(({ scores }) => scores.length < models.length);
  const missing = models.filter((model) => partial.some(({ scores }) => scores.every((one) => one.model !== model)));
  return partial.length > 0 &&
    `Under ${counted(partial.length, "comparison")}, some model has an undefined mean and takes no part: ${
      inProse(missing)
    }.`;
}
