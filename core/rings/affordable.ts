// Refuses a search that would take hours. Steps decide, not the clock, so every machine decides alike.
import type { WorkMeter } from "../../kernels/base/work_meter.ts";
import { estimateSteps, estimateStepsFrom } from "../../kernels/rings/estimate.ts";
import type { RingKind, RingSpace } from "../../kernels/rings/kind.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import { MOST_SECONDS, tooLong } from "../text/too_long.ts";
import { roughDuration } from "../text/wording.ts";
import { SMALLEST_RING } from "./totals.ts";

/** Roughly, for one thread. */
const STEPS_PER_SECOND = 3e8;
const MOST_STEPS = MOST_SECONDS * STEPS_PER_SECOND;
/** A size is suggested if it takes no more than this. */
const COMFORTABLE_STEPS = 120 * STEPS_PER_SECOND;
/** An estimate below this is not worth refining. */
const NEGLIGIBLE_STEPS = 10 * STEPS_PER_SECOND;
const FEWEST_PROBES = 32;
/** A trajectory's later frames resemble its first, and there are many. */
const FEWEST_PROBES_LATER = 4;

export interface Refusal {
  readonly file?: string;
  readonly frame?: number;
  /** How the caller spells its options. */
  readonly maxSizeOption: string;
  readonly forceOption: string;
}

/** A sample can miss the one site that has all the work, so a site that takes this many steps is checked by itself. */
const STEPS_OF_A_LONG_SITE = 5e7;

/** Call the result before the search from each site. */
export function siteWatcher(
  kind: RingKind,
  space: RingSpace,
  refusal: Refusal | undefined,
  work: WorkMeter,
): (site: number) => void {
  let current = 0;
  // How far a search is through one site is not known, but the time shown moves on.
  function keepReporting(): void {
    reportProgress("rings", 0, 1);
    work.setAlarm(STEPS_OF_A_LONG_SITE, keepReporting);
  }
  function checkSite(): void {
    if (refusal) checkAffordable(kind, space, refusal, current);
    keepReporting();
  }
  return (site) => {
    current = site;
    work.setAlarm(STEPS_OF_A_LONG_SITE, checkSite);
  };
}

export function checkAffordable(kind: RingKind, space: RingSpace, refusal: Refusal, longSite?: number): void {
  if (longSite !== undefined && estimateStepsFrom(kind, space, longSite) <= MOST_STEPS) return;
  const probes = refusal.frame ? FEWEST_PROBES_LATER : FEWEST_PROBES;
  const stepsUpTo = (maxSize: number): number =>
    Math.max(
      estimateSteps(kind, { ...space, maxSize }, probes, NEGLIGIBLE_STEPS),
      longSite === undefined ? 0 : estimateStepsFrom(kind, { ...space, maxSize }, longSite),
    );
  const steps = stepsUpTo(space.maxSize);
  if (steps <= MOST_STEPS) return;

  let fitting: { size: number; steps: number } | undefined;
  for (let low = SMALLEST_RING, high = space.maxSize - 1; low <= high;) {
    const size = (low + high) >> 1, steps = stepsUpTo(size);
    if (steps <= (size === SMALLEST_RING ? MOST_STEPS : COMFORTABLE_STEPS)) {
      [fitting, low] = [{ size, steps }, size + 1];
    } else high = size - 1;
  }
  throw tooLong(
    `Finding the ${kind.title} rings of up to ${space.maxSize} vertices`,
    steps / STEPS_PER_SECOND,
    fitting ? [`${refusal.maxSizeOption} ${fitting.size} (${roughDuration(fitting.steps / STEPS_PER_SECOND)})`] : [],
    { force: refusal.forceOption, file: refusal.file },
  );
}
