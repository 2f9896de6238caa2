// What swatches writes and says about a finished distribution.
import { fieldsOfNames } from "../../core/formats/tables/name_text.ts";
import { datFile } from "../../core/swatches/dat/write_dat.ts";
import type { SampledFile } from "../../core/swatches/preparation_names.ts";
import type { Ranking } from "../../core/swatches/ranking.ts";
import { RELATIONS } from "../../core/swatches/relations.ts";
import { entropyOf, klDivergence, lpDistance, rescaledEntropyOf } from "../../core/swatches/statistics.ts";
import { statisticMatrix, statisticRow, viewFile } from "../../core/swatches/text_files.ts";
import { ByteSink, NEWLINE, TAB } from "../../core/text/byte_sink.ts";
import { sixDigits } from "../../core/text/number_text.ts";
import { cellText, tableRow } from "../../core/text/table.ts";
import { writeEntry } from "../../core/text/text_table.ts";
import { counted, grouped } from "../../core/text/wording.ts";
import { withEnding } from "../io/paths.ts";
import { atomClassesFile, isXyz } from "./atom_classes.ts";
import type { Source } from "./gather.ts";
import { preparationTable } from "./tables.ts";

/** Past this many preparations, the summary leaves the distances to their files. */
const MAX_SUMMARISED = 6;

export interface OutputChoices {
  readonly name: string;
  readonly top: number;
  readonly exponent?: number;
  readonly divergence: boolean;
  readonly entropy: boolean;
  readonly classesPath?: string;
  readonly tablePath?: string;
  readonly isPerFrame: boolean;
}

type Writer = (
  ranking: Ranking,
  sources: readonly Source[],
) => Iterable<Uint8Array | string> | AsyncIterable<Uint8Array>;

/** Each file's path, and how to write it. The .dat comes first. */
export function plannedFiles(
  { name, top, exponent, divergence, entropy, classesPath, tablePath }: OutputChoices,
): [string, Writer][] {
  const files: [string, Writer][] = [[withEnding(name, ".dat"), datFile], [
    withEnding(name, ".txt"),
    (ranking) => viewFile(ranking, top),
  ]];
  if (exponent) {
    files.push([
      withEnding(name, `_L${exponent}.txt`),
      (ranking) => [statisticMatrix(ranking, (a, b) => lpDistance(a, b, exponent))],
    ]);
  }
  if (divergence) {
    files.push([
      withEnding(name, "_KL.txt"),
      (ranking) => [statisticMatrix(ranking, (a, b) => klDivergence(a, b).value)],
    ]);
  }
  if (entropy) {
    files.push([withEnding(name, "_shannonEntropy_unrescaled.txt"), (ranking) => [statisticRow(ranking, entropyOf)]]);
  }
  if (classesPath !== undefined) files.push([classesPath, isXyz(classesPath) ? atomClassesFile : classesFile]);
  if (tablePath !== undefined) {
    files.push([
      tablePath,
      (ranking, sources) => preparationTable(ranking, sampledFiles(sources), exponent ?? 1, divergence),
    ]);
  }
  return files;
}

export function sampledFiles(sources: readonly Source[]): SampledFile[] {
  return sources.map(({ path, parts }) => ({ path, samples: parts.map(({ sample }) => sample) }));
}

/** A class is its place in the .dat file, from 0. */
function* classesFile({ rankOf }: Ranking, sources: readonly Source[]): Generator<Uint8Array> {
  const sink = new ByteSink();
  sink.text(tableRow(["file", "frame", "preparation", "root", "class"]));
  for (const { path, parts } of sources) {
    for (const { sample: { preparation, roots, classes }, frame = 0, names } of parts) {
      const start = new TextEncoder().encode(`${cellText(path)}\t${frame}\t${preparation}\t`);
      const fields = fieldsOfNames({ names }, true);
      for (let i = 0; i < roots.length; i++) {
        sink.copy(start, 0, start.length);
        writeEntry(sink, fields, roots[i]);
        sink.byte(TAB);
        sink.integer(rankOf[classes[i]]);
        sink.byte(NEWLINE);
        if (sink.isFull) yield sink.take();
      }
    }
  }
  yield sink.take();
}

export function summaryLines(
  ranking: Ranking,
  { exponent = 1, divergence }: OutputChoices,
  nameOf: (preparation: number) => string,
): string[] {
  const { settings: { type, radius }, preparations, classCount } = ranking;
  const filled = [...preparations.entries()].filter(([, { roots }]) => roots.length > 0);
  const row = (cells: (string | number)[]): string => cells.map((cell) => String(cell).padStart(12)).join("");
  const lines = [
    `Type ${type} (${RELATIONS[type].title}), radius ${radius}: ${counted(classCount, "class", "classes")}`,
    row(["preparation", "roots", "classes", "entropy", "rescaled"]),
    ...filled.map(([number, preparation]) =>
      row([
        number,
        grouped(preparation.roots.length),
        grouped(preparation.ranks.length),
        sixDigits(entropyOf(preparation)),
        sixDigits(rescaledEntropyOf(preparation)),
      ])
    ),
  ];
  const pairs = filled.flatMap((first, i) => filled.slice(i + 1).map((second) => [first, second] as const));
  const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
  if (filled.length > MAX_SUMMARISED) {
    if (!divergence) return lines;
    const most = pairs.reduce((most, [[, a], [, b]]) => Math.max(most, ...klDivergence(a, b).leftOut), 0);
    return [
      ...lines,
      `KL leaves out the classes that two preparations do not share: up to ${percent(most)} of the roots`,
    ];
  }
  if (pairs.length > 0) {
    lines.push(`Preparation ${filled.map(([number]) => `${number} is ${nameOf(number)}`).join(", ")}`);
  }
  for (const [[i, a], [j, b]] of pairs) {
    lines.push(`L${exponent}(${i},${j}) = ${sixDigits(lpDistance(a, b, exponent))}`);
    if (!divergence) continue;
    const { value, leftOut } = klDivergence(a, b);
    lines.push(
      `KL(${i},${j}) = ${sixDigits(value)}, KL(${j},${i}) = ${sixDigits(klDivergence(b, a).value)}; these leave out ` +
        `${percent(leftOut[0])} of preparation ${i} and ${
          percent(leftOut[1])
        } of preparation ${j}, in classes that the other lacks`,
    );
  }
  return lines;
}
