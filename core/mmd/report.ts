// Scores and their reference as one page.
import { LEVEL } from "../crunch/significance/p_values.ts";
import { pText } from "../crunch/significance/verdicts.ts";
import { markup } from "../pictures/markup.ts";
import { reportPage } from "../pictures/page.ts";
import { reportTable } from "../pictures/report_table.ts";
import { threeDigits } from "../text/number_text.ts";
import { counted } from "../text/wording.ts";
import type { GraphSet, MmdOptions, MmdResult } from "./discrepancy.ts";
import { ratioOf, readingOf, sizesOf } from "./reading.ts";
import { SHUFFLES } from "./reference.ts";
import { type MmdStatistic, STATISTICS } from "./statistics.ts";

/** For a result that has a reference. */
export function mmdReport(sets: readonly GraphSet[], result: MmdResult, { kernel, seed }: MmdOptions): string {
  const [real, other] = sets.map(({ name }) => name);
  const [first, second] = sizesOf(sets, result);
  const rows = Object.entries(result.reference!.statistics).map(([key, { halves, expected, p }]) => {
    const name = key as MmdStatistic, ratio = ratioOf(result, name);
    return [
      name,
      threeDigits(result.mmd2[name]!),
      threeDigits(expected),
      Number.isFinite(ratio) ? threeDigits(ratio) : "none",
      p <= LEVEL ? markup`<strong>${pText(p)}</strong>` : pText(p),
      threeDigits(halves),
      STATISTICS[name].looksAt,
    ];
  });
  return reportPage(
    `${other} against ${real}`,
    markup`<p class="answer">${readingOf(sets, result)}</p>
${reportTable(["Statistic", "Score", "Expected", "Ratio", "p", "Halves", "Looks at"], rows, [6])}
<h2>How to read it</h2>
<p><b>Score</b> is the squared maximum mean discrepancy (MMD²) between the ${counted(first, "graph")} of ${real} and the
${counted(second, "graph")} of ${other}. Lower is closer. Two samples from one source seldom score 0, and small ones
score more.</p>
<p><b>Halves</b> is the score of one half of ${real} against the other, as a mean over every way to halve it.
<b>Expected</b> scales that to the sizes of the whole sets, so it is the one to set beside the score. A <b>ratio</b> near 1
is what more real graphs would get. Copies of the real graphs get less. So can a set with too little variety, so go by p
for whether the sets differ.</p>
<p><b>p</b> comes from shuffling the graphs between the two sets ${SHUFFLES} times. It is the share of the splits, the
real one included, that score at least as high. The p-value at the top takes the statistics together, and allows for
their number. Those in the table do not.</p>
<h2>Settings</h2>
<dl><dt>Estimate</dt><dd>Biased MMD², with a Gaussian kernel</dd>
<dt>Distance</dt><dd>${kernel === "emd" ? "Earth mover's; Euclidean for orbits" : "Total variation"}</dd>
<dt>Seed</dt><dd>${seed}</dd></dl>`,
  );
}
