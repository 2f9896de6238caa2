// The page of swatches --report. Its size is bounded, however many classes and preparations there are.
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { reportPage, withMessages } from "../../pictures/page.ts";
import { PALETTE } from "../../pictures/palette.ts";
import { reportTable } from "../../pictures/report_table.ts";
import { shortNames } from "../../text/file_names.ts";
import { counted, grouped } from "../../text/wording.ts";
import type { Sample } from "../distribution.ts";
import { pathsByPreparation, preparationNames, type SampledFile } from "../preparation_names.ts";
import type { Ranking } from "../ranking.ts";
import { RELATIONS } from "../relations.ts";
import { ALL_ROOTS, LISTED_ROOTS, PERFECT_SILICA } from "../settings.ts";
import type { Finding } from "../significance/findings.ts";
import type { Halves } from "../significance/halves.ts";
import { pooledFloor } from "../significance/noise.ts";
import { cautionsOf, sentencesOf } from "../significance/words.ts";
import { entropyOf, rescaledEntropyOf } from "../statistics.ts";
import { rankIsNoClass } from "../text_files.ts";
import { answerSection } from "./answer.ts";
import { classCards, type ClassList } from "./class_cards.ts";
import { namesOfClass } from "./class_names.ts";
import { distanceMatrices, MAX_COMPARED } from "./distances.ts";
import type { Examples } from "./examples.ts";
import { frameCharts, type FrameSeries } from "./frame_charts.ts";
import { rankFrequencyChart } from "./rank_frequency.ts";

/** The preparations that are plotted and drawn: as many as have a colour of their own. */
const MAX_DRAWN = PALETTE.length;
/** Up to this many preparations, each is set against each other. */
const MAX_PAIRED = 3;
/** For the common classes, and again for the over-represented ones. */
const MAX_CARDS = 48;
const MAX_NAMED_FILES = 4;

export interface ReportRequest {
  readonly ranking: Ranking;
  readonly files: readonly SampledFile[];
  /** For the noise floor. A sample from a .dat file has none. */
  readonly halves: ReadonlyMap<Sample, Halves>;
  readonly examples: Examples;
  /** What all the roots of a class are called, such as "fcc". */
  readonly namesOf: (rank: number) => readonly string[];
  /** The most classes in each list. */
  readonly top: number;
  /** The p of the Lp distance. */
  readonly exponent: number;
  /** By path, to be drawn frame by frame. */
  readonly trajectories?: readonly FrameSeries[];
  readonly findings?: readonly Finding[];
}

export async function swatchesReport(request: ReportRequest): Promise<string> {
  const { ranking, examples, top, exponent, trajectories = [], findings } = request;
  examples.species ??= ranking.bonding?.colours;
  const filled = [...ranking.preparations.entries()].filter(([, { roots }]) => roots.length > 0);
  const drawn = spreadOver(filled, MAX_DRAWN);
  const numbers = drawn.map(([number]) => number);
  const nameOf = preparationNames(request.files);
  const compared = spreadOver(filled, MAX_COMPARED);
  const limitNote = (count: number): Content =>
    count < filled.length &&
    markup`<p class="note">This shows ${count} of the ${
      grouped(filled.length)
    } preparations, evenly spread from the first to the last.</p>`;

  const distances = filled.length > 1 &&
    markup`<h2>Distances</h2>${limitNote(MAX_COMPARED)}${
      distanceMatrices(
        compared.map(([number, preparation]) => [nameOf(number), preparation]),
        exponent,
      )
    }`;
  const chart = filled.length > 0 &&
    await rankFrequencyChart(drawn.map(([number, preparation]) => [nameOf(number), preparation]));
  const series = spreadOver(trajectories, MAX_DRAWN);
  const seriesNames = shortNames(series.map(([path]) => path));
  const frames = series.length > 0 &&
    markup`<h2>Frame by frame</h2>${
      series.length < trajectories.length &&
      markup`<p class="note">This shows ${series.length} of the ${
        grouped(trajectories.length)
      } files, evenly spread from the first to the last.</p>`
    }${await frameCharts(series.map(([, rows], i) => [seriesNames[i], rows]), exponent)}`;
  const cards = (heading: string, lists: readonly ClassList[], note: Content): Content =>
    top > 0 && lists.length > 0 &&
    markup`<h2>${heading}</h2>${limitNote(MAX_DRAWN)}<p class="note">${note}</p>${
      classCards(lists, ranking, examples, request.namesOf, nameOf)
    }`;
  const { type, radius } = ranking.settings;
  const page = reportPage(
    `Local environments: ${RELATIONS[type].title}, radius ${radius}`,
    markup`${opening(request, compared.map(([number]) => number), filled.length, nameOf)}
${findings !== undefined && findingsSection(findings, exponent, nameOf)}${frames}
${
      cards("Most common classes", commonClasses(ranking, numbers, top, nameOf), [
        "A class’s number is its place in the .dat file, from 0. ",
        rankIsNoClass("the .txt file"),
        " A class is named fcc, hcp, bcc, ico or Qⁿ only where its own bonds show that, or the command sites would say it of " +
        "every one of its roots.",
        " Drawings show bonds, not positions in space.",
        type > 0 && " Where an environment is drawn, it is one example: others in its class may differ.",
        type === 1 && " A bar is an independent cycle, over the shells that it needs.",
      ])
    }
${
      cards("Most over-represented classes", overRepresented(ranking, numbers, top, nameOf), [
        "By the difference in frequency.",
        numbers.length > MAX_PAIRED && ` Each preparation is set against ${nameOf(numbers[0])}.`,
      ])
    }
${distances}
${chart && markup`<h2>Rank and frequency</h2>${limitNote(MAX_DRAWN)}<figure>${chart}</figure>`}
${preparationTable(request, nameOf)}
<h2>Settings</h2>${settingsList(request)}`,
  );
  return withMessages(page, cautionsOf(findings ?? [], "warning").map((text) => ({ kind: "warning", text })));
}

function opening(
  { ranking, files, halves, namesOf, findings = [], exponent }: ReportRequest,
  compared: readonly number[],
  count: number,
  nameOf: (number: number) => string,
): Markup {
  const samples = Map.groupBy(files.flatMap(({ samples }) => samples), ({ preparation }) => preparation);
  const floors: number[] = [];
  const floorOf = (number: number): number => floors[number] ??= pooledFloor(ranking, samples.get(number)!, halves);
  const labelOf = (rank: number): string => {
    const names = namesOfClass(ranking, rank, namesOf);
    return `class ${rank}${names.length > 0 ? ` (${names.join(", ")})` : ""}`;
  };
  return answerSection({ ranking, nameOf, labelOf, floorOf, findings, exponent }, compared, count);
}

/** With the first and the last, since preparations are often a series. */
function spreadOver<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.round(i * (items.length - 1) / (count - 1))]);
}

function settingsList({ ranking: { settings, classCount }, examples, files }: ReportRequest): Markup {
  const { type, radius, selection, unrooted, evenRings } = settings;
  const species = examples.species?.[selection];
  const roots = {
    [ALL_ROOTS]: "All vertices",
    [PERFECT_SILICA]: "Perfect silica: degree 4 in even shells and 2 in odd ones",
    [LISTED_ROOTS]: "From a list",
  }[selection] ?? `Colour ${selection}${species ? ` (${species})` : ""}`;
  return markup`<dl>
<dt>Type</dt><dd>${type}, ${RELATIONS[type].title}${unrooted && ", unrooted"}${evenRings && ", even rings only"}</dd>
<dt>Radius</dt><dd>${radius}</dd>
<dt>Roots</dt><dd>${roots}</dd>
<dt>Files</dt><dd>${grouped(files.length)}</dd>
<dt>Classes</dt><dd>${grouped(classCount)}</dd>
</dl>`;
}

function preparationTable(
  { ranking: { preparations }, files }: ReportRequest,
  nameOf: (number: number) => string,
): Markup {
  const rows = [...pathsByPreparation(files)].sort(([a], [b]) => a - b).map(([number, paths]) => {
    const preparation = preparations[number];
    const { roots, ranks } = preparation;
    const unnamed = paths.size - MAX_NAMED_FILES;
    return [
      nameOf(number),
      grouped(roots.length),
      grouped(ranks.length),
      ...[entropyOf, rescaledEntropyOf].map((of) => roots.length > 0 ? of(preparation).toFixed(4) : "–"),
      number,
      [[...paths].slice(0, MAX_NAMED_FILES).join(", "), unnamed > 0 && ` and ${counted(unnamed, "more file")}`],
    ];
  });
  return markup`<h2>Preparations</h2>
${reportTable(["Preparation", "Roots", "Classes", "Entropy", "Rescaled", "Number", "Files"], rows, [6])}
<p class="note">The entropy is −Σ p ln p. Rescaled, it is over ln(roots), so 1 means that no two roots are alike.
The other output files know a preparation by its number.${
    preparations.some(({ roots }) => roots.length === 0) && " Preparation numbers with no root are left out above."
  }</p>`;
}

function listLength(top: number, listCount: number): number {
  return Math.min(top, Math.max(4, Math.floor(MAX_CARDS / listCount / 4) * 4));
}

function commonClasses(
  ranking: Ranking,
  numbers: readonly number[],
  top: number,
  nameOf: (number: number) => string,
): ClassList[] {
  return numbers.map((number) => ({
    heading: `In ${nameOf(number)}`,
    ranks: ranking.sortedBy(number, undefined, listLength(top, numbers.length))
      .filter((rank) => ranking.frequencyOf(rank, number) > 0),
    preparations: [number],
  }));
}

function overRepresented(
  ranking: Ranking,
  numbers: readonly number[],
  top: number,
  nameOf: (number: number) => string,
): ClassList[] {
  const pairs = numbers.flatMap((a, i) =>
    i === 0 || numbers.length <= MAX_PAIRED ? numbers.slice(i + 1).flatMap((b) => [[a, b], [b, a]]) : []
  );
  return pairs.map(([a, b]) => ({
    heading: `More in ${nameOf(a)} than in ${nameOf(b)}`,
    ranks: ranking.sortedBy(a, b, listLength(top, pairs.length))
      .filter((rank) => ranking.frequencyOf(rank, a) > ranking.frequencyOf(rank, b)),
    preparations: [a, b],
  }));
}

/** Every pair of 10 preparations. */
const MAX_SHOWN = 45;

function findingsSection(findings: readonly Finding[], exponent: number, nameOf: (number: number) => string): Markup {
  const items = findings.slice(0, MAX_SHOWN).map((finding) => {
    const [verdict, grounds] = sentencesOf(finding, exponent, nameOf);
    return markup`<li>${verdict} <span class="note">${grounds}</span></li>\n`;
  });
  return markup`<h2>Significance</h2>${
    findings.length > MAX_SHOWN &&
    markup`<p class="note">This shows the first ${MAX_SHOWN} of ${
      grouped(findings.length)
    } pairs. The file that ends in _significance.txt has them all.</p>`
  }${findings.length > 0 ? markup`<ul>${items}</ul>` : markup`<p>There is one preparation, and nothing to compare.</p>`}
${cautionsOf(findings, "note").map((text) => markup`<p class="note">${text}</p>\n`)}`;
}
