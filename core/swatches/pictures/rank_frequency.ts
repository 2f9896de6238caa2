import { legendOfNames, renderChart } from "../../pictures/chart.ts";
import type { Markup } from "../../pictures/markup.ts";
import type { Preparation } from "../ranking.ts";

/** On a logarithmic axis, ranks closer than this ratio look the same. */
const RANK_STEP = 1.04;

/** Frequency by rank within one preparation, from 1: every early rank, ever fewer later ones, and the last. */
export function thinnedFrequencies({ starts, roots }: Preparation): { rank: number; frequency: number }[] {
  const counts = starts.subarray(1).map((end, i) => end - starts[i]).sort().reverse();
  const ranks: number[] = [];
  for (let rank = 1; rank < counts.length; rank = Math.max(rank + 1, Math.floor(rank * RANK_STEP))) ranks.push(rank);
  if (counts.length > 0) ranks.push(counts.length);
  return ranks
    .filter((rank, i) => counts[ranks[i - 1] - 1] !== counts[rank - 1] || counts[ranks[i + 1] - 1] !== counts[rank - 1])
    .map((rank) => ({ rank, frequency: counts[rank - 1] / roots.length }));
}

export function rankFrequencyChart(series: readonly (readonly [string, Preparation])[]): Promise<Markup> {
  const values = series.flatMap(([name, preparation]) =>
    thinnedFrequencies(preparation).map((point) => ({ name, ...point }))
  );
  const lastRank = Math.max(10, ...values.map(({ rank }) => rank));
  const exponents = values.map(({ frequency }) => Math.log10(frequency));
  const highest = Math.ceil(Math.max(...exponents));
  const lowest = Math.min(highest - 1, Math.floor(Math.min(...exponents)));
  const powers = (from: number, to: number): number[] =>
    Array.from({ length: to - from + 1 }, (_, i) => Number(`1e${from + i}`));
  const byName = { field: "name", type: "nominal", title: null, sort: series.map(([name]) => name) } as const;
  const legend = legendOfNames(380);
  return renderChart({
    description: "Frequency of each class against its rank",
    width: 380,
    data: { values },
    encoding: {
      x: {
        field: "rank",
        type: "quantitative",
        title: "Rank of the class within its preparation",
        scale: { type: "log", domain: [1, lastRank], nice: false },
        axis: { values: powers(0, Math.floor(Math.log10(lastRank))), format: "," },
      },
      y: {
        field: "frequency",
        type: "quantitative",
        title: "Share of the roots",
        scale: { type: "log", domain: [10 ** lowest, 10 ** highest], nice: false },
        axis: { values: powers(lowest, highest), format: "~%" },
      },
      color: { ...byName, legend },
    },
    layer: [
      { mark: { type: "line", aria: false } },
      {
        transform: [{ filter: "datum.rank <= 10" }],
        mark: { type: "point", size: 36, aria: false },
        encoding: { shape: { ...byName, legend } },
      },
    ],
  });
}
