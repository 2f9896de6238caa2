// The shares as tab-separated text. Several inputs have their names in a first column.
import type { SiteTally } from "../../core/sites/tally.ts";
import { type Cell, rounded, tableRow } from "../../core/text/table.ts";
import { printText } from "../io/terminal.ts";

/** From here, six digits would lose the fraction of a mean count, and then whole atoms. */
const LARGE_COUNT = 10_000;

export function printShares(tallies: ReadonlyMap<string, SiteTally>, isPerFrame: boolean): void {
  const line = (...cells: Cell[]): string => tableRow(tallies.size > 1 ? cells : cells.slice(1));
  const headings = ["measure", "species", "value", "count", "share"];
  printText(isPerFrame ? line("file", "frame", ...headings) : line("file", ...headings, "sd"));
  for (const [path, tally] of tallies) {
    for (const [frame, rows] of isPerFrame ? tally.keptFrames() : []) {
      printText(
        rows.map(({ measure, species, value, count, share }) =>
          line(path, frame, measure, species, value, count, rounded(share))
        ).join(""),
      );
    }
    if (isPerFrame) continue;
    printText(
      tally.shares().map(({ measure, species, value, count, share, sd }) => {
        const mean = count < LARGE_COUNT ? rounded(count) : Number(count.toFixed(2));
        return line(path, measure, species, value, mean, rounded(share), sd === undefined ? "" : rounded(sd));
      }).join(""),
    );
  }
}
