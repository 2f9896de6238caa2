// swatches --significance.
import { resolve } from "node:path";
import type { Sample } from "../../core/swatches/distribution.ts";
import type { Ranking } from "../../core/swatches/ranking.ts";
import { type Finding, findingsOf } from "../../core/swatches/significance/findings.ts";
import type { Halves } from "../../core/swatches/significance/halves.ts";
import { DEFAULT_SHUFFLES, MAX_SHUFFLES, type ShuffleSettings } from "../../core/swatches/significance/shuffling.ts";
import { cautionsOf, findingsTable, sentencesOf, verdictOf } from "../../core/swatches/significance/words.ts";
import { counted, grouped } from "../../core/text/wording.ts";
import { usageError } from "../../kernels/base/error.ts";
import type { Arguments } from "../framework/arguments.ts";
import { printWarning } from "../io/terminal.ts";
import { type GatherRequest, isDat, type Source } from "./gather.ts";
import { halvesOfSample } from "./halves.ts";
import { withEnding } from "../io/paths.ts";
import type { OutputChoices } from "./outputs.ts";

/** Every pair of 6 preparations. Past that, the summary counts the verdicts. */
const MAX_SUMMARISED = 15;

export class Significance {
  readonly path: string;
  readonly #settings: ShuffleSettings;
  readonly #halves: Map<Sample, Halves> = new Map();
  #halvedPath: string | undefined;

  constructor(args: Arguments, paths: readonly string[], { name, exponent = 1 }: OutputChoices) {
    if (args.flag("shard")) {
      throw usageError("--significance needs whole samples, which --shard cuts. Use --hosts or --slurm instead");
    }
    if (paths.every(isDat)) {
      throw usageError(
        "--significance needs the graphs or structures themselves: a .dat file does not keep its files and frames apart",
      );
    }
    const seen = new Set<string>();
    const repeated = paths.find((path) => seen.size === seen.add(resolve(path)).size);
    if (repeated !== undefined) {
      throw usageError(`${repeated} is given twice, and --significance needs independent samples. Name it once`);
    }
    this.path = withEnding(name, "_significance.txt");
    const shuffles = args.integer("shuffles", 1, MAX_SHUFFLES) ?? DEFAULT_SHUFFLES;
    this.#settings = { exponent, shuffles, seed: args.text("seed") ?? "1" };
  }

  /** Only a file's first frame with roots can turn out to be a preparation's one sample. */
  readonly onClassified: NonNullable<GatherRequest["onClassified"]> = (path, network, sample) => {
    if (path === this.#halvedPath || sample.roots.length === 0) return;
    this.#halves.set(sample, halvesOfSample(network, sample));
    this.#halvedPath = path;
  };

  find(ranking: Ranking, sources: readonly Source[]): Finding[] {
    const units = sources.flatMap(({ path, parts }) =>
      parts.map(({ sample }) => ({
        sample,
        isPooled: isDat(path),
        isFrame: parts.length > 1,
        halves: this.#halves.get(sample),
      }))
    );
    const rootless = units.filter(({ sample, isPooled }) => !isPooled && sample.roots.length === 0).length;
    if (rootless > 0) printWarning(`--significance leaves out ${counted(rootless, "sample")} with no root`);
    const findings = findingsOf(ranking, units, this.#settings);
    if (findings.length === 0) {
      printWarning(
        "There is one preparation, so --significance has nothing to compare. Number files with --preparations",
      );
    }
    return findings;
  }

  table(findings: readonly Finding[]): Iterable<Uint8Array> {
    return findingsTable(findings);
  }

  summaryLines(findings: readonly Finding[], nameOf: (preparation: number) => string): string[] {
    const lines = findings.length <= MAX_SUMMARISED
      ? findings.map((finding) => sentencesOf(finding, this.#settings.exponent, nameOf))
        .flatMap(([verdict, grounds]) => [verdict, `  ${grounds}`])
      : [
        `Of ${grouped(findings.length)} pairs of preparations: ${
          [...Map.groupBy(findings, verdictOf)].map(([verdict, { length }]) => `${verdict}, ${grouped(length)}`)
            .join("; ")
        }. See ${this.path}`,
      ];
    return [...lines, ...cautionsOf(findings, "note")];
  }

  warnOf(findings: readonly Finding[]): void {
    cautionsOf(findings, "warning").forEach(printWarning);
  }
}
