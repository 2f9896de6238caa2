// The page of swatches --report. Its size is bounded, however many classes and preparations there are.
import { type Content, type Markup, markup } from "../../pictures/markup.ts";
import { reportPage } from "../../pictures/page.ts";
import { PALETTE } from "../../pictures/palette.ts";
import { counted, grouped } from "../../text/wording.ts";
import type { Sample } from "../distribution.ts";
import type { Ranking } from "../ranking.ts";
import { RELATIONS } from "../relations.ts";
import { ALL_ROOTS, LISTED_ROOTS, PERFECT_SILICA } from "../settings.ts";
import type { Finding } from "../significance/findings.ts";
import { cautionsOf, sentencesOf } from "../significance/words.ts";
import { entropyOf, rescaledEntropyOf } from "../statistics.ts";
import { rankIsNoClass } from "../text_files.ts";
import { classCards, type ClassList, fileName } from "./class_cards.ts";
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
  readonly files: readonly { readonly path: string; readonly samples: readonly Sample[] }[];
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
  const paths = pathsByPreparation(request);
  const nameOf = (number: number): string => {
    const [first, ...others] = paths.get(number) ?? [];
    return `${number}: ${fileName(first)}${others.length > 0 ? ` and ${others.length} more` : ""}`;
  };
  const limitNote = (count: number): Content =>
    count < filled.length &&
    markup`<p class="note">This shows ${count} of the ${
      grouped(filled.length)
    } preparations, evenly spread from the first to the last.</p>`;

  const distances = filled.length > 1 &&
    markup`<h2>Distances</h2>${limitNote(MAX_COMPARED)}${
      distanceMatrices(
        spreadOver(filled, MAX_COMPARED),
        exponent,
      )
    }`;
  const chart = await rankFrequencyChart(drawn.map(([number, preparation]) => [nameOf(number), preparation]));
  const series = spreadOver(trajectories, MAX_DRAWN);
  const hasNamesakes = new Set(series.map(([path]) => fileName(path))).size < series.length;
  const frames = series.length > 0 &&
    markup`<h2>Frame by frame</h2>${
      series.length < trajectories.length &&
      markup`<p class="note">This shows ${series.length} of the ${
        grouped(trajectories.length)
      } files, evenly spread from the first to the last.</p>`
    }${await frameCharts(series.map(([path, rows]) => [hasNamesakes ? path : fileName(path), rows]), exponent)}`;
  const cards = (heading: string, lists: readonly ClassList[], note: Content): Content =>
    top > 0 && lists.length > 0 &&
    markup`<h2>${heading}</h2>${limitNote(MAX_DRAWN)}<p class="note">${note}</p>${
      classCards(lists, ranking, examples, request.namesOf)
    }`;
  const { type, radius } = ranking.settings;
  return reportPage(
    `Local environments: ${RELATIONS[type].title}, radius ${radius}`,
    markup`${settingsList(request)}
${preparationTable(ranking, paths)}
${distances}${findings !== undefined && findingsSection(findings, exponent)}${frames}
<h2>Rank and frequency</h2>${limitNote(MAX_DRAWN)}
<figure>${chart}</figure>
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
      cards("Most over-represented classes", overRepresented(ranking, numbers, top), [
        "By the difference in frequency.",
        numbers.length > MAX_PAIRED && ` Each preparation is set against preparation ${numbers[0]}.`,
      ])
    }`,
  );
}

/** With the first and the last, since preparations are often a series. */
function spreadOver<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.round(i * (items.length - 1) / (count - 1))]);
}

function pathsByPreparation({ files }: ReportRequest): Map<number, Set<string>> {
  const paths = new Map<number, Set<string>>();
  for (const { path, samples } of files) {
    for (const { preparation } of samples) {
      paths.set(preparation, (paths.get(preparation) ?? new Set<string>()).add(path));
    }
  }
  return paths;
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

function preparationTable({ preparations }: Ranking, paths: ReadonlyMap<number, ReadonlySet<string>>): Markup {
  const rows = preparations.map((preparation, number) => {
    const names = [...paths.get(number) ?? []];
    const { roots, ranks } = preparation;
    const unnamed = names.length - MAX_NAMED_FILES;
    const entropies = [entropyOf, rescaledEntropyOf].map((of) => roots.length > 0 ? of(preparation).toFixed(4) : "–");
    return names.length > 0 &&
      markup`<tr><th scope="row">${number}</th>${
        [grouped(roots.length), grouped(ranks.length), ...entropies].map((cell) => markup`<td>${cell}</td>`)
      }<td class="text">${names.slice(0, MAX_NAMED_FILES).join(", ")}${
        unnamed > 0 && ` and ${counted(unnamed, "more file")}`
      }</td></tr>\n`;
  });
  const headings = ["Preparation", "Roots", "Classes", "Entropy", "Rescaled"];
  return markup`<h2>Preparations</h2>
<table>
<thead><tr>${
    headings.map((name) => markup`<th scope="col">${name}</th>`)
  }<th scope="col" class="text">Files</th></tr></thead>
<tbody>${rows}</tbody>
</table>
<p class="note">The entropy is −Σ p ln p. Rescaled, it is over ln(roots), so 1 means that no two roots are alike.${
    preparations.some(({ roots }) => roots.length === 0) && " Preparation numbers with no root are left out below."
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
    heading: `Preparation ${nameOf(number)}`,
    ranks: ranking.sortedBy(number, undefined, listLength(top, numbers.length))
      .filter((rank) => ranking.frequencyOf(rank, number) > 0),
    preparations: [number],
  }));
}

function overRepresented(ranking: Ranking, numbers: readonly number[], top: number): ClassList[] {
  const pairs = numbers.flatMap((a, i) =>
    i === 0 || numbers.length <= MAX_PAIRED ? numbers.slice(i + 1).flatMap((b) => [[a, b], [b, a]]) : []
  );
  return pairs.map(([a, b]) => ({
    heading: `More in preparation ${a} than in ${b}`,
    ranks: ranking.sortedBy(a, b, listLength(top, pairs.length))
      .filter((rank) => ranking.frequencyOf(rank, a) > ranking.frequencyOf(rank, b)),
    preparations: [a, b],
  }));
}

/** Every pair of 10 preparations. */
const MAX_SHOWN = 45;

function findingsSection(findings: readonly Finding[], exponent: number): Markup {
  const items = findings.slice(0, MAX_SHOWN).map((finding) => {
    const [verdict, grounds] = sentencesOf(finding, exponent);
    return markup`<li>${verdict} <span class="note">${grounds}</span></li>\n`;
  });
  return markup`<h2>Significance</h2>${
    findings.length > MAX_SHOWN &&
    markup`<p class="note">This shows the first ${MAX_SHOWN} of ${
      grouped(findings.length)
    } pairs. The file that ends in _significance.txt has them all.</p>`
  }${findings.length > 0 ? markup`<ul>${items}</ul>` : markup`<p>There is one preparation, and nothing to compare.</p>`}
${
    (["warning", "note"] as const).map((kind) =>
      cautionsOf(findings, kind).map((text) => markup`<p class="${kind}">${text}</p>\n`)
    )
  }`;
}
