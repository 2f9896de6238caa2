import type { Structure } from "../atoms/structure.ts";
import type { BondedAtoms } from "../structures/derived_bonds.ts";
import type { FrameBonder } from "../structures/frame_bonder.ts";
import type { SiteFrame } from "./measure.ts";

type Context = Pick<SiteFrame, "fileName" | "settings" | "note" | "warn">;

/** `bonderOf` is called only if a measure asks for bonds, since it throws where no cutoff is plain. */
export function siteFrame(structure: Structure, bonderOf: () => FrameBonder, context: Context): SiteFrame {
  const made = new Map<unknown, unknown>();
  const unbridged = (): BondedAtoms => bonderOf().unbridged(structure);
  const bonded = (): BondedAtoms => bonderOf().described(structure, frame.shared(unbridged));
  const frame: SiteFrame = {
    ...context,
    structure,
    bonded: () => frame.shared(bonded),
    unbridged: () => (frame.bonded(), frame.shared(unbridged)),
    network: (longestCycle) => bonderOf().networkOf(structure, structure.frame ?? 0, { longestCycle }, frame.bonded()),
    shared<Value>(make: (frame: SiteFrame) => Value): Value {
      if (!made.has(make)) made.set(make, make(frame));
      return made.get(make) as Value;
    },
  };
  return frame;
}
