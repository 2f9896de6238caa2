// The report's opening: how far apart the preparations lie, beside the noise; or the commonest classes of the only one.
import { answer, percent } from "../../pictures/answer.ts";
import { type Markup, markup } from "../../pictures/markup.ts";
import { reportTable } from "../../pictures/report_table.ts";
import { counted, grouped } from "../../text/wording.ts";
import type { Preparation, Ranking } from "../ranking.ts";
import { RELATIONS } from "../relations.ts";
import { type Finding, loneShareOf, MOSTLY_LONE } from "../significance/findings.ts";
import { type Noise, noiseBetween } from "../significance/noise.ts";
import { verdictOf } from "../significance/words.ts";
import { lpDistance } from "../statistics.ts";
import { sizeInWords, swatchOfClass } from "./swatch.ts";

const [MAX_PAIRS, MAX_CLASSES] = [10, 5];

export interface Subject {
  readonly ranking: Ranking;
  readonly nameOf: (preparation: number) => string;
  /** As in "class 2 (fcc)". */
  readonly labelOf: (rank: number) => string;
  /** The L1 distance between a preparation's halves, or `NaN`. */
  readonly floorOf: (preparation: number) => number;
  readonly findings: readonly Finding[];
  readonly exponent: number;
}

interface Pair {
  readonly a: number;
  readonly b: number;
  readonly distance: number;
  readonly noise: Noise;
  /** If it has a test. */
  readonly finding?: Finding;
}

const TOO_FINE = "Many roots are alone in their class: try a smaller radius or a coarser type.";
const TERMS = "A root is an atom or vertex whose surroundings were looked at, and a class is one kind of surroundings.";

/** `compared` are numbers of preparations with roots, and `count` is how many have roots. */
export function answerSection(subject: Subject, compared: readonly number[], count: number): Markup {
  if (count === 0) return answer("No vertex is a root, so there is nothing to classify.");
  return count === 1 ? commonest(subject, compared[0]) : differences(subject, compared, count);
}

function commonest({ ranking, nameOf, labelOf }: Subject, number: number): Markup {
  const preparation = ranking.preparations[number];
  const { roots, ranks, starts } = preparation;
  const { type, unrooted } = ranking.settings;
  const leading = ranking.sortedBy(number, undefined, Math.min(MAX_CLASSES, ranks.length));
  const sizeOf = (rank: number): number => ranking.rootsOf(rank, number).length;
  const shareOf = (rank: number): string => percent(ranking.frequencyOf(rank, number));
  const [first, most] = [leading[0], sizeOf(leading[0])];
  const tied = ranks.filter((_, i) => starts[i + 1] - starts[i] === most).length;
  const lead = ranks.length === 1
    ? `In ${nameOf(number)}, every root is in one class, ${labelOf(first)}.`
    : `In ${nameOf(number)}, ${
      tied === 1
        ? `the commonest environment is ${labelOf(first)}, with`
        : `${grouped(tied)} environments tie as the commonest, each with`
    } ${shareOf(first)} of the roots.`;
  const rows = leading.map((rank) => {
    const vectors = ranking.vectorsOf(rank);
    const words = type === 0
      ? sizeInWords(swatchOfClass(vectors, unrooted))
      : RELATIONS[type].describe(vectors).trim().replace(/,$/, "").replaceAll("),", "), ").replaceAll("\n", "; ");
    return [
      labelOf(rank).replace("class ", "").replaceAll(" ", "\u00a0"),
      shareOf(rank),
      grouped(sizeOf(rank)),
      words || "No ring or cycle",
    ];
  });
  return markup`${
    answer(
      lead,
      ranks.length > 1 && `The ${grouped(roots.length)} roots fall into ${grouped(ranks.length)} classes.`,
      ranks.length > 1 && isTooFine(preparation) && TOO_FINE,
    )
  }${reportTable(["Class", "Share", "Roots", "Environment"], rows, [3])}
<p class="note">${TERMS}${type === 1 && " (2,5) is an independent cycle that needs shells 2 to 5."}</p>`;
}

function differences(subject: Subject, compared: readonly number[], count: number): Markup {
  const { ranking: { preparations }, nameOf, floorOf, findings } = subject;
  const all = compared.flatMap((a, i) =>
    compared.slice(i + 1).map((b) => ({ a, b, distance: lpDistance(preparations[a], preparations[b], 1) }))
  );
  all.sort((x, y) => y.distance - x.distance);
  const tests = new Map(
    findings.filter(({ test }) => test).map((one) => [`${one.first.number} ${one.second.number}`, one]),
  );
  const judged = ({ a, b, distance }: typeof all[0]): Pair => ({
    a,
    b,
    distance,
    noise: noiseBetween(preparations[a], preparations[b], [a, b].map(floorOf)),
    finding: tests.get(`${a} ${b}`),
  });
  // A small sample lies far from everything, and must not hide a pair that does differ. Judging costs a pass.
  const mayDiffer = ({ a, b, distance }: typeof all[0]): boolean =>
    testSays(tests.get(`${a} ${b}`)) ?? distance > Math.max(floorOf(a), floorOf(b));
  const lead = all.find((pair) => mayDiffer(pair) && differs(judged(pair))) ?? all[0];
  const pairs = [lead, ...all.filter((pair) => pair !== lead)].slice(0, MAX_PAIRS).map(judged);
  const isTested = pairs.some(({ finding }) => finding);
  const rows = pairs.map(({ a, b, distance, noise, finding }) => [
    markup`${nameOf(a)} <span class="note">and</span> ${nameOf(b)}`,
    figure(distance),
    `${figure(noise.floor)}${noise.isByHalves ? "" : "*"}`,
    readingOf(noise),
    percent(Math.min(1, distance / 2)),
    ...isTested ? [finding ? `${verdictOf(finding)}, p\u00a0=\u00a0${figure(finding.test!.p)}` : "none"] : [],
  ]);
  const among = compared.length < count ? `the ${compared.length} compared (of ${grouped(count)})` : `the ${count}`;
  return markup`${sentences(subject, pairs[0], count > 2 ? among : undefined, lead.distance === all[0].distance)}${
    reportTable(
      [
        "Pair",
        "L1",
        "Noise floor",
        "Reading",
        "Roots to change",
        ...isTested ? ["Test"] : [],
      ],
      rows,
      [3, 5],
    )
  }
<p class="note">${
    all.length > pairs.length &&
    `This shows ${pairs.length} of ${counted(all.length, "pair")}: the one above, and the farthest apart of the rest. `
  }${TERMS} L1 sums the gaps between the two shares of each class, and runs from 0 to 2. Half of it is the share of one
side’s roots that would have to change class to match the other.</p>
<p class="note">Two samples of one material lie apart by chance.${
    pairs.some(({ noise }) => noise.isByHalves) &&
    " The noise floor is the L1 between two halves of a preparation, the larger of the pair’s. Halves have fewer roots " +
      "than the whole, so they tend to overstate the noise."
  }${
    pairs.some(({ noise }) => !noise.isByHalves) &&
    " * A .dat file or a single root has no halves, so this is the mean L1 if the roots of both were dealt out at " +
      "random. Neighbouring roots are alike, so the real noise is usually higher."
  } The floor is a yardstick, and no test.</p>`;
}

function readingOf({ reading, isByHalves }: Noise): string {
  if (reading === "above") return isByHalves ? "above noise" : "noise unknown";
  return reading === "near" ? "too close to call" : "within noise";
}

/** Nothing, if there is no test that could have shown a difference. */
function testSays(finding: Finding | undefined): boolean | undefined {
  const verdict = finding && verdictOf(finding);
  return verdict === "differ" ? true : verdict === "no difference shown" ? false : undefined;
}

function differs({ finding, noise }: Pair): boolean {
  return testSays(finding) ?? (noise.reading === "above" && noise.isByHalves);
}

/** Of the farthest pair that differs, or else the farthest of all. `among` names the preparations, if over two. */
function sentences(subject: Subject, pair: Pair, among: string | undefined, isFarthest: boolean): Markup {
  const { ranking: { preparations }, nameOf, exponent } = subject;
  const { a, b, distance, noise, finding } = pair;
  const both = `${nameOf(a)} and ${nameOf(b)}`;
  if (distance === 0) {
    return answer(`${among ? `All of ${among} preparations` : both} have the same share of every class.`);
  }
  const isTested = testSays(finding) !== undefined;
  const farthest = among && `No two of ${among} preparations lie farther apart.`;
  const [lead, rank] = differs(pair)
    ? [
      `${both} differ by more than sampling noise.`,
      isFarthest ? farthest : "Other pairs lie farther apart, but are not shown to differ.",
    ]
    : !isTested && noise.reading === "above"
    ? [`${both} may differ.`, farthest]
    : among
    ? [`No two of ${among} preparations are shown to differ.`, `None lie farther apart than ${both}.`]
    : [`${both} are not shown to differ.`];
  const floor = noise.isByHalves
    ? "The noise floor, between halves of one of them, is"
    : "Dealing the roots out at random gives";
  const judgement = {
    within: ", so chance can account for it",
    near: ", which is too close to call with this many roots",
    above: noise.isByHalves ? "" : ", but the real noise is usually higher",
  }[noise.reading];
  return answer(
    lead,
    rank,
    `Their L1 distance is ${figure(distance)}: ${
      percent(Math.min(1, distance / 2))
    } of the roots would have to change class.`,
    isTested
      ? `Shuffling their samples gives p = ${figure(finding!.test!.p)}${exponent === 1 ? "" : ` for L${exponent}`}${
        among ? ", not corrected for the number of pairs" : ""
      }.`
      : `${floor} ${figure(noise.floor)}${judgement}.`,
    differs(pair) ? largestGap(subject, a, b) : [a, b].some((number) => isTooFine(preparations[number])) && TOO_FINE,
  );
}

function largestGap({ ranking, labelOf }: Subject, a: number, b: number): string {
  const gapOf = (rank: number): number => Math.abs(ranking.frequencyOf(rank, a) - ranking.frequencyOf(rank, b));
  const [[more], [less]] = [ranking.sortedBy(a, b, 1), ranking.sortedBy(b, a, 1)];
  const rank = gapOf(less) > gapOf(more) ? less : more;
  const [first, second] = [a, b].map((number) => percent(ranking.frequencyOf(rank, number)));
  return `No class changes more than ${labelOf(rank)}, from ${first} in the first to ${second} in the second.`;
}

function isTooFine(preparation: Preparation): boolean {
  return loneShareOf(preparation) > MOSTLY_LONE;
}

function figure(value: number): string {
  return String(Number(value.toPrecision(3)));
}
