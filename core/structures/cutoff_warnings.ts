// Cutoffs that make no sense for the distances that a structure has.
import { elementWithSymbol } from "../atoms/elements.ts";
import { type Candidate, CLEAR_DEPTH, LONGEST_BOND } from "./choose_cutoffs.ts";
import { neighboursWithin } from "./first_shell.ts";

/** Second neighbours are at least this much farther apart than the two bonds between them are long. */
const ACROSS_TWO_BONDS = 1.25;

/** A cutoff of up to this share of a peak's distance is clear of the peak. */
export const BEFORE_PEAK = 0.88;
/** Suggested cutoffs are rounded up by at most this. */
const ROUNDING = 0.01;

/** Whether a cutoff has the length of a bond, and stops short of a first peak that is no bond: it joins only defects. */
function isForDefects({ role, species, peak }: Candidate, length: number): boolean {
  const radii = species.reduce((sum, name) => sum + (elementWithSymbol(name)?.radius ?? NaN), 0);
  return role === "not a bond" && length - ROUNDING <= Math.min(LONGEST_BOND * radii, BEFORE_PEAK * peak);
}

/** `lengthOf` gives the longest bond between two species, and `isNamed` whether `--cutoff` names that pair. */
export function cutoffWarnings(
  candidates: readonly Candidate[],
  lengthOf: (a: string, b: string) => number,
  isNamed: (a: string, b: string) => boolean,
): string[] {
  const shareKept = ({ counts, species, coordination }: Candidate): number =>
    neighboursWithin(counts, lengthOf(...species)) / coordination;
  const linksOf = (name: string, under: number): string[] =>
    candidates.filter((other) =>
      other.species.includes(name) && ACROSS_TWO_BONDS * other.peak <= under && shareKept(other) > 0.5
    )
      .map(({ species: [a, b] }) => a === name ? b : a);

  return candidates.flatMap((candidate) => {
    const { name, species: [a, b], peak, gap, depth, role, counts } = candidate;
    const [length, kept] = [lengthOf(a, b), shareKept(candidate)];
    if (length === 0 || isForDefects(candidate, length)) return [];
    const isBridged = role !== "bond" && role !== "ionic" &&
      linksOf(a, peak).some((link) => linksOf(b, peak).includes(link));
    if (isBridged && kept > 0.001) {
      return `${length} bonds ${name}, whose nearest at ${peak.toPrecision(3)} are second neighbours`;
    }
    const isClear = depth < CLEAR_DEPTH;
    if (kept > (isClear ? 1.1 : 1.5) && length > gap) {
      return `${length} is past the gap of ${name} at ${gap}, so it bonds second neighbours`;
    }
    // A crystal's first shell may be two, with a sensible cutoff between them.
    const cutsThrough = length < peak ||
      neighboursWithin(counts, length * 1.02) > neighboursWithin(counts, length / 1.02);
    const isWanted = isNamed(a, b) || role === "bond" || kept > 0.05;
    if (!isWanted || isBridged || !cutsThrough || kept >= (isClear ? 0.98 : 0.7)) return [];
    return `${length} is ${
      kept > 0 ? "inside" : "short of"
    } the first peak of ${name}, which ends at ${gap}, and keeps about ${Math.round(100 * kept)}% of those bonds`;
  });
}
