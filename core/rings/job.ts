import { WorkMeter } from "../../kernels/base/work_meter.ts";
import type { RingSpace, SizeMemo } from "../../kernels/rings/kind.ts";
import { RING_KINDS, type RingKindName } from "../../kernels/rings/kinds.ts";
import { type Tallied, Tally, type TallySetup } from "../../kernels/rings/tally.ts";
import type { Job } from "../../kernels/threads/job.ts";
import type { Range } from "../../kernels/threads/map_ranges.ts";
import { type Refusal, siteWatcher } from "./affordable.ts";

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
    const watch = siteWatcher(RING_KINDS[kind], space, refusal, work);
    return ([first, end]) => {
      for (let site = first; site < end; site++) {
        watch(site);
        search.findFrom(site);
      }
      return tally.take();
    };
  },
};
