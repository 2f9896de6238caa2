// Findings in plain words, the same for the terminal, the table and the report.
import { sixDigits } from "../../text/number_text.ts";
import { rounded, tableChunks } from "../../text/table.ts";
import { counted, grouped } from "../../text/wording.ts";
import type { FrameStatistics } from "../frames.ts";
import { type Finding, type Group, MOSTLY_LONE } from "./findings.ts";

const LEVEL = 0.05;
/** Past this ratio between two preparations' roots for each sample, their samples are not interchangeable. */
const UNEVEN = 1.1;
/** A floor is itself a sample: a distance may pass it by this times √(floor / roots), and still be noise. */
const FLOOR_SCATTER = 4;

export function verdictOf({ distance, test, floors }: Finding): string {
  if (test) return test.smallestP > LEVEL ? "too few samples" : test.p <= LEVEL ? "differ" : "no difference shown";
  if (!floors) return "samples unknown";
  const floor = Math.max(floors[0].distance, floors[1].distance);
  if (isNaN(floor)) return "too few roots";
  return isWithin(distance, floor) ? "within the noise floor" : "above the noise floor";
}

/** Both are often at the distance's greatest value, where rounding must not decide. */
export function isWithin(distance: number, floor: number): boolean {
  return distance <= floor * (1 + 1e-9);
}

/** Which of a trajectory's distances are noise; nothing if no frame differs from the first. */
export function noiseInFrames(
  frames: readonly FrameStatistics[],
): { text: string; isMostlyNoise: boolean } | undefined {
  const judged = frames.filter(({ distance, floor }) => distance > 0 && !isNaN(floor));
  if (judged.length === 0) return undefined;
  const noisy = judged.filter(({ distance, floor, roots }) =>
    isWithin(distance, floor + FLOOR_SCATTER * Math.sqrt(floor / roots))
  );
  const rangeOf = (rows: readonly FrameStatistics[], quantity: "distance" | "floor"): string => {
    const sorted = Float64Array.from(rows, (row) => row[quantity]).sort();
    return [...new Set([sorted[0], sorted.at(-1)!].map((value) => Number(value.toPrecision(3))))].join(" to ");
  };
  const rows = noisy.length > 0 ? noisy : judged;
  const text = `In ${grouped(rows.length)} of ${
    counted(judged.length, "frame")
  } unlike the first, the distance to it (${rangeOf(rows, "distance")}) is ${
    noisy.length > 0 ? "no more than sampling noise" : "above the noise floor"
  }: two halves of one frame are ${rangeOf(rows, "floor")} apart.`;
  return { text, isMostlyNoise: 2 * noisy.length > judged.length };
}

/** The verdict, and then what it rests on. */
export function sentencesOf(
  finding: Finding,
  exponent: number,
  nameOf: (preparation: number) => string,
): [string, string] {
  const { first, second, distance, test, floors } = finding;
  const pair = `${nameOf(first.number)} and ${nameOf(second.number)}`;
  const apart = `L${exponent} = ${sixDigits(distance)}`;
  const verdict = verdictOf(finding);
  if (test) {
    const p = `p = ${sixDigits(test.p)}`;
    const outcome = verdict === "differ"
      ? `${pair} differ by more than their samples vary: ${apart}, ${p}.`
      : verdict === "too few samples"
      ? `${pair} cannot be told apart at ${LEVEL} with so few ${test.isExact ? "samples" : "shuffles"}: ${apart}, ${p}.`
      : `${pair} are not shown to differ: ${apart}, ${p}.`;
    const splits = test.isExact ? `all ${grouped(test.splits)} splits` : counted(test.splits - 1, "random shuffle");
    const samples = `${grouped(first.samples!.length)} and ${grouped(second.samples!.length)} samples`;
    return [outcome, `From ${splits} of ${samples}. The smallest possible p is ${sixDigits(test.smallestP)}.`];
  }
  if (!floors) {
    const pooled = [first, second].filter(({ samples }) => !samples).map(({ number }) => nameOf(number)).join(" and ");
    return [`${pair} have no test and no noise floor: ${apart}.`, `Roots of ${pooled} come from a .dat file.`];
  }
  const halves = floors.map(({ distance, by }, i) =>
    `${nameOf([first, second][i].number)} ${
      isNaN(distance) ? "has one root, and no halves" : `has halves ${sixDigits(distance)} apart (by ${by})`
    }`
  );
  return [
    `${pair} have one sample each, so there is no test: ${apart}${
      verdict === "too few roots" ? "" : `, which is ${verdict}`
    }.`,
    `${halves.join(", and ")}.`,
  ];
}

/** What a reader must know before quoting these findings. */
export function cautionsOf(findings: readonly Finding[], kind?: "warning" | "note"): string[] {
  const tested = findings.filter(({ test }) => test);
  const floors = findings.flatMap(({ floors }) => floors ?? []);
  const hasVerdict = (verdict: string): boolean => tested.some((finding) => verdictOf(finding) === verdict);
  const sizeOf = ({ roots, samples }: Group): number => roots / samples!.length;
  const cautions: [applies: boolean, text: string, kind?: "warning"][] = [
    [
      tested.length > 0,
      "A sample is a file or a frame. p is the share of the splits of the samples that lie at least as far apart as the " +
      `real one, and two preparations are said to differ if it is at most ${LEVEL}.`,
    ],
    [hasVerdict("no difference shown"), "Preparations that are not shown to differ are not thereby the same."],
    [
      tested.some(({ test }) => test!.isExact && test!.smallestP > LEVEL),
      `To reach ${LEVEL} takes 4 samples of each preparation, or 3 and 4, 2 and 5, or 1 and 19.`,
    ],
    [
      tested.some(({ first, second }) => first.hasFrames || second.hasFrames),
      "Frames close in time are not independent, and make p too small. Use frames far enough apart for the bonds to " +
      "have changed, or separate runs.",
      "warning",
    ],
    [
      tested.some(({ first, second }) => Math.abs(Math.log(sizeOf(first) / sizeOf(second))) > Math.log(UNEVEN)),
      "The samples of some preparations have more roots than those of others. Small samples lie further out by chance, " +
      "so size alone can make p small. Use samples of one size.",
      "warning",
    ],
    [
      tested.length > 1,
      `p is not corrected for the ${
        grouped(tested.length)
      } tests. To hold ${LEVEL} over them all, ask for p of at most ${sixDigits(LEVEL / tested.length)}.`,
    ],
    [
      floors.length > 0,
      "The noise floor is the distance between two halves of one sample, the larger of the two. Halves have fewer " +
      "roots than the whole, so they overstate it. For a test, give each preparation several independent samples.",
    ],
    [
      floors.some(({ by }) => by !== "position"),
      "A graph has no positions, so halves by graph distance stand in for halves in space: the roots nearer to one or " +
      "the other of two vertices that lie far apart.",
    ],
    [
      findings.some(({ first, second }) => Math.min(first.loneShare, second.loneShare) > MOSTLY_LONE),
      "In some preparations most roots are alone in their class, so any two samples lie far apart, and a real " +
      "difference can hide. Try a smaller radius or a coarser type.",
    ],
    [
      findings.some(({ test, floors }) => !test && !floors),
      "A .dat file pools its files and frames, and keeps neither bonds nor positions. Give the graphs or structures " +
      "themselves in its place.",
    ],
  ];
  return cautions.flatMap(([applies, text, own = "note"]) => applies && (kind ?? own) === own ? [text] : []);
}

/** Tab-separated, with `nan` for what does not apply. */
export function findingsTable(findings: readonly Finding[]): Generator<Uint8Array> {
  const headings =
    "first second samples_first samples_second distance p smallest_p splits method floor_first floor_second verdict";
  const rows = findings.map((finding) => {
    const { first, second, distance, test, floors } = finding;
    return [
      first.number,
      second.number,
      first.samples?.length ?? NaN,
      second.samples?.length ?? NaN,
      ...[distance, test?.p, test?.smallestP].map((value) => rounded(value ?? NaN)),
      test?.splits ?? NaN,
      test ? (test.isExact ? "exact" : "random") : floors ? "halves" : "none",
      ...[0, 1].map((side) => rounded(floors?.[side].distance ?? NaN)),
      verdictOf(finding),
    ];
  });
  return tableChunks(headings.split(" "), rows);
}
