import { WorkMeter } from "../../kernels/base/work_meter.ts";
import type { RingSpace, SizeMemo } from "../../kernels/rings/kind.ts";
import { RING_KINDS, type RingKindName } from "../../kernels/rings/kinds.ts";
import { type Tallied, Tally, type TallySetup } from "../../kernels/rings/tally.ts";
import type { Job } from "../../kernels/threads/job.ts";
import type { Range } from "../../kernels/threads/map_ranges.ts";
import { reportProgress } from "../../kernels/threads/progress.ts";
import { checkAffordable, type Refusal, STEPS_OF_A_LONG_SITE } from "./affordable.ts";

export interface RingJobSetup {
  readonly kind: RingKindName;
  readonly space: RingSpace;
  readonly memo: SizeMemo | undefined;
  readonly tally: TallySetup;
  readonly refusal: Refusal | undefined;
}

/** A task is a range of sites. */
export const findRingsJob: Job<RingJobSetup, Range, Tallied> = {
  name: "find rings",
  start(setup) {
    const tally = new Tally(setup.tally);
    const { kind, space, memo, refusal } = setup;
    const work = new WorkMeter();
    const search = RING_KINDS[kind].createSearch(space, memo, tally, work);
    let site = 0;
    // How far a search is through one site is not known, but the time shown moves on.
    function keepReporting(): void {
      reportProgress("rings", 0, 1);
      work.setAlarm(STEPS_OF_A_LONG_SITE, keepReporting);
    }
    function checkSite(): void {
      if (refusal) checkAffordable(kind, space, refusal, site);
      keepReporting();
    }
    return ([first, end]) => {
      for (site = first; site < end; site++) {
        work.setAlarm(STEPS_OF_A_LONG_SITE, checkSite);
        search.findFrom(site);
      }
      return tally.take();
    };
  },
};
