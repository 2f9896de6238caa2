// The results of an analysis as GraphCrunch's table, and as a ranking of the models.
import { sixDigits } from "../text/number_text.ts";
import { type Cell, rounded, tableRow } from "../text/table.ts";
import type { Results, Values } from "./analysis.ts";
import { withoutAliases } from "./comparisons/meanings.ts";
import type { Comparison } from "./plugin.ts";
import { lookUp, type Registry } from "./registry.ts";
import { mean, standardDeviation } from "../statistics/moments.ts";

export function formatValue(value: number | bigint | undefined, decimals?: number): string {
  if (typeof value !== "number") return String(value ?? "");
  return decimals === undefined || !Number.isFinite(value) ? sixDigits(value) : value.toFixed(decimals);
}

export function columnOf(rows: readonly Values[], name: string): number[] {
  return rows.map((values) => Number(values.get(name)));
}

export function formatTable({ name, plan, data, models, significance }: Results, registry: Registry): string {
  const columns: readonly { name: string; title: string; decimals?: number }[] = [
    ...plan.parameters.map((name) => lookUp(registry, "parameters", name)),
    ...plan.comparisons.map((name) => lookUp(registry, "comparisons", name)),
  ];
  const cellOf = (value: Parameters<typeof formatValue>[0], decimals?: number): Cell =>
    typeof value === "number" ? { digits: formatValue(value, decimals) } : formatValue(value);
  const cellsOf = (values: Values): Cell[] => columns.map(({ name, decimals }) => cellOf(values.get(name), decimals));
  const rows = [["DATA", "", ...cellsOf(data)]];
  for (const [model, networks] of models) {
    networks.forEach((values, i) => rows.push([model, String(i + 1), ...cellsOf(values)]));
    for (const [label, statistic] of [["AVG", mean], ["STDDEV", standardDeviation]] as const) {
      rows.push([model, label, ...columns.map(({ name }) => rounded(statistic(columnOf(networks, name))))]);
    }
    const tests = significance?.get(model)?.comparisons;
    if (tests) rows.push([model, "P", ...columns.map(({ name }) => cellOf(tests.get(name)?.p))]);
  }
  const header = [
    "Data Network",
    "Model Networks",
    "Random Networks/Stats",
    ...columns.map(({ title }) => title),
  ];
  return [header, ...rows.map((row) => [name, ...row])].map((row) => tableRow(row)).join("");
}

export interface Ranking {
  readonly comparison: Comparison;
  /** Best first; those with no value last. */
  readonly models: readonly { readonly model: string; readonly mean: number }[];
}

export function rankModels({ plan, models }: Results, registry: Registry): Ranking[] {
  return withoutAliases(plan.comparisons, String).map((name) => {
    const comparison = lookUp(registry, "comparisons", name);
    const sign = comparison.better === "higher" ? -1 : 1;
    const order = (a: number, b: number): number => Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || sign * (a - b);
    const means = [...models].map(([model, networks]) => ({ model, mean: mean(columnOf(networks, name)) }));
    return { comparison, models: means.sort((a, b) => order(a.mean, b.mean) || 0) };
  });
}
