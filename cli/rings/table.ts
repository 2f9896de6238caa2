// The counts as tab-separated text.
import { RingTotals, shareText } from "../../core/rings/totals.ts";
import { type Cell, tableRow } from "../../core/text/table.ts";

export function countHeadings(wantsProfile: boolean): string[] {
  return wantsProfile ? ["count", "Rc", "PN", "Pmax", "Pmin"] : ["count"];
}

/** Several inputs have their names in the headings. */
export function sideBySideHeadings(paths: readonly string[], wantsProfile: boolean): string[] {
  if (paths.length === 1) return countHeadings(wantsProfile);
  return paths.flatMap((path) => wantsProfile ? countHeadings(true).map((head) => `${path} ${head}`) : [path]);
}

/** A line for each size: `lead`, the size, and the columns of each of the totals. */
export function countLines(
  lead: readonly Cell[],
  all: readonly RingTotals[],
  wantsProfile: boolean,
  sizes: readonly number[] = RingTotals.sizesOf(all),
): string {
  return sizes.map((size) => {
    const cells = all.flatMap((totals) => {
      const { count, rc, pn, pmax, pmin } = totals.at(size);
      return [count, ...wantsProfile ? [rc, pn, pmax, pmin].map((share) => ({ digits: shareText(share) })) : []];
    });
    return tableRow([...lead, size, ...cells]);
  }).join("");
}
