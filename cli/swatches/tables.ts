// swatches --table: a row for each preparation.
import { pathsByPreparation, type SampledFile } from "../../core/swatches/preparation_names.ts";
import type { Ranking } from "../../core/swatches/ranking.ts";
import { entropyOf, klDivergence, lpDistance, rescaledEntropyOf } from "../../core/swatches/statistics.ts";
import { tableChunks } from "../../core/text/table.ts";

export function preparationTable(
  { preparations }: Ranking,
  files: readonly SampledFile[],
  exponent: number,
  hasDivergence: boolean,
): Generator<Uint8Array> {
  const paths = pathsByPreparation(files);
  const measures = hasDivergence ? [`L${exponent}`, "KL"] : [`L${exponent}`];
  const distances = measures.flatMap((measure) => preparations.map((_, j) => `${measure}_${j}`));
  return tableChunks(
    ["preparation", "name", "roots", "classes", "entropy", "rescaled", ...distances],
    preparations.values().map((row, i) => [
      i,
      [...paths.get(i) ?? []].join(", "),
      row.roots.length,
      row.ranks.length,
      entropyOf(row),
      rescaledEntropyOf(row),
      ...preparations.map((column) => lpDistance(row, column, exponent)),
      ...hasDivergence ? preparations.map((column) => klDivergence(row, column).value) : [],
    ]),
  );
}
