// The counts as tab-separated text.
import { RingTotals, shareText } from "../../core/rings/totals.ts";
import { type Cell, tableRow } from "../../core/text/table.ts";

/** What stands beside the count. */
export interface Columns {
  readonly mean: boolean;
  readonly profile: boolean;
}

export function countHeadings({ mean, profile }: Columns): string[] {
  return ["count", ...mean ? ["mean", "sd"] : [], ...profile ? ["Rc", "PN", "Pmax", "Pmin"] : []];
}

/** Several inputs have their names in the headings. */
export function sideBySideHeadings(paths: readonly string[], columns: Columns): string[] {
  const headings = countHeadings(columns);
  if (paths.length === 1) return headings;
  return paths.flatMap((path) => headings.length > 1 ? headings.map((head) => `${path} ${head}`) : [path]);
}

/** A line for each size: `lead`, the size, and the columns of each of the totals. */
export function countLines(
  lead: readonly Cell[],
  all: readonly RingTotals[],
  columns: Columns,
  sizes: readonly number[] = RingTotals.sizesOf(all),
): string {
  return sizes.map((size) => {
    const cells = all.flatMap((totals) => {
      const { count, rc, pn, pmax, pmin } = totals.at(size);
      const { mean, sd } = totals.spreadAt(size);
      const decimals = [...columns.mean ? [mean, sd] : [], ...columns.profile ? [rc, pn, pmax, pmin] : []];
      return [count, ...decimals.map((value) => value === undefined ? "" : { digits: shareText(value) })];
    });
    return tableRow([...lead, size, ...cells]);
  }).join("");
}
